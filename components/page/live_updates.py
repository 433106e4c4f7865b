"""The server's half of a live update: from the browser's request to the redraw that it asks for."""

from contextlib import nullcontext
from dataclasses import replace

from rotor_core.model.rotor import PARAMETERS
from rotor_core.quantities import ALL_PARAMETERS

from ..cards import CARDS
from ..cards.efficiency.budget import TUNING_ACTIONS
from ..concurrency import FEW_KNOTS, SHORT_LINK, concurrency_limit
from ..lessons import stage_of
from ..registry import ACTIONS, LINKS, cards_of
from ..state.link import MAX_QUERY
from ..state.number_format import read_number
from ..state.pins import Pinned
from ..state.real_units import unit_hint
from ..state.settings import Settings
from ..text import fill, quoted
from .chart_data import viewport
from .messages import UpdateRequest
from .redraw import Redraw


def redraw_for(request: UpdateRequest) -> Redraw:
    """Apply a request's edits and action. Requests that lead to the same frame give equal redraws."""
    with concurrency_limit() if len(request.query) > SHORT_LINK else nullcontext():
        start, problems = LINKS.read(request.query)
    settings, refused = _edited(LINKS.opened(start), request.edits)
    problems += refused.values()
    if request.edits and not request.moving and request.edits[-1][0] not in refused:
        problems += filter(None, [unit_hint(*request.edits[-1], settings)])
    before = settings if request.action else None
    if request.action:
        with concurrency_limit(costly=settings.knots > FEW_KNOTS or request.action in TUNING_ACTIONS):
            try:
                settings = ACTIONS[request.action](settings)
            except ValueError as error:
                problems.append(str(error))
    is_untouched_lesson = start.lesson == settings.lesson == "own" and not start.start
    if is_untouched_lesson and (settings.rotor, settings.units) != (start.rotor, start.units):
        settings = replace(settings, start=Pinned(start.rotor, start.units))  # for Reset to go back to
    if len(query := LINKS.write(settings)) > MAX_QUERY:
        problem = "That would make the link longer than {most:,} characters; use fewer knots or pins"
        problems.append(fill(problem, most=MAX_QUERY))
        settings, query = start, request.query

    cards = [] if stage_of(settings) == "predict" else cards_of(settings)
    drawn = [card for card in cards if card.chart and request.charts and card.name not in request.offscreen]
    enlargement = 1.9 if settings.mode == "projector" else 1.25 if len(cards) == 1 else 1
    edited = {key for key, _ in request.edits}
    return Redraw(
        query=query,
        settings=settings,
        before=before,
        cards=tuple(card.name for card in cards),
        charts={card.name: viewport(request.screens.get(card.name), card, request.moving) for card in drawn},
        scale=enlargement if drawn and not request.small else 1,
        dragging=request.moving,
        # The other parameters change what several controls show, and so does a dragged dot.
        controls=tuple(sorted(edited)) if request.moving and edited <= PARAMETERS.keys() else None,
        problems=tuple(dict.fromkeys(problems))[:5],
        refused=tuple(refused),
    )


def _edited(settings: Settings, edits: list[tuple[str, str]]) -> tuple[Settings, dict[str, str]]:
    """The settings after each edit in turn, and a message for each key whose last edit was refused."""
    refused: dict[str, str] = {}
    for key, text in edits:
        try:
            settings = (_dragged if key.startswith("@") else LINKS.edited)(settings, key, text)
            refused.pop(key, None)
        except ValueError as error:
            refused[key] = str(error)
    return settings, refused


def _dragged(settings: Settings, key: str, text: str) -> Settings:
    card_name, _, dot = key[1:].partition("/")
    card, (x_text, _, y_text) = CARDS.get(card_name), text.partition(" ")
    x, y = read_number(x_text), read_number(y_text)
    if not card or not card.on_drag or x is None or y is None or max(abs(x), abs(y)) > 1e150:
        problem = "There is no dot {dot} that can be dragged to {place}"
        raise ValueError(fill(problem, dot=quoted(key), place=quoted(text)))
    values = {}
    for name, value in card.on_drag(settings, dot, x, y).items():
        low, high = ALL_PARAMETERS[name].limits
        values[name] = min(max(float(value), low), high) + 0.0
    return LINKS.with_values(settings, values)
