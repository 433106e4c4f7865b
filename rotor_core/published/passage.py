"""First passage times and occupation numbers of constant potentials under a constant force."""

from typing import NamedTuple

import numpy as np

from ..exact.integrals import straight
from ..exact.paths import DIFFUSION
from ..model.arrays import Value


def first_passage_time(length: Value, work: Value) -> Value:
    """τ_(A→B) = (L²/D)·(e^U − U − 1)/U², in τ0, against the work U (`szabo`). Backwards, negate U."""
    return passage(length, work, 0.0).tau_with


def occupation_number(length: Value, work: Value, level: Value = 0.0) -> Value:
    """n_(A→B) = e^(−Φ)·L·(1/U − 1/(e^U − 1)) on a path at the level Φ (`nappendix`)."""
    return passage(length, work, level).n_with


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
        along = parallel_paths(self.n_with, self.tau_with, other.n_with, other.tau_with)
        against = parallel_paths(self.n_against, self.tau_against, other.n_against, other.tau_against)
        return Passage(*along, *against)

    def backwards(self, lift: Value) -> "Passage":
        """The same stretch crossed the other way, at a level that is higher by `lift`."""
        weight = np.exp(-lift)
        return Passage(self.n_against * weight, self.tau_against, self.n_with * weight, self.tau_with)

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
    mean, forward, backward = straight(work)
    # Over one denominator, the two poles of `nappendix` at U = 0 cancel.
    number, time = np.exp(-level) * length / mean, length**2 / DIFFUSION
    return Passage(number * forward, time * forward, number * np.exp(work) * backward, time * backward)
