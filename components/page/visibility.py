"""What is in sight, and how it is laid out. A drag changes none of it."""

from rotor_core.model.rotor import PARAMETERS
from rotor_core.published.scope import beyond_scope

from ..cards import CARDS, VIEWS
from ..cards.card import Card
from ..cards.page_state import Frame
from ..cards.readouts import READOUTS
from ..lessons import is_staged, stage_of
from ..registry import LINKS
from ..state.captions import rotor_in_words
from ..state.settings import CONTROLS, MAIN_CONTROLS, Settings


def view_of(cards: list[Card], settings: Settings) -> str:
    """The view that has all these cards, or else the link's."""
    homes = (name for name, view in VIEWS.items() if cards and all(card in view.cards for card in cards))
    return next(homes, settings["view"])


def _names(cards: list[Card]) -> list[str]:
    return [card.name for card in cards]


def arrange(frame: Frame, cards: list[Card]) -> None:
    settings, shown = frame.settings, _names(cards)
    view_name = view_of(cards, settings)
    view = VIEWS[view_name]
    siblings = _names(list(view.cards))
    whole = shown == siblings
    grid = (view.grid if whole else "") or {1: "one", 2: "two", 4: "two"}.get(len(cards), "three")
    frame.attributes["cards"] = {"data-grid": grid}
    frame.attributes["app"] = {"data-reading": shown == ["theory"] and settings["lesson"] == "none"}

    everything = f"view={view_name}&figure=all"
    if settings["mode"] == "projector" and view_name == "rotor":
        everything = f"show={','.join(siblings)}"
    frame.attributes["card-choice"] = {"hidden": whole or settings["lesson"] != "none"}
    frame.attributes["choose-all"] = {"data-set": everything}
    for name, card in CARDS.items():
        frame.attributes[f"card-{name}"] = {"hidden": name not in shown}
        if name in shown:
            frame.attributes[f"card-{name}"] |= {
                "style": f"order: {shown.index(name)}",
                "data-lead": name == shown[0],
            }
            target, words = (
                (everything, "Show all") if shown == [name] else (f"show={name}", f"Enlarge “{card.title}”")
            )
            enlarge = {"data-set": target, "title": words, "aria-label": words}
            frame.attributes[f"enlarge-{name}"] = {**enlarge, "hidden": len(siblings) == 1 and whole}
        if not whole:
            frame.attributes[f"choose-{name}"] = {"hidden": name not in siblings}

    _choose_controls(frame)
    frame.attributes["formulas"] = {
        "hidden": is_staged(settings) or not any(card.of_the_paper for card in cards)
    }
    if stage_of(settings) != "try":
        frame.attributes["lesson-why"] = {"open": False}
    frame.attributes["full-page"] = {"href": f"?{LINKS.write(LINKS.for_others(settings))}"}
    frame.text["on-paper"] = rotor_in_words(settings)


def _choose_controls(frame: Frame) -> None:
    """Lessons and embedded cards show only some controls and readouts."""
    controls, readouts = frame.settings["controls"], frame.settings["readouts"]
    for name in CONTROLS:
        order = f"order: {controls.index(name)}" if name in controls else False
        frame.attributes[f"control-{name}"] = {
            "hidden": bool(controls) and name not in controls,
            "style": order,
        }
    frame.attributes["more-controls"] = {"class": False, "hidden": False}
    if controls:
        hidden = set(controls) <= {*MAIN_CONTROLS, "none"}
        frame.attributes["more-controls"] = {"class": "unfolded", "open": True, "hidden": hidden}
    for name in READOUTS:
        frame.attributes[f"result-{name}"] = {"hidden": bool(readouts) and name not in readouts}
    frame.attributes["readouts"] = {"hidden": readouts == ("none",)}


def explain_formulas(frame: Frame) -> None:
    """The sentence beside the switch. A drag can take the rotor out of the paper's scope."""
    settings = frame.settings
    if beyond := beyond_scope(settings.rotor):
        what = PARAMETERS[beyond[0]].label.lower() if beyond[0] in PARAMETERS else "shaped landscape"
        note = f"This {what} is outside the paper's formulas, so the exact result is shown."
    elif not settings.in_scope:
        note = "A pinned rotor is outside the paper's formulas, so the exact result is shown."
    elif settings.as_published:
        note = "Under load a sign slip moves the published curves; the thin green line is the exact result."
    else:
        note = "These curves solve the paper's equations exactly; under load its printed formulas differ."
    frame.text["formulas-note"] = note
    frame.attributes["why"] = {"hidden": not settings.in_scope}
