"""A curve in words. Its points are evenly spaced, or with `log` evenly in their logarithm."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from rotor_core.model.arrays import Array

from ..state.number_format import pretty, told_apart
from ..text import N_, tr

Place = Callable[[float], str]
"""Writes a value of x with its unit."""
Shape = dict[str, dict[str, str]]
"""The name of each of the `Sentences` that holds for a curve → its written values."""


class Sentences(NamedTuple):
    """What can be said of a curve's shape. Each is whole, since its verb may depend on its subject."""

    no_value: str
    constant: str
    peak: str
    trough: str
    ends: str
    equal_ends: str

    def about(self, shape: Shape) -> str:
        """Those of the sentences that hold for a shape."""
        return " ".join(tr(getattr(self, kind), **values) for kind, values in shape.items())


OF_THE_CURVE = Sentences(
    N_("It has no value in this range."),
    N_("It is {value} throughout."),
    N_("It peaks at {value} near {place}."),
    N_("It has a trough of {value} near {place}."),
    N_("It goes from {first} at {left} to {last} at {right}."),
    N_("It is {first} at both ends."),
)
OF_THE_PUBLISHED_CURVE = Sentences(
    N_("The published curve has no value in this range."),
    N_("The published curve is {value} throughout."),
    N_("The published curve peaks at {value} near {place}."),
    N_("The published curve has a trough of {value} near {place}."),
    N_("The published curve goes from {first} at {left} to {last} at {right}."),
    N_("The published curve is {first} at both ends."),
)
OF_THE_EXACT_CURVE = Sentences(
    N_("The exact curve has no value in this range."),
    N_("The exact curve is {value} throughout."),
    N_("The exact curve peaks at {value} near {place}."),
    N_("The exact curve has a trough of {value} near {place}."),
    N_("The exact curve goes from {first} at {left} to {last} at {right}."),
    N_("The exact curve is {first} at both ends."),
)


def _place(x: Array, index: float, log: bool) -> float:
    """The x between two points, without digits that their spacing cannot vouch for."""
    if log:
        return float(np.exp(np.interp(index, np.arange(len(x)), np.log(x))))
    spacing = abs(x[-1] - x[0]) / len(x) or 1
    return round(float(np.interp(index, np.arange(len(x)), x)), 3 - math.floor(math.log10(spacing)))


def _zero_between(y: Array, before: int, after: int) -> float:
    """The fractional index of a zero, by a cubic: a straight line would miss the third digit."""
    around = y[max(before - 1, 0) : after + 2]
    if not np.isfinite(around).all() or after > before + 1:
        return before + (after - before) * y[before] / (y[before] - y[after])
    points = dict(enumerate(around.tolist(), max(before - 1, 0)))

    def cubic(index: float) -> float:
        return sum(y * math.prod((index - j) / (i - j) for j in points if j != i) for i, y in points.items())

    # Bisection, to 1e-7 of the points' spacing.
    zero = before + 0.5
    for halvings in range(2, 25):
        zero += 0.5**halvings if (cubic(zero) > 0) == (points[before] > 0) else -(0.5**halvings)
    return zero


def sign_changes(x: Array, y: Array, log: bool = False) -> list[float]:
    """Where the curve through the points crosses zero."""
    (signed,) = np.nonzero(np.isfinite(y) & (y != 0))
    (changes,) = np.nonzero(np.diff(np.signbit(y[signed])))
    return [_place(x, _zero_between(y, *signed[i : i + 2].tolist()), log) for i in changes]


def _vertex(y: Array, index: int) -> float:
    """The index of the peak or trough, by a parabola through the three points there."""
    before, here, after = y[index - 1 : index + 2]
    bend = (before - here) + (after - here)
    return index + (before - after) / (2 * bend) if bend else index


def shape_of(x: Array, y: Array, at: Place, log: bool = False) -> Shape:
    """A curve's peak and its trough, and its two ends unless one of those is larger."""
    x, y = x[np.isfinite(y)], y[np.isfinite(y)]
    if not len(y):
        return {"no_value": {}}
    size = np.abs(y).max()
    if np.ptp(y) <= 1e-6 * size:
        return {"constant": {"value": pretty(y[0], 3)}}
    top, bottom, extremes = int(y.argmax()), int(y.argmin()), {}
    if y[top] - max(y[0], y[-1]) > 1e-3 * size:
        extremes[top] = "peak"
    if min(y[0], y[-1]) - y[bottom] > 1e-3 * size:
        extremes[bottom] = "trough"
    shape = {
        kind: {"value": pretty(y[index], 3), "place": at(_place(x, _vertex(y, index), log))}
        for index, kind in extremes.items()
    }
    if np.abs(y).argmax() in extremes:
        return shape
    first, last = told_apart(y[0], y[-1], digits=3)
    if first == last:
        return {"equal_ends": {"first": first}} | shape
    return {"ends": {"first": first, "last": last, "left": at(x[0]), "right": at(x[-1])}} | shape


def shape_in_words(x: Array, y: Array, at: Place, log: bool = False) -> str:
    """Sentences on the shape of a chart's one curve."""
    return OF_THE_CURVE.about(shape_of(x, y, at, log))
