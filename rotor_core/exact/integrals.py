"""Integrals of a potential made of straight pieces. A flat path under load is one such piece."""

from typing import NamedTuple

import numpy as np

from ..model.arrays import BLOCK, Array, Value, in_blocks

SERIES_BELOW = 0.02
"""The closed forms lose digits as 1/rise; below this size the series are good to 2e-15."""


class Integrals(NamedTuple):
    """Integrals of a potential V(s) over 0 ≤ s ≤ 1."""

    resistance: Value
    """∫ e^V."""
    forward: Value
    """∫∫ e^(V(s) − V(t)) over t < s: D/L² times the first passage time along +x."""
    backward: Value
    """∫∫ e^(V(s) − V(t)) over t > s: D/L² times the first passage time along −x."""


def straight(rise: Value) -> Integrals:
    """The integrals of V(s) = rise·s: (e^r − 1)/r, and (e^(±r) − 1 ∓ r)/r² for the two passages."""
    if not isinstance(rise, np.ndarray):
        forward, backward = _series(rise) if abs(rise) < SERIES_BELOW else _closed_forms(rise)
    elif np.count_nonzero(small := np.abs(rise) < SERIES_BELOW):
        forward, backward = map(np.asarray, _closed_forms(np.where(small, 1.0, rise)))
        forward[small], backward[small] = _series(rise[small])
    else:
        forward, backward = _closed_forms(rise)
    return Integrals(1 + rise * forward, forward, backward)


def _closed_forms(rise: Value) -> tuple[Value, Value]:
    square = rise * rise
    return (np.expm1(rise) - rise) / square, (np.expm1(-rise) + rise) / square


def _series(rise: Value) -> tuple[Value, Value]:
    square = rise * rise
    even = 1 / 2 + square * (1 / 24 + square / 720)
    odd = rise * (1 / 6 + square * (1 / 120 + square / 5040))
    return even + odd, even - odd


def joined(knots: Array, rise: Value) -> Integrals:
    """The integrals of V(s) = rise·s plus the line through `knots`, in time linear in their number."""
    fraction, potential = knots.T
    width, climb = np.diff(fraction), np.diff(potential)

    def on_block(rise: Value) -> Integrals:
        tilt = np.expand_dims(rise, -1)
        piece_rise = climb + tilt * width
        piece = straight(piece_rise)
        start = np.exp(potential[:-1] + tilt * fraction[:-1])
        resistance = width * start * piece.resistance
        weight = width / start * (1 - piece_rise * piece.backward)
        # Pairs of points lie in one piece or in two; running sums take all of the latter in one pass.
        climbing = np.vecdot(resistance[..., 1:], weight[..., :-1].cumsum(-1))
        falling = np.vecdot(weight[..., 1:], resistance[..., :-1].cumsum(-1))
        return Integrals(
            resistance.sum(-1),
            np.vecdot(piece.forward, width**2) + climbing,
            np.vecdot(piece.backward, width**2) + falling,
        )

    rises, where = np.unique(rise, return_inverse=True)  # sweeps repeat a few loads many times
    integrals = in_blocks(on_block, [rises], max(1, BLOCK // len(knots)))
    return Integrals(*(np.take(integral, where) for integral in integrals))
