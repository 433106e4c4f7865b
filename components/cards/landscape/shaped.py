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
from ...state.settings import Settings
from ...state.shown_quantity import ShownQuantity
from ...text import N_, mid_sentence, tr
from ..card import Card
from ..figures.sweeps import LOAD
from ..page_state import Content, PageState


@lru_cache(maxsize=2)
def _inputs(rotor: Rotor, grid: Grid) -> FormulaInputs:
    """A rotor along a grid of loads and then at its own. The second chart reuses the first one's two."""
    loads = np.append(LOAD.to_field(0, grid.points), rotor.load)
    return FormulaInputs(replace_unchecked(rotor, load=loads), RealUnits())


def _chart(result: Result, state: PageState) -> Chart:
    rotor = state.settings.rotor
    load, shown = ShownQuantity(LOAD.quantity, state.settings), ShownQuantity(result, state.settings)
    grid = LOAD.grid(rotor, load.span_to_model(state.x_range(f"shaped-{result.key}")))
    inside = np.append(np.abs(grid.points) <= MAX_ENERGY + 1e-9, True)
    rotors = rotor, replace(rotor, shapes=None)
    own, flat = (np.where(inside, _inputs(each, grid).evaluate(result.exact), np.nan) for each in rotors)
    own_here, flat_here = shown.value(own[-1]), shown.value(flat[-1])
    traces: list[Trace] = [
        Line(tr("your landscape: {value}", value=pretty(own_here, 5)), YOURS, shown.values(own[:-1])),
        Line(tr("flat paths: {value}", value=pretty(flat_here, 5)), BLUE, shown.values(flat[:-1])),
        Dot(tr("your rotor"), load.value(rotor.load), own_here, drag="x"),
    ]
    template = N_("At your {load}, {result} is {own}; with flat paths it is {flat}.")
    values = {"load": mid_sentence(load.label), "own": shown.amount(own[-1]), "flat": pretty(flat_here)}
    across = Grid(*load.span(grid[:2]))
    return Chart(
        traces,
        Axis(load.title(with_symbol=True), across[:2]),
        Axis(shown.title()),
        lambda: tr(template, result=mid_sentence(shown.label), **values),
        across,
        title=tr("{result} against {load}", result=shown.label, load=mid_sentence(load.label)),
    )


def _content(result: Result, state: PageState) -> Content:
    is_shaped = bool(state.settings.rotor.shapes)
    words = tr("your landscape beside flat paths" if is_shaped else "shape a path, and the two curves part")
    return Content({f"conditions-shaped-{result.key}": words})


def _on_drag(settings: Settings, dot: str, x: float, y: float) -> dict[str, float]:
    return {"load": round(ShownQuantity(LOAD.quantity, settings).to_model(x), 2)}


CARDS = [
    Card(
        name=f"shaped-{result.key}",
        label=result.label,
        title=N_("{result} against load", result=result.label),
        content=partial(_content, result),
        chart=partial(_chart, result),
        on_drag=_on_drag,
    )
    for result in (RESULTS["rotation"], RESULTS["power"])
]
