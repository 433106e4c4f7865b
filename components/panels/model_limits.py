"""The part of the Organisms panel that sets the model beside experiment."""

import math

from dash import html
from dash.development.base_component import Component

from rotor_core.biology.measured import E_COLI, MEASURED_FLOWS, MEASURED_RATIOS, ph_spread, protons_per_atp

from ..cards.explore.experiments import RHODOBACTER_CAVEATS
from ..state.number_format import pretty, told_apart
from ..state.settings import Settings
from ..text import by_factor, fill
from ..widgets.elements import button, row, table


def _speed(settings: Settings) -> list[Component]:
    rotor, units = settings.rotor, settings.units
    ratio = E_COLI.modelled(rotor, units) / E_COLI.flow
    template = (
        "The model's speeds, but not its stall, rest on the rotational diffusion. At {diffusion} rad²/s this "
        "rotor carries {ratio} times the flow measured in E. coli; an organism's button sets it to match."
    )
    if math.isclose(ratio, 1, rel_tol=0.01):
        template = (
            "The model's speeds, but not its stall, rest on the rotational diffusion. It is set to "
            "{diffusion} rad²/s, so that the flow with no load matches that measured in E. coli."
        )
    times, _ = told_apart(ratio, 1, digits=2)
    flows = [
        (
            fill("{organism}, {millivolts:g} mV, pH {ph:g}", **each._asdict()),
            pretty(each.flow, 2),
            pretty(each.modelled(rotor, units), 2),
            each.source,
        )
        for each in MEASURED_FLOWS
    ]
    return [
        html.P(fill(template, diffusion=pretty(units.rotational_diffusion), ratio=times)),
        table(["Protons a second, no load", "Measured", "This rotor", "Source"], flows, numbers=False),
    ]


def _dependence_on_ph(settings: Settings) -> list[Component]:
    template = (
        "From pH 6 to 10 at 70 mV this rotor's flow varies {spread}, and that of Rhodobacter about "
        "threefold. A rotor with one binding site can be that flat, if one of its paths is much slower than "
        "the other."
    )
    spread = by_factor(pretty(ph_spread(settings.rotor, settings.units), 2))
    offer = button(
        "Show such a rotor", data_set="view=explore", data_action="rhodobacter", data_panel="organisms"
    )
    return [html.P([fill(template, spread=spread), " ", RHODOBACTER_CAVEATS]), row(offer)]


def _protons_per_atp() -> list[Component]:
    ratios = [
        (
            fill("In {organism}, {subunits} subunits", **each._asdict()),
            f"{each.protons:.1f}\N{NO-BREAK SPACE}±\N{NO-BREAK SPACE}{each.error}",
            pretty(protons_per_atp(each.subunits), 2),
            each.source,
        )
        for each in MEASURED_RATIOS
    ]
    words = (
        "In the model, one turn takes a proton for each subunit and makes three ATP. At equilibrium, real "
        "enzymes were measured to need fewer protons than that. The model has no chemistry of F1 either: "
        "well below the threshold it spends ATP much faster than a real enzyme can."
    )
    return [
        html.P(words),
        table(["Protons per ATP", "Measured", "The model", "Source"], ratios, numbers=False),
    ]


def model_limits(settings: Settings) -> list[Component]:
    """Where the model, and the visitor's rotor, miss what has been measured."""
    heading = html.H3("What the model gets wrong")
    return [heading, *_protons_per_atp(), *_speed(settings), *_dependence_on_ph(settings)]
