"""What the picture of the motor shows, as sizes and words. assets/js/rotor/ only draws it."""

import math
from typing import NamedTuple, TypedDict

import numpy as np

from rotor_core.biology.units import ATP_PER_TURN
from rotor_core.model.arrays import Value
from rotor_core.model.chemistry import ph, pka

from ...state.number_format import pretty
from ...state.settings import RING_PARTS, Settings, makes_atp
from ...text import fill
from .animation import Growth

STILL = 1e-4
"""The least drift per τ0 that gets an arrow. A slower one takes hours to tell from the jitter."""
MAX_CHARGES = 12
MILLIVOLTS_PER_CHARGE = 20
_SELDOM, _HARDLY = 1.5, 7
"""Barriers (kT) from which a site is said to pass seldom, and hardly ever."""
_ENTERING = (
    "can enter the membrane: barrier\xa0{kt}\xa0kT",
    "can seldom enter the membrane: barrier\xa0{kt}\xa0kT",
    "can hardly enter the membrane: barrier\xa0{kt}\xa0kT",
    "cannot enter the membrane: check\xa0valve",
)
_PASSING = (
    "can pass the stator: barrier\xa0{kt}\xa0kT",
    "can seldom pass the stator: barrier\xa0{kt}\xa0kT",
    "can hardly pass the stator: barrier\xa0{kt}\xa0kT",
    "cannot pass the stator: check\xa0valve",
)


class Protons(TypedDict):
    """Each pair is for the side of channel 1, then that of channel 2."""

    gap: float
    """Between the channels, in steps."""
    crowds: list[int]
    labels: list[str]
    charges: int
    """How many lie on each face of the membrane; negative if channel 1's are."""
    grip: float
    """How tightly a site holds its proton, from 0 to 1."""
    sites: list[str]
    """The names of an empty site and a filled one."""


class Rule(TypedDict):
    words: str
    wall: bool
    height: float
    """Of the hill that stands for a finite barrier, from 0 to 1."""


class Flow(TypedDict):
    turning: float
    """The arrow's weight, from −1 to 1; 0 for none."""
    words: str
    source: int
    """The side that the marked proton starts from, 0 or 1."""


class Weight(TypedDict):
    size: float
    """From 0, for none, to 1."""
    helps: bool
    words: str


class Scene(TypedDict, total=False):
    """A part that is not shown is left out."""

    subunits: int
    name: str
    protons: Protons
    rules: list[Rule]
    """For an empty site, then for a filled one."""
    flow: Flow
    weight: Weight
    atp: int
    """Made in each turn. The F1 head then stands in for the weight."""


class Picture(NamedTuple):
    scene: Scene
    sentence: str


def shown_parts(settings: Settings) -> set[str]:
    """The rules and the flow are drawn on the stator, so they bring it along."""
    parts = set(settings.parts or RING_PARTS)
    return parts | {"protons"} if parts & {"rules", "flow"} else parts


def _signed(value: float) -> str:
    return f"+{pretty(value, 3)}" if value > 0 else pretty(value, 3)


def _protons(settings: Settings) -> Protons:
    rotor = settings.rotor
    entry, exit_ = ph(rotor.c1), ph(rotor.c2)
    potential = float(settings.units.membrane_potential(rotor.delta_g0))
    template = "Protons in: pH {ph}, {potential} mV" if potential else "Protons in: pH {ph}"
    labels = [fill(template, ph=pretty(entry, 3), potential=_signed(potential))]
    charges = min(math.ceil(round(abs(potential) / MILLIVOLTS_PER_CHARGE, 6)), MAX_CHARGES)
    levels = {"Empty site": float(rotor.phi_d), "Filled site": float(rotor.phi_p)}
    return {
        "gap": float(rotor.left_fraction),
        # No picture holds a tenfold crowd for each pH unit, so this one only grows ever faster.
        "crowds": [round(float(np.interp(x, (2, 6, 7, 8, 12), (80, 30, 14, 5, 0)))) for x in (entry, exit_)],
        "labels": [*labels, fill("Protons out: pH {ph}", ph=pretty(exit_, 3))],
        "charges": charges if potential > 0 else -charges,
        "grip": float(np.interp(rotor.g0, (-30, -5), (1, 0))),
        "sites": [f"{name} ({_signed(level)}\xa0kT)" if level else name for name, level in levels.items()],
    }


