"""The results that stay in sight."""

from typing import NamedTuple

from dash import html
from dash.development.base_component import Component

from rotor_core import RealUnits
from rotor_core.biology.scales import SCALES

from ..state.number_format import four_digits, pretty
from ..state.settings import makes_atp
from ..widgets.elements import SYMBOLS, Children
from .page_state import Frame


class Readout(NamedTuple):
    label: str
    unit: str
    explanation: str


READOUTS = {
    "driving_force": Readout(
        "Driving force",
        "kT",
        "Free energy that one proton gives up on its way across: the proton-motive force.",
    ),
    "proton_flow": Readout("Proton flow", "/τ₀", "Net protons from channel 1 to channel 2."),
    "rotation": Readout("Rotation", "steps/τ₀", "Net steps in the working direction."),
    "coupling": Readout("Coupling", "steps/H⁺", "Steps for each proton; 1 means no leak and no slip."),
    "power": Readout("Power", "kT/τ₀", "Work done against the load."),
    "efficiency": Readout("Efficiency", "", "Energy put to use over energy spent, from 0 to 1."),
    "stall_load": Readout("Stall load", "kT", "The workload that stops the ring."),
}


def _in_real_units(name: str, units: RealUnits, value: float) -> str:
    """Empty for a result that has no other unit."""
    scale = SCALES.get(name)
    return f"{pretty(scale.to_real(units, value), 3)} {scale.unit}" if scale else ""


def _item(name: str, readout: Readout) -> Component:
    number: Children = [html.Strong(id=f"readout-{name}"), " ", html.Span(readout.unit, className="unit")]
    parts = [
        html.Dt(readout.label),
        html.Dd(number, className=SYMBOLS),
        html.Dd(id=f"exact-{name}", className="exact"),
        html.Dd(id=f"real-{name}", className=f"equivalent {SYMBOLS}"),
    ]
    return html.Div(parts, id=f"result-{name}", title=readout.explanation)


def layout() -> Component:
    items = [_item(name, readout) for name, readout in READOUTS.items()]
    return html.Div([html.Dl(items), html.P(id="formulas-in-use", className="badge")], id="readouts")


def fill(frame: Frame) -> None:
    """A value in real units is always the exact one, whatever stands above it."""
    settings, units = frame.settings, frame.settings.units
    frame.text["formulas-in-use"] = "As published" if frame.as_published else "Exact"
    frame.data["asPublished"] = frame.as_published
    for name in READOUTS:
        shown, exact = four_digits(frame.shown[name]), four_digits(frame.exact[name])
        real = (
            _in_real_units(name, units, frame.exact[name]) if settings.real or name == "driving_force" else ""
        )
        if name == "rotation" and real and makes_atp(settings.rotor, units):
            real += f", {pretty(units.atp_rate(frame.exact[name]), 3)} ATP/s"
        frame.text[f"readout-{name}"] = shown
        frame.text[f"exact-{name}"] = f"exact {exact}" if exact != shown else ""
        frame.text[f"real-{name}"] = real
