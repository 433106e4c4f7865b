"""A chart card outside the page: as a CSV file, a Python script or a Plotly figure."""

from collections.abc import Sequence

from ..charts import exports
from ..charts.plotting import Attributes
from ..state.captions import rotor_in_words
from ..state.settings import Settings
from ..text import fill
from .card import Card
from .page_state import PageState, Sample


def state_for(card: Card, settings: Settings, samples: Sequence[Sample] = ()) -> PageState:
    """The state of a page that shows this card alone."""
    as_published = settings.as_published and bool(card.figure_number)
    return PageState(settings, as_published, [card.name], samples=samples)


def as_csv(card: Card, state: PageState) -> str:
    """The text of a card's CSV file."""
    settings = state.settings
    units = settings.units if settings.real else None
    return exports.as_csv(card.shown_chart(state), exports.parameters(settings.rotor, units=units))


def as_script(card: Card, settings: Settings) -> str:
    """The text of a card's script; empty if it has none."""
    state = state_for(card, settings)
    return card.script(state, card.shown_chart(state)) if card.script else ""


def as_figure(
    card: Card,
    settings: Settings,
    samples: Sequence[Sample] = (),
    *,
    says_the_result: bool = True,
    has_caption: bool = True,
) -> Attributes:
    """A card's chart with a title, a legend and a caption, which can leave out what the chart shows."""
    state = state_for(card, settings, samples)
    chart = card.shown_chart(state)
    template = "Figure {n}. {title} ({conditions})" if card.figure_number else "{title}"
    title = fill(template, n=card.figure_number, title=chart.title or card.title, conditions=card.conditions)
    formulas = "The results are as published." if state.as_published else "The results are exact."
    result = [chart.sentence()] if says_the_result else []
    caption = " ".join([*result, formulas, rotor_in_words(settings)])
    return exports.as_figure(chart, title, caption if has_caption else "")
