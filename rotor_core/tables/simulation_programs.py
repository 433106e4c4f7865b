"""What GROMACS, PLUMED, WHAM and Colvars say about a table in its comments."""

import re
from typing import NamedTuple

import numpy as np

from .column_roles import ENERGIES, Role, role_of
from .table import Table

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
    for number, line in table.above:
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
    fields = table.headings
    free = [column for column, field in enumerate(fields) if role_of(field) is Role.FREE_ENERGY]
    ranges = {line.split()[2] for _, line in table.above if re.match(r"#! SET min_", line)}
    derivatives = sum(_is_derivative(field, fields) for field in fields)
    return len(ranges) or derivatives or max([1, *free[:1]])


def _is_derivative(field: str, fields: list[str]) -> bool:
    return field.startswith("der_") or any(field.startswith(f"d{value}_") for value in fields[1:3] if value)


def require_a_profile(table: Table, origin: Origin) -> None:
    """Raise `ValueError` if the program says that this is not an energy along one coordinate."""
    if origin.dimensions > 1:
        kind = "two-dimensional" if origin.dimensions == 2 else f"{origin.dimensions}-dimensional"
        raise ValueError(f"Line {origin.line}: this surface is {kind}; project it onto one coordinate first")
    if origin.program == "PLUMED" and not _is_plumed_energy(table):
        raise table.doubt(
            f"Line {origin.line}: no field is a free energy, as those of sum_hills and CONVERT_TO_FES are"
        )
    titles = [(n, line) for n, line in table.above if re.match(r"\s*@\s*title", line)]
    for number, label in [(origin.line, origin.axis_label)] if origin.axis_label else titles:
        if _HISTOGRAM.search(label) and role_of(label) not in ENERGIES:
            raise ValueError(
                f"Line {number}: this is a density of states or a histogram, not an energy; "
                "use gmx wham's profile, made without -nolog"
            )
    is_other = role_of(origin.axis_label) in (Role.OTHER, Role.COUNT, Role.COORDINATE)
    if is_other and not table.with_role(*ENERGIES):
        raise table.doubt(f'Line {origin.line}: the file holds "{origin.axis_label:.40}", which is no energy')


def _is_plumed_energy(table: Table) -> bool:
    coordinate, value, *others = table.headings
    role = role_of(value)
    if role is Role.FREE_ENERGY:
        return True
    if coordinate == "time" or role in (Role.OTHER, Role.COUNT):
        return False
    if others and not _is_derivative(others[0], table.headings):
        return False
    # Under a label that says nothing, a histogram still shows by its area.
    x, y = table.glimpse(0), table.glimpse(1)
    is_density = len(x) == len(y) > 4 and y.min() >= 0 and abs(float(np.trapezoid(y, x)) - 1) < 0.03
    return role in ENERGIES or not is_density
