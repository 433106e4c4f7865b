"""The results. One that is declared here is a readout, an axis of Explore and a column of its file."""

from collections.abc import Callable
from dataclasses import dataclass
from operator import attrgetter
from typing import Any

import numpy as np

from .. import published
from ..biology.units import ATP_PER_TURN, RealUnits
from ..exact.stall import stall_load
from ..exact.steady import Solution
from ..model.arrays import Value
from ..model.parameters import MAX_ENERGY
from ..model.quantity import TORQUE, Quantity, RealUnit, per_second, rates
from ..model.rotor import Rotor, replace_unchecked
from ..published.general import GeneralCase
from ..published.scope import require_scope
from .combinations import PROTON_MOTIVE_FORCE


class FormulaInputs:
    """What a result's formula is given: a rotor, whose fields may be arrays, its units and its solutions.

    Each solution is computed when it is first read. `functools.cached_property` would do that under one
    lock for all rotors in Python 3.11, and so make a quick request wait for a slow one.
    """

    def __init__(self, rotor: Rotor, units: RealUnits) -> None:
        self.rotor, self.units = rotor, units
        self._exact: Solution | None = None
        self._published: GeneralCase | None = None

    @property
    def exact(self) -> Solution:
        """The exact steady state, with the fields of `SteadyState`."""
        self._exact = self._exact or Solution(self.rotor)
        return self._exact

    @property
    def published(self) -> GeneralCase:
        """The steady state by the paper's formulas."""
        if self._published is None:
            require_scope(self.rotor)
            self._published = GeneralCase(self.rotor)
        return self._published

    @np.errstate(under="ignore")  # a rate below 1e-308 is as good as zero
    def evaluate(self, formula: "Formula") -> Value:
        """A formula's value for this rotor."""
        return formula(self) + 0.0  # never −0


Formula = Callable[[FormulaInputs], Value]


@dataclass(frozen=True, kw_only=True)
class Result(Quantity):
    """A quantity that follows from a rotor."""

    exact: Formula
    published: Formula | None = None
    """The paper's formula, if it has one."""
    conditions: str = ""
    """What the formula holds fixed, whatever the rotor says."""

    def formula(self, as_published: bool) -> Formula:
        """The paper's formula if it is asked for and there is one, and otherwise the exact one."""
        return self.published if as_published and self.published else self.exact


def _in_both_solutions(key: str) -> dict[str, Any]:
    """The declaration's part for a main result that the exact and the published steady state both have."""
    exact, as_published = attrgetter(f"exact.{key}"), attrgetter(f"published.{key}")
    return {"key": key, "exact": exact, "published": as_published, "main": True}


def _atp_rate(inputs: FormulaInputs) -> Value:
    load = inputs.units.atp_load
    rotation = Solution(replace_unchecked(inputs.rotor, load=np.minimum(load, MAX_ENERGY))).rotation
    return np.where(load <= MAX_ENERGY, rotation * ATP_PER_TURN / inputs.units.subunits, np.nan)


_TURNS = dict.fromkeys(("", "r", "rev", "revs", "revolutions", "rot", "rotations", "turn", "turns"), 1.0)
_ANGLES = dict.fromkeys(("rad", "radians"), 1 / (2 * np.pi)) | {"°": 1 / 360}
_SPEEDS = rates(_TURNS | _ANGLES) | {"Hz": 1.0, "hertz": 1.0, "kHz": 1e3, "rps": 1.0, "rpm": 1 / 60}
_PER_CENT = dict.fromkeys(("%", "percent"), (0.01, 0.0))

_DECLARED = [
    Result(
        key="driving_force",
        label=PROTON_MOTIVE_FORCE.label,
        explanation=PROTON_MOTIVE_FORCE.explanation,
        real_unit=PROTON_MOTIVE_FORCE.real_unit,
        exact=lambda inputs: PROTON_MOTIVE_FORCE.value(inputs.rotor),
        published=lambda inputs: inputs.published.drive,
        main=True,
    ),
    Result(
        **_in_both_solutions("proton_flow"),
        label="Proton flow",
        symbol="J",
        explanation="Net protons from the entry side to the exit side.",
        unit="1/τ₀",
        real_unit=per_second("H⁺/s", "", "H⁺", "H", "proton", "protons"),
        other_names=("flow", "flux", "proton flux", "current", "proton current", "proton rate", "rate"),
    ),
    Result(
        **_in_both_solutions("rotation"),
        label="Rotation",
        explanation="Net steps in the working direction.",
        unit="steps/τ₀",
        real_unit=RealUnit("rev/s", RealUnits.revolutions, spellings=_SPEEDS),
        other_names=(
            "speed",
            "velocity",
            "frequency",
            "rotational speed",
            "rotational rate",
            "angular speed",
            "angular velocity",
            "motor speed",
            "rotation rate",
            "rate",
        ),
    ),
    Result(
        **_in_both_solutions("coupling"),
        label="Coupling",
        other_names=("coupling ratio",),
        explanation="Steps for each proton; 1 means no leak and no slip.",
        unit="steps/H⁺",
    ),
    Result(
        **_in_both_solutions("power"),
        label="Power",
        explanation="Work done against the load.",
        unit="kT/τ₀",
        real_unit=RealUnit("pN·nm/s", lambda units, power: units.per_second(power) * units.kt),
    ),
    Result(
        **_in_both_solutions("efficiency"),
        label="Efficiency",
        other_units=_PER_CENT,
        explanation="Energy put to use over energy spent, from 0 to 1.",
        unit="",
    ),
    Result(
        key="stall_load",
        label="Stall load",
        real_label="Stall torque",
        symbol="U₀",
        explanation="The load that stops the ring.",
        real_unit=TORQUE,
        exact=lambda inputs: stall_load(inputs.rotor),
        published=lambda inputs: published.stall_load(inputs.rotor),
        main=True,
    ),
    Result(
        key="atp_rate",
        label="ATP made",
        explanation="Three ATP for each net turn; negative where ATP is spent.",
        conditions="under the load of making ATP",
        unit="ATP/τ₀",
        real_unit=per_second("ATP/s", "", "ATP"),
        other_names=("ATP synthesis", "ATP production", "synthesis rate", "rate"),
        exact=_atp_rate,
    ),
    Result(
        key="protonated",
        label="Share protonated",
        other_names=("fraction protonated", "protonation"),
        other_units=_PER_CENT,
        explanation="The share of the time that the site holds a proton.",
        unit="",
        exact=lambda inputs: inputs.exact.protonated,
    ),
    Result(
        key="entropy_production",
        label="Entropy production",
        explanation="The heat given off, over the temperature.",
        unit="k/τ₀",
        real_unit=per_second("k/s"),
        exact=lambda inputs: inputs.exact.entropy_production,
    ),
]
RESULTS = {result.key: result for result in _DECLARED}
