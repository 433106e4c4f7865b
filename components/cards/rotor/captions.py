"""The words of the picture of the enzyme: its labels, and its description for a screen reader."""

import math

from rotor_core import ORGANISMS
from rotor_core.model.arrays import Value
from rotor_core.model.chemistry import ph, pka

from ...state.number_format import pretty
from ...state.settings import Settings
from ...text import Counted, fill
from .animation import Growth
from .scene import STILL, Scene

SIDE_LABELS = ("membrane", "c-ring", "stator", "stalk", "load", "f1", "second-stalk", "adp")
CLOSE_UP_LABELS = ("rule", "entry-channel", "arginine", "exit-channel", "subunit-a")
KEY = ("proton", "filled", "empty", "followed", "turning")
_OTHERS = ("entry-name", "entry-state", "exit-name", "exit-state", "title")
_STEPS = (
    "On average it makes {n:step|steps} forwards in each τ₀, anticlockwise as seen from the exit side.",
    "On average it makes {n:step|steps} backwards in each τ₀, clockwise as seen from the exit side.",
)
_TURNS = (
    "On average it makes {n:turn|turns} forwards each second, anticlockwise as seen from the exit side.",
    "On average it makes {n:turn|turns} backwards each second, clockwise as seen from the exit side.",
)
_PROTONS = (
    "In each τ₀ it carries {n:proton|protons} from the entry side to the exit side.",
    "In each τ₀ it carries {n:proton|protons} from the exit side to the entry side.",
)
_PROTONS_A_SECOND = (
    "Each second it carries {n:proton|protons} from the entry side to the exit side.",
    "Each second it carries {n:proton|protons} from the exit side to the entry side.",
)


def _signed(value: Value) -> str:
    return f"+{pretty(value, 3)}" if value > 0 else pretty(value, 3)


def _energy(kt: Value) -> str:
    """An energy level, which is in kT in either system of units, as it is in the energy diagram."""
    return fill("{energy}\xa0kT", energy=pretty(kt, 3))


def _sides(settings: Settings) -> dict[str, str]:
    rotor, organism = settings.rotor, ORGANISMS.get(settings.organism)
    potential = settings.units.membrane_potential(rotor.delta_g0)
    entry = "pH {ph}, {potential} mV" if potential else "pH {ph}"
    return {
        "entry-name": fill("Entry side: {name}", name=organism.entry_side) if organism else "Entry side",
        "entry-state": fill(entry, ph=pretty(ph(rotor.c1), 3), potential=_signed(potential)),
        "exit-name": fill("Exit side: {name}", name=organism.exit_side) if organism else "Exit side",
        "exit-state": fill("pH {ph}", ph=pretty(ph(rotor.c2), 3)),
    }


def _sites(settings: Settings) -> dict[str, str]:
    rotor = settings.rotor
    filled = "filled site at {level}, pKa\xa0{pka}" if rotor.phi_p else "filled site, pKa\xa0{pka}"
    empty = "empty site at {level}" if rotor.phi_d else "empty site"
    return {
        "proton": "proton",
        "filled": fill(filled, level=_energy(rotor.phi_p), pka=pretty(pka(rotor.g0), 3)),
        "empty": fill(empty, level=_energy(rotor.phi_d)),
    }


def _rules(settings: Settings) -> dict[str, str]:
    empty, filled = settings.rotor.barrier_d, settings.rotor.barrier_p

    def words(barrier: Value, wall: str, hill: str, level: str) -> str:
        template = wall if barrier == math.inf else hill if barrier else level
        return fill(template, height=_energy(barrier))

    return {
        "rule": words(
            empty, "wall for empty sites", "{height} barrier for empty sites", "no wall for empty sites"
        ),
        "arginine": words(
            filled,
            "arginine: wall for filled sites",
            "arginine: {height} barrier for filled sites",
            "no wall for filled sites",
        ),
    }


def _load(settings: Settings) -> str:
    load = settings.rotor.load
    if not load:
        return "no load"
    if settings.real:
        return fill("load torque: {torque}\xa0pN·nm", torque=pretty(settings.units.torque(load), 3))
    return fill("load: {work}\xa0kT a\xa0step", work=pretty(load, 3))


