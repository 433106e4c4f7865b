"""Which parts of the page show, and how they are laid out."""

from collections.abc import Iterable, Sequence

from rotor_core.model.rotor import PARAMETERS
from rotor_core.published.scope import beyond_scope
from rotor_core.quantities import ALL_PARAMETERS, RESULTS

from ..cards import CARDS, VIEWS
from ..cards.card import Card
from ..cards.page_state import Content
from ..lessons import is_staged, stage_of
from ..registry import LINKS
from ..state.captions import rotor_in_words
from ..state.settings import MAIN_CONTROLS, MAIN_READOUTS, Settings
from ..text import fill, mid_sentence

ElementAttributes = dict[str, dict[str, str | bool]]


def view_of(cards: list[Card], settings: Settings) -> str:
    """The name of the view that has all these cards, or else the link's."""
    homes = (name for name, view in VIEWS.items() if cards and all(card in view.cards for card in cards))
    return next(homes, settings.view)


def _in_order(prefix: str, keys: Iterable[str], chosen: Sequence[str]) -> ElementAttributes:
    """Hide the elements of the keys that are not chosen, and put the others in the order of the choice."""
    return {
        prefix + key: {"hidden": key not in chosen, "style": key in chosen and f"order: {chosen.index(key)}"}
        for key in keys
    }


def _cards(settings: Settings, cards: list[Card]) -> ElementAttributes:
    shown, view_name = [card.name for card in cards], view_of(cards, settings)
    siblings = [card.name for card in VIEWS[view_name].cards]
    whole = shown == siblings
    grid = (VIEWS[view_name].grid if whole else "") or {1: "one", 2: "two", 4: "two"}.get(len(cards), "three")
    everything = f"view={view_name}&figure=all"
    if settings.mode == "projector" and view_name == "rotor":
        everything = f"show={','.join(siblings)}"
    attributes = _in_order("card-", CARDS, shown)
    attributes |= {
        "cards": {"data-grid": grid},
        "app": {"data-reading": shown == ["theory"] and settings.lesson == "none"},
        "card-choice": {"hidden": whole or settings.lesson != "none"},
        "choose-all": {"data-set": everything},
    }
    for card in cards:
        words = "Show all" if len(cards) == 1 else fill("Enlarge “{title}”", title=card.title)
        attributes[f"card-{card.name}"]["data-lead"] = card is cards[0]
        attributes[f"enlarge-{card.name}"] = {
            "data-set": everything if len(cards) == 1 else f"show={card.name}",
            "title": words,
            "aria-label": words,
            "hidden": len(siblings) == 1 and whole,
        }
    return attributes if whole else attributes | _in_order("choose-", CARDS, siblings)


def arrangement(settings: Settings, cards: list[Card]) -> Content:
    """The cards, controls and readouts that the link chooses. A drag changes none of it."""
    controls, readouts = settings.controls, settings.readouts or MAIN_READOUTS
    attributes = _cards(settings, cards) | _in_order("result-", RESULTS, readouts)
    attributes |= _in_order("control-", ALL_PARAMETERS, controls or list(ALL_PARAMETERS))
    attributes["more-controls"] = {"class": False, "hidden": False}
    if controls:
        hidden = set(controls) <= {*MAIN_CONTROLS, "none"}
        attributes["more-controls"] = {"class": "unfolded", "open": True, "hidden": hidden}
    attributes["readouts"] = {"hidden": readouts == ("none",)}
    attributes["formulas"] = {"hidden": is_staged(settings) or not any(card.figure_number for card in cards)}
    if stage_of(settings) != "try":
        attributes["lesson-why"] = {"open": False}
    attributes["full-page"] = {"href": f"?{LINKS.write(LINKS.for_others(settings))}"}
    return Content({"on-paper": rotor_in_words(settings)}, attributes)


def formulas_note(settings: Settings) -> Content:
    """The sentence beside the switch of formulas. A drag can take the rotor out of the paper's scope."""
    if beyond := beyond_scope(settings.rotor):
        what = mid_sentence(PARAMETERS[beyond[0]].label) if beyond[0] in PARAMETERS else "shaped landscape"
        note = fill("This {what} is outside the paper's formulas, so the exact result is shown.", what=what)
    elif not settings.in_scope:
        note = "A pinned rotor is outside the paper's formulas, so the exact result is shown."
    elif settings.as_published:
        note = "Under load a sign slip moves the published curves; the thin green line is the exact result."
    else:
        note = "These curves solve the paper's equations exactly; under load its printed formulas differ."
    return Content({"formulas-note": note}, {"why": {"hidden": not settings.in_scope}})
