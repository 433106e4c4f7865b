"""The server's half of the fast lane: one update in, one frame out."""

from contextlib import nullcontext

import numpy as np

from ..cards import CARDS, readouts
from ..cards.card import Card
from ..cards.efficiency.budget import TUNING
from ..cards.page_state import Frame, Window
from ..concurrency import FEW_KNOTS, SHORT_LINK, concurrency_limit
from ..lessons import is_staged, lesson_of, stage_of
from ..registry import ACTIONS, KEYS, LINKS, cards_of
from ..state.link import MAX_QUERY
from ..state.link_parameters import Bound, Choice, Number, quoted
from ..state.number_format import for_a_field, read_number
from ..state.real_units import hint
from ..state.settings import CONTROLS, Settings
from ..theme import PALETTES, ChartStyle
from ..widgets.controls import ControlState, control_state
from .chart_data import drawing
from .messages import Answer, Drawing, Update
from .visibility import arrange, explain_formulas, view_of

_NUMBERS = {name: key.declared for name, key in KEYS.items() if isinstance(key, Number)}
_BOUNDS = [name for name, key in KEYS.items() if isinstance(key, Bound)]
_CHOICES = [name for name, key in KEYS.items() if isinstance(key, Choice)]


def respond(update: Update) -> Answer:
    with concurrency_limit() if len(update.query) > SHORT_LINK else nullcontext():
        start, problems = LINKS.read(update.query)
    settings, refused = _edited(LINKS.opened(start), update.edits)
    problems += refused.values()
    if not update.moving:
        problems += filter(
            None, (hint(name, text) for name, text in update.edits[-1:] if name not in refused)
        )
    with concurrency_limit(costly=settings.knots > FEW_KNOTS or update.action in TUNING):
        before = settings
        try:
            settings = settings.changed(**ACTIONS[update.action](settings)) if update.action else settings
        except ValueError as error:
            problems.append(str(error))
        if len(query := LINKS.write(settings)) > MAX_QUERY:
            problems.append(
                f"That would make the link longer than {MAX_QUERY:,} characters; use fewer knots or pins"
            )
            settings, query = start, update.query

        cards = [] if stage_of(settings) == "predict" else cards_of(settings)
        frame = _filled(update, settings, before, cards)
        problems += frame.problems
        return {
            "query": query,
            "notice": " ".join(f"{problem}." for problem in list(dict.fromkeys(problems))[:5]),
            "refused": list(refused),
            "cards": [card.name for card in cards],
            "choices": _choices(frame, cards),
            "controls": _controls(update, settings),
            "charts": _charts(update, frame, cards),
            "text": frame.text,
            "attributes": frame.attributes,
            "data": frame.data,
        }


def _edited(settings: Settings, edits: list[tuple[str, str]]) -> tuple[Settings, dict[str, str]]:
    """The settings after each edit in turn, and a message for each key whose last edit was refused."""
    refused: dict[str, str] = {}
    for name, text in edits:
        try:
            settings = (
                _grabbed(settings, name, text) if name.startswith("@") else LINKS.edited(settings, name, text)
            )
            refused.pop(name, None)
        except ValueError as error:
            refused[name] = str(error)
    return settings, refused


def _grabbed(settings: Settings, name: str, text: str) -> Settings:
    card_name, _, dot = name[1:].partition("/")
    card, (x_text, _, y_text) = CARDS.get(card_name), text.partition(" ")
    x, y = read_number(x_text), read_number(y_text)
    if not card or not card.grab or x is None or y is None or max(abs(x), abs(y)) > 1e150:
        raise ValueError(f"There is no dot {quoted(name)} that can be dragged to {quoted(text)}")
    values = card.grab(settings, dot, x, y)
    return LINKS.with_values(
        settings, {key: float(np.clip(v, *CONTROLS[key].limits)) for key, v in values.items()}
    )


def _filled(update: Update, settings: Settings, before: Settings, cards: list[Card]) -> Frame:
    has_paper = any(card.of_the_paper for card in cards)
    frame = Frame(settings, has_paper and settings.as_published, update.moving)
    frame.before = before
    for name, screen in update.screens.items():
        if (x := screen.span("xaxis")) and (y := screen.span("yaxis")):
            frame.windows[name] = Window(x, y)
    for card in cards:
        card.fill(frame)
    readouts.fill(frame)
    if has_paper:
        explain_formulas(frame)
    if (lesson := lesson_of(settings)) and cards:
        frame.text["lesson-seen"] = lesson.evidence(frame) if is_staged(settings) else ""
    if not update.moving:
        arrange(frame, cards)
    return frame


def _charts(update: Update, frame: Frame, cards: list[Card]) -> dict[str, Drawing]:
    projected = frame.settings["mode"] == "projector" and not update.small
    enlarged = len(cards) == 1 and not update.small
    look = ChartStyle(PALETTES[frame.settings["theme"]], 1.9 if projected else 1.25 if enlarged else 1)
    charts = {}
    for card in cards:
        if card.chart and update.charts and card.name not in update.offscreen:
            chart = card.chart(frame)
            charts[card.name] = drawing(chart, look, update.screens.get(card.name) if update.moving else None)
            if len(cards) == 1 or not update.moving:  # among others, its sentence is only read aloud
                frame.text[f"{card.name}-summary"] = chart.sentence()
    return charts


def _choices(frame: Frame, cards: list[Card]) -> dict[str, str]:
    """What the buttons show as chosen, which is what is drawn."""
    settings = frame.settings
    choices = {"formulas": "published" if settings.as_published else "exact", "atp": settings["atp"]}
    if frame.moving:
        return choices
    shown = {
        "view": view_of(cards, settings),
        "show": ",".join(card.name for card in cards),
        "stage": stage_of(settings),
    }
    return {name: settings[name] for name in _CHOICES} | shown | choices


def _controls(update: Update, settings: Settings) -> dict[str, ControlState]:
    """During a drag, those that it can move."""
    moved = {name for name, _ in update.edits}
    names = _NUMBERS.keys() & moved
    if not update.moving or any(name.startswith("@") for name in moved):
        names = set(_NUMBERS)
    elif moved & {"temperature", "subunits", "atp_energy"}:
        names |= {"load", "delta_g0"}
    states = {name: control_state(name, _NUMBERS[name], settings) for name in names}
    for name in () if update.moving else _BOUNDS:
        states[name] = {"text": "" if settings[name] is None else for_a_field(settings[name])}
    return states
