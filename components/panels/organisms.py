"""Real units, real organisms, and how far the model is from them."""

from dash import html
from dash.development.base_component import Component

from rotor_core import ORGANISMS, stall_load
from rotor_core.biology.measured import MEASURED_FLOWS
from rotor_core.biology.organisms import ATP_ENERGY, Datum, Organism

from ..blocks.widgets import labelled_switch, table
from ..cards.frame import Frame, Part
from ..state.notation import pretty
from ..state.settings import CHOICES, Settings

_FACTS = {
    "subunits": "Subunits in the ring",
    "membrane_potential": "Membrane potential (mV)",
    "ph_difference": "pH difference",
    "ph_exit": "pH on the exit side",
    "pka": "pKa of the site",
    "temperature": "Temperature (K)",
}


def layout() -> list[Component]:
    return [
        labelled_switch("units", CHOICES["units"]),
        labelled_switch("atp", CHOICES["atp"]),
        labelled_switch("organism", CHOICES["organism"], without=["none"]),
        html.P(
            "Temperature, ring size and rotational diffusion are under More controls. Fields also take "
            "“pH 7”, “120 mV” and “40 pN·nm”.",
            className="quiet",
        ),
        html.Div(id="real-world", className="stack"),
    ]


def _source(datum: Datum) -> list[object]:
    return [datum.source or html.Em("An assumption"), f": {datum.remark}" if datum.remark else ""]


def _sources(organism: Organism, settings: Settings) -> list[Component]:
    facts = {text: getattr(organism, name) for name, text in _FACTS.items()}
    facts["Cost of ATP (pN·nm)"] = ATP_ENERGY
    facts["Rotational diffusion (rad²/s)"] = Datum(organism.units.rotational_diffusion)
    rows = [(text, pretty(datum.value, 5), _source(datum)) for text, datum in facts.items()]
    changed = " (you have changed it since)" * (settings.rotor != organism.rotor)
    return [
        html.H3(f"The preset for {organism.name}{changed}"),
        table(["Quantity", "Value", "Source"], rows, numbers=False),
    ]


def fill(frame: Frame) -> None:
    settings = frame.settings
    rotor, units = settings.rotor, settings.units
    stall = stall_load(rotor)
    verdict = "enough" if stall > units.atp_load else "not enough"
    flows = [
        (f"{m.millivolts:g} mV, pH {m.ph:g}", pretty(m.flow), pretty(m.modelled(rotor, units), 2), m.source)
        for m in MEASURED_FLOWS
    ]
    frame.children["real-world"] = [
        html.H3("What does it take to make ATP?"),
        html.P(
            [
                f"A ring of {units.subunits:g} subunits that makes three ATP a turn needs a "
                "proton-motive force of at least ",
                html.Strong(f"{pretty(units.millivolts(units.atp_load), 3)} mV"),
                f". Yours has {pretty(units.proton_motive_force(rotor), 3)} mV, of which it can use "
                f"{pretty(units.millivolts(stall), 3)} mV: {verdict}.",
            ]
        ),
        *(_sources(ORGANISMS[settings["organism"]], settings) if settings["organism"] in ORGANISMS else []),
        html.H3("The model is generic, and not fitted"),
        html.P(
            "Its speeds rest on an assumed rotational diffusion coefficient; its stall conditions do "
            "not. Protons a second with no load:"
        ),
        table(["Experiment", "Measured", "This model", "Source"], flows, numbers=False),
    ]


PANEL = Part("Real units", layout, fill)
