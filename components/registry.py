"""All that a link can hold and a button can do, gathered from the cards and the lessons."""

from typing import Any

from .cards import CARDS, VIEWS
from .cards.card import Card
from .cards.figures.figure_card import FIGURES
from .lessons import LESSON_KEYS, PRESETS, TOUR
from .state.actions import PIN_ACTIONS, Action
from .state.link import Links
from .state.link_parameters import Choice, Count, LinkParameter, Subset
from .state.settings import LINK_PARAMETERS, Settings

_NAMES_OF_PARTS: dict[str, LinkParameter[Any]] = {
    "lesson": Choice.of("none", *PRESETS, "own"),
    "step": Count("step", "Step", (1, len(TOUR))),
    "view": Choice.of(*VIEWS),
    "figure": Choice.of("all", *FIGURES),
    "show": Subset(CARDS),
}
_DISPLAY = ("show", "readouts", "curves", "parts")
_RESETS = {
    "view": _DISPLAY,
    "figure": ("show",),
    "lesson": (*LESSON_KEYS, *_DISPLAY, "controls"),
    **{name: keys for card in CARDS.values() for name, keys in card.resets.items()},
}
LINKS = Links(LINK_PARAMETERS | _NAMES_OF_PARTS, PRESETS, _RESETS)
ACTIONS: dict[str, Action] = {
    "reset": LINKS.with_first_rotor,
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
