"""Steps: the rates at which the ring first reaches the next mark and the previous one.

A mark lies in the middle of the stator section, and at each whole step from there. Between two marks:

    behind ──second half of d_left──▶ I ──d_right──▶ IV ──first half of d_left──▶ ahead
                                      │ channel 1    │ channel 2
    behind ──second half of p_left──▶ II ─p_right──▶ III ─first half of p_left──▶ ahead

Taking out the four cross points leaves the rates from mark to mark, by sums of positive terms.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..exact.integrals import joined
from ..exact.network import THROUGH_CHANNEL, channel_rates
from ..exact.paths import Geometry, geometry, knots_of
from ..exact.steady import Solution
from ..model.arrays import TINY, Array, Value
from ..model.rotor import Rotor, shape_of

Rates = NDArray[Any]
"""Rates from the point on the first axis to that on the second. In a Laplace transform they are complex."""
BEHIND, AHEAD, LOST = slice(0, 2), slice(2, 4), 4
"""The marks' places in `Rates`, each in the two states, and that of what a Laplace transform takes away."""
_I, _II, _III, _IV = range(5, 9)
_STRETCHES = [
    ("d_left", (0.5, 1.0), 0, _I),
    ("d_right", (0.0, 1.0), _I, _IV),
    ("d_left", (0.0, 0.5), _IV, 2),
    ("p_left", (0.5, 1.0), 1, _II),
    ("p_right", (0.0, 1.0), _II, _III),
    ("p_left", (0.0, 0.5), _III, 3),
]
"""The path, the fractions of it, and the points at the start and the end."""


class Stretch(NamedTuple):
    """What a part of a path does to ρ·e^V at its ends, in the unit D·e^(−level)/length of the whole path."""

    conductance: Any
    lost_at_start: Any = 0.0
    lost_at_end: Any = 0.0


def _part(knots: Array, start: float, end: float) -> Array:
    """The knots of a whole path or of one half, with fractions that count from its start."""
    fraction, potential = knots.T
    cut = np.searchsorted(fraction, 0.5, side="right")
    knots = np.insert(knots, cut, [0.5, np.interp(0.5, fraction, potential)], axis=0)
    return knots[cut if start else 0 : cut + 1 if end < 1 else None] - [start, 0]


def taken_out(rates: Rates, kept: int) -> Rates:
    """The rates between the first points, with every route through the others added to them."""
    for last in range(len(rates) - 1, kept - 1, -1):
        out = rates[last, :last]
        rates = rates[:last, :last] + rates[:last, last, None] * (out / (out.sum(0) + TINY))
    return rates


def between_marks(rotor: Rotor, stretch: Callable[[Geometry, Array], Stretch], rates: Rates) -> Rates:
    """The 9×9 `rates`, filled for the points between two marks. `stretch` solves each part of a path."""
    places = geometry(rotor)
    for path, (start, end), a, b in _STRETCHES:
        where = places[path]
        if np.all(where.level == np.inf):
            continue
        unit = where.diffusion * np.exp(-where.level) / where.length
        unit_at_end = unit * np.exp(rotor.load * where.length * (end - start))
        conductance, lost_at_start, lost_at_end = stretch(where, _part(knots_of(rotor, path), start, end))
        rates[a, b], rates[b, a] = unit * conductance, unit_at_end * conductance
        rates[a, LOST] += unit * lost_at_start
        rates[b, LOST] += unit_at_end * lost_at_end
    through = channel_rates(rotor, np.abs(rates[_I:]).sum(1))
    for point, (other, rate) in enumerate(zip(THROUGH_CHANNEL, through, strict=True)):
        rates[_I + point, _I + other] = rate
    return rates


class Steps:
    """The steady sequence of steps."""

    def __init__(self, solution: Solution) -> None:
        rotor = solution.rotor

        def steady(where: Geometry, knots: Array) -> Stretch:
            return Stretch(1 / joined(knots, rotor.load * where.length).resistance)

        rates = between_marks(rotor, steady, np.zeros((9, 9, *shape_of(rotor))))
        arriving: Value = 0.0
        for point, density in enumerate(solution.density, _I):
            arriving = arriving + density * (rates[point, BEHIND] + rates[point, AHEAD])
        at_mark = arriving / ((rates[BEHIND] + rates[AHEAD]).sum(1) + TINY)
        rates = taken_out(rates, _I)
        forward, backward = (
            (at_mark[:, None] * each).sum(0) for each in (rates[BEHIND, AHEAD], rates[AHEAD, BEHIND])
        )
        self.arrivals: Array = forward + backward
        """The steps per τ0 that end in the deprotonated and in the protonated state."""
        self.rate: Value = self.arrivals.sum(0)
        """k₊ + k₋: the steps per τ0, in either direction."""
        self.backward_rate: Value = backward.sum(0)
        """k₋: the steps per τ0 against +x."""
