"""The server's half of a live update: from the browser's request to the inputs of its frame."""

from collections.abc import Container
from contextlib import nullcontext

from rotor_core.model.rotor import PARAMETERS
from rotor_core.quantities import ALL_PARAMETERS

from ..cards import CARDS, zoom_edits
from ..cards.card import Card
from ..cards.efficiency.budget import TUNING_ACTIONS
from ..concurrency import SHORT_LINK, concurrency_limit, is_costly
from ..lessons import stage_of
from ..registry import ACTIONS, LINKS, cards_of
from ..state.link import MAX_QUERY, language_of
from ..state.number_format import in_thousands, read_number
from ..state.real_units import typing_hint
from ..state.settings import Settings
from ..text import N_, in_language, quoted, reason_for, tr
from .chart_data import Viewport, viewport
from .frame import FrameInputs
from .messages import UpdateRequest

_TOO_LONG = N_("That would make the link longer than {most} characters; use fewer knots or pins")
_CHART_EDITS = {"zoom": zoom_edits.zoom_in, "hide": zoom_edits.hide}


def inputs_for(request: UpdateRequest) -> tuple[FrameInputs, str]:
    """The frame's inputs and the new link after a request's edits and action."""
    with concurrency_limit() if len(request.query) > SHORT_LINK else nullcontext():
        code, unknown = language_of(request.query)
        with in_language(code):
            start, misread = LINKS.read(request.query)
    with in_language(code):
        return _inputs_from(start, request, [*unknown, *misread])


def _inputs_from(start: Settings, request: UpdateRequest, misread: list[str]) -> tuple[FrameInputs, str]:
    edited, refused = _edited(LINKS.opened(start), request.edits)
    settings, failed = _acted_on(edited, request.action)
    problems = [*misread, *refused.values(), *_typing_hints(request, edited, refused), *failed]
    settings = LINKS.with_start(start, _without_vanished_curves(settings, request))
    if len(query := LINKS.write(settings)) > MAX_QUERY:
        settings, query = start, request.query
        problems.append(tr(_TOO_LONG, most=in_thousands(MAX_QUERY)))

    cards = [] if stage_of(settings) == "predict" else cards_of(settings)
    charts = _viewports(request, cards, settings)
    inputs = FrameInputs(
        query=_without_prediction(query, settings) if request.moving else query,
        settings=settings,
        before=edited if request.action else None,
        cards=tuple(card.name for card in cards),
        charts=charts,
        scale=_enlargement(settings, cards) if charts and not request.small else 1,
        dragging=request.moving,
        controls=_changed_controls(request),
        problems=tuple(dict.fromkeys(problems))[:5],
        refused=tuple(refused),
    )
    return inputs, query


def _edited(settings: Settings, edits: list[tuple[str, str]]) -> tuple[Settings, dict[str, str]]:
    """The settings after each edit in turn, and a message for each key whose last edit was refused."""
    refused: dict[str, str] = {}
    for key, text in edits:
        try:
            settings = (_edited_chart if "@" in key else LINKS.edited)(settings, key, text)
            refused.pop(key, None)
        except ValueError as error:
            refused[key] = reason_for(error)
    return settings, refused


def _edited_chart(settings: Settings, key: str, text: str) -> Settings:
    edit, _, target = key.partition("@")
    if not edit:
        return _dragged(settings, key, text)
    if edit not in _CHART_EDITS or target not in CARDS or not CARDS[target].chart:
        raise ValueError(tr("There is no setting {key}", key=quoted(key)))
    return _CHART_EDITS[edit](settings, CARDS[target], text)


def _dragged(settings: Settings, key: str, text: str) -> Settings:
    card_name, _, dot = key[1:].partition("/")
    card, (x_text, _, y_text) = CARDS.get(card_name), text.partition(" ")
    x, y = read_number(x_text), read_number(y_text)
    if not card or not card.on_drag or x is None or y is None or max(abs(x), abs(y)) > 1e150:
        problem = N_("There is no dot {dot} that can be dragged to {place}")
        raise ValueError(tr(problem, dot=quoted(key), place=quoted(text)))
    values = {}
    for name, value in card.on_drag(settings, dot, x, y).items():
        low, high = ALL_PARAMETERS[name].limits
        values[name] = min(max(float(value), low), high) + 0.0
    return LINKS.with_values(settings, values)


def _typing_hints(request: UpdateRequest, settings: Settings, refused: Container[str]) -> list[str]:
    """A question about the last value that was typed, if it was probably meant otherwise."""
    is_typed = request.edits and not request.moving and request.edits[-1][0] not in refused
    return [hint] if is_typed and (hint := typing_hint(*request.edits[-1], settings)) else []


def _acted_on(settings: Settings, action: str) -> tuple[Settings, list[str]]:
    """The settings after a button's action, if there is one, and a message if it could not be done."""
    if not action:
        return settings, []
    with concurrency_limit(costly=is_costly(settings) or action in TUNING_ACTIONS):
        try:
            after = ACTIONS[action](settings)
            return after if action == "reset" else LINKS.follow(settings, after), []
        except ValueError as error:
            return settings, [reason_for(error)]


def _without_vanished_curves(settings: Settings, request: UpdateRequest) -> Settings:
    """It takes a drawing of each chart with hidden curves, so it is left out where no curve has gone."""
    keeps_curves = all(key in ALL_PARAMETERS or "@" in key for key, _ in request.edits) and not request.action
    if keeps_curves or not settings.hidden_curves:
        return settings
    with concurrency_limit(costly=is_costly(settings)):
        return zoom_edits.without_vanished_curves(CARDS, settings)


def _without_prediction(query: str, settings: Settings) -> str:
    """A drag shows the same whatever a student has predicted, so a whole class can share its frames."""
    return "&".join(pair for pair in query.split("&") if pair != f"pick={settings.pick}")


def _viewports(request: UpdateRequest, cards: list[Card], settings: Settings) -> dict[str, Viewport]:
    """The charts to compute, by name: those on the screen, once the browser can draw them."""
    drawn = [card for card in cards if card.chart and request.charts and card.name not in request.offscreen]
    screens = request.screens if request.moving else {}
    # The legend says when a pin's dot has left the frame, so with pins a chart depends on its y range too.
    return {
        card.name: viewport(screens.get(card.name), card.is_heat_map or bool(settings.pins)) for card in drawn
    }


def _enlargement(settings: Settings, cards: list[Card]) -> float:
    """The size of the charts' type and lines on a screen that has room."""
    if settings.mode == "projector":
        return 1.9 if len(cards) <= 2 else 1.4
    return 1.25 if len(cards) == 1 else 1


def _changed_controls(request: UpdateRequest) -> tuple[str, ...] | None:
    """A drag of the rotor's own parameters changes only their controls. Any other edit can change all."""
    keys = {key for key, _ in request.edits}
    return tuple(sorted(keys)) if request.moving and keys <= PARAMETERS.keys() else None
