"""What the picture of the motor shows, as sizes and words. assets/js/rotor/ only draws it."""

import math
from typing import NamedTuple, TypedDict

import numpy as np

from rotor_core.biology.units import ATP_PER_TURN
from rotor_core.model.chemistry import ph, pka

from ...state.number_format import pretty
from ...state.settings import Settings, makes_atp
from .animation import Growth

PARTS = ("ring", "protons", "rules", "flow", "load", "counters", "player")
STILL = 1e-4
"""In each τ0. A slower drift takes hours of watching to tell from the jitter, and gets no arrow."""
MAX_CHARGES = 12
MILLIVOLTS_PER_CHARGE = 20
_SELDOM, _HARDLY = 1.5, 7
"""Barriers (kT) from which a site is said to pass seldom, and hardly ever."""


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
    parts = set(settings["parts"] or PARTS)
    return parts | {"protons"} if parts & {"rules", "flow"} else parts


def _signed(value: float) -> str:
    return f"+{pretty(value, 3)}" if value > 0 else pretty(value, 3)


def _protons(settings: Settings) -> Protons:
    acidity = ph(settings["c1"]), ph(settings["c2"])
    labels = [f"Protons in: pH {pretty(acidity[0], 3)}", f"Protons out: pH {pretty(acidity[1], 3)}"]
    potential = float(settings.units.membrane_potential(settings["delta_g0"]))
    if potential:
        labels[0] += f", {_signed(potential)} mV"
    charges = min(math.ceil(round(abs(potential) / MILLIVOLTS_PER_CHARGE, 6)), MAX_CHARGES)
    levels = {"Empty site": settings["phi_d"], "Filled site": settings["phi_p"]}
    return {
        "gap": settings["left_fraction"],
        # No picture holds a tenfold crowd for each pH unit, so this one only grows ever faster.
        "crowds": [round(float(np.interp(value, (2, 6, 7, 8, 12), (80, 30, 14, 5, 0)))) for value in acidity],
        "labels": labels,
        "charges": charges if potential > 0 else -charges,
        "grip": float(np.interp(settings["g0"], (-30, -5), (1, 0))),
        "sites": [f"{name} ({_signed(level)}\xa0kT)" if level else name for name, level in levels.items()],
    }


def _rule(deed: str, barrier: float, level: float) -> Rule:
    """A site meets the barrier from the level of its working path."""
    if barrier == math.inf:
        return {"words": f"cannot {deed}: check\xa0valve", "wall": True, "height": 1}
    climb = barrier - level
    how = "can hardly" if climb >= _HARDLY else "can seldom" if climb >= _SELDOM else "can"
    return {
        "words": f"{how} {deed}: barrier\xa0{pretty(barrier, 3)}\xa0kT",
        "wall": False,
        "height": math.sqrt(np.clip(climb / 25, 0, 1)),
    }


def _flow(growth: Growth) -> Flow:
    turns = abs(growth["steps"]) >= STILL
    weight = 0.2 + 0.8 * math.tanh(abs(growth["steps"]) / 1.5)
    return {
        "turning": math.copysign(weight, growth["steps"]) if turns else 0,
        "words": "on average" if turns else "no net turn",
        "source": 1 if growth["protons"] <= -STILL else 0,
    }


def _weight(load: float) -> Weight:
    words = f"load {pretty(load, 3)}\xa0kT" if load else "no load"
    return {"size": math.sqrt(min(abs(load) / 15, 1)), "helps": load < 0, "words": words}


def _drift(rate: float, amount: str, forwards: str, backwards: str) -> str:
    if abs(rate) < STILL:
        return f"next to no {amount}" if rate else f"no {amount}"
    return f"{pretty(abs(rate), 3)} {amount} {forwards if rate > 0 else backwards}"


def picture(settings: Settings, growth: Growth) -> Picture:
    """The sentence says what is drawn and no more, so it gives no lesson's answer away."""
    parts, load = shown_parts(settings), float(settings["load"])
    scene = Scene(subunits=int(settings["subunits"]), name="c-ring")
    said = [f"A ring of {scene['subunits']} subunits in a membrane is shaken by heat."]
    if "protons" in parts:
        scene["protons"] = _protons(settings)
        scene["name"] = f"c-ring, pKa {pretty(pka(settings['g0']), 3)}"
        said.append("Its sites bind protons from two channels in the stator.")
        said += [f"{label}." for label in scene["protons"]["labels"]]
    if "rules" in parts:
        empty = _rule("enter the membrane", settings["barrier_d"], settings["phi_d"])
        filled = _rule("pass the stator", settings["barrier_p"], settings["phi_p"])
        scene["rules"] = [empty, filled]
        said += [f"An empty site {empty['words']}.", f"A filled site {filled['words']}."]
    if "load" in parts and makes_atp(settings.rotor, settings.units):
        scene["atp"] = ATP_PER_TURN
        said.append(f"It drives the F1 head, which makes {ATP_PER_TURN} ATP in each forward turn.")
    elif "load" in parts:
        scene["weight"] = _weight(load)
        way = "backwards" if load > 0 else "forwards"
        pull = f"A weight pulls it {way}, with {pretty(abs(load), 3)} kT a step."
        said.append(pull if load else "It has no load.")
    if "flow" in parts:
        scene["flow"] = _flow(growth)
        steps = _drift(growth["steps"], "steps", "forwards", "backwards")
        protons = _drift(growth["protons"], "protons", "from channel 1 to 2", "from channel 2 to 1")
        said.append(f"On average it makes {steps} and carries {protons} in each τ₀.")
    return Picture(scene, " ".join(said))
