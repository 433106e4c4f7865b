"""Real organisms, real units, and how far the model is from them."""

import math

from dash import Output, html
from dash.development.base_component import Component

from rotor_core import ORGANISMS, stall_load
from rotor_core.biology.measured import E_COLI, MEASURED_FLOWS, MEASURED_PH_SPREAD, RHODOBACTER, ph_spread
from rotor_core.biology.organisms import ATP_ENERGY, Datum, Organism

from ..callbacks import Callbacks, Query, link_when_visible
from ..state.number_format import pretty
from ..state.settings import CHOICES, Settings
from ..widgets.elements import Children, labelled_switch, muted, remounted, switch, table
from .panel import Panel

_FACTS = {
    "subunits": "Subunits in the ring",
    "membrane_potential": "Membrane potential (mV)",
    "ph_difference": "pH difference",
    "ph_exit": "pH on the exit side",
    "pka": "pKa of the site",
    "temperature": "Temperature (K)",
}


def _layout() -> list[Component]:
    return [
        switch("organism", CHOICES["organism"], without=["none"]),
        labelled_switch("units", CHOICES["units"]),
        labelled_switch("atp", CHOICES["atp"]),
        muted(
            "Temperature, ring size and rotational diffusion are under More controls. Fields also take "
            "“pH 7”, “120 mV” and “40 pN·nm”."
        ),
        html.Div(id="real-world"),
    ]


def _sources(organism: Organism, settings: Settings) -> Component:
    def source(datum: Datum) -> list[object]:
        return [datum.source or html.Em("An assumption"), f": {datum.remark}" if datum.remark else ""]

    facts = {text: getattr(organism, name) for name, text in _FACTS.items()} | {
        "Cost of ATP (pN·nm)": ATP_ENERGY
    }
    rows = [(text, pretty(datum.value, 5), source(datum)) for text, datum in facts.items()]
    changed = "" if settings.rotor == organism.rotor else " (you have changed it since)"
    heading = html.H3(f"The preset for {organism.name}{changed}")
    return html.Div([heading, table(["Quantity", "Value", "Source"], rows, numbers=False)])


def _making_atp(settings: Settings) -> list[Component]:
    units, stall = settings.units, stall_load(settings.rotor)
    force = units.proton_motive_force(settings.rotor)
    if stall <= 0:
        verdict = "and drives no load in the working direction"
    elif force <= 0:
        verdict = "and its protons do not run from channel 1 to channel 2"
    else:
        enough = "enough" if stall > units.atp_load else "not enough"
        verdict = f"of which it can use {pretty(units.millivolts(stall), 3)} mV: {enough}"
    words: Children = [
        f"A ring of {units.subunits:g} subunits that makes three ATP a turn needs a driving force of "
        "at least ",
        html.Strong(f"{pretty(units.millivolts(units.atp_load), 3)} mV"),
        f". Yours has {pretty(force, 3)} mV, {verdict}.",
    ]
    return [html.H3("What does it take to make ATP?"), html.P(words)]


def _limits(settings: Settings) -> list[Component]:
    rotor, units = settings.rotor, settings.units
    ratio, diffusion = E_COLI.modelled(rotor, units) / E_COLI.flow, pretty(units.rotational_diffusion)
    if math.isclose(ratio, 1, rel_tol=0.01):
        speed = f"It is set to {diffusion} rad²/s, so that the free flow matches that measured in E. coli."
    else:
        speed = (
            f"At {diffusion} rad²/s this rotor carries {pretty(ratio, 2)} times the flow measured in "
            "E. coli; an organism's button sets it to match."
        )
    flows = [
        (
            f"{m.organism}, {m.millivolts:g} mV, pH {m.ph:g}",
            pretty(m.flow),
            pretty(m.modelled(rotor, units), 2),
            m.source,
        )
        for m in MEASURED_FLOWS
    ]
    return [
        html.H3("What the model gets wrong"),
        html.P(
            f"It is generic, and not fitted. Its speeds, but not its stall, rest on the "
            f"rotational diffusion. {speed}"
        ),
        table(["Protons a second, no load", "Measured", "This rotor", "Source"], flows, numbers=False),
        html.P(
            f"No setting of it mends the dependence on pH. From pH 6 to 10 at 70 mV this rotor's flow varies "
            f"{pretty(ph_spread(rotor, units), 2)}-fold, and that of {RHODOBACTER.organism} "
            f"{MEASURED_PH_SPREAD}-fold. The model has one binding site; the measurement's authors needed "
            "two groups that relay the protons."
        ),
    ]


def _add_callbacks(callbacks: Callbacks) -> None:
    @callbacks.callback(Output("real-world", "children"), link_when_visible("organisms"))
    def describe(link: Query) -> Component | None:
        with callbacks.reading(link) as settings:
            organism = ORGANISMS.get(settings["organism"])
            sources = [_sources(organism, settings)] if organism else []
            return remounted([*_making_atp(settings), *_limits(settings), *sources])


PANEL = Panel("Organisms", _layout, _add_callbacks)
