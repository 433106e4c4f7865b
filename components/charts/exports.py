"""Any chart, to take away: as a table, or as a picture that explains itself."""

import csv
import io
import math
import textwrap
import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import asdict
from itertools import zip_longest

import numpy as np

from rotor_core import RealUnits, Rotor
from rotor_core.model.arrays import Array
from rotor_core.model.rotor import PARAMETERS

from ..state.link_parameters import ROTOR_KEYS
from ..state.number_format import power_of_ten, write_number
from ..theme import PALETTES, ChartStyle
from . import plotting
from .chart import Chart, Dot, Grid, Heatmap, Line, Points, Trace

_Column = tuple[str, Array]
_SPELLED = str.maketrans(
    {
        "−": "-",
        "∞": "inf",
        "Φ": "Phi_",
        "τ": "tau",
        "Δ": "Delta ",
        "×": "x",
        "·": " ",
        "±": "+/-",
        "√": "sqrt",
        "ψ": "psi",
        "→": "to",
        "′": "'",
    }
)


def in_ascii(text: str) -> str:
    """Our own symbols, spelled out for any program to read. It is not for a visitor's text."""
    return unicodedata.normalize("NFKD", text.replace("10⁻", "10^-").replace("\u202f", "")).translate(
        _SPELLED
    )


def parameters(rotor: Rotor, as_published: bool = False, units: RealUnits | None = None) -> str:
    """All that it takes to compute a file's numbers again."""
    values = [f"{name}={write_number(getattr(rotor, name))}" for name in PARAMETERS]
    if rotor.shapes:
        values.append(f"shapes={ROTOR_KEYS['shapes'].write(rotor.shapes)}")
    values.append(f"formulas={'published' if as_published else 'exact'}")
    if units:
        values += [f"{name}={write_number(value)}" for name, value in asdict(units).items()]
    return " ".join(values)


def csv_text(rows: Iterable[Iterable[object]]) -> str:
    """A CSV file. Excel reads one as UTF-8 only after a byte order mark, which plain ASCII does not need."""
    file = io.StringIO()
    csv.writer(file, quoting=csv.QUOTE_NONNUMERIC).writerows(rows)
    return text if (text := file.getvalue()).isascii() else f"\ufeff{text}"


def _on_the_grid(chart: Chart, grid: Grid, record: str) -> Iterator[_Column]:
    """x, and a column for each line that shares it. A map has a row for each of its points."""
    x_title, y_title, first = chart.x_axis.title, chart.y_axis.title, chart.traces[0]
    lines = [trace for trace in chart.traces if isinstance(trace, Line) and trace.x is None]
    usual = [f"{x_title} [{record}]", *(f"{y_title}: {line.name}" for line in lines)]
    x_heading, *headings = map(in_ascii, chart.headings() if chart.headings else usual)
    if isinstance(first, Heatmap):
        x, y = np.meshgrid(grid.points, first.y.points)
        yield from [
            (x_heading, x.ravel()),
            (in_ascii(y_title), y.ravel()),
            (in_ascii(first.name), first.z.ravel()),
        ]
        return
    yield x_heading, grid.points
    for heading, line in zip(headings, lines, strict=True):
        if line.name and plotting.curve_key(line) not in chart.hidden:
            yield heading, line.y


def _with_their_own_x(chart: Chart) -> Iterator[_Column]:
    """Two columns for each other entry of the legend, and a third for errors.

    On a shared grid a dot only marks a place on a curve, which the parameters in the heading give.
    """
    x_title, y_title = in_ascii(chart.x_axis.title), in_ascii(chart.y_axis.title)
    has_dots = chart.x is None or isinstance(chart.traces[0], Heatmap)
    for trace in sorted(plotting.visible(chart), key=lambda trace: isinstance(trace, Dot)):
        if isinstance(trace, Heatmap) or trace.x is None or not plotting.legend_entry(trace):
            continue
        name = (
            trace.name if isinstance(trace, Points) else in_ascii(trace.name)
        )  # a visitor may have named points
        if has_dots or not isinstance(trace, Dot):
            yield f"{x_title}: {name}", np.atleast_1d(trace.x)
            yield f"{y_title}: {name}", np.atleast_1d(trace.y)
        if isinstance(trace, Points) and trace.error.any():
            yield f"Error of {y_title}: {name}", trace.error


