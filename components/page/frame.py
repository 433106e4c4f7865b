"""Computing one frame of the page."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from ..cards import CARDS, readouts
from ..cards.card import Card
from ..cards.page_state import Content, PageState
from ..lessons import is_staged, lesson_of, stage_of
from ..registry import LINKS
from ..state.link_parameters import Bound, Choice, Number
from ..state.number_format import for_a_field
from ..state.settings import Settings
from ..text import as_sentence, in_language
from ..theme import PALETTES, ChartStyle
from ..widgets.controls import ControlState, control_state
from . import visibility
from .chart_data import Viewport, chart_data
from .messages import UpdateResponse

_NUMBERS = {key: kind.declared for key, kind in LINKS.parameters.items() if isinstance(kind, Number)}
_BOUNDS = [key for key, kind in LINKS.parameters.items() if isinstance(kind, Bound)]
_CHOICES = {key: kind for key, kind in LINKS.parameters.items() if isinstance(kind, Choice)}


@dataclass(frozen=True, kw_only=True)
class FrameInputs:
    """All that a frame depends on. Its `repr` is the key of the cache."""

    query: str
    """The settings as a link, to stand for them in the key. It lacks `pick` in a drag, which shows none."""
    settings: Settings = field(repr=False)
    before: Settings | None
    """The settings before a button's action, if there was one."""
    cards: tuple[str, ...]
    charts: Mapping[str, Viewport]
    """The charts to compute, by name."""
    scale: float
    """The size of the charts' type and lines."""
    dragging: bool
    controls: tuple[str, ...] | None
    """The keys of the controls that can have changed; None for all."""
    problems: tuple[str, ...]
    refused: tuple[str, ...]


def draw(inputs: FrameInputs) -> UpdateResponse:
    """The frame of these inputs. It is given nothing else, so the cache cannot change an answer."""
    with in_language(inputs.settings.lang):
        return _frame(inputs)


def _frame(inputs: FrameInputs) -> UpdateResponse:
    settings, cards, viewports = inputs.settings, [CARDS[name] for name in inputs.cards], inputs.charts
    has_figure = any(card.figure_number for card in cards)
    state = PageState(
        settings,
        as_published=has_figure and settings.as_published,
        charts=list(viewports),
        dragging=inputs.dragging,
        x_ranges={name: each.x_range for name, each in viewports.items() if each.x_range},
        y_ranges={name: each.y_range for name, each in viewports.items() if each.y_range},
        before=inputs.before,
    )
    parts = [*(card.content(state) for card in cards), readouts.content(state)]
    if has_figure:
        parts.append(visibility.formulas_note(settings))
    if (lesson := lesson_of(settings)) and cards:
        parts.append(Content({"lesson-seen": lesson.evidence(state) if is_staged(settings) else ""}))
    if not inputs.dragging:
        parts.append(visibility.arrangement(settings, cards))

    style = ChartStyle(PALETTES[settings.theme], inputs.scale)
    charts = {card.name: card.shown_chart(state) for card in cards if card.chart and card.name in viewports}
    if len(cards) == 1 or not inputs.dragging:  # among others, a chart's sentence is only read aloud
        parts.append(Content({f"{name}-summary": chart.sentence() for name, chart in charts.items()}))
    parts.append(Content({f"title-{name}": chart.title for name, chart in charts.items() if chart.title}))
    problems = [*inputs.problems, *(problem for part in parts for problem in part.problems)]
    # The range that a lesson begins with is no zoom that a student has to undo.
    zoomed = [name for name, own in settings.zooms.items() if own != LINKS.at_start(settings).zoom_of(name)]
    return {
        "notice": " ".join(map(as_sentence, problems[:5])),
        "refused": inputs.refused,
        "cards": list(inputs.cards),
        "choices": _choices(inputs, cards),
        "controls": _controls(inputs),
        "charts": {
            name: chart_data(chart, style, viewports[name], name in zoomed) for name, chart in charts.items()
        },
        "text": {key: text for part in parts for key, text in part.text.items()},
        "attributes": {key: values for part in parts for key, values in part.attributes.items()},
        "data": {key: value for part in parts for key, value in part.data.items()},
    }


def _choices(inputs: FrameInputs, cards: list[Card]) -> dict[str, str]:
    """What the buttons show as chosen, which is what is drawn."""
    settings = inputs.settings
    keys = ["atp"] if inputs.dragging else _CHOICES
    choices = {key: _CHOICES[key].write(settings.by_key[key]) for key in keys}
    choices["formulas"] = "published" if settings.as_published else "exact"
    if inputs.dragging:
        return choices
    shown = {"view": visibility.view_of(cards, settings), "show": ",".join(inputs.cards)}
    lesson = {"stage": stage_of(settings), "staged": "yes" if is_staged(settings) else ""}
    return choices | shown | lesson


def _controls(inputs: FrameInputs) -> dict[str, ControlState]:
    keys, values = _NUMBERS if inputs.controls is None else inputs.controls, inputs.settings.by_key
    states = {key: control_state(_NUMBERS[key], inputs.settings, not inputs.dragging) for key in keys}
    for key in () if inputs.dragging else _BOUNDS:
        states[key] = {"text": "" if values[key] is None else for_a_field(values[key])}
    return states
