"""Which parts of the page show, and how they are laid out."""

from collections.abc import Iterable, Sequence

from rotor_core.model.rotor import PARAMETERS
from rotor_core.published.scope import beyond_scope
from rotor_core.quantities import ALL_PARAMETERS, RESULTS

from ..cards import CARDS, VIEWS
from ..cards.card import Card
from ..cards.page_state import Content
from ..lessons import is_staged
from ..registry import LINKS
from ..state.captions import rotor_in_words
from ..state.settings import MAIN_READOUTS, Settings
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


def _controls(settings: Settings) -> ElementAttributes:
    """Chosen controls all show. Otherwise all but the main ones are folded away under "More controls"."""
    main = settings.main_controls
    order = settings.controls or [*main, "more", *(key for key in ALL_PARAMETERS if key not in main)]
    attributes = _in_order("control-", ALL_PARAMETERS, order)
    for key in ALL_PARAMETERS:
        attributes[f"control-{key}"]["data-folded"] = not settings.controls and key not in main
    return attributes | {"more-controls": {"hidden": bool(settings.controls), "style": f"order: {len(main)}"}}


def arrangement(settings: Settings, cards: list[Card]) -> Content:
    """The cards, controls and readouts that the link chooses. A drag changes none of it."""
    readouts = settings.readouts or MAIN_READOUTS
    has_figure = any(card.figure_number for card in cards)
    attributes = _cards(settings, cards) | _in_order("result-", RESULTS, readouts)
    attributes |= _controls(settings)
    for key in RESULTS:
        attributes[f"result-{key}"]["data-folded"] = key in readouts[3:]
    attributes["more-readouts"] = {"hidden": len(readouts) <= 3}
    attributes["readouts"] = {"hidden": readouts == ("none",)}
    attributes["formulas"] = {"hidden": is_staged(settings) or not has_figure}
    attributes["paper"] = {"hidden": settings.lesson != "none" or not has_figure}
    attributes["full-page"] = {"href": f"?{LINKS.write(LINKS.for_others(settings))}"}
    labels = {f"label-{key}": result.label_in(settings.real) for key, result in RESULTS.items()}
    return Content({"on-paper": rotor_in_words(settings), **labels}, attributes)


def formulas_note(settings: Settings) -> Content:
    """The sentence beside the switch of formulas. A drag can take the rotor out of the paper's scope."""
    if beyond := beyond_scope(settings.rotor):
        what = mid_sentence(PARAMETERS[beyond[0]].label) if beyond[0] in PARAMETERS else "shaped landscape"
        note = fill("This {what} is outside the paper's formulas, so the exact result is shown.", what=what)
    elif not settings.in_scope:
        note = "A pinned rotor is outside the paper's formulas, so the exact result is shown."
    elif settings.as_published:
        note = "Under load, the paper's formulas have a sign slip; the thin green line is exact."
    else:
        note = "These curves are exact. Under load, the paper's formulas have a sign slip."
    return Content({"formulas-note": note}, {"why": {"hidden": not settings.in_scope}})
