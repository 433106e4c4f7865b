"""What a landscape does, beside the same rotor with flat paths."""

from dataclasses import replace
from functools import lru_cache, partial

import numpy as np

from rotor_core import RealUnits, Rotor
from rotor_core.model.parameters import MAX_ENERGY
from rotor_core.model.rotor import replace_unchecked
from rotor_core.quantities import RESULTS, FormulaInputs, Result

from ...charts.chart import BLUE, YOURS, Axis, Chart, Dot, Grid, Line, Trace
from ...state.number_format import pretty
from ...state.real_units import amount
from ...text import fill, mid_sentence
from ..card import Card
from ..figures.sweeps import LOAD
from ..page_state import PageState


@lru_cache(maxsize=2)
def _inputs(rotor: Rotor, grid: Grid) -> FormulaInputs:
    """A rotor along a grid of loads and then at its own. The second chart reuses the first one's two."""
    loads = np.append(LOAD.to_field(0, grid.points), rotor.load)
    return FormulaInputs(replace_unchecked(rotor, load=loads), RealUnits())


def _chart(result: Result, state: PageState) -> Chart:
    rotor, load = state.settings.rotor, float(state.settings.rotor.load)
    grid = LOAD.grid(rotor, state.x_range(f"shaped-{result.key}"))
    inside = np.append(np.abs(grid.points) <= MAX_ENERGY + 1e-9, True)
    rotors = rotor, replace(rotor, shapes=None)
    own, flat = (np.where(inside, _inputs(each, grid).evaluate(result.exact), np.nan) for each in rotors)
    traces: list[Trace] = [
        Line(fill("your landscape: {value}", value=pretty(own[-1], 5)), YOURS, own[:-1]),
        Line(fill("flat paths: {value}", value=pretty(flat[-1], 5)), BLUE, flat[:-1]),
        Dot("your rotor", load, own[-1], drag="x"),
    ]
    template = "At your load, {result} is {own}; with flat paths it is {flat}."
    values = {"own": amount(result, own[-1]), "flat": pretty(flat[-1])}
    sentence = fill(template, result=mid_sentence(result.label), **values)
    return Chart(traces, Axis(LOAD.title, grid[:2]), Axis(result.title()), lambda: sentence, grid)


CARDS = [
    Card(
        name=f"shaped-{result.key}",
        label=result.label,
        title=fill("{result} against load", result=result.label),
        conditions="your landscape beside flat paths",
        chart=partial(_chart, result),
        on_drag=lambda settings, dot, x, y: {"load": round(x, 2)},
    )
    for result in (RESULTS["rotation"], RESULTS["power"])
]