def as_csv(chart: Chart, record: str) -> str:
    """All that a chart draws, as columns. The first heading has the `record` of its parameters.

    Headings start with our own words, so that a spreadsheet takes none for a formula. A file with a shared
    grid has a number in every cell, as programs that read it expect.
    """
    columns = [*(_on_the_grid(chart, chart.x, record) if chart.x else []), *_with_their_own_x(chart)]
    headings = [heading for heading, _ in columns] or [in_ascii(chart.x_axis.title)]
    if not chart.x:
        headings[0] += f" [{record}]"
    rows = zip_longest(*(values.tolist() for _, values in columns), fillvalue=math.nan if chart.x else "")
    return csv_text([headings, *rows])


def _numbers(trace: Trace, x: list[float]) -> plotting.Attributes:
    match trace:
        case Line() | Points():
            return {"x": x if trace.x is None else trace.x.tolist(), "y": trace.y.tolist()}
        case Dot():
            return {"x": [trace.x], "y": [trace.y]}
        case Heatmap():
            return {"x": x, "y": trace.y.points.tolist(), "z": trace.z.tolist()}


def _plain_exponents(axis: plotting.Attributes) -> None:
    """Plotly sizes an exponent in per cent, which some programs that read SVG take for huge."""
    axis["exponentformat"] = "e"
    low, high = sorted(axis["range"])
    if axis["type"] == "log" and high - low >= 2:
        decades = range(math.ceil(low), math.floor(high) + 1, math.ceil((high - low) / 7))
        axis["tickvals"] = [10.0**decade for decade in decades]
        axis["ticktext"] = [power_of_ten(decade) for decade in decades]


def as_figure(chart: Chart, title: str, caption: str) -> plotting.Attributes:
    """A chart as Plotly's `data` and `layout`, with a title, a legend and a caption of its own."""
    style, x = ChartStyle(PALETTES["light"], 1.35), chart.x.points.tolist() if chart.x else []
    traces = plotting.visible(chart)
    data = [plotting.appearance(trace, style) | _numbers(trace, x) for trace in traces]
    for trace, drawn in zip(traces, data, strict=True):
        if entry := plotting.legend_entry(trace):
            drawn["name"] = plotting.as_text(entry)
    layout = plotting.layout(chart, style)
    for name in plotting.axes_of(chart):
        _plain_exponents(layout[name])
    lines = textwrap.wrap(caption, 125)
    below = {"x": 0, "y": 0, "xref": "paper", "yref": "paper", "xanchor": "left", "yanchor": "top"}
    words = {"text": "<br>".join(map(plotting.as_text, lines)), "align": "left", "font": {"size": 13}}
    if caption:
        layout["annotations"].append(below | words | {"yshift": -62, "showarrow": False})
    layout |= {
        "template": "none",
        "font": layout["font"] | {"family": "Arial, sans-serif"},  # the first is all that some programs read
        "title": {"text": title, "font": {"size": 18, "color": style.colours["ink"]}, "x": 0.03, "y": 0.97},
        "showlegend": True,
        "legend": {
            "orientation": "h",
            "x": 0,
            "y": 1.07 if chart.x_axis.marks else 1.01,
            "yanchor": "bottom",
        },
        "margin": {"l": 80, "r": 30, "t": 130 if chart.x_axis.marks else 105, "b": 80 + 18 * len(lines)},
        "width": 960,
        "height": 600 + 18 * len(lines),
    }
    return {"data": data, "layout": layout}
