"""A free energy along a coordinate, and turning a stretch of it into knots."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..model.arrays import Array
from ..model.parameters import MAX_ENERGY, whole_number
from ..model.shapes import MAX_KNOTS, Knots

TOLERANCE = 0.05
"""How closely, in kT, knots try to follow a profile."""


class Simplified(NamedTuple):
    knots: Knots
    deviation: float
    """The largest distance, in kT, between the knots' line and the profile."""


@dataclass(frozen=True)
class Profile:
    """A free energy along a coordinate."""

    position: Array
    """The file's coordinate, in rising order."""
    energy: Array
    """In kT, not shifted."""
    notes: list[str]
    """What was skipped or assumed."""

    def simplify(
        self, start: float | None = None, stop: float | None = None, *, max_knots: int = MAX_KNOTS
    ) -> Simplified:
        """Knots for `Rotor(shapes=...)` that follow the stretch from `start` to `stop`, beginning at 0 kT.

        With `start` above `stop` the stretch is taken backwards.
        """
        whole_number("max_knots", max_knots, 2, MAX_KNOTS)
        low, high = self.position[[0, -1]]
        start, stop = low if start is None else start, high if stop is None else stop
        if not (low <= start <= high and low <= stop <= high and start != stop):
            raise ValueError(
                f"The stretch needs two different ends from {low:g} to {high:g}; got {start:g} and {stop:g}"
            )
        inside = self.position[(self.position > min(start, stop)) & (self.position < max(start, stop))]
        x = np.concatenate([[start], inside if start < stop else inside[::-1], [stop]])
        fraction, energy = np.abs((x - start) / (stop - start)), np.interp(x, self.position, self.energy)
        if np.ptp(energy) > MAX_ENERGY:
            raise ValueError(
                f"This stretch spans {np.ptp(energy):.4g} kT, more than the model's {MAX_ENERGY:g}; "
                "check the energy unit, or choose a narrower stretch"
            )
        energy -= energy[0]
        # Rounded knots keep a link short; the deviation is measured after rounding.
        knots = np.column_stack([fraction.round(5), energy.round(3)])[_corners(fraction, energy, max_knots)]
        deviation = np.abs(np.interp(fraction, *knots.T) - energy).max()
        return Simplified(tuple((f, v) for f, v in (knots + 0.0).tolist()), float(deviation))


def _corners(x: Array, y: Array, limit: int) -> list[int]:
    """Indices of the points to keep: each new one is the farthest from the line so far."""
    kept, miss = [0, len(x) - 1], np.abs(np.interp(x, x[[0, -1]], y[[0, -1]]) - y)
    while len(kept) < limit and miss[worst := int(miss.argmax())] > 0.9 * TOLERANCE:
        place = int(np.searchsorted(kept, worst))
        kept.insert(place, worst)
        around = kept[place - 1 : place + 2]
        span = slice(around[0], around[-1] + 1)
        miss[span] = np.abs(np.interp(x[span], x[around], y[around]) - y[span])
        miss[around] = 0
    return kept
