"""A visitor's own measurements, to lie over the plot."""

from collections.abc import Sequence

import numpy as np

from rotor_core.tables.measurements import measurement_columns, measurements_of
from rotor_core.tables.table import Table

from ..cards.explore import axes
from ..cards.explore.plot import study_of
from ..state.measurements import KEYS, MAX_POINTS, NAME, Axes
from ..state.settings import Settings
from .panel import Panel
from .table_dialog import Reading, TableDialog


def _read(table: Table, columns: Sequence[int], options: dict[str, str], settings: Settings) -> Reading:
    found, study = measurements_of(table, columns), study_of(settings)
    error = np.zeros(len(found.x)) if found.error is None else found.error
    points = np.column_stack([found.x, found.y, error])
    words = [
        f"Read {len(points)} point(s), to be drawn as “{axes.title_of(study, study.y)}” against "
        f"“{axes.title_of(study, study.x)}”. If they are something else, choose that plot and its units "
        "first.",
        *found.notes,
    ]
    if len(points) > MAX_POINTS:
        by_x = points[np.argsort(found.x, kind="stable")]
        points = by_x[np.linspace(0, len(points) - 1, MAX_POINTS).round().astype(int)]
        words.append(
            f"A link carries {MAX_POINTS} points, so only that many are kept, evenly spread over the rows."
        )
    data = KEYS["data"].write([tuple(float(f"{number:.10g}") for number in point) for point in points])
    KEYS["data"].read("The table", data)  # so that a refusal comes here, and not after the dialog has closed
    edits = {
        "data": data,
        "data_name": table.headings[columns[1]].strip()[: NAME.longest],
        "data_axes": KEYS["data_axes"].write(Axes(study.x, study.y, study.real)),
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
