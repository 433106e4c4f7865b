"""A free-energy profile: reading one, and turning a stretch of it into knots."""

import math
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from scipy import constants

from ..biology.units import UNIT_PARAMETERS
from ..model.arrays import Array
from ..model.parameters import MAX_ENERGY, whole_number
from ..model.shapes import MAX_KNOTS, Knots
from .programs import origin_of, unit_in
from .table import Row, read_table
from .text import Source, read_lines

JOULES_PER_MOLE = {"kJ/mol": 1e3, "kcal/mol": 1e3 * constants.calorie, "kT": None}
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


def read_profile(source: Source, energy_unit: str | None = None, temperature: float = 298.15) -> Profile:
    """Read a profile from a path, an open file or bytes; docs/profiles.md lists the formats.

    `energy_unit` is "kJ/mol", "kcal/mol" or "kT", and may be left out only for a GROMACS file.
    """
    temperature = float(UNIT_PARAMETERS["temperature"].check("temperature", temperature))
    lines = read_lines(source)
    origin, table = origin_of(lines), read_table(lines)
    unit = energy_unit or origin.stated_unit
    if unit not in list(JOULES_PER_MOLE):
        cause = f"got {unit!r:.40}" if unit else "the file does not state it"
        raise ValueError(f'energy_unit must be "kJ/mol", "kcal/mol" or "kT"; {cause}')
    if origin.stated_unit not in (None, unit):
        raise ValueError(
            f"The file's axis label says {origin.stated_unit}, but energy_unit is {unit}; "
            f"choose {origin.stated_unit}"
        )

    notes = list(table.notes)
    if (headed := unit_in(table.energy_heading)) not in (None, unit):
        notes.append(f"The heading mentions {headed}, but the energies were read as {unit}: check the unit.")
    rows = _finite(_in_order(table.rows, notes), notes)
    _, position, energy = np.array(rows).T
    if joules := JOULES_PER_MOLE[str(unit)]:
        energy = energy * (joules / (constants.R * temperature))
        notes.append(f"Converted from {unit} at {temperature:g} K.")
    return Profile(position, energy, notes)


def _in_order(rows: list[Row], notes: list[str]) -> list[Row]:
    for row in rows:
        if abs(row.position) > 1e100 or 1e100 < abs(row.energy) < math.inf:
            raise ValueError(f"Line {row.line}: a number above 1e100 cannot be meant; mend or remove the row")
    falling = len(rows) > 1 and rows[1].position < rows[0].position
    for before, row in pairwise(rows):
        if row.position == before.position or (row.position < before.position) != falling:
            raise ValueError(
                f"Line {row.line}: the coordinate {row.position:g} repeats or turns back after "
                f"{before.position:g}; "
                "sort the rows, and keep a single one-dimensional profile"
            )
    if falling:
        notes.append("Reversed the rows, which were in falling order.")
    return rows[::-1] if falling else rows


def _finite(rows: list[Row], notes: list[str]) -> list[Row]:
    kept = [index for index, row in enumerate(rows) if math.isfinite(row.energy)]
    if len(kept) < 2:
        raise ValueError(
            f"Line {rows[-1].line}: only {len(kept)} row(s) have a finite energy; a profile needs two or more"
        )
    if len(kept) < len(rows):
        notes.append(f"Dropped {len(rows) - len(kept)} row(s) without a finite energy.")
    gaps = [f"from {rows[a].position:g} to {rows[b].position:g}" for a, b in pairwise(kept) if b > a + 1]
    if gaps:
        more = f" and {len(gaps) - 10} more" if len(gaps) > 10 else ""
        notes.append(f"Bridged {len(gaps)} gap(s) with a straight line: {', '.join(gaps[:10])}{more}.")
    return [rows[index] for index in kept]
