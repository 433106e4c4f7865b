"""Values and drawings as Python source, for the scripts that cards export."""

import math
from collections.abc import Iterable

import numpy as np
from numpy.typing import ArrayLike

from rotor_core import Rotor

from ..state.link_parameters import rotor_texts
from ..state.number_format import write_number
from ..theme import PALETTES, ChartStyle
from . import plotting
from .chart import Chart, Dot, Grid, Line, Points


def literal(value: object) -> str:
    """The source of a number or of shapes, in a script that imports NumPy as `np`."""
    return write_number(value).replace("inf", "np.inf") if isinstance(value, float) else repr(value)


def list_source(values: ArrayLike) -> str:
    """The source of a list of numbers."""
    numbers = np.atleast_1d(values).astype(float).tolist()
    return f"[{', '.join('np.nan' if math.isnan(number) else literal(number) for number in numbers)}]"


def rotor_source(rotor: Rotor) -> str:
    """The call that makes a rotor, with the fields that differ from the defaults."""
    return f"Rotor({', '.join(f'{name}={literal(getattr(rotor, name))}' for name in rotor_texts(rotor))})"


def grid_source(grid: Grid) -> str:
    """The call that makes a grid's points."""
    function = "geomspace" if grid.log else "linspace"
    return f"np.{function}({write_number(grid.low)}, {write_number(grid.high)}, {grid.size})"


def shown_on_the_grid(chart: Chart, entries: Iterable[tuple[str, str]]) -> dict[str, str]:
    """Given a name and a source for each line on a chart's grid, those of the lines that show."""
    lines = [trace for trace in chart.traces if isinstance(trace, Line) and trace.x is None]
    pairs = zip(entries, lines, strict=True)
    return dict(entry for entry, line in pairs if plotting.curve_key(line) not in chart.hidden)


def drawing_source(chart: Chart, names: Iterable[str]) -> list[str]:
    """Source that draws a chart as the page does. `names` are the keys in `curves` of the grid's lines.

    A visitor's words stand in it only as string literals.
    """
    style, keys = ChartStyle(PALETTES["light"]), iter(names)
    lines = ["import plotly.graph_objects as go\n", 'fig = go.Figure(layout_template="none")']
    for trace in plotting.visible(chart):
        assert isinstance(trace, Line | Dot | Points), trace.name
        look = ", ".join(f"{key}={value!a}" for key, value in plotting.appearance(trace, style).items())
        numbers = (
            f"x=x, y=curves[{next(keys)!a}]"
            if trace.x is None
            else f"x={list_source(trace.x)}, y={list_source(trace.y)}"
        )
        lines.append(f"fig.add_scatter({numbers}, {look})")
    layout = plotting.layout(chart, style)
    for name in plotting.axes_of(chart):
        axis = {key: layout[name][key] for key in ("type", "range", "domain") if key in layout[name]}
        lines.append(f"fig.update_layout({name}={ {'title': layout[name]['title']['text']} | axis!a})")
    lines += [f"fig.add_annotation({mark!a})" for mark in plotting.marks(chart.x_axis, style)]
    return [*lines, "fig.show()"]
