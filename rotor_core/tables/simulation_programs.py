"""What GROMACS, PLUMED, WHAM and Colvars say about a table in its comments."""

import re
from typing import NamedTuple

import numpy as np

from .meanings import meaning_of
from .table import Table
from .vocabulary import ENERGIES

_HISTOGRAM = re.compile(r"density of states|(?<!weighted.)histogram|^count", re.I)


class Origin(NamedTuple):
    """The program that wrote a file, and what follows from that."""

    program: str = ""
    usual_unit: str = "kJ/mol"
    line: int = 0
    """The line that shows which program it was."""
    dimensions: int = 1
    axis_label: str = ""


def origin_of(table: Table) -> Origin:
    """The program that wrote a table, as far as the comments above it show."""
    for number, line, _ in table.above:
        text = line.strip()
        if label := re.match(r"@\s*yaxis\s+label\s(.*)", text):
            return Origin("GROMACS", line=number, axis_label=label[1].strip(' "'))
        if re.match(r"#!\s*FIELDS\s", text):
            return Origin("PLUMED", line=number, dimensions=_plumed_dimensions(table))
        if wham := re.match(r"#\s*(?:Coor|(X\s+Y))\s+Free", text):
            return Origin("WHAM", "kcal/mol", number, dimensions=2 if wham[1] else 1)
        if colvars := re.match(r"#\s*(?:([1-9])$|xi\s+A\(xi\))", text):
            return Origin("Colvars", "kcal/mol", number, dimensions=int(colvars[1] or 1))
    return Origin()


def _plumed_dimensions(table: Table) -> int:
    """The number of a PLUMED grid's coordinates. Its value and the value's derivatives follow them."""
    ranges = sum(row.text.startswith("#! SET min_") for row in table.above)
    return ranges or len(_derivatives(table.headings)) or max([1, *table.with_role("free energy")[:1]])


def _derivatives(fields: list[str]) -> list[str]:
    return [field for field in fields if field.startswith(("der_", *(f"d{each}_" for each in fields[1:3])))]


def require_a_profile(table: Table, origin: Origin) -> None:
    """Raise `ValueError` if the program says that this is not an energy along one coordinate."""
    if origin.dimensions > 1:
        kind = "two-dimensional" if origin.dimensions == 2 else f"{origin.dimensions}-dimensional"
        raise ValueError(f"Line {origin.line}: this surface is {kind}; project it onto one coordinate first")
    if origin.program == "PLUMED" and not _is_plumed_energy(table):
        cause = "no field is a free energy, as those of sum_hills and CONVERT_TO_FES are"
        raise table.doubt(f"Line {origin.line}: {cause}")
    titles = [(n, line) for n, line, _ in table.above if re.match(r"\s*@\s*title", line)]
    for number, label in [(origin.line, origin.axis_label)] if origin.axis_label else titles:
        if _HISTOGRAM.search(label) and meaning_of(label).role not in ENERGIES:
            cause = "this is a density of states or a histogram, not an energy"
            raise ValueError(f"Line {number}: {cause}; use gmx wham's profile, made without -nolog")
    is_other = meaning_of(origin.axis_label).role in ("other", "count", "coordinate")
    if is_other and not table.with_role(*ENERGIES):
        raise table.doubt(f'Line {origin.line}: the file holds "{origin.axis_label:.40}", which is no energy')


def _is_plumed_energy(table: Table) -> bool:
    """Whether PLUMED's second field is an energy. Under an unknown name, a histogram shows by its area."""
    role, is_of_time = table.meanings[1].role, table.headings[0] == "time"
    if role == "free energy" or is_of_time or role in ("other", "count"):
        return role == "free energy"
    x, y = table.glimpse(0), table.glimpse(1)
    is_density = len(x) == len(y) > 4 and y.min() >= 0 and abs(float(np.trapezoid(y, x)) - 1) < 0.03
    is_grid = set(table.headings[2:3]) <= set(_derivatives(table.headings))
    return is_grid and (role == "energy" or not is_density)
