"""A bead's drag as an axis. It is no field of a rotor: the rotor itself has no bead."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from ..biology.bead import with_rigid_bead
from ..biology.units import RealUnits
from ..model.arrays import Value
from ..model.message import N_
from ..model.parameters import Parameter
from ..model.quantity import RealUnit
from ..model.rotor import Rotor
from .formula_inputs import FormulaInputs
from .results import Result


@dataclass(frozen=True, kw_only=True)
class Drag(Parameter):
    """The viscous drag of a bead that is held in one way."""

    evaluate: Callable[[Result, Rotor, RealUnits, Value], Value]
    """A result of a rotor that has a bead of this drag. The drag and the result are in the model's units."""


def _held_rigidly(result: Result, rotor: Rotor, units: RealUnits, drag: Value) -> Value:
    with_bead, slowing = with_rigid_bead(rotor, drag)
    return FormulaInputs(with_bead, units).evaluate(result.exact) * slowing**result.rate_power


def _held_softly(result: Result, rotor: Rotor, units: RealUnits, drag: Value) -> Value:
    return FormulaInputs(rotor, units, soft_drag=drag).evaluate(result.exact)


_NAMES = (
    "drag",
    "drag coefficient",
    "bead drag",
    *(
        f"{kind} drag{end}"
        for kind in ("frictional", "rotational", "viscous")
        for end in ("", " coefficient")
    ),
    "friction",
    "friction coefficient",
    "frictional coefficient",
    "ξ",
)
_SIZES = {"pN·nm·s": 1.0, "pN·nm·ms": 1e-3, "pN·µm·s": 1e3, "N·m·s": 1e21}


def _names(*ways: str) -> tuple[str, ...]:
    """A drag's names in a heading. Both drags bear the bare ones, so those leave open which is meant."""
    held = [f"{name} {way}" for name in _NAMES for way in ways] + [f"{way} drag" for way in ways]
    return *_NAMES, *held


_drag = partial(
    Drag,
    symbol="ξ",
    unit=N_("kT·τ₀/step²"),
    real_unit=RealUnit(
        "pN·nm·s/rad",
        lambda units, drag: drag * units.kt / (2 * units.rotational_diffusion),
        spellings={unit + angle: size for unit, size in _SIZES.items() for angle in ("", "·rad⁻¹")},
    ),
    default=0.0,
    limits=(0, 1e10),
    slider=(1e-2, 1e4),
    logarithmic=True,
    plot_widens=False,
)
RIGID_DRAG = _drag(
    key="drag_rigid",
    label=N_("Drag of a rigidly held bead"),
    explanation=N_("The bead turns with the ring, and slows its diffusion."),
    other_names=_names("rigid", "rigid bead", "rigidly held"),
    evaluate=_held_rigidly,
)
SOFT_DRAG = _drag(
    key="drag_soft",
    label=N_("Drag of a softly held bead"),
    explanation=N_("A soft tether passes on only the bead's mean torque."),
    other_names=_names("soft", "soft tether", "softly held"),
    evaluate=_held_softly,
)
DRAGS = {each.key: each for each in (RIGID_DRAG, SOFT_DRAG)}


def axis_of_series(key: str, name: str) -> str:
    """The key of a series' x. One column of drags may serve both limits, and then the names tell which."""
    said = {f"drag_{way}" for way in re.findall(r"\b(rigid|soft)(?:ly)?\b", name.lower())}
    return said.pop() if key in DRAGS and len(said) == 1 else key
