"""Each parameter and result in the units that a biologist uses for it."""

from collections.abc import Callable
from typing import NamedTuple

from ..model import chemistry
from ..model.arrays import Value
from .units import RealUnits

Conversion = Callable[[RealUnits, Value], Value]


class Scale(NamedTuple):
    unit: str
    to_real: Conversion
    to_model: Conversion


def _proportional(unit: str, to_real: Conversion) -> Scale:
    return Scale(unit, to_real, lambda units, value: value / to_real(units, 1.0))


UNCHANGED = _proportional("", lambda _, value: value)
_PH = Scale("pH", lambda _, c: chemistry.ph(c), lambda _, ph: chemistry.concentration_at(ph))
_ENERGY = _proportional("pN·nm", lambda units, energy: energy * units.kt)
_TORQUE = _proportional("pN·nm", RealUnits.torque)
_FORCE = _proportional("mV", RealUnits.millivolts)
SCALES = {
    "c1": _PH,
    "c2": _PH,
    "g0": _proportional("pKa", lambda _, g0: chemistry.pka(g0)),
    **dict.fromkeys(("phi_p", "phi_d", "barrier_p", "barrier_d"), _ENERGY),
    "load": _TORQUE,
    "delta_g0": _proportional("mV", RealUnits.membrane_potential),
    "k_off": _proportional("steps/s", RealUnits.per_second),
    "pmf": _FORCE,
    "driving_force": _FORCE,
    "proton_flow": _proportional("H⁺/s", RealUnits.per_second),
    "rotation": _proportional("rev/s", RealUnits.revolutions),
    "power": _proportional("pN·nm/s", lambda units, power: units.per_second(power) * units.kt),
    "entropy_production": _proportional("k/s", RealUnits.per_second),
    "stall_load": _TORQUE,
    "atp_rate": _proportional("ATP/s", RealUnits.per_second),
}
"""What is not listed has no other unit."""
