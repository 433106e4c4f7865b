"""A slider with its field, made from a parameter's declaration, in the model's unit or the real one."""

import math
from typing import NotRequired, TypedDict

from dash import html
from dash.development.base_component import Component

from rotor_core.model.parameters import Parameter

from ..state.number_format import for_a_field, pretty, write_number
from ..state.real_units import REAL_DIGITS, amount, equivalent, in_unit, shows_real_unit
from ..state.settings import Settings
from ..text import tr
from .elements import attributes, field


class Scale(TypedDict):
    """A control's words and track, which change with the unit. Positions are in decades on a log track."""

    label: str
    symbol: str
    unit: str
    isReal: bool
    explanation: str
    tooltip: str
    marks: list[str]
    low: float
    high: float
    last: float
    """The last finite position. Past it lies the stop for infinity, if there is one."""
    step: float
    isLog: bool


class ControlState(TypedDict):
    """What a control shows and announces. A field with no slider has only the text."""

    text: str
    value: NotRequired[str]
    """The value in the model's unit, with all its digits."""
    position: NotRequired[float]
    equivalent: NotRequired[str]
    """The value in the control's other unit, as small print."""
    spoken: NotRequired[str]
    scale: NotRequired[Scale]


def _position(shown: Parameter, value: float) -> float:
    """Where a value lies on its track. Infinity has a stop of its own past the end."""
    if value == math.inf:
        low, high = (_position(shown, end) for end in shown.slider)
        return high + 0.06 * (high - low)
    return math.log10(value) if shown.logarithmic else value


def _scale(shown: Parameter, is_real: bool) -> Scale:
    ends = shown.slider[0], math.inf if shown.infinity else shown.slider[1]
    low, high = (_position(shown, end) for end in ends)
    is_coarse = shown.whole or (is_real and high - low > 50)
    return {
        "label": tr(shown.label),
        "symbol": shown.symbol,
        "unit": tr(shown.unit),
        "isReal": is_real,
        "explanation": tr(shown.explanation),
        "tooltip": tr("{meaning} Type {allowed}.", meaning=shown.explanation, allowed=shown.allowed),
        "marks": [pretty(end) for end in ends],
        "low": low,
        "high": high,
        "last": _position(shown, shown.slider[1]),
        "step": 1 if is_coarse else 0.01 if high - low <= 1 else 0.1,
        "isLog": shown.logarithmic,
    }


def control(parameter: Parameter) -> Component:
    """A control's elements, which its `Scale` fills. docs/architecture.md says why it is no `dcc.Slider`."""
    key = parameter.key
    thumb = html.Div(role="slider", tabIndex="0", **attributes(aria_describedby=f"{key}-explanation"))
    heading = [
        html.Label([html.Span(className="name"), " ", html.Var()], htmlFor=f"{key}-field"),
        html.Span(id=f"{key}-equivalent", className="equivalent"),
        field(f"{key}-field"),
        html.Span(className="unit"),
    ]
    track = [html.Span(className="mark"), html.Div(thumb, className="track"), html.Span(className="mark")]
    parts = [
        html.Div(heading, className="heading"),
        html.Div(track, className="slider"),
        html.P(id=f"{key}-explanation", className="explanation"),
    ]
    return html.Div(parts, id=f"control-{key}", className="control")


def control_state(parameter: Parameter, settings: Settings, with_scale: bool) -> ControlState:
    """What a parameter's control shows under these settings. A drag does not change the scale."""
    value = settings.by_key[parameter.key]
    unit = parameter.real_unit if shows_real_unit(parameter, settings) else None
    if unit:
        shown, number = (
            in_unit(parameter, unit, settings.units),
            float(unit.from_model(settings.units, value)),
        )
        number = number if shown.logarithmic else round(number, 6)
        text, other = for_a_field(number, REAL_DIGITS), amount(parameter, value, digits=3)
        spoken = tr(unit.beside(text))
    else:
        shown, number, text = parameter, value, for_a_field(value)
        other = (
            equivalent(parameter, value, settings) if parameter.real_slider or parameter.second_unit else ""
        )
        spoken = f"{text} {tr(parameter.unit)}".strip()
        spoken = f"{other}, {spoken}" if other else spoken
    if value == math.inf:
        other, spoken = "", tr(parameter.infinity)
    position = _position(shown, number)
    state = ControlState(
        text=text, value=write_number(value), position=position, equivalent=other, spoken=spoken
    )
    if with_scale:
        state["scale"] = _scale(shown, bool(unit))
    return state
