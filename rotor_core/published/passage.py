"""First passage times and occupation numbers of constant potentials under a constant force."""

from typing import NamedTuple

import numpy as np

from ..arrays import Value
from ..integrals import passage_factor
from ..paths import DIFFUSION


def first_passage_time(length: Value, work: Value) -> Value:
    """τ_(A→B) = (L²/D)·(e^U − U − 1)/U², in τ0, against the work U (`szabo`). Backwards, negate U."""
    return length**2 / DIFFUSION * passage_factor(work)


def occupation_number(length: Value, work: Value, level: Value = 0.0) -> Value:
    """n_(A→B) = e^(−Φ)·L·(1/U − 1/(e^U − 1)) on a path at the level Φ (`nappendix`)."""
    # Over one denominator the two poles at U = 0 cancel.
    factor = passage_factor(work)
    return np.exp(-level) * length * factor / (1 + work * factor)


def parallel_paths(n_left: Value, tau_left: Value, n_right: Value, tau_right: Value) -> tuple[Value, Value]:
    """(n, τ) of two paths side by side: the n add (`nges`), and so do the n/τ (`taugesamt`)."""
    n = n_left + n_right
    return n, n / (n_left / tau_left + n_right / tau_right)


class Passage(NamedTuple):
    """The one-way n and τ between two cross points, with the proton flow and against it."""

    n_with: Value
    tau_with: Value
    n_against: Value
    tau_against: Value

    def beside(self, other: "Passage") -> "Passage":
        """This path and another between the same cross points, taken together."""
        return Passage(*parallel_paths(*self[:2], *other[:2]), *parallel_paths(*self[2:], *other[2:]))

    @property
    def rate(self) -> Value:
        """ñ/τ, which is n/τ in the direction of the flow (`cond`)."""
        return self.n_with / self.tau_with

    @property
    def tau(self) -> Value:
        """The symmetrised first passage time (`symmtau`)."""
        return (self.tau_with + self.tau_against) / 2

    @property
    def n(self) -> Value:
        """The symmetrised ñ, with energies measured from the cross point where the flow enters."""
        return self.rate * self.tau


def passage(length: Value, work: Value, level: Value) -> Passage:
    """One path that the proton flow crosses against `work`."""
    n, tau, back = (
        occupation_number(length, work, level),
        *(first_passage_time(length, u) for u in (work, -work)),
    )
    return Passage(n, tau, n / tau * np.exp(work) * back, back)  # `symmetrypot` gives n backwards
