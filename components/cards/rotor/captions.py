"""The words of the picture of the enzyme: its labels, and its description for a screen reader."""

import math

from rotor_core import ORGANISMS
from rotor_core.model.arrays import Value
from rotor_core.model.chemistry import ph, pka

from ...state.number_format import pretty
from ...state.settings import Settings
from ...text import N_, tr, tr_plural
from .animation import Growth
from .scene import STILL, Scene

SIDE_LABELS = ("membrane", "c-ring", "stator", "stalk", "load", "f1", "second-stalk", "adp")
CLOSE_UP_LABELS = ("rule", "entry-channel", "arginine", "exit-channel", "subunit-a")
KEY = ("proton", "filled", "empty", "followed", "turning")
_OTHERS = ("entry-name", "entry-state", "exit-name", "exit-state", "title")


def _signed(value: Value) -> str:
    return f"+{pretty(value, 3)}" if value > 0 else pretty(value, 3)


def _energy(kt: Value) -> str:
    """An energy level, which is in kT in either system of units, as it is in the energy diagram."""
    return f"{pretty(kt, 3)}\xa0kT"


def _sides(settings: Settings) -> dict[str, str]:
    rotor, organism = settings.rotor, ORGANISMS.get(settings.organism)
    potential = settings.units.membrane_potential(rotor.delta_g0)
    entry, exit_ = (f"pH {pretty(ph(side), 3)}" for side in (rotor.c1, rotor.c2))
    return {
        "entry-name": tr("Entry side: {name}", name=organism.entry_side) if organism else tr("Entry side"),
        "entry-state": f"{entry}, {_signed(potential)} mV" if potential else entry,
        "exit-name": tr("Exit side: {name}", name=organism.exit_side) if organism else tr("Exit side"),
        "exit-state": exit_,
    }


def _sites(settings: Settings) -> dict[str, str]:
    rotor = settings.rotor
    filled = N_("filled site at {level}, pKa\xa0{pka}" if rotor.phi_p else "filled site, pKa\xa0{pka}")
    empty = N_("empty site at {level}") if rotor.phi_d else tr("empty site")
    return {
        "proton": tr("proton"),
        "filled": tr(filled, level=_energy(rotor.phi_p), pka=pretty(pka(rotor.g0), 3)),
        "empty": tr(empty, level=_energy(rotor.phi_d)),
    }


def _rules(settings: Settings) -> dict[str, str]:
    empty, filled = settings.rotor.barrier_d, settings.rotor.barrier_p

    def words(barrier: Value, wall: str, hill: str, level: str) -> str:
        template = wall if barrier == math.inf else hill if barrier else level
        return tr(template, height=_energy(barrier))

    return {
        "rule": words(
            empty,
            tr("wall for empty sites"),
            N_("{height} barrier for empty sites"),
            tr("no wall for empty sites"),
        ),
        "arginine": words(
            filled,
            tr("arginine: wall for filled sites"),
            N_("arginine: {height} barrier for filled sites"),
            tr("no wall for filled sites"),
        ),
    }


def _load(settings: Settings) -> str:
    load = settings.rotor.load
    if not load:
        return tr("no load")
    if settings.real:
        return tr("load torque: {torque}\xa0pN·nm", torque=pretty(settings.units.torque(load), 3))
    return tr("load: {work}\xa0kT a\xa0step", work=pretty(load, 3))


def pace(settings: Settings) -> str:
    """How much the picture is slowed down. Only real units give the model a clock."""
    if not settings.real:
        return ""
    slower = 1 / (settings.speed * float(settings.units.tau0))
    factor = pretty(max(slower, 1 / slower), 2)
    template = N_("slowed down {factor} times" if slower > 1 else "speeded up {factor} times")
    return tr("in real time") if factor == "1" else tr(template, factor=factor)


def labels(settings: Settings, scene: Scene) -> dict[str, str]:
    """The text of each of the picture's labels, by name. That of a part which is not drawn is empty."""
    words = dict.fromkeys((*SIDE_LABELS, *CLOSE_UP_LABELS, *KEY, *_OTHERS), "")
    words |= {
        "membrane": tr("membrane"),
        "c-ring": tr("c-ring"),
        "title": tr("The ring, seen from below"),
        "followed": tr("subunit to follow"),
    }
    if "protons" in scene:
        words |= _sides(settings) | _sites(settings)
        words |= {
            "title": tr("The ring, seen from the exit side"),
            "stator": tr("subunit\xa0a"),
            "subunit-a": tr("subunit\xa0a"),
            "entry-channel": tr("entry half-channel"),
            "exit-channel": tr("exit half-channel"),
            "arginine": tr("arginine"),
        }
    if "rules" in scene:
        words |= _rules(settings)
    if "flow" in scene:
        words["turning"] = tr("net rotation" if scene["flow"]["turning"] else "no net rotation")
    if "load" in scene:
        words |= {
            "f1": "F1 (α₃β₃)",
            "stalk": tr("central stalk"),
            "second-stalk": tr("peripheral stalk"),
            "load": _load(settings),
        }
    if "atp" in scene:
        words["adp"] = "ADP\xa0+\xa0Pᵢ"
    return words


