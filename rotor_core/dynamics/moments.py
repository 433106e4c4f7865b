"""The integrals over a path that the spread of the ring needs, beyond those of the steady state."""

import math
from typing import NamedTuple

import numpy as np
from numpy.polynomial import polynomial

from ..exact.integrals import straight
from ..model.arrays import BLOCK, Array, Value, in_blocks

SERIES_BELOW = 1.0
"""The closed forms lose digits as 1/rise⁴; below this size the series are good to rounding error."""
SERIES_TERMS = 14


class Moments(NamedTuple):
    """Integrals of e^(−V) over 0 ≤ s ≤ 1, times two functions of s.

    a(s) and b(s) are the chances of reaching the start and the end first. T(s) is the mean time to
    either, for a diffusion coefficient of 1.
    """

    aa: Value
    ab: Value
    bb: Value
    a_time: Value
    b_time: Value


def _series_coefficients() -> Array:
    """Those of f′, −f″/2, −g′ and g″/2, where f(z) = √z·coth √z and g(z) = √z/sinh √z."""
    sinh, cosh = ([1 / math.factorial(2 * n + odd) for n in range(SERIES_TERMS)] for odd in (1, 0))
    product = sum(term * np.eye(SERIES_TERMS, k=-n) for n, term in enumerate(sinh))
    f, g = (np.linalg.solve(product, top) for top in (cosh, np.eye(SERIES_TERMS)[0]))
    first, second = (polynomial.polyder(np.stack([f, -g], axis=1), order) for order in (1, 2))
    return np.hstack([first[:-1], -second / 2])[:, [0, 2, 1, 3]]


_COEFFICIENTS = _series_coefficients()


def _closed_forms(half: Array) -> Array:
    coth, csch = 1 / np.tanh(half), 1 / np.sinh(half)
    tail, cube = half * csch**2, 8 * half * half * half
    return np.array(
        [
            (coth - tail) / (2 * half),
            (coth + tail * (1 - 2 * half * coth)) / cube,
            csch * (coth - 1 / half) / 2,
            csch * (half * (half * coth**2 + tail - coth) - 1) / cube,
        ]
    )


def straight_moments(rise: Value) -> Moments:
    """The moments of V(s) = rise·s.

    They are the derivatives, by the Laplace variable, of the flux out of one end and into the other.
    """
    half = np.asarray(rise) / 2
    small = np.abs(half) < SERIES_BELOW / 2
    forms = _closed_forms(np.where(small, 1.0, half))
    if small.any():
        forms[:, small] = polynomial.polyval(half[small] ** 2, _COEFFICIENTS)
    stay, stay_time, cross, cross_time = forms
    middle = np.exp(-half)
    end, cross_time = middle * middle, middle * cross_time
    return Moments(stay, middle * cross, end * stay, stay_time + cross_time, end * stay_time + cross_time)


def _sums_before(values: Array) -> Array:
    """At each edge, the sum over the pieces before it."""
    return np.concatenate([np.zeros_like(values[..., :1]), values.cumsum(-1)], axis=-1)


def _sums_after(values: Array) -> Array:
    return _sums_before(values[..., ::-1])[..., ::-1]


def joined_moments(knots: Array, rise: Value) -> Moments:
    """The moments of V(s) = rise·s plus the line through `knots`, by sums of positive terms."""
    fraction, potential = knots.T
    width, climb = np.diff(fraction), np.diff(potential)

    def on_block(rise: Value) -> Moments:
        tilt = np.expand_dims(rise, -1)
        piece_rise = climb + tilt * width
        start = np.exp(potential[:-1] + tilt * fraction[:-1])
        resistance = width * start * straight(piece_rise).resistance
        total = resistance.sum(-1, keepdims=True)
        a, b = _sums_after(resistance) / total, _sums_before(resistance) / total
        piece, weight = straight_moments(piece_rise), width / start

        def at_ends(f: Array) -> tuple[Array, Array]:
            """∫e^(−V)·f times a piece's own a and b, for an f that is a mix of those on each piece."""
            left, right = f[..., :-1] * weight, f[..., 1:] * weight
            return left * piece.aa + right * piece.ab, left * piece.ab + right * piece.bb

        def integral(f: Array, ends: tuple[Array, Array]) -> Array:
            return (f[..., :-1] * ends[0] + f[..., 1:] * ends[1]).sum(-1)

        of_a, of_b = at_ends(a), at_ends(b)
        time = total * (a * _sums_before(of_b[0] + of_b[1]) + b * _sums_after(of_a[0] + of_a[1]))
        inside = weight * width**2 * piece.a_time, weight * width**2 * piece.b_time
        return Moments(
            integral(a, of_a),
            integral(a, of_b),
            integral(b, of_b),
            integral(time, of_a) + integral(a, inside),
            integral(time, of_b) + integral(b, inside),
        )

    rises, where = np.unique(rise, return_inverse=True)  # sweeps repeat a few loads many times
    moments = in_blocks(on_block, [rises], max(1, BLOCK // len(knots)))
    return Moments(*(np.take(moment, where) for moment in moments))
