"""A card outside the page: as a CSV file, a Python script or a picture."""

from collections.abc import Sequence
from typing import Literal

from ..charts import exports
from ..charts.plotting import Attributes
from ..languages import ENGLISH
from ..state.captions import rotor_in_words
from ..state.settings import Settings
from ..text import in_language, tr
from .card import Card
from .page_state import PageState, Sample

Caption = Literal["full", "conditions", "none"]
"""How much a picture's caption says: "conditions" leaves out what the chart shows."""


def state_for(card: Card, settings: Settings, samples: Sequence[Sample] = ()) -> PageState:
    """The state of a page that shows this card alone."""
    as_published = settings.as_published and bool(card.figure_number)
    return PageState(settings, as_published, [card.name], samples=samples)


def as_csv(card: Card, state: PageState) -> str:
    """The text of a card's CSV file. Like a script, it is in English whatever the page's language."""
    settings = state.settings
    units = settings.units if settings.real else None
    with in_language(ENGLISH.code):
        return exports.as_csv(card.shown_chart(state), exports.parameters(settings.rotor, units=units))


def as_script(card: Card, settings: Settings) -> str:
    """The text of a card's script; empty if it has none."""
    state = state_for(card, settings)
    with in_language(ENGLISH.code):
        return card.script(state, card.shown_chart(state)) if card.script else ""


def as_figure(
    card: Card, settings: Settings, samples: Sequence[Sample] = (), caption: Caption = "full"
) -> Attributes:
    """A card's chart as a Plotly figure, with a title, a legend and a caption."""
    state = state_for(card, settings, samples)
    chart = card.shown_chart(state)
    title = tr(chart.title or card.title)
    if card.figure_number:
        title = tr(
            "Figure {n}. {title} ({conditions})",
            n=card.figure_number,
            title=title,
            conditions=card.conditions,
        )
    formulas = tr("The results are as published." if state.as_published else "The results are exact.")
    result = [chart.sentence()] if caption == "full" else []
    words = " ".join([*result, formulas, rotor_in_words(settings)])
    return exports.as_figure(chart, title, "" if caption == "none" else words)


def as_picture(card: Card, settings: Settings, samples: Sequence[Sample], caption: Caption) -> Attributes:
    """What the browser needs to make an image of a card, be it a chart or the enzyme."""
    if card.picture is None:
        return {"figure": as_figure(card, settings, samples, caption)}
    words = "" if caption == "none" else rotor_in_words(settings)
    return {"enzyme": card.picture(state_for(card, settings)), "caption": words}
