"""The distribution of the time between steps: a first-passage problem, solved by its Laplace transform."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..exact.paths import Geometry
from ..exact.steady import Solution
from ..model.arguments import as_numbers
from ..model.arrays import BLOCK, Array
from ..model.equality import ComparedByValue
from ..model.parameters import Parameter
from ..model.rotor import Rotor, require_single
from .laplace import Complex, inverse_laplace
from .steps import AHEAD, BEHIND, LOST, Steps, Stretch, between_marks, taken_out

TIME = Parameter(label="Time", unit="τ0", default=0.0, limits=(0, 1e300), slider=(0, 1))
TOO_SOON = 1e-20
"""No rotor makes a step in this time (τ0): the density is below the smallest floating-point number."""
SERIES_BELOW = 3e-3


@dataclass(frozen=True, eq=False)
class DwellTimes(ComparedByValue):
    """The distribution of the time between steps. The two densities together integrate to 1.

    Attributes
    ----------
    times : ndarray
        The times, in τ0.
    forward : ndarray
        The probability density, in 1/τ0, of a dwell of that length that ends in a step along +x.
    backward : ndarray
        The same, in 1/τ0, for a dwell that ends in a back step. Its integral is the result `back_steps`.
    """

    times: Array
    forward: Array
    backward: Array


def dwell_times(rotor: Rotor, times: ArrayLike) -> DwellTimes:
    """The distribution of the time between one step and the next, in the steady state.

    A mark lies in the middle of the stator section, and at each whole step from there. A step is made when
    the ring first reaches the next or the previous mark, so a dwell is a first-passage time (Redner, A Guide
    to First-Passage Processes, 2001). The error of a density at the time t is below 1e-9/t.

    Parameters
    ----------
    rotor : Rotor
        The rotor, with energies in kT. Each field must be a single number.
    times : float or array_like
        The times, in τ0, from 0 up, in any order. Their spacing adds no error.

    Returns
    -------
    DwellTimes
        The densities, in 1/τ0, of the dwells that end in a forward and in a backward step.
    """
    require_single(rotor, "dwell_times")
    asked = np.array(TIME.check("times", as_numbers("times", times)), ndmin=1)
    densities, is_late = np.zeros((2, *asked.shape)), asked > TOO_SOON
    knots = max(map(len, rotor.shapes.arrays.values())) if rotor.shapes else 2
    with np.errstate(under="ignore"):
        steps = Steps(Solution(rotor))

        def transform(variable: Complex) -> Complex:
            blocks = np.array_split(variable, 1 + len(variable) * knots // (4 * BLOCK))
            return np.hstack([_transform(rotor, steps.arrivals / steps.rate, each) for each in blocks])

        if is_late.any():
            densities[:, is_late] = np.maximum(inverse_laplace(transform, asked[is_late]), 0)
    return DwellTimes(asked, *densities)


def _transform(rotor: Rotor, start: Array, variable: Complex) -> Complex:
    """The Laplace transforms of the two densities, given the chance of each state at the start."""

    def stretch(where: Geometry, knots: Array) -> Stretch:
        fraction, potential = knots.T
        potential = potential + rotor.load * where.length * fraction
        return _joined(fraction, potential, variable * where.length**2 / where.diffusion)

    side = taken_out(between_marks(rotor, stretch, np.zeros((9, 9, len(variable)), complex)), LOST + 1)
    # The points: the next mark, the previous one, what is lost, the start, and this mark in its two states.
    rates = np.zeros((6, 6, len(variable)), complex)
    rates[3, 4:] = start[:, None]
    rates[4:, 0], rates[4:, 1] = side[BEHIND, AHEAD].sum(1), side[AHEAD, BEHIND].sum(1)
    rates[4:, 2] = side[BEHIND, LOST] + side[AHEAD, LOST]
    rates[4:, 4:] = side[BEHIND, BEHIND] + side[AHEAD, AHEAD]
    return taken_out(rates, 4)[3, :2]


def _joined(fraction: Array, potential: Array, variable: Complex) -> Stretch:
    """The stretch through these knots: its straight pieces, joined in pairs until one is left."""
    wide = np.diff(fraction) > 0
    width, start, rise = (
        each[wide, None] for each in (np.diff(fraction), potential[:-1], np.diff(potential))
    )
    conductance, at_start, at_end = _straight(rise / 2, variable * width**2)
    pieces = np.exp(-start) / width * np.array([conductance, at_start, at_end * np.exp(-rise)])
    while (count := pieces.shape[1]) > 1:
        first, second = Stretch(*pieces[:, 0 : count - 1 : 2]), Stretch(*pieces[:, 1::2])
        lost = first.lost_at_end + second.lost_at_start
        back, on = np.array([first.conductance, second.conductance]) / (
            first.conductance + second.conductance + lost
        )
        pairs = first.conductance * on, first.lost_at_start + back * lost, second.lost_at_end + on * lost
        pieces = np.concatenate([pairs, pieces[:, count - count % 2 :]], axis=1)
    return Stretch(*pieces[:, 0])


def _straight(u: Array, z: Complex) -> Stretch:
    """A straight piece of width 1 that rises by 2u, at the Laplace variable z; each end from its own level.

    With κ² = u² + z, it passes on e^(−u)·κ/sinh κ, and loses κ·coth κ ∓ u − e^(∓u)·κ/sinh κ at its ends.
    Those differences are written with the factor z in front, so that they keep their digits at long times.
    """
    kappa: Complex = np.sqrt(z + u * u)
    small = np.abs(kappa) < SERIES_BELOW
    up, down = kappa + u, kappa - u
    mean_up, mean_down, fall_up = _mean_decay(up), _mean_decay(down), np.exp(-up)
    fall_down = fall_up * np.exp(2 * u)
    span = up * mean_up + fall_up * down * mean_down  # 1 − e^(−2κ)
    even, odd = 1 / 2 - z / 24, u * (1 / 6 - u * u / 90 - 7 * z / 360)
    return Stretch(
        2 * kappa * fall_up / span,
        z * np.where(small, even - odd, (mean_up - fall_up * mean_down) / span),
        z * np.where(small, even + odd, (mean_down - fall_down * mean_up) / span),
    )


def _mean_decay(z: NDArray[Any]) -> Complex:
    """(1 − e^(−z))/z."""
    return np.divide(-np.expm1(-z), z, out=np.ones_like(z), where=np.abs(z) > 1e-17)
