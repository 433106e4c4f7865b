"""The shapes in the picture of the enzyme, and their sizes. assets/js/rotor/ only draws them."""

import math
from typing import TypedDict

import numpy as np

from rotor_core.biology.units import ATP_PER_TURN
from rotor_core.exact.paths import entry_position, geometry
from rotor_core.model.arrays import Value
from rotor_core.model.chemistry import ph

from ...state.settings import RING_PARTS, Settings, makes_atp
from .animation import Growth

STILL = 1e-4
"""The least drift per τ0 that gets an arrow. A slower one takes hours to tell from the jitter."""
MAX_CHARGES = 12
MILLIVOLTS_PER_CHARGE = 20
_CROWDS = {2: 130, 6: 62, 7: 28, 8: 8, 12: 0}
"""pH → protons in a square of 10 nm. No picture holds a tenfold crowd for each pH unit."""


class Protons(TypedDict):
    """Subunit a, the sites and the two sides of the membrane."""

    gap: float
    """The distance between the half-channels, in steps."""
    crowds: list[float]
    """The density of the protons that are drawn on the entry side and on the exit side."""
    charges: int
    """The number of charges on each face of the membrane; negative if the entry side's are."""
    grip: float
    """How tightly a site holds its proton, from 0 to 1."""


class Rule(TypedDict):
    """What stands in the way of one kind of site."""

    wall: bool
    height: float
    """The height of the hill that stands for a finite barrier, from 0 to 1."""


class Flow(TypedDict):
    turning: float
    """The weight of the arrow of the mean rotation, from −1 to 1; 0 for none."""


class Load(TypedDict):
    """F1 and its two stalks."""

    torque: float
    """The weight of the load's arrow, from −1 to 1; 0 for none."""


class Atp(TypedDict):
    perTurn: int
    way: int
    """1 if ATP is made on average, and −1 if it is split."""


class Scene(TypedDict, total=False):
    """All that is drawn. A part that is not shown is left out."""

    subunits: int
    tau0: float
    """τ0 in milliseconds, for a clock in real units."""
    protons: Protons
    rules: list[Rule]
    """The rule for an empty site, then that for a filled one."""
    flow: Flow
    load: Load
    atp: Atp


def shown_parts(settings: Settings) -> set[str]:
    """The parts of the card that are shown. The rules and the flow bring subunit a along."""
    parts = set(settings.parts or RING_PARTS)
    return parts | {"protons"} if parts & {"rules", "flow"} else parts


def _protons(settings: Settings) -> Protons:
    rotor = settings.rotor
    potential = float(settings.units.membrane_potential(rotor.delta_g0))
    charges = min(math.ceil(round(abs(potential) / MILLIVOLTS_PER_CHARGE, 6)), MAX_CHARGES)
    crowds = np.interp([ph(rotor.c1), ph(rotor.c2)], list(_CROWDS), list(_CROWDS.values()))
    return {
        "gap": float(entry_position(rotor)),
        "crowds": crowds.round(1).tolist(),
        "charges": charges if potential > 0 else -charges,
        "grip": float(np.interp(rotor.g0, (-30, -5), (1, 0))),
    }


def _rule(barrier: Value, level: Value) -> Rule:
    """A barrier, which a site meets from the level of its working path."""
    return {"wall": bool(barrier == math.inf), "height": math.sqrt(np.clip((barrier - level) / 25, 0, 1))}


def scene_of(settings: Settings, growth: Growth) -> Scene:
    """The shapes to draw for these settings, given the rotor's exact mean rates."""
    rotor, parts, steps = settings.rotor, shown_parts(settings), growth["steps"]
    scene = Scene(subunits=int(settings.units.subunits))
    if settings.real:
        scene["tau0"] = 1e3 * float(settings.units.tau0)
    if "protons" in parts:
        scene["protons"] = _protons(settings)
    if "rules" in parts:
        d_left, d_right, p_left, p_right = (path.level for path in geometry(rotor).values())
        scene["rules"] = [_rule(d_right, d_left), _rule(p_left, p_right)]
    if "flow" in parts:
        weight = 0.2 + 0.8 * math.tanh(abs(steps) / 1.5)
        scene["flow"] = {"turning": math.copysign(weight, steps) if abs(steps) >= STILL else 0}
    if "load" in parts:
        scene["load"] = {"torque": float(np.clip(rotor.load / 15, -1, 1))}
        if makes_atp(rotor, settings.units):
            scene["atp"] = {"perTurn": ATP_PER_TURN, "way": -1 if steps <= -STILL else 1}
    return scene
