"""A fit's estimates in the units of the page's controls."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from ..biology.units import UNIT_PARAMETERS, RealUnits
from ..model.parameters import Parameter


class ShownEstimate(NamedTuple):
    """One free parameter in the unit that is shown: its value in each rotor that fits, and its interval."""

    parameter: Parameter
    real: bool
    values: list[float]
    low: float
    high: float
    notes: Sequence[str] = ()


def _enters_conversion(key: str, parameter: Parameter) -> bool:
    """Whether this field of the real units has a part in the parameter's real unit."""
    low, high = (replace(RealUnits(), **{key: end}) for end in UNIT_PARAMETERS[key].slider)
    return bool(parameter.to_real(low, 1.0) != parameter.to_real(high, 1.0))


def shown_estimate(
    parameter: Parameter,
    fitted: Sequence[Mapping[str, float]],
    ends: tuple[float, float],
    units: RealUnits,
    real: bool,
) -> ShownEstimate:
    """A parameter's estimate, from the free parameters of each rotor that fits, with the best first.

    An interval does not carry over to a unit that rests on another free parameter. Such an energy stays in
    kT, and such a rate gets a note.
    """
    values, free_units = [each[parameter.key] for each in fitted], UNIT_PARAMETERS.keys() & fitted[0]
    is_exact = not any(_enters_conversion(key, parameter) for key in free_units)
    if not (real and parameter.follows_real_units and (is_exact or parameter.is_rate)):
        return ShownEstimate(parameter, False, values, *ends)
    # pH, pKa and mV run against the model's values, so an open end may change sides.
    sign = 1 if parameter.to_real(units, 2.0) > parameter.to_real(units, 1.0) else -1

    def converted(value: float, free: Mapping[str, float]) -> float:
        own_units = replace(units, **{key: free[key] for key in free_units})
        return float(parameter.to_real(own_units, value)) if parameter.allows(value) else sign * value

    low, high = sorted(converted(end, fitted[0]) for end in ends)
    notes = []
    if not is_exact and (math.isfinite(low) or math.isfinite(high)):
        notes.append(
            f"The interval of “{parameter.label}” takes the time scale of the best fit as certain, "
            "though that was fitted too."
        )
    return ShownEstimate(parameter, True, list(map(converted, values, fitted)), low, high, notes)
