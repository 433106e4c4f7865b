"""The ring in its membrane, with its counters. scene.py says what to draw."""

from dash import html
from dash.development.base_component import Component

from rotor_core.model.parameters import Parameter

from ...state.link_parameters import Number, Subset
from ...widgets.controls import control
from ...widgets.elements import attributes, button, field, row, table
from ..card import Card
from ..page_state import Frame
from .animation import playing
from .scene import PARTS, picture, shown_parts

SPEED = Parameter(
    label="Speed",
    symbol="",
    explanation="Model time played in each second.",
    unit="τ₀/s",
    default=1.0,
    limits=(0.001, 100),
    slider=(0.1, 10),
    logarithmic=True,
)
SEED = Parameter(
    label="Seed",
    symbol="",
    explanation="The same seed plays the same run.",
    unit="",
    default=1.0,
    limits=(0, 999_999),
    slider=(0, 999_999),
    whole=True,
)


def _layout() -> list[Component]:
    seed = html.Label([SEED.label, field("seed-field")], id="control-seed", title=SEED.explanation)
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
        html.Div([playback, control("speed", SPEED)], id="ring-player"),
    ]
    canvas = html.Canvas(id="ring", role="img", **attributes(aria_labelledby="ring-summary"))
    return [
        html.Div(canvas, id="ring-area"),
        html.P(id="ring-summary", className="summary"),
        html.Div(desk, id="ring-desk"),
    ]


def _fill(frame: Frame) -> None:
    scene, sentence = picture(frame.settings, frame.once(playing).growth)
    parts = shown_parts(frame.settings)
    frame.data["scene"] = scene
    frame.text["ring-summary"] = sentence
    frame.attributes["ring-counters"] = {"hidden": "counters" not in parts}
    frame.attributes["ring-player"] = {"data-compact": "player" not in parts}


CARD = Card(
    name="ring",
    label="Ring",
    title="One motor, shaken by heat",
    conditions="schematic: ring from above, membrane side-on",
    below=_layout,
    fill=_fill,
    keys={"speed": Number(SPEED), "seed": Number(SEED), "parts": Subset(PARTS)},
)
