"""All that a link can hold and a button can do, gathered from the cards and the lessons."""

from functools import partial
from typing import Any

from .cards import CARDS, VIEWS
from .cards.card import Card
from .cards.figures.figure_card import FIGURES
from .cards.zoom_edits import with_zooms_carried_over
from .lessons import LESSON_KEYS, PRESETS, TOUR
from .state.actions import PIN_ACTIONS, Action, show_enzyme
from .state.lesson_start import LessonStartParameter
from .state.link import Links
from .state.link_parameters import ROTOR_KEYS, UNIT_KEYS, Choice, Count, LinkParameter, Subset
from .state.settings import LINK_PARAMETERS, TYPED_CHART, Settings
from .state.zoom import PerChart, read_curves, read_zoom, write_zoom
from .text import N_

_CHARTS = [name for name, card in CARDS.items() if card.chart]
_PARAMETERS: dict[str, LinkParameter[Any]] = LINK_PARAMETERS | {
    "lesson": Choice.of("none", *PRESETS, "own"),
    "step": Count("step", N_("Step"), (1, len(TOUR))),
    "view": Choice.of(*VIEWS),
    "figure": Choice.of("all", *FIGURES),
    "show": Subset(CARDS),
    "zoomed": PerChart(
        [name for name in _CHARTS if name != TYPED_CHART], read_zoom, write_zoom, "fig-10:1_3_0_0.5"
    ),
    "hidden_curves": PerChart(_CHARTS, read_curves, ",".join, "fig-10:blue-dash,green"),
}
_NOT_OF_A_START = (*ROTOR_KEYS, *UNIT_KEYS, *LESSON_KEYS, "theme", "mode", "lang")
_OF_A_START = {key: kind for key, kind in _PARAMETERS.items() if key not in _NOT_OF_A_START}
_PARAMETERS["start"] = LessonStartParameter(_OF_A_START)
_DISPLAY = ("show", "readouts", "curves", "parts")
_RESETS = {
    "view": _DISPLAY,
    "figure": ("show",),
    "lesson": (*LESSON_KEYS, *_DISPLAY, "controls"),
}
LINKS = Links(_PARAMETERS, PRESETS, _RESETS, partial(with_zooms_carried_over, CARDS), list(_OF_A_START))
ACTIONS: dict[str, Action] = {
    "reset": LINKS.reset,
    "show-enzyme": show_enzyme,
    **PIN_ACTIONS,
    **{name: action for card in CARDS.values() for name, action in card.actions.items()},
}


def cards_of(settings: Settings) -> list[Card]:
    """The cards that a link asks for."""
    if settings.show:
        return [CARDS[name] for name in settings.show]
    if settings.view == "figures" and settings.figure != "all":
        return [CARDS[FIGURES[settings.figure].name]]
    if settings.view == "rotor" and settings.mode == "projector":
        return [CARDS["ring"]]
    return list(VIEWS[settings.view].cards)
