"""Pinned rotors beside the visitor's own."""

from dash import html
from dash.development.base_component import Component

from rotor_core import Rotor
from rotor_core.model.rotor import PARAMETERS

from ..blocks.widgets import button, table
from ..cards import readouts
from ..cards.frame import Frame, Part
from ..state.notation import pretty
from ..state.settings import PINS


def layout() -> list[Component]:
    return [
        html.P(
            f"A pinned rotor stays on the six figures as a faint, numbered curve. You can pin {len(PINS)}."
        ),
        html.Div(button("Pin this rotor", data_action="pin", className="primary"), className="row"),
        html.Div(id="comparison"),
    ]


def _shapes(rotor: Rotor) -> str:
    return ", ".join(f"{path} ({len(knots)} knots)" for path, knots in (rotor.shapes or {}).items()) or "flat"


def fill(frame: Frame) -> None:
    settings, pins = frame.settings, frame.settings.pins
    rotors = [settings.rotor, *pins.values()]
    rows: list[list[object]] = []
    for name, declared in PARAMETERS.items():
        if len({getattr(rotor, name) for rotor in rotors}) > 1:
            rows.append([f"{declared.label} {declared.symbol}", *(pretty(getattr(r, name)) for r in rotors)])
    if len({rotor.shapes for rotor in rotors}) > 1:
        rows.append(["Landscape", *map(_shapes, rotors)])
    published = settings["view"] == "figures" and settings.as_published
    results = [readouts.results(rotor, published) for rotor in rotors]
    rows += [
        [readout.label, *(pretty(r[name]) for r in results)] for name, readout in readouts.READOUTS.items()
    ]
    removers = [button("×", data_set=f"pin{n}=", aria_label=f"Remove pin {n}") for n in pins]
    corner = f"What differs, and {'published' if published else 'exact'} results"
    headings = [corner, "Yours", *(f"Pin {n}" for n in pins)]
    frame.children["comparison"] = table(headings, [*rows, ["Remove", "", *removers]]) if pins else None


PANEL = Part("Compare", layout, fill)
