"""The sliders and their fields, each made from a parameter's declaration."""

import math

from dash import html
from dash.development.base_component import Component

from rotor_core.biology.units import UNIT_PARAMETERS
from rotor_core.model.parameters import Parameter
from rotor_core.model.rotor import PARAMETERS

from ..blocks.charts import Json
from ..blocks.widgets import attributes, field
from ..cards.frame import Frame
from ..state.equivalents import equivalent
from ..state.notation import pretty, write_number
from ..state.settings import Settings

CONTROLS = PARAMETERS | UNIT_PARAMETERS
MAIN = ("c1", "c2", "g0", "phi_p", "phi_d", "barrier_p", "load")


def _position(declared: Parameter, value: float) -> float:
    """Where a value lies on its track. Infinity has a stop of its own past the end."""
    if value == math.inf:
        low, high = (_position(declared, end) for end in declared.slider)
        return high + 0.06 * (high - low)
    return math.log10(value) if declared.logarithmic else value


def control(name: str, declared: Parameter) -> Component:
    """Name, field, slider and explanation. assets/js/slider.mjs says why this is no `dcc.Slider`."""
    ends = declared.slider[0], math.inf if declared.infinity else declared.slider[1]
    low, high = (_position(declared, end) for end in ends)
    thumb = attributes(
        aria_label=f"{declared.label} {declared.symbol}".strip(),
        aria_describedby=f"{name}-explanation",
        aria_valuemin=str(low),
        aria_valuemax=str(high),
        aria_valuenow=str(_position(declared, declared.default)),
        data_last=_position(declared, declared.slider[1]),
        data_step=1 if declared.whole else 0.01 if high - low <= 1 else 0.1,
        data_scale="log" if declared.logarithmic else "linear",
    )
    marks = [html.Span(pretty(end), className="mark") for end in ends]
    track = html.Div(html.Div(role="slider", tabIndex="0", **thumb), className="track")
    heading = [
        html.Label([declared.label, " ", html.Var(declared.symbol)], htmlFor=f"{name}-field"),
        html.Span(id=f"{name}-equivalent", className="equivalent"),
        field(f"{name}-field"),
        html.Span(declared.unit, className="unit"),
    ]
    return html.Div(
        [
            html.Div(heading, className="heading"),
            html.Div([marks[0], track, marks[1]], className="slider"),
            html.P(declared.explanation, id=f"{name}-explanation", className="explanation"),
        ],
        id=f"control-{name}",
        className="control",
        title=f"{declared.explanation} Type {declared.allowed}.",
    )


def layout() -> list[Component]:
    folded = [control(name, declared) for name, declared in CONTROLS.items() if name not in MAIN]
    return [
        *(control(name, CONTROLS[name]) for name in MAIN),
        html.Details([html.Summary("More controls"), *folded], id="more-controls"),
    ]


def state(name: str, declared: Parameter, settings: Settings) -> Json:
    """What a control shows and announces."""
    value, other = settings[name], equivalent(name, settings)
    text = "∞" if value == math.inf else write_number(value, 6)
    spoken = declared.infinity if value == math.inf else f"{text} {declared.unit}".strip()
    return {
        "text": text,
        "position": _position(declared, value),
        "equivalent": other,
        "spoken": f"{other}, {spoken}" if other else spoken,
    }


def fill(frame: Frame) -> None:
    """Lessons and embedded figures show only some controls."""
    chosen = frame.settings["controls"]
    for name in CONTROLS:
        frame.attributes[f"control-{name}"] = {"hidden": bool(chosen) and name not in chosen}
    frame.attributes["more-controls"] = {"class": "unfolded", "open": True} if chosen else {"class": False}
