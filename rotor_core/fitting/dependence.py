"""Whether a change of the rotor has any part in a fit."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from ..biology.units import UNIT_PARAMETERS
from ..model.arrays import Array
from ..model.rotor import replace_unchecked
from ..quantities import ALL_PARAMETERS, Combination
from ..studies.exploring import Exploration
from .problem import Coordinates

ROUNDING = 1e-9
"""The share of the largest value by which two ways to the same curve may differ."""
SAME_PLACE = 5e-3
"""A move of the pH sets each side to a few digits, so their ratio holds only to this share."""


def _elsewhere(free: Sequence[str]) -> list[dict[str, float]]:
    """Two unremarkable sets of values. A parameter that has no say at the best fit may have one there."""
    coordinates = Coordinates([ALL_PARAMETERS[key] for key in free])
    low, high = coordinates.sliders
    rows = coordinates.values(low + np.array([[0.37], [0.61]]) * (high - low))
    return [dict(zip(free, row, strict=True)) for row in np.where(coordinates.whole, rows.round(), rows)]


def _with_values(study: Exploration, values: Mapping[str, float]) -> Exploration:
    of_rotor = dict(values)
    of_units = {key: of_rotor.pop(key) for key in UNIT_PARAMETERS if key in values}
    return replace(
        study,
        rotor=replace_unchecked(study.rotor, **of_rotor),
        units=replace(study.units, **of_units),
        making_atp=study.making_atp and "load" not in values,
    )


def _agree(then: Exploration, now: Exploration, x: Array) -> bool:
    if isinstance(then.x, Combination):
        old, new = then.fields_at(x), now.fields_at(x)
        if len(old) > 1 and all(np.allclose(old[key], new[key], rtol=SAME_PLACE, atol=0) for key in old):
            fields = {key: getattr(then.rotor, key) for key in old}
            now = replace(now, rotor=replace_unchecked(now.rotor, **fields))
    if then == now:
        return True
    expected = then.along(x)
    noise = ROUNDING * np.abs(expected[np.isfinite(expected)]).max(initial=0)
    return np.allclose(now.along(x), expected, rtol=0, atol=noise, equal_nan=True)


@np.errstate(all="ignore")  # the rates of a trial rotor may overflow
def fit_alike(then: Exploration, now: Exploration, x: Array, fitted: Sequence[Mapping[str, float]]) -> bool:
    """Whether two rotors give the same model of the points at `x`, whatever the free parameters are.

    `fitted` has the free parameters of each rotor that fits. The model itself is asked, so no list says what
    enters which result: the points' own x does not, nor does the time scale in the model's units.
    """
    trials = [*fitted, *_elsewhere(list(fitted[0]))]
    return all(_agree(_with_values(then, values), _with_values(now, values), x) for values in trials)
