"""The results. One that is declared here is a readout, an axis of Explore and a column of its file."""

from dataclasses import dataclass
from operator import attrgetter
from typing import Any

import numpy as np

from .. import published
from ..biology.units import ATP_PER_TURN, RealUnits
from ..exact.stall import stall_load
from ..model.arrays import Value
from ..model.message import N_
from ..model.parameters import MAX_ENERGY
from ..model.quantity import TORQUE, Quantity, RealUnit, per_second, rates
from ..model.rotor import replace_unchecked
from .combinations import PROTON_MOTIVE_FORCE
from .formula_inputs import Formula, FormulaInputs


@dataclass(frozen=True, kw_only=True)
class Result(Quantity):
    """A quantity that follows from a rotor."""

    exact: Formula
    published: Formula | None = None
    """The paper's formula, if it has one."""
    conditions: str = ""
    """What the formula holds fixed, whatever the rotor says."""
    divided_by: str = ""
    """The key of the result at whose zeros this one may have a pole."""

    @property
    def rate_power(self) -> int:
        """1 for a rate, −1 for a time, and 0 for a result that does not depend on the unit of time."""
        return 1 if self.unit.endswith("/τ₀") else -1 if self.unit == "τ₀" else 0

    def formula(self, as_published: bool) -> Formula:
        """The paper's formula if it is asked for and there is one, and otherwise the exact one."""
        return self.published if as_published and self.published else self.exact


def _in_both_solutions(key: str) -> dict[str, Any]:
    """The declaration's part for a main result that the exact and the published steady state both have."""
    exact, as_published = attrgetter(f"exact.{key}"), attrgetter(f"published.{key}")
    return {"key": key, "exact": exact, "published": as_published, "main": True}


def _atp_rate(inputs: FormulaInputs) -> Value:
    load = inputs.units.atp_load
    making_atp = replace_unchecked(inputs.rotor, load=np.minimum(load, MAX_ENERGY))
    rotation = FormulaInputs(making_atp, inputs.units, inputs.soft_drag).exact.rotation
    return np.where(load <= MAX_ENERGY, rotation * ATP_PER_TURN / inputs.units.subunits, np.nan)


@np.errstate(divide="ignore", over="ignore")
def _randomness(inputs: FormulaInputs) -> Value:
    return 2 * inputs.diffusion / np.abs(inputs.exact.rotation)


@np.errstate(divide="ignore", over="ignore", invalid="ignore")
def _uncertainty_ratio(inputs: FormulaInputs) -> Value:
    """σD/v². At rest with no heat it is 1 between two walls; otherwise its limit depends on the way there."""
    exact = inputs.exact
    ratio = exact.entropy_production / exact.rotation * (inputs.diffusion / exact.rotation)
    has_two_walls = np.isinf(inputs.rotor.barrier_p) & np.isinf(inputs.rotor.barrier_d)
    return np.where(has_two_walls & (exact.rotation == 0), 1.0, ratio)


