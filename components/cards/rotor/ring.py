"""The ring in its membrane, with its counters. scene.py says what to draw."""

from dash import html
from dash.development.base_component import Component

from ...state.settings import SPEED
from ...widgets.controls import control
from ...widgets.elements import attributes, button, field, row, table
from ..card import Card
from ..page_state import Content, PageState
from .animation import motor
from .scene import picture, shown_parts


def _layout() -> list[Component]:
    seed = html.Label(
        ["Seed", field("seed-field")], id="control-seed", title="The same seed plays the same run."
    )
    playback = row(
        button("Pause", id="play", className="primary"),
        button("Step", id="step", title="Pause, and go on by a twentieth of τ₀"),
        button("Restart", id="restart"),
        html.Details([html.Summary("More"), seed], id="seed-fold"),
    )
    counts = [
        (text, html.Span(id=f"count-{name}"), html.Span(id=f"mean-{name}"))
        for name, text in (("steps", "Steps"), ("protons", "Protons"))
    ]
    counters = table([html.Span(id="clock"), "This motor", "Exact average"], counts)
    desk = [
        html.Div(counters, id="ring-counters"),
        html.Div([playback, control(SPEED)], id="ring-player"),
    ]
    canvas = html.Canvas(id="ring", role="img", **attributes(aria_labelledby="ring-summary"))
    return [
        html.Div(canvas, id="ring-area"),
        html.P(id="ring-summary", className="summary"),
        html.Div(desk, id="ring-desk"),
    ]


def _content(state: PageState) -> Content:
    scene, sentence = picture(state.settings, motor(state).growth)
    parts = shown_parts(state.settings)
    attributes = {
        "ring-counters": {"hidden": "counters" not in parts},
        "ring-player": {"data-compact": "player" not in parts},
    }
    return Content({"ring-summary": sentence}, attributes, motor(state).data | {"scene": scene})


CARD = Card(
    name="ring",
    label="Ring",
    title="One motor, shaken by heat",
    conditions="schematic: ring from above, membrane side-on",
    below=_layout,
    content=_content,
)
