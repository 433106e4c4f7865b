"""Where the protons' energy goes."""

from dash import html
from dash.development.base_component import Component

from rotor_core import steady_state, tune_for_power, tune_for_speed
from rotor_core.exact.steady import chemical_power, regimes

from ...state.actions import adopting
from ...state.number_format import four_digits
from ...widgets.elements import button, muted, row
from ..card import Card
from ..page_state import Frame

_BARS = {"chemical": "Chemical power in", "work": "Work out", "heat": "Heat"}
_REGIMES = {
    "motor": "A motor: protons flow downhill and do work.",
    "pump": "A pump: the load turns the ring, so work goes in and protons are pushed uphill.",
    "wasteful": "Neither motor nor pump: all that goes in ends as heat.",
}
TUNING = {"tune-power": adopting(tune_for_power, "g0", "load"), "tune-speed": adopting(tune_for_speed, "g0")}


def _layout() -> list[Component]:
    bars = [
        html.Div(
            [html.Span(text), html.Div(html.Div(id=f"bar-{name}")), html.Strong(id=f"budget-{name}")],
            className="bar",
        )
        for name, text in _BARS.items()
    ]
    tuning = [button(f"Tune for maximum {goal}", data_action=f"tune-{goal}") for goal in ("power", "speed")]
    return [*bars, muted(id="regime"), row(*tuning)]


def _fill(frame: Frame) -> None:
    rotor = frame.settings.rotor
    state = steady_state(rotor)
    amounts = [float(x) for x in (chemical_power(rotor, state), state.power, state.entropy_production)]
    largest = max(map(abs, amounts)) or 1
    for name, amount in zip(_BARS, amounts, strict=True):
        frame.text[f"budget-{name}"] = four_digits(amount)
        frame.attributes[f"bar-{name}"] = {
            "style": f"width: {abs(amount) / largest:.1%}",
            "class": "negative" if amount < 0 else "",
        }
    regime = next(name for name, holds in regimes(state).items() if holds)
    frame.text["regime"] = _REGIMES[regime] if state.entropy_production else "At equilibrium: nothing flows."


CARD = Card(
    name="budget", label="Budget", title="Energy budget (kT/τ₀)", below=_layout, fill=_fill, actions=TUNING
)
