"""A visitor's own measurements, to lie over the plot."""

from collections.abc import Sequence

import numpy as np

from rotor_core.tables.measurements import measurement_columns, measurements_of
from rotor_core.tables.table import Table

from ..cards.explore.plot import study_of
from ..state.measurements import MAX_POINTS, Axes
from ..state.settings import LINK_PARAMETERS, Settings
from ..text import fill
from .panel import Panel
from .table_dialog import Reading, TableDialog


def _read(table: Table, columns: Sequence[int], options: dict[str, str], settings: Settings) -> Reading:
    found, study = measurements_of(table, columns), study_of(settings)
    error = np.zeros(len(found.x)) if found.error is None else found.error
    points = np.column_stack([found.x, found.y, error])
    template = (
        "Read {n} point(s), to be drawn as “{y}” against “{x}”. If they are something else, choose that plot "
        "and its units first."
    )
    words = [
        fill(template, n=len(points), y=study.y.title(study.real), x=study.x.title(study.real)),
        *found.notes,
    ]
    if len(points) > MAX_POINTS:
        by_x = points[np.argsort(found.x, kind="stable")]
        points = by_x[np.linspace(0, len(points) - 1, MAX_POINTS).round().astype(int)]
        template = "A link carries {n} points, so only that many are kept, evenly spread over the rows."
        words.append(fill(template, n=MAX_POINTS))
    data = LINK_PARAMETERS["data"].write(
        [tuple(float(f"{number:.10g}") for number in point) for point in points]
    )
    LINK_PARAMETERS["data"].read(
        "The table", data
    )  # so that a refusal comes here, and not after the dialog has closed
    edits = {
        "data": data,
        "data_name": table.headings[columns[1]].strip()[: LINK_PARAMETERS["data_name"].longest],
        "data_axes": LINK_PARAMETERS["data_axes"].write(Axes(settings.x, settings.y, study.real)),
    }
    return Reading(" ".join(words), edits)


_DIALOG = TableDialog(
    name="measurements",
    introduction=(
        "A table of x, y and perhaps an error, in the units of the plot's axes. The server does not keep it."
    ),
    roles=("x", "y", "Error"),
    apply_label="Lay them over the curve",
    guess=measurement_columns,
    read=_read,
)
PANEL = Panel("Your measurements", _DIALOG.layout, _DIALOG.add_callbacks)
