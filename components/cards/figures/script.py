"""A figure as a Python script."""

import numpy as np

from rotor_core.model.parameters import MAX_ENERGY

from ...charts.chart import Chart
from ...charts.exports import in_ascii
from ...charts.python_source import drawing_source, grid_source, literal, rotor_source, shown_on_the_grid
from .curves import Plot, Series

_IMPORTS = """from dataclasses import replace

import numpy as np
from rotor_core import Rotor, published, stall_load, steady_state
"""


def _owner(series: Series) -> str:
    return f"pin{series.pin}" if series.pin else "rotor"


def _expression(plot: Plot, series: Series, result: str) -> str:
    sweep, offset = plot.figure.x, literal(series.offset)
    swept = whole = f"{offset} - np.log(x)" if sweep.log else f"{offset} + x" if series.offset else "x"
    if np.abs(sweep.to_field(series.offset, plot.x)).max() > MAX_ENERGY - 1e-6:
        swept = f"np.clip({swept}, -{MAX_ENERGY:g}, {MAX_ENERGY:g})"
    fields = {name: literal(value) for name, value in {**plot.figure.fixed, **series.curve.changes}.items()}
    fields[sweep.field] = f"np.full_like(x, {fields[sweep.field]})" if sweep.field in fields else swept
    rotor = f"replace({_owner(series)}, {', '.join(f'{name}={text}' for name, text in fields.items())})"
    source = f"stall_load({rotor})" if result == "stall_load" else f"steady_state({rotor}).{result}"
    if series.as_published:
        source = f"published.{result}({rotor})"
    if sweep.beyond_limits(series.offset, plot.x) is not None:
        source = f"np.where(abs({whole}) <= {MAX_ENERGY:g} + 1e-7, {source}, np.nan)"
    return source


def as_python(plot: Plot, chart: Chart) -> str:
    """A script that leaves the plotted numbers in `x` and `curves`, and shows the figure when it is run."""
    entries = [
        (
            in_ascii(f"{result.name}: {series.curve.label}"),
            _expression(plot, series, series.curve.limit or result.key),
        )
        for series, result, _ in plot.columns()
    ]
    figure, curves = plot.figure, shown_on_the_grid(chart, entries)
    lines = [
        in_ascii(f"# Figure {figure.number} of Bauer and Nadler. x is the {figure.x.title}"),
        _IMPORTS,
        *dict.fromkeys(f"{_owner(series)} = {rotor_source(series.owner)}" for series in plot.series),
        f"x = {grid_source(plot.grid)}",
        "curves = {",
        *(f'    "{name}": {source},' for name, source in curves.items()),
        "}\n",
        'if __name__ == "__main__":',
        *(f"    {line}" for line in drawing_source(chart, curves)),
    ]
    return "\n".join(lines) + "\n"
