"""A slider with its field, made from a parameter's declaration."""

import math
from typing import TypedDict

from dash import html
from dash.development.base_component import Component

from rotor_core.model.parameters import Parameter

from ..state.number_format import for_a_field, pretty, write_number
from ..state.real_units import equivalent
from ..state.settings import Settings
from ..text import fill
from .elements import attributes, field


class ControlState(TypedDict, total=False):
    """What a control shows and announces. A field with no slider has only the first two."""

    text: str
    value: str
    """The value with all its digits."""
    position: float
    equivalent: str
    spoken: str


def _position(declared: Parameter, value: float) -> float:
    """Where a value lies on its track. Infinity has a stop of its own past the end."""
    if value == math.inf:
        low, high = (_position(declared, end) for end in declared.slider)
        return high + 0.06 * (high - low)
    return math.log10(value) if declared.logarithmic else value


def control(declared: Parameter) -> Component:
    """Name, field, slider and explanation. assets/js/widgets/slider.mjs says why this is no `dcc.Slider`."""
    name = declared.key
    ends = declared.slider[0], math.inf if declared.infinity else declared.slider[1]
    low, high = (_position(declared, end) for end in ends)
    thumb = attributes(
        aria_label=declared.name,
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
    parts = [
        html.Div(heading, className="heading"),
        html.Div([marks[0], track, marks[1]], className="slider"),
        html.P(declared.explanation, id=f"{name}-explanation", className="explanation"),
    ]
    tooltip = fill("{meaning} Type {allowed}.", meaning=declared.explanation, allowed=declared.allowed)
    return html.Div(parts, id=f"control-{name}", className="control", title=tooltip)


def control_state(declared: Parameter, settings: Settings) -> ControlState:
    """What a parameter's control shows under these settings."""
    value = settings.by_key[declared.key]
    text, other = for_a_field(value), equivalent(declared, value, settings)
    spoken = declared.infinity if value == math.inf else f"{text} {declared.unit}".strip()
    return {
        "text": text,
        "value": write_number(value),
        "position": _position(declared, value),
        "equivalent": other,
        "spoken": f"{other}, {spoken}" if other else spoken,
    }
