"""A figure to take away: as CSV, as Python, or as a chart that explains itself."""

import csv
import io
import textwrap
import unicodedata
from collections.abc import Iterator

import numpy as np

from rotor_core import Rotor
from rotor_core.model.arrays import Array
from rotor_core.model.parameters import MAX_ENERGY
from rotor_core.model.rotor import PARAMETERS

from ...blocks.charts import Json, label
from ...blocks.theme import PALETTES, Look
from ...state.keys import ROTOR_KEYS
from ...state.notation import write_number
from .curves import Plot, Series
from .drawing import drawing
from .figure import Quantity
from .sweeps import POINTS

_SPELLED = str.maketrans({"−": "-", "∞": "inf", "Φ": "Phi_", "τ": "tau", "Δ": "Delta ", "×": "x"})
_IMPORTS = """from dataclasses import replace

import numpy as np
from rotor_core import Rotor, published, stall_load, steady_state
"""


def _ascii(text: str) -> str:
    """Spreadsheets garble a CSV file's other characters."""
    return unicodedata.normalize("NFKD", text.replace("10⁻", "10^-").replace("\u202f", "")).translate(
        _SPELLED
    )


def _columns(plot: Plot) -> Iterator[tuple[Series, Quantity, Array]]:
    for series in plot.series:
        yield series, plot.figure.y._replace(result=series.result), series.y
    if plot.figure.inset:
        for series in plot.inset:
            yield series, plot.figure.inset, series.inset_y


def _parameters(series: Series, with_knots: bool = True) -> str:
    rotor = series.owner
    values = [f"{name}={write_number(getattr(rotor, name))}" for name in PARAMETERS]
    if rotor.shapes:
        counts = ";".join(f"{path}:{len(knots)} knots" for path, knots in rotor.shapes.items())
        values.append(f"shapes={ROTOR_KEYS['shapes'].write(rotor.shapes) if with_knots else counts}")
    return " ".join([*values, f"formulas={'published' if series.as_published else 'exact'}"])


def as_csv(plot: Plot) -> str:
    """A header row, then x and a column for each curve. The headings record the parameters."""
    columns = {f"{plot.figure.x.title} [{_parameters(plot.series[0])}]": plot.x}
    for series, quantity, values in _columns(plot):
        columns[
            f"{quantity.title}: {series.curve.label}" + f" [{_parameters(series)}]" * bool(series.pin)
        ] = values
    text = io.StringIO()
    rows = np.transpose(list(columns.values())).tolist()
    csv.writer(text, quoting=csv.QUOTE_NONNUMERIC).writerows([map(_ascii, columns), *rows])
    return text.getvalue()


def _literal(value: object) -> str:
    return write_number(value).replace("inf", "np.inf") if isinstance(value, float) else repr(value)


def _construction(rotor: Rotor) -> str:
    changed = [name for name, key in ROTOR_KEYS.items() if getattr(rotor, name) != key.default]
    return f"Rotor({', '.join(f'{name}={_literal(getattr(rotor, name))}' for name in changed)})"


def _owner(series: Series) -> str:
    return f"pin{series.pin}" if series.pin else "rotor"


def _expression(plot: Plot, series: Series, result: str) -> str:
    sweep, offset = plot.figure.x, _literal(series.offset)
    swept = f"{offset} - np.log(x)" if sweep.log else f"{offset} + x" if series.offset else "x"
    if np.abs(sweep.to_field(series.offset, plot.x)).max() > MAX_ENERGY - 1e-6:
        swept = f"np.clip({swept}, -{MAX_ENERGY:g}, {MAX_ENERGY:g})"
    fields = {name: _literal(value) for name, value in (plot.figure.fixed | series.curve.changes).items()}
    fields[sweep.field] = f"np.full_like(x, {fields[sweep.field]})" if sweep.field in fields else swept
    rotor = f"replace({_owner(series)}, {', '.join(f'{name}={text}' for name, text in fields.items())})"
    if series.as_published:
        return f"published.{result}({rotor})"
    return f"stall_load({rotor})" if result == "stall_load" else f"steady_state({rotor}).{result}"


def as_python(plot: Plot) -> str:
    """A script that leaves the plotted numbers in `x` and `curves`."""
    figure, (low, high) = plot.figure, map(write_number, plot.span)
    lines = [
        f"# Figure {figure.number} of Bauer and Nadler. x is the {figure.x.title}",
        _IMPORTS,
        *{f"{_owner(series)} = {_construction(series.owner)}": None for series in plot.series},
        f"x = np.{'geomspace' if figure.x.log else 'linspace'}({low}, {high}, {POINTS})",
        "curves = {",
        *(
            f'    "{q.name}: {s.curve.label}": {_expression(plot, s, q.result)},'
            for s, q, _ in _columns(plot)
        ),
        "}\n",
    ]
    return _ascii("\n".join(lines))


def as_picture(plot: Plot) -> Json:
    """A chart with its own title, legend and parameters, to be saved as SVG or PNG."""
    look, figure = Look(PALETTES["light"], 1.35), plot.figure
    owners = [plot.series[0], *(series for series in plot.series if series.pin)]
    lines = [
        text
        for s in owners
        for text in textwrap.wrap(f"{_owner(s)}: {_parameters(s, with_knots=False)}", 125)
    ]
    caption = label(look, "<br>".join(lines), 0, 0, "muted", xref="paper", yref="paper", yshift=-60)
    caption |= {"xanchor": "left", "yanchor": "top", "align": "left", "font": caption["font"] | {"size": 11}}
    title = f"Figure {figure.number}. {figure.title} ({figure.conditions})"
    picture = drawing(plot, look)
    picture["layout"] |= {
        "title": {"text": title, "font": {"size": 17}},
        "showlegend": True,
        "annotations": [*picture["layout"].get("annotations", []), caption],
        "margin": {"l": 80, "r": 20, "t": 60, "b": 75 + 15 * len(lines)},
        "width": 960,
        "height": 560 + 15 * len(lines),
    }
    return picture
