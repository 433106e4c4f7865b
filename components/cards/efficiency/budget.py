"""Where the protons' energy goes."""

from dash import html
from dash.development.base_component import Component

from rotor_core import steady_state, tune_for_power, tune_for_speed
from rotor_core.exact.steady import chemical_power, regimes
from rotor_core.quantities import RESULTS

from ...state.actions import adopting
from ...state.number_format import four_digits, pretty
from ...state.shown_quantity import ShownQuantity
from ...text import N_, tr
from ...widgets.elements import button, muted, row
from ..card import Card
from ..page_state import Content, PageState

_BARS = {"chemical": N_("Chemical power in"), "work": N_("Work out"), "heat": N_("Heat")}
_REGIMES = {
    "motor": N_("A motor: protons flow downhill and do work."),
    "pump": N_("A pump: the load turns the ring, so work goes in and protons are pushed uphill."),
    "wasteful": N_("Neither motor nor pump: all that goes in ends as heat."),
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
    tuning = row(
        button(
            tr("Tune for maximum power"),
            data_action="tune-power",
            data_undo=tr("The rotor is tuned for power."),
        ),
        button(
            tr("Tune for maximum speed"),
            data_action="tune-speed",
            data_undo=tr("The rotor is tuned for speed."),
        ),
    )
    return [*bars, muted(id="regime"), tuning]


def _content(state: PageState) -> Content:
    rotor, power = state.settings.rotor, ShownQuantity(RESULTS["power"], state.settings)
    steady = steady_state(rotor)
    powers = chemical_power(rotor, steady), steady.power, steady.entropy_production
    amounts = dict(zip(_BARS, map(power.value, powers), strict=True))
    largest = max(map(abs, amounts.values())) or 1
    regime = next(name for name, holds in regimes(steady).items() if holds)
    written = pretty if state.settings.real else four_digits  # real powers run into the millions
    text = {f"budget-{name}": written(amount) for name, amount in amounts.items()}
    text["title-budget"] = tr("Energy budget ({unit})", unit=power.unit)
    text["regime"] = (
        tr(_REGIMES[regime]) if steady.entropy_production else tr("At equilibrium: nothing flows.")
    )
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
    label=N_("Budget"),
    title=N_("Energy budget"),
    below=_layout,
    content=_content,
    actions=TUNING_ACTIONS,
)
