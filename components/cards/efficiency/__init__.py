"""The Efficiency view: a map of the regimes, the trade of efficiency for power, and the energy budget."""

from dash import html
from dash.development.base_component import Component

from rotor_core import Rotor, SteadyState, steady_state
from rotor_core.exact.steady import chemical_power, regimes
from rotor_core.model.chemistry import driving_energy
from rotor_core.model.rotor import varied

from ...blocks.charts import YOURS, chart, dot, fitted, line
from ...blocks.theme import Look
from ...blocks.widgets import button, card, graph, switch
from ...state.notation import four_digits, pretty
from .. import readouts
from ..figures.figure import POWER
from ..figures.sweeps import LOAD
from ..frame import Frame, Part
from . import regime_map

_BUDGET = {"chemical": "Chemical power in", "work": "Work out", "heat": "Heat"}
_REGIMES = {
    "motor": "A motor: protons flow downhill and do work.",
    "pump": "A pump: the load turns the ring, so work goes in and protons are pushed uphill.",
    "wasteful": "Neither motor nor pump: all that goes in ends as heat.",
}


def layout() -> list[Component]:
    choices = [switch(name, choice) for name, choice in regime_map.KEYS.items()]
    tuning = [button(f"Tune for maximum {goal}", data_action=f"tune-{goal}") for goal in ("power", "speed")]
    bars = [
        html.Div(
            [html.Span(text), html.Div(html.Div(id=f"bar-{name}")), html.Strong(id=f"budget-{name}")],
            className="bar",
        )
        for name, text in _BUDGET.items()
    ]
    return [
        card(
            "Where is it a motor? Click the map to go there",
            html.Div(choices, className="row"),
            graph("map"),
            id="map-card",
        ),
        card("Efficiency against power", graph("trade")),
        card(
            "Energy budget (kT/τ₀)",
            *bars,
            html.P(id="regime", className="quiet"),
            html.Div(tuning, className="row"),
        ),
    ]


def _trade(frame: Frame, rotor: Rotor, state: SteadyState, stall: float) -> None:
    look, loads = Look.of(frame.settings), LOAD.points((0, stall))[:-1]
    curve = steady_state(varied(rotor, load=loads))
    best = curve.power.argmax()
    traces = [
        line(look, "from no load to stall", YOURS, curve.efficiency, curve.power),
        dot(look, "P: most power", curve.power[best], curve.efficiency[best], "red", "P")
        | {"showlegend": True, "textposition": "middle left"},
        dot(look, "your load", state.power, state.efficiency) | {"showlegend": True},
    ]
    frame.charts["trade"] = chart(
        look, traces, xaxis=fitted(look, POWER.title, curve.power), yaxis=fitted(look, "Efficiency", [1])
    )
    frame.text["trade-summary"] = (
        f"Power peaks at {pretty(curve.power[best], 3)} kT/τ₀ under a load of {pretty(loads[best], 3)} "
        "kT, with an "
        f"efficiency of {pretty(curve.efficiency[best], 2)}. Efficiency peaks at "
        f"{pretty(curve.efficiency.max(), 2)}."
        if driving_energy(rotor)
        else "With no gradient there is no power to be had."
    )


def _budget(frame: Frame, state: SteadyState) -> None:
    amounts = dict(zip(_BUDGET, (chemical_power(state), state.power, state.entropy_production), strict=True))
    largest = max(map(abs, amounts.values())) or 1
    for name, amount in amounts.items():
        frame.text[f"budget-{name}"] = four_digits(amount)
        frame.attributes[f"bar-{name}"] = {
            "style": f"width: {abs(amount) / largest:.1%}",
            "class": "negative" * bool(amount < 0),
        }
    regime = next(name for name, holds in regimes(state).items() if holds)
    frame.text["regime"] = _REGIMES[regime] if state.entropy_production else "At equilibrium: nothing flows."


def fill(frame: Frame) -> None:
    rotor = frame.settings.rotor
    state, results = steady_state(rotor), readouts.results(rotor)
    readouts.show(frame, results)
    regime_map.fill(frame)
    _trade(frame, rotor, state, results["stall_load"])
    _budget(frame, state)


VIEW = Part("Efficiency", layout, fill, dict(regime_map.KEYS), "map.mjs")
