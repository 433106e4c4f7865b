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
from ..state.number_format import write_number
from ..state.presets import diffusion_to_offer
from ..state.settings import MAIN_READOUTS, Settings
from ..text import mid_sentence, tr

ElementAttributes = dict[str, dict[str, str | bool]]
_LEADING_READOUTS = {"efficiency": ("power", "efficiency")}
"""A view → the readouts that come first on a small screen, unless the link has an order of its own."""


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
        words = tr("Show all") if len(cards) == 1 else tr("Enlarge “{title}”", title=card.title)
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


def _readouts(settings: Settings, cards: list[Card]) -> ElementAttributes:
    """The chosen readouts. A small screen has room for three, and folds the others away under "More"."""
    readouts = settings.readouts or MAIN_READOUTS
    leading = () if settings.readouts else _LEADING_READOUTS.get(view_of(cards, settings), ())
    folded = list(dict.fromkeys([*leading, *readouts]))[3:]
    attributes = _in_order("result-", RESULTS, readouts)
    for key in RESULTS:
        attributes[f"result-{key}"] |= {"data-folded": key in folded, "data-leading": key in leading}
    return attributes | {
        "more-readouts": {"hidden": not folded},
        "readouts": {"hidden": readouts == ("none",), "data-many": len(readouts) > len(MAIN_READOUTS)},
    }


def _readout_notes(settings: Settings, cards: list[Card]) -> ElementAttributes:
    """The badge, the note on the paper's slip, and the offer of the measured speed."""
    has_readouts = settings.readouts != ("none",)
    as_published = settings.as_published and any(card.figure_number for card in cards)
    has_real_rates = has_readouts or not all(card.figure_number for card in cards)
    diffusion = diffusion_to_offer(settings) if has_real_rates else None
    edit = diffusion is not None and f"rotational_diffusion={write_number(diffusion)}"
    return {
        "formulas-in-use": {"hidden": as_published and settings.real},  # each number then speaks for itself
        "slip-note": {"hidden": is_staged(settings) or not (as_published and has_readouts)},
        "speed-note": {"hidden": not edit},
        "measured-speed": {"hidden": not edit, "data-set": edit},
    }


def arrangement(settings: Settings, cards: list[Card]) -> Content:
    """The cards, controls and readouts that the link chooses. A drag changes none of it."""
    has_figure = any(card.figure_number for card in cards)
    attributes = _cards(settings, cards) | _controls(settings)
    attributes |= _readouts(settings, cards) | _readout_notes(settings, cards)
    attributes["formulas"] = {"hidden": is_staged(settings) or not has_figure}
    attributes["paper"] = {"hidden": settings.lesson != "none" or not has_figure}
    attributes["full-page"] = {"href": f"?{LINKS.write(LINKS.for_others(settings))}"}
    labels = {f"label-{key}": tr(result.label_in(settings.real)) for key, result in RESULTS.items()}
    return Content({"on-paper": rotor_in_words(settings), **labels}, attributes)


def formulas_note(settings: Settings) -> Content:
    """The sentence beside the switch of formulas. A drag can take the rotor out of the paper's scope."""
    beyond = beyond_scope(settings.rotor)
    if beyond and beyond[0] in PARAMETERS:
        what = mid_sentence(PARAMETERS[beyond[0]].label)
        note = tr(
            "This {parameter} is outside the paper's formulas, so the exact result is shown.", parameter=what
        )
    elif beyond:
        note = tr("This shaped landscape is outside the paper's formulas, so the exact result is shown.")
    elif not settings.in_scope:
        note = tr("A pinned rotor is outside the paper's formulas, so the exact result is shown.")
    elif settings.as_published:
        note = tr("Under load, the paper's formulas have a sign slip; the thin green line is exact.")
    else:
        note = tr("These curves are exact. Under load, the paper's formulas have a sign slip.")
    return Content({"formulas-note": note}, {"why": {"hidden": not settings.in_scope}})
