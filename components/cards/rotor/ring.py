"""The picture of the enzyme, with its counters. scene.py says what to draw, and captions.py what to say."""

from collections.abc import Sequence

from dash import html
from dash.development.base_component import Component

from ...state.settings import SPEED, Settings
from ...text import N_, tr
from ...theme import PALETTES
from ...widgets.controls import control
from ...widgets.elements import SYMBOLS, Children, attributes, button, field, row, table
from ..card import Card
from ..page_state import Content, PageState
from .animation import motor
from .captions import CLOSE_UP_LABELS, KEY, SIDE_LABELS, description, labels, pace
from .scene import Scene, scene_of, shown_parts

TO_A_MITOCHONDRION = N_("The sliders now have a mitochondrion's values.")
"""What stands beside Undo after a button has put that rotor in place of the visitor's."""


def _words(names: Sequence[str], class_name: str | None = None) -> list[Component]:
    return [html.P(id=f"ring-{name}", className=class_name) for name in names]


def _picture() -> Component:
    """The picture's words. assets/js/rotor/ring.mjs draws behind them, and moves each label to its part."""
    entry, exit_ = (
        html.P([html.B(id=f"ring-{side}-name"), " ", html.Span(id=f"ring-{side}-state")], id=f"ring-{side}")
        for side in ("entry", "exit")
    )
    count: Children = [
        html.B("ATP", className="atp"),
        " ",
        tr("made:", context="after the word ATP, and before its count"),
        "\xa0",
        html.Span(id="count-atp", className=SYMBOLS),
    ]
    side_view = [entry, *_words(SIDE_LABELS, "part"), html.P(count, id="ring-atp", className="part"), exit_]
    close_up = [
        html.P(id="ring-title"),
        html.Div(_words(CLOSE_UP_LABELS, "part"), id="ring-face"),
        html.Div(_words(KEY), id="ring-key"),
    ]
    views = [html.Div(side_view, id="ring-side"), html.Div(close_up, id="ring-close-up")]
    molecule = html.B("ATP", id="ring-molecule", className="atp", **attributes(aria_hidden="true"))
    return html.Div(
        [html.Div(id="ring-drawing"), html.Div(views, id="ring-views"), molecule],
        id="ring",
        role="figure",
        **attributes(aria_labelledby="ring-summary"),
    )


def _layout() -> list[Component]:
    seed = html.Label(
        [tr("Seed"), field("seed-field")], id="control-seed", title=tr("The same seed plays the same run.")
    )
    playback = row(
        button(tr("Pause"), id="play", className="primary"),
        button(
            tr("Step", context="the button that plays on for a moment"),
            id="step",
            title=tr("Pause, and go on for a moment"),
        ),
        button(tr("Restart"), id="restart"),
        html.Details([html.Summary(tr("More")), seed], id="seed-fold"),
    )
    counts = [
        (text, html.Span(id=f"count-{name}"), html.Span(id=f"mean-{name}"))
        for name, text in (("steps", tr("Steps")), ("protons", tr("Protons")))
    ]
    counters = table([html.Span(id="clock"), tr("This motor"), tr("Exact average")], counts)
    desk = [
        html.Div(counters, id="ring-counters"),
        html.Div([playback, control(SPEED)], id="ring-player"),
    ]
    organism = button(
        tr("See a mitochondrion make ATP"),
        id="to-organism",
        data_set="organism=mitochondria",
        data_undo=TO_A_MITOCHONDRION,
    )
    return [
        html.Div(_picture(), id="ring-area"),
        organism,
        html.P(id="ring-summary", className="summary"),
        html.Div(desk, id="ring-desk"),
    ]


def picture_of(state: PageState) -> dict[str, object]:
    """All that assets/js/rotor/picture.mjs needs to draw the enzyme for a slide, as plain JSON."""
    settings, growth = state.settings, motor(state).growth
    scene = scene_of(settings, growth)
    return {
        "scene": scene,
        "labels": labels(settings, scene) | {"atp": "ATP" if "atp" in scene else ""},
        "description": description(settings, scene, growth),
        "colours": PALETTES["light"],
    }


def _offers_an_organism(settings: Settings, scene: Scene) -> bool:
    """Whether to lead on to a rotor that makes ATP. A lesson, or a picture cut to size, keeps its own."""
    is_whole = settings.lesson == "none" and settings.mode != "embed" and not settings.parts
    return is_whole and not ("atp" in scene and scene["flow"]["turning"] > 0)


def _content(state: PageState) -> Content:
    settings, growth = state.settings, motor(state).growth
    scene, parts = scene_of(settings, growth), shown_parts(settings)
    words = labels(settings, scene) | {"summary": description(settings, scene, growth)}
    attributes = {
        "ring-atp": {"hidden": "atp" not in scene},
        "ring-counters": {"hidden": "counters" not in parts},
        "ring-player": {"data-compact": "player" not in parts},
    }
    text = {f"ring-{name}": text for name, text in words.items()} | {"conditions-ring": pace(settings)}
    if not state.dragging:  # a button that came or went would resize the picture in mid-drag
        attributes["to-organism"] = {"hidden": not _offers_an_organism(settings, scene)}
    return Content(text, attributes, motor(state).data | {"scene": scene})


CARD = Card(
    name="ring",
    label=N_("Ring"),
    title=N_("One motor, shaken by heat"),
    below=_layout,
    content=_content,
    picture=picture_of,
    file_name="enzyme",
)
