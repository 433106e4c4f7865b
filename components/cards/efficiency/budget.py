"""Where the protons' energy goes."""

from dash import html
from dash.development.base_component import Component

from rotor_core import steady_state, tune_for_power, tune_for_speed
from rotor_core.exact.steady import chemical_power, regimes

from ...state.actions import adopting
from ...state.number_format import four_digits
from ...widgets.elements import button, muted, row
from ..card import Card
from ..page_state import Content, PageState

_BARS = {"chemical": "Chemical power in", "work": "Work out", "heat": "Heat"}
_REGIMES = {
    "motor": "A motor: protons flow downhill and do work.",
    "pump": "A pump: the load turns the ring, so work goes in and protons are pushed uphill.",
    "wasteful": "Neither motor nor pump: all that goes in ends as heat.",
}
TUNING_ACTIONS = {
    "tune-power": adopting(tune_for_power, "g0", "load"),
    "tune-speed": adopting(tune_for_speed, "g0"),
}


def _layout() -> list[Component]:
    bars = []
    for name, text in _BARS.items():
        parts = [html.Span(text), html.Div(html.Div(id=f"bar-{name}")), html.Strong(id=f"budget-{name}")]
        bars.append(html.Div(parts, className="bar"))
    power = button("Tune for maximum power", data_action="tune-power")
    return [*bars, muted(id="regime"), row(power, button("Tune for maximum speed", data_action="tune-speed"))]


def _content(state: PageState) -> Content:
    rotor = state.settings.rotor
    steady = steady_state(rotor)
    powers = chemical_power(rotor, steady), steady.power, steady.entropy_production
    amounts = dict(zip(_BARS, map(float, powers), strict=True))
    largest = max(map(abs, amounts.values())) or 1
    regime = next(name for name, holds in regimes(steady).items() if holds)
    text = {f"budget-{name}": four_digits(amount) for name, amount in amounts.items()}
    text["regime"] = _REGIMES[regime] if steady.entropy_production else "At equilibrium: nothing flows."
    bars = {
        f"bar-{name}": {
            "style": f"width: {abs(amount) / largest:.1%}",
            "class": "negative" if amount < 0 else "",
        }
        for name, amount in amounts.items()
    }
    return Content(text, bars)


CARD = Card(
    name="budget",
    label="Budget",
    title="Energy budget (kT/τ₀)",
    below=_layout,
    content=_content,
    actions=TUNING_ACTIONS,
)
