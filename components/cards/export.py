"""A chart card outside the page: as a CSV file, or as a Plotly figure."""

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
    assert card.chart, card.name
    record = exports.parameters(state.settings.rotor)
    columns = card.columns(state) if card.columns else exports.columns_of(card.chart(state), record)
    return exports.as_csv(columns)


def as_figure(
    card: Card, settings: Settings, samples: Sequence[Sample] = (), *, says_the_result: bool = True
) -> Attributes:
    """A card's chart with a title, a legend and a caption, which can leave out what the chart shows."""
    assert card.chart, card.name
    state = state_for(card, settings, samples)
    chart = card.chart(state)
    template = "Figure {n}. {title} ({conditions})" if card.figure_number else "{title}"
    title = fill(template, n=card.figure_number, title=chart.title or card.title, conditions=card.conditions)
    formulas = "The results are as published." if state.as_published else "The results are exact."
    result = [chart.sentence()] if says_the_result else []
    return exports.as_figure(chart, title, " ".join([*result, formulas, rotor_in_words(settings)]))
