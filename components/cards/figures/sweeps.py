"""The figures' horizontal axes: which field each one sweeps, and over what range."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from rotor_core import Rotor
from rotor_core.exact.paths import g0_for_constant
from rotor_core.model.arrays import Array, Mask, Value
from rotor_core.model.chemistry import balanced_tuning, driving_energy, g0_for_tuning, tuning
from rotor_core.model.parameters import MAX_ENERGY
from rotor_core.model.quantity import Quantity
from rotor_core.model.rotor import PARAMETERS
from rotor_core.quantities import combinations

from ...charts.chart import Grid, Span, covering


@dataclass(frozen=True)
class Sweep:
    """An x axis that varies one field: that is offset + x, or offset − ln x on a logarithmic axis."""

    quantity: Quantity
    field: str
    usual_range: Callable[[Rotor], Span]
    offset: Callable[[Rotor], Value] = lambda rotor: 0.0
    log: bool = False

    @property
    def title(self) -> str:
        return self.quantity.title(with_symbol=True)

    def to_field(self, offset: float, x: Array) -> Array:
        values = offset - np.log(x) if self.log else offset + x
        return np.minimum(np.maximum(values, -MAX_ENERGY), MAX_ENERGY)  # quicker than `clip`

    def to_x(self, offset: float, value: float) -> float:
        return math.exp(offset - value) if self.log else value - offset

    def within_limits(self, offset: float, span: Span) -> Span:
        """The span without what would take the field past its limits."""
        low, high = sorted(self.to_x(offset, end) for end in (-MAX_ENERGY, MAX_ENERGY))
        cut = max(span[0], low), min(span[1], high)
        return cut if cut[0] < cut[1] else (low, high)

    def grid(self, rotor: Rotor, window: Span | None = None) -> Grid:
        """The x values over the window or, without one, over the range that shows this rotor's features."""
        span = window or self.within_limits(float(self.offset(rotor)), self.usual_range(rotor))
        return Grid(*span, log=self.log)

    def beyond_limits(self, offset: float, x: Array) -> Mask | None:
        """The points that would take the field past its limits; None if there are none."""
        low, high = self.within_limits(offset, (-math.inf, math.inf))
        low, high = low - 1e-9 * abs(low), high + 1e-9 * abs(high)
        return (x < low) | (x > high) if x[0] < low or x[-1] > high else None


def _peak(rotor: Rotor) -> tuple[Value, Value]:
    """The tunings between which the flow rises and falls."""
    reach = abs(float(driving_energy(rotor))) / 2 + 3
    return balanced_tuning(rotor) - reach, balanced_tuning(rotor) + reach


def _constants(rotor: Rotor) -> Span:
    logs = [g0_for_constant(rotor, 1) - rotor.g0, *(-end for end in _peak(rotor))]
    low, high = covering((1, 13), 2, *(x / math.log(10) for x in logs))
    return 10.0**low, 10.0**high


def _tunings(rotor: Rotor) -> Span:
    return covering((-28, -4), 4, tuning(rotor), *_peak(rotor))


def _bindings(rotor: Rotor) -> Span:
    return covering((-28, -4), 4, rotor.g0, *(g0_for_tuning(rotor, end) for end in _peak(rotor)))


CONSTANT = Sweep(combinations.BINDING_CONSTANT, "g0", _constants, lambda r: g0_for_constant(r, 1), log=True)
TUNING = Sweep(combinations.TUNING, "g0", _tunings, lambda r: g0_for_tuning(r, 0))
BINDING = Sweep(PARAMETERS["g0"], "g0", _bindings)
LOAD = Sweep(PARAMETERS["load"], "load", lambda r: covering((0, 6), 2, r.load, 1.1 * driving_energy(r)))
BARRIER = Sweep(PARAMETERS["barrier_p"], "barrier_p", lambda r: covering((-5, 25), 5, r.barrier_p))
