"""A fit as a least-squares problem: from many trial rotors at once to their weighted residuals."""

import math
import time
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..biology.units import UNIT_PARAMETERS, RealUnits
from ..model.arrays import BLOCK, Array, Value
from ..model.parameters import Parameter
from ..model.rotor import Rotor, replace_unchecked
from ..quantities import AXES, RESULTS
from ..studies.exploring import Exploration
from ..tables.series import Measurements

SLIDER_WIDTH = 25
"""The width of every slider in the search's coordinates, in which a step of 1 is then about a kT."""
UNDEFINED = 1e100
"""The residual of a point at which a trial rotor has no value."""


class Coordinates:
    """The free parameters as the search sees them: logarithmic where their sliders are, and on one scale."""

    def __init__(self, free: Sequence[Parameter]) -> None:
        self.free = free
        self.whole = np.array([each.whole for each in free])
        self._log = np.array([each.logarithmic for each in free])
        self._limits = np.transpose([each.limits for each in free])
        sliders = np.transpose([each.slider for each in free])
        self._scale = np.ones(len(free))
        self._scale = np.where(self.whole | self._log, 1, np.ptp(self.of(sliders), axis=0) / SLIDER_WIDTH)
        self.sliders = self.of(sliders)
        self.low, self.high = self.of(self._limits)
        self.room = np.where(self._log | (self._limits[0] < 0), 1, self._limits[0] / self._scale)
        """How far past its limits each could go: a step, but a length or a temperature only down to zero."""

    def of(self, values: Array) -> Array:
        """The coordinates of rows of values. Infinity is taken as the upper limit."""
        values = np.clip(values, *self._limits).astype(float)
        return np.log(values, out=values, where=self._log) / self._scale

    def values(self, points: Array) -> Array:
        """The parameters' values, in their own units, at rows of coordinates."""
        values = points * self._scale
        return np.clip(np.exp(values, out=values, where=self._log), *self._limits)


class Problem:
    """Series of measurements, the rotor that they share, and its free parameters.

    A point is a row of coordinates, with one for each free parameter. Methods take many points at once.
    """

    def __init__(
        self,
        series: Sequence[Measurements],
        free: Sequence[Parameter],
        rotor: Rotor,
        units: RealUnits,
        making_atp: bool,
        timeout: float = math.inf,
    ) -> None:
        self.series, self.rotor, self.units, self.making_atp = series, rotor, units, making_atp
        self.coordinates = Coordinates(free)
        self.own_values = np.array([(vars(rotor) | vars(units))[each.key] for each in free])
        self.start = self.coordinates.of(self.own_values)
        self.studies = [
            Exploration(AXES[each.axes[0]], RESULTS[each.axes[1]], rotor, units, each.real, making_atp)
            for each in series
        ]
        self.y = np.concatenate([each.y for each in series])
        self.errors = np.ones_like(self.y)
        """The standard error of each measurement, by which its residual is divided."""
        self._timeout, self._deadline = timeout, time.monotonic() + timeout
        knots = sum(map(len, rotor.shapes.arrays.values())) if rotor.shapes else 0
        self._points_per_call = max(1, BLOCK // (len(self.y) * (1 + knots // 10)))

    def with_values(self, values: Sequence[Value]) -> tuple[Rotor, RealUnits]:
        """The rotor, unchecked, and its units, with these values for the free parameters."""
        fields = {each.key: value for each, value in zip(self.coordinates.free, values, strict=True)}
        of_units = {key: fields.pop(key) for key in UNIT_PARAMETERS if key in fields}
        units = replace(self.units, **of_units) if of_units else self.units
        return replace_unchecked(self.rotor, **fields), units

    def predicted(self, values: Array) -> Array:
        """The model's y at every measurement, for each row of the free parameters' values."""
        result = np.empty((len(values), len(self.y)))
        for first in range(0, len(values), self._points_per_call):
            if time.monotonic() > self._deadline:
                raise TimeoutError(f"The fit took over {self._timeout:g} s; free fewer parameters")
            rows, end = slice(first, first + self._points_per_call), 0
            rotor, units = self.with_values(list(values[rows].T[:, :, None]))
            for study, series in zip(self.studies, self.series, strict=True):
                start, end = end, end + len(series.x)
                result[rows, start:end] = replace(study, rotor=rotor, units=units).result_at(series.x)
        return result

    def residuals(self, points: Array) -> Array:
        """(measured − model)/error at every measurement, for each point."""
        residuals = (self.y - self.predicted(self.coordinates.values(points))) / self.errors
        return np.where(np.abs(residuals) < UNDEFINED, residuals, UNDEFINED)

    def chi2(self, points: Array) -> Array:
        """The sum of the squared residuals of each point."""
        blocks = np.array_split(points, math.ceil(len(points) / self._points_per_call))
        return np.concatenate([np.square(self.residuals(block)).sum(axis=1) for block in blocks])
