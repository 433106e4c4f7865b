"""All that a link can hold and a button can do, gathered from the cards and the lessons."""

from .cards import CARDS, VIEWS
from .cards.card import Card
from .cards.figures import FIGURES
from .cards.readouts import READOUTS
from .lessons import LESSON_KEYS, PRESETS
from .state.actions import PIN_ACTIONS, Action
from .state.link import Links
from .state.link_parameters import Choice, Key, Subset
from .state.settings import COMMON_KEYS, CONTROLS, Settings

KEYS: dict[str, Key] = {
    **LESSON_KEYS,
    "view": Choice("View", {name: view.title for name, view in VIEWS.items()}),
    **COMMON_KEYS,
    "figure": Choice("Figure", {"all": "All six"} | {number: f"Fig. {number}" for number in FIGURES}),
    **{name: key for card in CARDS.values() for name, key in card.keys.items()},
    "show": Subset(CARDS),
    "controls": Subset([*CONTROLS, "none"]),
    "readouts": Subset([*READOUTS, "none"]),
    "curves": Choice("Curves", {"all": "All", "own": "Yours alone"}),
}
_DISPLAY = ("show", "readouts", "curves", "parts")
_RESETS = {
    "view": _DISPLAY,
    "figure": ("show",),
    "lesson": (*LESSON_KEYS, *_DISPLAY, "controls"),
    **{name: keys for card in CARDS.values() for name, keys in card.resets.items()},
}
LINKS = Links(KEYS, PRESETS, _RESETS)
ACTIONS: dict[str, Action] = {
    "reset": LINKS.first_rotor,
    **PIN_ACTIONS,
    **{name: action for card in CARDS.values() for name, action in card.actions.items()},
}


def cards_of(settings: Settings) -> list[Card]:
    """The cards that a link asks for."""
    view = settings["view"]
    if settings["show"]:
        return [CARDS[name] for name in settings["show"]]
    if view == "figures" and settings["figure"] != "all":
        return [CARDS[f"fig-{settings['figure']}"]]
    if view == "rotor" and settings["mode"] == "projector":
        return [CARDS["ring"]]
    return list(VIEWS[view].cards)


def shows_the_paper(settings: Settings) -> bool:
    """Whether one of the paper's figures is among them. All other cards are always exact."""
    return any(card.of_the_paper for card in cards_of(settings))