_TURNS = dict.fromkeys(("", "r", "rev", "revs", "revolutions", "rot", "rotations", "turn", "turns"), 1.0)
_ANGLES = dict.fromkeys(("rad", "radians"), 1 / (2 * np.pi)) | {"°": 1 / 360}
_SPEEDS = rates(_TURNS | _ANGLES) | {"Hz": 1.0, "hertz": 1.0, "kHz": 1e3, "rps": 1.0, "rpm": 1 / 60}
_PER_CENT = dict.fromkeys(("%", "percent"), (0.01, 0.0))
_SQUARED_ANGLES = {"rad²": 1.0, "°²": (np.pi / 180) ** 2, "rev²": (2 * np.pi) ** 2}
_TIMES = {"s": 1e3, "milliseconds": 1.0, "µs": 1e-3, "microseconds": 1e-3}
_BACK_STEPS = ("back step", "backstep", "backward step")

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
        label=N_("Proton flow"),
        symbol="J",
        explanation=N_("Net protons from the entry side to the exit side."),
        unit="1/τ₀",
        real_unit=per_second("H⁺/s", "", "H⁺", "H", "proton", "protons"),
        other_names=("flow", "flux", "proton flux", "current", "proton current", "proton rate", "rate"),
    ),
    Result(
        **_in_both_solutions("rotation"),
        label=N_("Rotation"),
        explanation=N_("Net steps in the working direction."),
        unit=N_("steps/τ₀"),
        real_unit=RealUnit(N_("rev/s"), RealUnits.revolutions, spellings=_SPEEDS),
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
        label=N_("Coupling"),
        other_names=("coupling ratio",),
        explanation=N_("Steps for each proton; 1 means no leak and no slip."),
        unit=N_("steps/H⁺"),
        divided_by="proton_flow",
    ),
    Result(
        **_in_both_solutions("power"),
        label=N_("Power"),
        explanation=N_("Work done against the load."),
        unit="kT/τ₀",
        real_unit=RealUnit("pN·nm/s", lambda units, power: units.per_second(power) * units.kt),
    ),
    Result(
        **_in_both_solutions("efficiency"),
        label=N_("Efficiency"),
        other_units=_PER_CENT,
        explanation=N_("Energy put to use over energy spent, from 0 to 1."),
        unit="",
    ),
    Result(
        key="stall_load",
        label=N_("Stall load"),
        real_label=N_("Stall torque"),
        symbol="U₀",
        explanation=N_("The load that stops the ring."),
        real_unit=TORQUE,
        exact=lambda inputs: stall_load(inputs.rotor),
        published=lambda inputs: published.stall_load(inputs.rotor),
        main=True,
    ),
    Result(
        key="atp_rate",
        label=N_("ATP made"),
        explanation=N_("Three ATP for each net turn; negative where ATP is spent."),
        conditions=N_("under the load of making ATP"),
        unit="ATP/τ₀",
        real_unit=per_second("ATP/s", "", "ATP"),
        other_names=("ATP synthesis", "ATP production", "synthesis rate", "rate"),
        exact=_atp_rate,
    ),
    Result(
        key="protonated",
        label=N_("Share protonated"),
        other_names=("fraction protonated", "protonation"),
        other_units=_PER_CENT,
        explanation=N_("The share of the time that the site holds a proton."),
        unit="",
        exact=lambda inputs: inputs.exact.protonated,
    ),
    Result(
        key="entropy_production",
        label=N_("Entropy production"),
        explanation=N_("The heat given off, over the temperature."),
        unit="k/τ₀",
        real_unit=per_second("k/s"),
        exact=lambda inputs: inputs.exact.entropy_production,
    ),
    Result(
        key="effective_diffusion",
        label=N_("Effective diffusion"),
        symbol="D",
        explanation=N_("How fast a crowd of rings spreads: its variance grows by 2D·t."),
        unit=N_("steps²/τ₀"),
        real_unit=RealUnit(
            "rad²/s",
            lambda units, diffusion: 2 * units.rotational_diffusion * diffusion,
            spellings=rates(_SQUARED_ANGLES),
        ),
        other_names=(
            "D_eff",
            "Deff",
            "effective diffusion D",
            "effective diffusion coefficient",
            "effective diffusion constant",
            "effective diffusivity",
        ),
        needs_name=True,
        exact=lambda inputs: inputs.diffusion,
    ),
    Result(
        key="randomness",
        label=N_("Randomness"),
        other_names=("randomness parameter", "randomness r", "randomness parameter r"),
        explanation=N_("2D over the speed; 1 if one random event sets the pace of each step."),
        unit="",
        divided_by="rotation",
        exact=_randomness,
    ),
    Result(
        key="uncertainty_ratio",
        label=N_("Uncertainty ratio"),
        other_names=("thermodynamic uncertainty ratio", "TUR ratio"),
        explanation=N_("Entropy production times D over the speed squared; never below 1."),
        unit="",
        divided_by="rotation",
        exact=_uncertainty_ratio,
    ),
    Result(
        key="back_steps",
        label=N_("Share of back steps"),
        other_names=(
            "backward fraction",
            "share of backsteps",
            *(
                name.format(step)
                for step in _BACK_STEPS
                for name in ("{}s", "{} fraction", "{} probability", "fraction of {}s")
            ),
        ),
        other_units=_PER_CENT | {"% backsteps": _PER_CENT["%"]},
        explanation=N_("The share of the steps that go against the working direction."),
        unit="",
        exact=lambda inputs: inputs.steps.backward_rate / inputs.steps.rate,
    ),
    Result(
        key="dwell_time",
        label=N_("Mean dwell time"),
        explanation=N_("The mean time from one step to the next, forward or back."),
        unit="τ₀",
        real_unit=RealUnit("ms", lambda units, time: time * units.tau0 * 1e3, spellings=_TIMES),
        other_names=("dwell", "dwells", "dwell times", "dwell time τ", "dwelltime", "waiting time"),
        needs_name=True,
        exact=lambda inputs: 1 / inputs.steps.rate,
    ),
]
RESULTS = {result.key: result for result in _DECLARED}
