"""A figure to take away: as CSV, as Python, or as a chart that explains itself."""

import csv
import io
import textwrap
import unicodedata

import numpy as np

from rotor_core import Rotor
from rotor_core.rotor import PARAMETERS

from ..charts import Json, label
from ..state.keys import ROTOR_KEYS
from ..state.notation import write_number
from ..theme import PALETTES, Look
from .curves import Plot, Series
from .drawing import drawing
from .sweeps import POINTS

_SPELLED = str.maketrans(
    {"−": "-", "∞": "inf", "Φ": "Phi_", "τ": "tau", "Δ": "Delta ", "×": "x", "\u202f": ""}
)


def _ascii(text: str) -> str:
    """Spreadsheets garble a CSV file's other characters."""
    return unicodedata.normalize("NFKD", text.replace("10⁻", "10^-")).translate(_SPELLED)


def _name(plot: Plot, series: Series) -> str:
    return _ascii(f"{'power, ' * plot.in_inset(series)}{series.curve.label}")


def _fields(rotor: Rotor) -> str:
    return " ".join(
        f"{name}={key.write(value)}"
        for name, key in ROTOR_KEYS.items()
        if (value := getattr(rotor, name)) is not None
    )


def _formulas(series: Series) -> str:
    return "published" if series.as_published else "exact"


def as_csv(plot: Plot) -> str:
    """A header row, then x and a column for each curve. The headings record the parameters."""
    own = plot.series[0]
    headings = [f"{_ascii(plot.figure.x.title)} [{_fields(own.owner)} formulas={_formulas(own)}]"]
    for series in plot.series:
        quantity = plot.figure.inset if plot.figure.inset and plot.in_inset(series) else plot.figure.y
        pinned = f" [{_fields(series.owner)} formulas={_formulas(series)}]" if series.pin else ""
        headings.append(_ascii(f"{quantity.title}: {series.curve.label}{pinned}"))
    text = io.StringIO()
    rows = np.column_stack([plot.x, *(series.y for series in plot.series)]).tolist()
    csv.writer(text, quoting=csv.QUOTE_NONNUMERIC).writerows([headings, *rows])
    return text.getvalue()


def _literal(value: object) -> str:
    return write_number(value).replace("inf", "np.inf") if isinstance(value, float) else repr(value)


def _construction(rotor: Rotor) -> str:
    changed = [
        f"{name}={_literal(value)}"
        for name, key in ROTOR_KEYS.items()
        if (value := getattr(rotor, name)) != key.default
    ]
    return f"Rotor({', '.join(changed)})"


def as_python(plot: Plot) -> str:
    """A script that leaves the plotted numbers in `x` and `curves`."""
    figure, sweep, owners, entries = plot.figure, plot.figure.x, {}, []
    for series in plot.series:
        owner = f"pin{series.pin}" if series.pin else "rotor"
        owners[owner] = f"{owner} = {_construction(series.owner)}"
        swept = (
            f"{_literal(series.offset)} - np.log(x)"
            if sweep.log
            else f"x + {_literal(series.offset)}"
            if series.offset
            else "x"
        )
        if swept != "x" and np.abs(sweep.to_field(series.offset, plot.x)).max() > 59.999:
            swept = f"np.clip({swept}, -60, 60)"
        fields = {name: _literal(value) for name, value in figure.fixed.items()} | {sweep.field: swept}
        fields |= {name: _literal(value) for name, value in series.curve.changes.items()}
        rotor = f"replace({owner}, {', '.join(f'{name}={value}' for name, value in fields.items())})"
        call = (
            f"published.{series.result}({rotor})"
            if series.as_published
            else f"stall_load({rotor})"
            if series.result == "stall_load"
            else f"steady_state({rotor}).{series.result}"
        )
        entries.append(
            f'    "{_name(plot, series)}": {call}{" + 0 * x" * (sweep.field in series.curve.changes)},'
        )
    lines = [
        f"# Figure {figure.number} of Bauer and Nadler: {_ascii(figure.y.title)} against "
        f"{_ascii(sweep.title)}",
        "from dataclasses import replace\n\nimport numpy as np\nfrom rotor_core import Rotor, "
        "published, stall_load, steady_state\n",
        *owners.values(),
        f"x = np.{'geomspace' if sweep.log else 'linspace'}({write_number(plot.span[0])}, "
        f"{write_number(plot.span[1])}, {POINTS})",
        "curves = {",
        *entries,
        "}\n",
    ]
    return "\n".join(lines)


def as_picture(plot: Plot) -> Json:
    """A chart with its own title, legend and parameters, to be saved as SVG or PNG."""
    look, figure = Look(PALETTES["light"], 1.35), plot.figure
    lines: list[str] = []
    for series in {series.pin: series for series in reversed(plot.series)}.values():
        rotor = series.owner
        shapes = [f"{path}: {len(knots)} knots" for path, knots in (rotor.shapes or {}).items()]
        values = [f"{name}={write_number(getattr(rotor, name))}" for name in PARAMETERS]
        name = f"Pin {series.pin}" if series.pin else "Your rotor"
        lines = (
            textwrap.wrap(
                f"{name} ({_formulas(plot.series[0] if not series.pin else series)}): "
                f"{', '.join(values + shapes)}",
                125,
            )
            + lines
        )
    caption = label(look, "<br>".join(lines), 0, 0, "muted", xref="paper", yref="paper", yshift=-60)
    caption |= {"xanchor": "left", "yanchor": "top", "align": "left", "font": caption["font"] | {"size": 11}}
    picture = drawing(plot, look)
    picture["layout"] |= {
        "title": {
            "text": f"Figure {figure.number}. {figure.title} ({figure.conditions})",
            "font": {"size": 17},
        },
        "showlegend": True,
        "annotations": [*picture["layout"].get("annotations", []), caption],
        "margin": {"l": 80, "r": 20, "t": 60, "b": 75 + 15 * len(lines)},
        "width": 960,
        "height": 560 + 15 * len(lines),
    }
    return picture