def _turning(n: str, is_forwards: bool, real: bool) -> str:
    if real and is_forwards:
        return tr_plural(
            "On average it makes {n} turn forwards each second, anticlockwise as seen from the exit side.",
            "On average it makes {n} turns forwards each second, anticlockwise as seen from the exit side.",
            n,
        )
    if real:
        return tr_plural(
            "On average it makes {n} turn backwards each second, clockwise as seen from the exit side.",
            "On average it makes {n} turns backwards each second, clockwise as seen from the exit side.",
            n,
        )
    if is_forwards:
        return tr_plural(
            "On average it makes {n} step forwards in each τ₀, anticlockwise as seen from the exit side.",
            "On average it makes {n} steps forwards in each τ₀, anticlockwise as seen from the exit side.",
            n,
        )
    return tr_plural(
        "On average it makes {n} step backwards in each τ₀, clockwise as seen from the exit side.",
        "On average it makes {n} steps backwards in each τ₀, clockwise as seen from the exit side.",
        n,
    )


def _carrying(n: str, is_forwards: bool, real: bool) -> str:
    if real and is_forwards:
        return tr_plural(
            "Each second it carries {n} proton from the entry side to the exit side.",
            "Each second it carries {n} protons from the entry side to the exit side.",
            n,
        )
    if real:
        return tr_plural(
            "Each second it carries {n} proton from the exit side to the entry side.",
            "Each second it carries {n} protons from the exit side to the entry side.",
            n,
        )
    if is_forwards:
        return tr_plural(
            "In each τ₀ it carries {n} proton from the entry side to the exit side.",
            "In each τ₀ it carries {n} protons from the entry side to the exit side.",
            n,
        )
    return tr_plural(
        "In each τ₀ it carries {n} proton from the exit side to the entry side.",
        "In each τ₀ it carries {n} protons from the exit side to the entry side.",
        n,
    )


def _drift(settings: Settings, growth: Growth) -> list[str]:
    """A sentence on the mean rotation, and one on the mean flow of protons."""
    steps, protons, real = growth["steps"], growth["protons"], settings.real
    turns = pretty(abs(float(settings.units.revolutions(steps) if real else steps)), 3)
    carried = pretty(abs(float(settings.units.per_second(protons) if real else protons)), 3)
    return [
        _turning(turns, steps > 0, real)
        if abs(steps) >= STILL
        else tr("On average it hardly turns, if at all."),
        _carrying(carried, protons > 0, real)
        if abs(protons) >= STILL
        else tr("It carries hardly any protons, if any."),
    ]


def description(settings: Settings, scene: Scene, growth: Growth) -> str:
    """The picture in sentences. They say only what is drawn, so they give no lesson's answer away."""
    rotor = settings.rotor
    said = [tr("A ring of {n} subunits in a membrane is shaken by heat.", n=scene["subunits"])]
    if "protons" in scene:
        template = N_(
            "Beside it, subunit a has a half-channel to each side, where the ring's sites bind and release "
            "protons. {entry-name}, {entry-state}. {exit-name}, {exit-state}."
        )
        said.append(tr(template, **_sides(settings)))
    if "rules" in scene:
        empty = (
            tr("A wall keeps an empty site out of the membrane.")
            if rotor.barrier_d == math.inf
            else N_("An empty site meets a barrier of {height} as it enters the membrane.")
        )
        filled = (
            tr("A wall keeps a filled site from passing the arginine.")
            if rotor.barrier_p == math.inf
            else N_("A filled site meets a barrier of {height} at the arginine.")
        )
        said.append(tr(empty, height=_energy(rotor.barrier_d)))
        said.append(tr(filled, height=_energy(rotor.barrier_p)))
    if "load" in scene:
        said.append(tr("The ring turns the central stalk inside F1, which stands on the exit side."))
        if not rotor.load:
            template = tr("There is no load.")
        elif settings.real:
            template = N_("The load is a torque of {torque} pN·nm.")
        else:
            template = N_("The load takes {work} kT a step.")
        said.append(
            tr(template, torque=pretty(settings.units.torque(rotor.load), 3), work=pretty(rotor.load, 3))
        )
    if "atp" in scene:
        said.append(tr("F1 makes {n} ATP in each forward turn.", n=scene["atp"]["perTurn"]))
    if "flow" in scene:
        said += _drift(settings, growth)
    return " ".join(said)
