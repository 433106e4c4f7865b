"""First passage times and occupation numbers of constant potentials under a constant force."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ..exact.paths import DIFFUSION, Section, section
from ..model.arguments import as_numbers, not_negative, positive
from ..model.arrays import Value, filled


def first_passage_time(length: ArrayLike, work: ArrayLike) -> Value:
    """The mean first passage time along a flat path: τ_(A→B) = (L²/D)·(e^U − U − 1)/U² (`szabo`).

    Parameters
    ----------
    length : float or array_like
        The path's length L, in steps.
    work : float or array_like
        The work U against the load from A to B, in kT. For the way back, negate it.

    Returns
    -------
    float or ndarray
        τ_(A→B), in τ0.
    """
    return not_negative("length", length) ** 2 * _of_unit_length(work, 0.0).tau_with


def occupation_number(length: ArrayLike, work: ArrayLike, level: ArrayLike = 0.0) -> Value:
    """The specific occupation number of a flat path: n_(A→B) = e^(−Φ)·L·(1/U − 1/(e^U − 1)) (`nappendix`).

    Parameters
    ----------
    length : float or array_like
        The path's length L, in steps.
    work : float or array_like
        The work U against the load from A to B, in kT. For the way back, negate it.
    level : float or array_like, default 0
        The path's level Φ, in kT.

    Returns
    -------
    float or ndarray
        n_(A→B), in steps: the probability on the path over the density at A.
    """
    path = _of_unit_length(work, level)
    return not_negative("length", length) * path.rate * path.tau_with


def _of_unit_length(work: ArrayLike, level: ArrayLike) -> "Passage":
    # A path of length 0 has an n and a τ, but no rate.
    return passage(1.0, section(as_numbers("work", work)), as_numbers("level", level))


def parallel_paths(
    n_left: ArrayLike, tau_left: ArrayLike, n_right: ArrayLike, tau_right: ArrayLike
) -> tuple[Value, Value]:
    """Merge two paths that lie side by side: their n add (`nges`), and so do their n/τ (`taugesamt`).

    Parameters
    ----------
    n_left : float or array_like
        The left path's specific occupation number, in steps.
    tau_left : float or array_like
        The left path's first passage time, in τ0.
    n_right : float or array_like
        The right path's specific occupation number, in steps.
    tau_right : float or array_like
        The right path's first passage time, in τ0.

    Returns
    -------
    n : float or ndarray
        The pair's specific occupation number, in steps.
    tau : float or ndarray
        The pair's first passage time, in τ0; NaN if both paths are closed.
    """
    left = not_negative("n_left", n_left)
    right = not_negative("n_right", n_right)
    rate = left / positive("tau_left", tau_left) + right / positive("tau_right", tau_right)
    with np.errstate(invalid="ignore"):  # two closed paths have no passage time: NaN
        time = np.divide(left + right, rate)
    return filled(left + right, np.shape(time)), time


class Passage(NamedTuple):
    """The one-way rate n/τ and time τ between two cross points, with the proton flow and against it."""

    rate: Value
    """ñ/τ, which is n/τ in the direction of the flow (`cond`)."""
    tau_with: Value
    rate_against: Value
    tau_against: Value

    def beside(self, other: "Passage") -> "Passage":
        """This path and another between the same cross points: `parallel_paths`, with n = rate·τ."""
        rate = self.rate + other.rate
        rate_against = self.rate_against + other.rate_against
        n_with = self.rate * self.tau_with + other.rate * other.tau_with
        n_against = self.rate_against * self.tau_against + other.rate_against * other.tau_against
        return Passage(rate, n_with / rate, rate_against, n_against / rate_against)

    def backwards(self, drop: Value) -> "Passage":
        """The same stretch crossed the other way, at a level that is lower by `drop`."""
        weight = np.exp(drop)
        return Passage(self.rate_against * weight, self.tau_against, self.rate * weight, self.tau_with)

    @property
    def tau(self) -> Value:
        """The symmetrised first passage time (`symmtau`)."""
        return (self.tau_with + self.tau_against) / 2

    @property
    def n(self) -> Value:
        """The symmetrised ñ, with energies measured from the cross point where the flow enters."""
        return self.rate * self.tau


def passage(length: Value, loaded: Section, level: Value) -> Passage:
    """One flat path that the proton flow crosses against the work `loaded.rise`."""
    mean, forward, backward = loaded.flat
    # In n/τ, the two poles of `nappendix` at U = 0 cancel.
    rate = np.exp(-level) * DIFFUSION / length / mean
    time = length**2 / DIFFUSION
    return Passage(rate, time * forward, rate * loaded.climb, time * backward)
