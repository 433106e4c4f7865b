"""The six results that stay in sight."""

from collections.abc import Callable
from typing import NamedTuple

from dash import html
from dash.development.base_component import Component

from rotor_core import RealUnits, Rotor
from rotor_core.studies.batch import Question, answer

from ..state.notation import four_digits, pretty
from .frame import Frame


class Readout(NamedTuple):
    label: str
    unit: str
    explanation: str
    real: Callable[[RealUnits, float], str] = lambda units, value: ""


READOUTS = {
    "proton_flow": Readout(
        "Proton flow",
        "/τ₀",
        "Net protons from channel 1 to channel 2.",
        lambda units, flow: f"{pretty(units.per_second(flow), 3)} H⁺/s",
    ),
    "rotation": Readout(
        "Rotation",
        "steps/τ₀",
        "Net steps in the working direction.",
        lambda units, steps: (
            f"{pretty(units.revolutions(steps), 3)} rev/s, {pretty(units.atp_rate(steps), 3)} ATP/s"
        ),
    ),
    "coupling": Readout("Coupling", "steps/H⁺", "Steps for each proton; 1 means no leak and no slip."),
    "power": Readout(
        "Power",
        "kT/τ₀",
        "Work done against the load.",
        lambda units, power: f"{pretty(units.per_second(power) * units.kt, 3)} pN·nm/s",
    ),
    "efficiency": Readout("Efficiency", "", "Energy put to use over energy spent, from 0 to 1."),
    "stall_load": Readout(
        "Stall load",
        "kT",
        "The workload that stops the ring.",
        lambda units, load: f"{pretty(units.torque(load), 3)} pN·nm",
    ),
}


def layout() -> Component:
    items = [
        html.Div(
            [
                html.Dt(readout.label),
                html.Dd([html.Strong(id=f"readout-{name}"), " ", html.Span(readout.unit, className="unit")]),
                html.Dd(id=f"real-{name}", className="equivalent"),
            ],
            title=readout.explanation,
        )
        for name, readout in READOUTS.items()
    ]
    return html.Div([html.P(id="formulas-in-use", className="badge"), html.Dl(items)], id="readouts")


def question(rotor: Rotor, as_published: bool) -> Question:
    return Question(rotor, tuple(READOUTS), as_published)


def results(rotor: Rotor, as_published: bool = False) -> dict[str, float]:
    return {name: float(row[0]) for name, row in answer([question(rotor, as_published)])[0].items()}


def show(frame: Frame, values: dict[str, float], as_published: bool = False) -> None:
    frame.text["formulas-in-use"] = "As published" if as_published else "Exact"
    real = frame.settings["units"] == "real"
    for name, readout in READOUTS.items():
        frame.text[f"readout-{name}"] = four_digits(values[name])
        frame.text[f"real-{name}"] = readout.real(frame.settings.units, values[name]) if real else ""
