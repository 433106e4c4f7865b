"""A free energy along a coordinate, and turning a stretch of it into knots."""

import numbers
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ..model.arguments import checked_notes, exactly, finite_column
from ..model.arrays import Array
from ..model.equality import ComparedByValue
from ..model.parameters import MAX_ENERGY, whole_number
from ..model.shapes import MAX_KNOTS, Knots, corners


class Simplified(NamedTuple):
    """Knots that follow a stretch of a profile, and how closely they do."""

    knots: Knots
    deviation: float
    """The largest distance, in kT, between the knots' line and the profile."""


@dataclass(frozen=True, init=False, eq=False)
class Profile(ComparedByValue):
    """A free energy along a coordinate, from `read_profile` or from two lists, arrays or Series.

    Each argument becomes an attribute. Two profiles are equal if their points are.

    Parameters
    ----------
    position : list, array or Series of numbers
        The coordinate, in any unit and in rising order. There must be two or more points.
    energy : list, array or Series of numbers
        The free energy at each position, in kT. It is not shifted.
    notes : list of str, optional
        What was taken, skipped or assumed when the profile was read.
    """

    position: Array
    energy: Array
    notes: list[str]

    def __init__(self, position: ArrayLike, energy: ArrayLike, notes: Sequence[str] = ()) -> None:
        x, y = finite_column("position", position).copy(), finite_column("energy", energy).copy()
        if len(x) < 2:
            raise ValueError(f"position must have two or more numbers; got {len(x)}")
        if len(x) != len(y):
            raise ValueError(f"position and energy must be equally long; got {len(x)} and {len(y)} numbers")
        if (wrong := x[1:] <= x[:-1]).any():
            index = int(wrong.argmax()) + 1
            previous, value = map(exactly, x[index - 1 : index + 1])
            raise ValueError(f"position must rise; got {value} after {previous} at index {index}")
        vars(self).update(position=x, energy=y, notes=checked_notes(notes))

    def _values(self) -> list[object]:
        return [self.position, self.energy]

    def simplify(
        self, start: float | None = None, stop: float | None = None, *, max_knots: int = MAX_KNOTS
    ) -> Simplified:
        """Turn a stretch of the profile into knots for `Rotor(shapes=...)`, which begin at 0 kT.

        Parameters
        ----------
        start, stop : float, optional
            The ends of the stretch, in the unit of `position`; by default the profile's own. With `start`
            above `stop` the stretch is taken backwards.
        max_knots : int, default 2000
            The most knots to use. Fewer are used if they come within 0.05 kT of the profile.

        Returns
        -------
        knots : tuple of (float, float)
            Each knot's fraction of the stretch, from 0 to 1, and its potential in kT.
        deviation : float
            The largest distance between the knots' line and the profile, in kT.
        """
        whole_number("max_knots", max_knots, 2, MAX_KNOTS)
        for name, end in ("start", start), ("stop", stop):
            if end is not None and not isinstance(np.asarray(end)[()], numbers.Real):
                raise ValueError(f"{name} must be a number or None; got {end!r:.40}")
        low, high = self.position[[0, -1]]
        start, stop = low if start is None else start, high if stop is None else stop
        if not (low <= start <= high and low <= stop <= high and start != stop):
            wanted = f"The stretch needs two different ends from {exactly(low)} to {exactly(high)}"
            raise ValueError(f"{wanted}; got {exactly(start)} and {exactly(stop)}")
        inside = self.position[(self.position > min(start, stop)) & (self.position < max(start, stop))]
        x = np.concatenate([[start], inside if start < stop else inside[::-1], [stop]])
        fraction, energy = np.abs((x - start) / (stop - start)), np.interp(x, self.position, self.energy)
        if (span := np.ptp(energy)) > MAX_ENERGY:
            shown = f"{span:.4g}" if span > MAX_ENERGY + 0.01 else exactly(span)
            cause = f"This stretch spans {shown} kT, more than the model's {MAX_ENERGY:g}"
            raise ValueError(f"{cause}; check the energy unit, or choose a narrower stretch")
        energy -= energy[0]
        # Rounded knots keep a link short; the deviation is measured after rounding.
        knots = np.column_stack([fraction.round(5), energy.round(3)])[corners(fraction, energy, max_knots)]
        deviation = np.abs(np.interp(fraction, *knots.T) - energy).max()
        return Simplified(tuple((f, v) for f, v in (knots + 0.0).tolist()), float(deviation))
