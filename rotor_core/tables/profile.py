"""Reading a free-energy profile from a table."""

import math
from itertools import pairwise

import numpy as np
from scipy import constants

from ..biology.units import UNIT_PARAMETERS
from .curve import TOLERANCE, Profile
from .programs import origin_of, unit_in
from .table import Row, read_table
from .text import Source, read_lines

__all__ = ["JOULES_PER_MOLE", "TOLERANCE", "Profile", "read_profile"]

JOULES_PER_MOLE = {"kJ/mol": 1e3, "kcal/mol": 1e3 * constants.calorie, "kT": None}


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
