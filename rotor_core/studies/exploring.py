"""Any result against any parameter, exactly, in the model's units or a biologist's."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from ..biology.units import UNIT_PARAMETERS, RealUnits
from ..model.arrays import Array, Value
from ..model.chemistry import driving_energy
from ..model.parameters import MAX_ENERGY, Parameter
from ..model.rotor import Rotor, replace_unchecked
from ..quantities import RESULTS, Combination, Drag, FormulaInputs, Result


@dataclass(frozen=True)
class Exploration:
    """The result `y` of one rotor against `x`. Its methods take and give real units if `real` is set."""

    x: Combination | Parameter
    y: Result
    rotor: Rotor
    units: RealUnits
    real: bool = False
    making_atp: bool = False
    """Whether the load follows the ring size, the temperature and the cost of ATP."""

    def on_axis(self, value: Value) -> float:
        """A value of x in the model's unit, as the axis shows it."""
        return float(self.x.to_real(self.units, value) if self.real else value)

    @property
    def own_x(self) -> float:
        """The x of the rotor itself, which has no bead."""
        if isinstance(self.x, Drag):
            return 0.0
        if isinstance(self.x, Combination):
            return self.on_axis(self.x.value(self.rotor))
        return self.on_axis(getattr(self.units if self.x.key in UNIT_PARAMETERS else self.rotor, self.x.key))

    @property
    def own_y(self) -> float:
        """The result of the rotor itself."""
        return float(self._result({}))

    @cached_property
    def limits(self) -> tuple[float, float]:
        """The ends of x beyond which a field would leave the model's range."""
        low, high = sorted(map(self.on_axis, self._model_limits))
        return low, high

    @cached_property
    def _model_limits(self) -> tuple[float, float]:
        return self.x.limits(self.rotor) if isinstance(self.x, Combination) else self.x.limits

    def fields_at(self, x: Value) -> dict[str, Value]:
        """The fields of the rotor or its units that put it at `x`, or as near as their limits allow."""
        value = np.clip(x, *self.limits)
        return self._fields(np.clip(self._in_model_unit(value), *self._model_limits))

    def _in_model_unit(self, x: Value) -> Value:
        return self.x.to_model(self.units, x) if self.real else x

    def _fields(self, value: Value) -> dict[str, Value]:
        if isinstance(self.x, Combination):
            return self.x.shifted(self.rotor, value - self.x.value(self.rotor))
        return {self.x.key: np.round(value) if self.x.whole else value}

    def covers(self, x: Array) -> NDArray[np.bool_]:
        """Whether each x lies within the limits."""
        low, high = self.limits
        return (x >= low - 1e-9 * abs(low)) & (x <= high + 1e-9 * abs(high))

    def along(self, x: Array) -> Array:
        """The result at each x; NaN beyond the limits."""
        return np.where(self.covers(x), self._result(self.fields_at(x)), np.nan)

    def along_with_divisor(self, x: Array) -> tuple[Array, Array]:
        """`along`, and from the same solutions a curve with the sign of what the result is divided by."""
        formulas = self.y.exact, RESULTS[self.y.divided_by].exact

        def both(inputs: FormulaInputs) -> Value:
            return np.array([np.broadcast_to(formula(inputs), x.shape) for formula in formulas])

        y, divisor = replace(self, y=replace(self.y, exact=both)).along(x)
        return y, divisor

    def has_pole_between(self, left: float, right: float) -> bool:
        """Whether the result is infinite at a zero of its divisor that lies between two close values of x.

        At equilibrium the ring, the protons and the heat all stop together, so their ratios stay finite.
        Between two walls every stall is an equilibrium. The ring goes on diffusing even then.
        """
        if self.y.key == "randomness":
            return True
        rotor, _ = self._changed(self.fields_at(np.array([left, right])))
        has_two_walls = np.all(np.isinf(rotor.barrier_p) & np.isinf(rotor.barrier_d))
        is_unforced = all(
            np.min(force) <= 0 <= np.max(force) for force in (rotor.load, driving_energy(rotor))
        )
        return not (has_two_walls or is_unforced)

    def result_at(self, x: Array) -> Value:
        """The result at each x, with no regard to the limits. The rotor and its units may hold arrays."""
        return self._result(self._fields(self._in_model_unit(x)))

    def _changed(self, changes: dict[str, Value]) -> tuple[Rotor, RealUnits]:
        rotor, units = self.rotor, self.units
        if self.x.key in UNIT_PARAMETERS:
            units = replace(units, **changes)
        elif not isinstance(self.x, Drag):
            rotor = replace_unchecked(rotor, **changes)
        if self.making_atp and self.x.key != "load":
            rotor = replace_unchecked(rotor, load=np.minimum(units.atp_load, MAX_ENERGY))
        return rotor, units

    def _result(self, changes: dict[str, Value]) -> Value:
        rotor, units = self._changed(changes)
        if isinstance(self.x, Drag) and changes:
            with np.errstate(under="ignore"):
                result = self.x.evaluate(self.y, rotor, units, changes[self.x.key])
        else:
            result = FormulaInputs(rotor, units).evaluate(self.y.exact)
        return self.y.to_real(units, result) if self.real else result

    def miss(self, x: Array, y: Array) -> float:
        """The root-mean-square distance of measured points from the curve; NaN if it lacks one of them."""
        return float(np.hypot.reduce(self.along(x) - y, initial=0) / np.sqrt(len(x)))
