"""The ring in its membrane, with its counters. assets/js/rotor/ring.mjs draws it."""

from typing import TypedDict

import numpy as np
from dash import html
from dash.development.base_component import Component

from rotor_core.model.chemistry import ph
from rotor_core.model.parameters import Parameter

from ...blocks.controls import control
from ...blocks.widgets import attributes, button, field, row, table
from ...state.keys import Number
from ...state.notation import pretty
from ...state.settings import Settings
from ..card import Card
from ..frame import Frame
from .playing import playing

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


class Scene(TypedDict):
    subunits: float
    gap: float
    crowds: list[int]
    labels: list[str]


def _layout() -> list[Component]:
    playback = row(
        button("Pause", id="play", className="primary"),
        button("Step", id="step", title="Pause, and go on by a twentieth of τ₀"),
        button("Restart", id="restart"),
        html.Label([SEED.label, field("seed-field")], id="control-seed", title=SEED.explanation),
    )
    counters = [
        (text, html.Span(id=f"count-{name}"), html.Span(id=f"mean-{name}"))
        for name, text in (("steps", "Steps"), ("protons", "Protons"))
    ]
    canvas = html.Canvas(id="ring", role="img", **attributes(aria_labelledby="ring-summary"))
    return [
        html.Div(canvas, id="ring-area"),
        html.P(id="ring-summary", className="summary"),
        playback,
        control("speed", SPEED),
        table([html.Span(id="clock"), "This motor", "Exact average"], counters),
    ]


def _scene(settings: Settings) -> Scene:
    """Each pH unit adds six protons to a crowd."""
    acidity = {"Entry": ph(settings["c1"]), "Exit": ph(settings["c2"])}
    return {
        "subunits": settings["subunits"],
        "gap": settings["left_fraction"],
        "crowds": [round(float(np.clip(6 * (9 - value) + 2, 1, 70))) for value in acidity.values()],
        "labels": [f"{side} side, pH {pretty(value, 3)}" for side, value in acidity.items()],
    }


def _fill(frame: Frame) -> None:
    growth = frame.once(playing).growth
    frame.data["scene"] = _scene(frame.settings)
    frame.text["ring-summary"] = (
        f"A ring of {frame.settings['subunits']:g} subunits jitters beside its stator. On average it makes "
        f"{pretty(growth['steps'], 3)} steps and carries {pretty(growth['protons'], 3)} protons in each τ₀."
    )


CARD = Card(
    name="ring",
    label="Ring",
    title="One motor, shaken by heat",
    below=_layout,
    fill=_fill,
    keys={"speed": Number(SPEED), "seed": Number(SEED)},
)