def pace(settings: Settings) -> str:
    """How much the picture is slowed down. Only real units give the model a clock."""
    if not settings.real:
        return ""
    slower = 1 / (settings.speed * float(settings.units.tau0))
    factor = pretty(max(slower, 1 / slower), 2)
    template = "slowed down {factor} times" if slower > 1 else "speeded up {factor} times"
    return "in real time" if factor == "1" else fill(template, factor=factor)


def labels(settings: Settings, scene: Scene) -> dict[str, str]:
    """The text of each of the picture's labels, by name. That of a part which is not drawn is empty."""
    words = dict.fromkeys((*SIDE_LABELS, *CLOSE_UP_LABELS, *KEY, *_OTHERS), "")
    words |= {
        "membrane": "membrane",
        "c-ring": "c-ring",
        "title": "The ring, seen from below",
        "followed": "subunit to follow",
    }
    if "protons" in scene:
        words |= _sides(settings) | _sites(settings)
        words |= {
            "title": "The ring, seen from the exit side",
            "stator": "subunit\xa0a",
            "subunit-a": "subunit\xa0a",
            "entry-channel": "entry half-channel",
            "exit-channel": "exit half-channel",
            "arginine": "arginine",
        }
    if "rules" in scene:
        words |= _rules(settings)
    if "flow" in scene:
        words["turning"] = "net rotation" if scene["flow"]["turning"] else "no net rotation"
    if "load" in scene:
        words |= {
            "f1": "F1 (α₃β₃)",
            "stalk": "central stalk",
            "second-stalk": "peripheral stalk",
            "load": _load(settings),
        }
    if "atp" in scene:
        words["adp"] = "ADP\xa0+\xa0Pᵢ"
    return words


def _drift(settings: Settings, growth: Growth) -> list[str]:
    """A sentence on the mean rotation, and one on the mean flow of protons."""
    steps, protons = growth["steps"], growth["protons"]
    turning, carrying = (_TURNS, _PROTONS_A_SECOND) if settings.real else (_STEPS, _PROTONS)

    def sentence(rate: float, shown: Value, templates: tuple[str, str], still: str) -> str:
        count = Counted(pretty(abs(float(shown)), 3))
        return fill(templates[rate < 0], n=count) if abs(rate) >= STILL else still

    turns = settings.units.revolutions(steps) if settings.real else steps
    carried = settings.units.per_second(protons) if settings.real else protons
    return [
        sentence(steps, turns, turning, "On average it hardly turns, if at all."),
        sentence(protons, carried, carrying, "It carries hardly any protons, if any."),
    ]


def description(settings: Settings, scene: Scene, growth: Growth) -> str:
    """The picture in sentences. They say only what is drawn, so they give no lesson's answer away."""
    rotor = settings.rotor
    said = [fill("A ring of {n} subunits in a membrane is shaken by heat.", n=scene["subunits"])]
    if "protons" in scene:
        template = (
            "Beside it, subunit a has a half-channel to each side, where the ring's sites bind and release "
            "protons. {entry-name}, {entry-state}. {exit-name}, {exit-state}."
        )
        said.append(fill(template, **_sides(settings)))
    if "rules" in scene:
        empty = (
            "A wall keeps an empty site out of the membrane."
            if rotor.barrier_d == math.inf
            else "An empty site meets a barrier of {height} as it enters the membrane."
        )
        filled = (
            "A wall keeps a filled site from passing the arginine."
            if rotor.barrier_p == math.inf
            else "A filled site meets a barrier of {height} at the arginine."
        )
        said.append(fill(empty, height=_energy(rotor.barrier_d)))
        said.append(fill(filled, height=_energy(rotor.barrier_p)))
    if "load" in scene:
        said.append("The ring turns the central stalk inside F1, which stands on the exit side.")
        if not rotor.load:
            template = "There is no load."
        elif settings.real:
            template = "The load is a torque of {torque} pN·nm."
        else:
            template = "The load takes {work} kT a step."
        said.append(
            fill(template, torque=pretty(settings.units.torque(rotor.load), 3), work=pretty(rotor.load, 3))
        )
    if "atp" in scene:
        said.append(fill("F1 makes {n} ATP in each forward turn.", n=scene["atp"]["perTurn"]))
    if "flow" in scene:
        said += _drift(settings, growth)
    return " ".join(said)
