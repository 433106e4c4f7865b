"""A curve in words."""

from collections.abc import Callable

import numpy as np

from rotor_core.model.arrays import Array

from ..state.notation import pretty

Place = Callable[[float], str]
"""A point of the x axis, with its unit."""


def sign_changes(x: Array, y: Array, log: bool = False) -> list[float]:
    """Where the line through the points crosses zero."""
    counts = np.isfinite(y) & (y != 0)
    x, y = np.log(x[counts]) if log else x[counts], y[counts]
    (before,) = np.nonzero(np.signbit(y[:-1]) != np.signbit(y[1:]))
    places = x[before] + (x[before + 1] - x[before]) * y[before] / (y[before] - y[before + 1])
    return (np.exp(places) if log else places).tolist()


def shape_in_words(x: Array, y: Array, at: Place) -> str:
    """Its peak and its trough, or else its two ends."""
    x, y = x[np.isfinite(y)], y[np.isfinite(y)]
    if not len(y):
        return "It has no value in this range."
    size = np.abs(y).max()
    if np.ptp(y) <= 1e-6 * size:
        return f"It is {pretty(y[0], 3)} throughout."
    top, bottom, turns = y.argmax(), y.argmin(), []
    if y[top] - max(y[0], y[-1]) > 1e-3 * size:
        turns.append(f"It peaks at {pretty(y[top], 3)} near {at(x[top])}.")
    if min(y[0], y[-1]) - y[bottom] > 1e-3 * size:
        turns.append(f"It has a trough of {pretty(y[bottom], 3)} near {at(x[bottom])}.")
    return (
        " ".join(turns)
        or f"It goes from {pretty(y[0], 3)} at {at(x[0])} to {pretty(y[-1], 3)} at {at(x[-1])}."
    )
