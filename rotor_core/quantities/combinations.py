"""Combinations of parameters that serve as an axis."""

from collections.abc import Callable
from dataclasses import dataclass

from ..model.arrays import Value
from ..model.chemistry import concentration_at, driving_energy, ph
from ..model.message import N_
from ..model.parameters import MAX_ENERGY
from ..model.quantity import VOLTS, Quantity, RealUnit
from ..model.rotor import PARAMETERS, Rotor


@dataclass(frozen=True, kw_only=True)
class Combination(Quantity):
    """A quantity that is varied by moving one or more fields of a rotor. Values are in the model's unit."""

    value: Callable[[Rotor], Value]
    shifted: Callable[[Rotor, Value], dict[str, Value]]
    """The fields that raise a rotor's value by this much."""
    limits: Callable[[Rotor], tuple[float, float]]
    """The values beyond which a field of this rotor would leave its range."""
    plot_range: tuple[float, float]


def _force_limits(rotor: Rotor) -> tuple[float, float]:
    from_ph = float(driving_energy(rotor) + rotor.delta_g0)
    return from_ph - MAX_ENERGY, from_ph + MAX_ENERGY


def _ph_limits(rotor: Rotor) -> tuple[float, float]:
    half_difference = abs(float(ph(rotor.c1) - ph(rotor.c2))) / 2
    scarcest, richest = PARAMETERS["c1"].limits
    return float(ph(richest)) + half_difference, float(ph(scarcest)) - half_difference


PROTON_MOTIVE_FORCE = Combination(
    key="pmf",
    label=N_("Proton-motive force"),
    explanation=N_("Free energy that one proton gives up on its way across."),
    real_unit=RealUnit(
        "mV", lambda units, energy: units.millivolts(energy), spellings=VOLTS, always_shown=True
    ),
    other_names=("protonmotive force", "Δp", "delta p", "driving force"),
    value=driving_energy,
    shifted=lambda rotor, rise: {"delta_g0": rotor.delta_g0 - rise},
    limits=_force_limits,
    plot_range=(0, 10),
)
MEAN_PH = Combination(
    key="ph",
    label=N_("pH of both sides"),
    explanation=N_("Moves both sides together, and keeps their difference."),
    other_names=("pH midway between the sides", "buffer pH"),
    unit="pH",
    real_unit=RealUnit("pH", lambda _, value: value, before_number=True),
    value=lambda rotor: (ph(rotor.c1) + ph(rotor.c2)) / 2,
    shifted=lambda rotor, rise: {
        "c1": rotor.c1 * concentration_at(rise),
        "c2": rotor.c2 * concentration_at(rise),
    },
    limits=_ph_limits,
    plot_range=(5, 10),
)

# These two are axes of the paper's figures alone, which vary them through g0.
BINDING_CONSTANT = Quantity(label=N_("Binding constant"), symbol="K", unit="L/mol")
TUNING = Quantity(label=N_("Tuning"), symbol="Φp − Φd + g₀")