def _rule(deeds: tuple[str, ...], barrier: Value, level: Value) -> Rule:
    """A barrier, which a site meets from the level of its working path."""
    if barrier == math.inf:
        return {"words": deeds[-1], "wall": True, "height": 1}
    climb = barrier - level
    words = fill(deeds[2 if climb >= _HARDLY else 1 if climb >= _SELDOM else 0], kt=pretty(barrier, 3))
    return {"words": words, "wall": False, "height": math.sqrt(np.clip(climb / 25, 0, 1))}


def _flow(growth: Growth) -> Flow:
    turns = abs(growth["steps"]) >= STILL
    weight = 0.2 + 0.8 * math.tanh(abs(growth["steps"]) / 1.5)
    return {
        "turning": math.copysign(weight, growth["steps"]) if turns else 0,
        "words": "on average" if turns else "no net turn",
        "source": 1 if growth["protons"] <= -STILL else 0,
    }


def _weight(load: float) -> Weight:
    words = fill("load {kt}\xa0kT", kt=pretty(load, 3)) if load else "no load"
    return {"size": math.sqrt(min(abs(load) / 15, 1)), "helps": load < 0, "words": words}


def _drift(rate: float, forwards: str, backwards: str, still: str) -> str:
    return fill(still if abs(rate) < STILL else forwards if rate > 0 else backwards, n=pretty(abs(rate), 3))


def picture(settings: Settings, growth: Growth) -> Picture:
    """The scene and its description. That says only what is drawn, so it gives no lesson's answer away."""
    rotor, parts, load = settings.rotor, shown_parts(settings), float(settings.rotor.load)
    scene = Scene(subunits=int(settings.units.subunits), name="c-ring")
    said = [fill("A ring of {n} subunits in a membrane is shaken by heat.", n=scene["subunits"])]
    if "protons" in parts:
        scene["protons"] = _protons(settings)
        scene["name"] = fill("c-ring, pKa {pka}", pka=pretty(pka(rotor.g0), 3))
        said.append("Its sites bind protons from two channels in the stator.")
        said += [f"{label}." for label in scene["protons"]["labels"]]
    if "rules" in parts:
        empty, filled = (
            _rule(_ENTERING, rotor.barrier_d, rotor.phi_d),
            _rule(_PASSING, rotor.barrier_p, rotor.phi_p),
        )
        scene["rules"] = [empty, filled]
        said.append(
            fill(
                "An empty site {empty}. A filled site {filled}.", empty=empty["words"], filled=filled["words"]
            )
        )
    if "load" in parts and makes_atp(rotor, settings.units):
        scene["atp"] = ATP_PER_TURN
        said.append(fill("It drives the F1 head, which makes {n} ATP in each forward turn.", n=ATP_PER_TURN))
    elif "load" in parts:
        scene["weight"] = _weight(load)
        pulls = (
            "A weight pulls it backwards, with {n} kT a step.",
            "A weight pulls it forwards, with {n} kT a step.",
        )
        said.append(fill(pulls[load < 0], n=pretty(abs(load), 3)) if load else "It has no load.")
    if "flow" in parts:
        scene["flow"] = _flow(growth)
        steps = (
            "On average it makes {n} steps forwards in each τ₀.",
            "On average it makes {n} steps backwards in each τ₀.",
        )
        protons = "It carries {n} protons from channel 1 to 2.", "It carries {n} protons from channel 2 to 1."
        said.append(_drift(growth["steps"], *steps, "On average it hardly turns, if at all."))
        said.append(_drift(growth["protons"], *protons, "It carries hardly any protons, if any."))
    return Picture(scene, " ".join(said))
