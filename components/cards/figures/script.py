"""A figure as a Python script."""

import numpy as np

from rotor_core.model.parameters import MAX_ENERGY

from ...charts.exports import in_ascii
from ...charts.python_source import grid_source, literal, rotor_source
from ...state.settings import Settings
from ...text import fill
from ..page_state import PageState
from .curves import Plot, Series, solve_figures
from .figure import Figure

_IMPORTS = """from dataclasses import replace

import numpy as np
from rotor_core import Rotor, published, stall_load, steady_state
"""


def _owner(series: Series) -> str:
    return f"pin{series.pin}" if series.pin else "rotor"


def _expression(plot: Plot, series: Series, result: str) -> str:
    sweep, offset = plot.figure.x, literal(series.offset)
    swept = f"{offset} - np.log(x)" if sweep.log else f"{offset} + x" if series.offset else "x"
    if np.abs(sweep.to_field(series.offset, plot.x)).max() > MAX_ENERGY - 1e-6:
        swept = f"np.clip({swept}, -{MAX_ENERGY:g}, {MAX_ENERGY:g})"
    fields = {name: literal(value) for name, value in {**plot.figure.fixed, **series.curve.changes}.items()}
    fields[sweep.field] = f"np.full_like(x, {fields[sweep.field]})" if sweep.field in fields else swept
    rotor = f"replace({_owner(series)}, {', '.join(f'{name}={text}' for name, text in fields.items())})"
    if series.as_published:
        return f"published.{result}({rotor})"
    return f"stall_load({rotor})" if result == "stall_load" else f"steady_state({rotor}).{result}"


def as_python(figure: Figure, settings: Settings) -> str:
    """A script that leaves the plotted numbers in `x` and `curves`, and shows the figure when it is run."""
    (plot,) = solve_figures([figure], PageState(settings))
    formulas, name = "published" if settings.as_published else "exact", figure.y.name
    lines = [
        fill("# Figure {number} of Bauer and Nadler. x is the {x}", number=figure.number, x=figure.x.title),
        _IMPORTS,
        *dict.fromkeys(f"{_owner(series)} = {rotor_source(series.owner)}" for series in plot.series),
        f"x = {grid_source(plot.grid)}",
        "curves = {",
        *(
            f'    "{q.name}: {s.curve.label}": {_expression(plot, s, s.curve.limit or q.key)},'
            for s, q, _ in plot.columns()
        ),
        "}\n",
        'if __name__ == "__main__":',
        "    from rotor_dashboard import figure\n",
        f'    fig = figure({figure.number}, rotor, formulas="{formulas}")',
        *(
            f'    fig.add_scatter(x=x, y=curves["{name}: pin {number}"], name="pin {number}")'
            for number in settings.pins
        ),
        "    fig.show()\n",
    ]
    return in_ascii("\n".join(lines))
