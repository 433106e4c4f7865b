"""Any result against any parameter, exactly, in the model's units or a biologist's."""

from dataclasses import dataclass, fields, replace

import numpy as np

from ..biology.scales import SCALES, UNCHANGED, Scale
from ..biology.units import ATP_PER_TURN, UNIT_PARAMETERS, RealUnits
from ..exact.stall import stall_load
from ..exact.steady import SteadyState, steady_state
from ..model.arrays import Array, Value
from ..model.chemistry import concentration_at, driving_energy, ph
from ..model.parameters import MAX_ENERGY
from ..model.rotor import PARAMETERS, Rotor, replace_unchecked

_DECLARED = PARAMETERS | UNIT_PARAMETERS
X_NAMES = ("pmf", "ph", *_DECLARED)
"""`pmf` is −ΔG, varied by the membrane potential. `ph` is midway between the sides, and moves both."""
Y_NAMES = ("atp_rate", *(field.name for field in fields(SteadyState)), "stall_load")
"""`atp_rate` is always taken under the load of making ATP."""


@dataclass(frozen=True)
class Exploration:
    """The result `y` of one rotor against `x`. Its methods take and give real units if `real` is set."""

    x: str
    y: str
    rotor: Rotor
    units: RealUnits
    real: bool = False
    making_atp: bool = False
    """Whether the load follows the ring size, the temperature and the cost of ATP."""

    def scale(self, name: str) -> Scale:
        return SCALES.get(name, UNCHANGED) if self.real else UNCHANGED

    @property
    def own_x(self) -> float:
        """Where the rotor itself stands."""
        return float(self.scale(self.x).to_real(self.units, self._own()))

    @property
    def limits(self) -> tuple[float, float]:
        """Of x: beyond them a field would leave the model's range."""
        low, high = sorted(float(self.scale(self.x).to_real(self.units, end)) for end in self._limits())
        return low, high

    def fields_at(self, x: Value) -> dict[str, Value]:
        """The fields of the rotor or its units that put it at `x`, or as near as their limits allow."""
        value = np.clip(self.scale(self.x).to_model(self.units, np.clip(x, *self.limits)), *self._limits())
        if self.x == "pmf":
            return {"delta_g0": self.rotor.delta_g0 + self._own() - value}
        if self.x == "ph":
            factor = concentration_at(value - self._own())
            return {"c1": self.rotor.c1 * factor, "c2": self.rotor.c2 * factor}
        return {self.x: np.round(value) if _DECLARED[self.x].whole else value}

    def along(self, x: Array) -> Array:
        """The result at each x; NaN beyond the limits."""
        low, high = self.limits
        inside = (x >= low - 1e-9 * abs(low)) & (x <= high + 1e-9 * abs(high))
        return np.where(inside, self._result(self.fields_at(x)), np.nan)

    @property
    def own_y(self) -> float:
        return float(self._result({}))

    def _result(self, changes: dict[str, Value]) -> Value:
        rotor, units = self.rotor, self.units
        if self.x in UNIT_PARAMETERS:
            units = replace(units, **changes)
        else:
            rotor = replace_unchecked(rotor, **changes)
        if self.y == "atp_rate" or (self.making_atp and self.x != "load"):
            rotor = replace_unchecked(rotor, load=np.minimum(units.atp_load, MAX_ENERGY))
        if self.y == "stall_load":
            result = stall_load(rotor)
        elif self.y == "atp_rate":
            rate = steady_state(rotor).rotation * ATP_PER_TURN / units.subunits
            result = np.where(units.atp_load <= MAX_ENERGY, rate, np.nan)
        else:
            result = getattr(steady_state(rotor), self.y)
        return self.scale(self.y).to_real(units, result)

    def _own(self) -> Value:
        if self.x == "pmf":
            return driving_energy(self.rotor)
        if self.x == "ph":
            return (ph(self.rotor.c1) + ph(self.rotor.c2)) / 2
        return getattr(self.units if self.x in UNIT_PARAMETERS else self.rotor, self.x)

    def _limits(self) -> tuple[float, float]:
        if self.x == "pmf":
            chemical = float(self._own() + self.rotor.delta_g0)
            return chemical - MAX_ENERGY, chemical + MAX_ENERGY
        if self.x == "ph":
            half = abs(float(ph(self.rotor.c1) - ph(self.rotor.c2))) / 2
            scarcest, richest = PARAMETERS["c1"].limits
            return float(ph(richest)) + half, float(ph(scarcest)) - half
        return _DECLARED[self.x].limits

    def miss(self, x: Array, y: Array) -> float:
        """The root-mean-square distance of measured points from the curve; NaN if it lacks one of them."""
        return float(np.hypot.reduce(self.along(x) - y, initial=0) / np.sqrt(len(x)))
