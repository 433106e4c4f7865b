"""Which columns of a table are a profile's coordinate and energy."""

import re

import numpy as np

from .cells import count_of_numbers, sample
from .meanings import meaning_of
from .simulation_programs import origin_of, require_a_profile
from .table import Table
from .vocabulary import ENERGIES

_ROW_NUMBER = "The file's first column may be the coordinate or the number of the row"


def has_known_energy(table: Table) -> bool:
    """Whether a heading names an energy."""
    return bool(table.with_role(*ENERGIES))


def profile_columns(table: Table) -> tuple[int, int]:
    """The coordinate's column and the energy's; `ValueError` on doubt, or if there is no energy."""
    origin = origin_of(table)
    require_a_profile(table, origin)
    if origin.program in ("PLUMED", "WHAM", "Colvars"):
        return 0, 1
    _require_clear_columns(table)
    if not any(table.headings[column] for column in table.roles):
        return _unnamed(table)
    if table.counts_rows(0) and table.headings[0] and not table.headings[-1] and table.runs_one_way(1):
        raise table.doubt(_ROW_NUMBER)  # R writes no heading over its row numbers
    energy, *rivals = _energies(table)
    # Grace calls its columns data sets, and the first set is taken.
    if rivals and origin.program != "GROMACS":
        raise table.doubt("The file has several columns, and does not show which column is the energy")
    coordinate = _coordinate(table, energy)
    if table.meanings[coordinate].subject == ("time",):
        raise table.doubt(f"The file holds {table.label(energy)} against time, and no profile")
    return coordinate, energy


def _require_clear_columns(table: Table) -> None:
    """Raise `ValueError` unless two columns hold numbers, and no comma may have cut a number in two."""
    if len(table.roles) < 2:
        raise table.doubt("The file has only one column of numbers, and two are needed")
    rows = sample(table.rows) if table.separator == "," else []
    headed = max((column + 1 for column, heading in enumerate(table.headings) if heading), default=0)
    has_marks = any("." in cell or "," in cell for row in rows for cell in row.cells)
    for line, text, cells in rows:
        has_more = any(cells[headed:]) and count_of_numbers(cells) > 2
        ends_in_thousands = headed and re.search(r",[0-9]{1,3},[0-9]{3}(?:\.[0-9]*)?,*$", text[-40:])
        if has_more and (ends_in_thousands or not has_marks):
            cause = f"Line {line}: in {text!r:.40} a comma may be a separator or a decimal mark"
            raise ValueError(f"{cause}; save with semicolons or decimal points, or head every column")


def _unnamed(table: Table) -> tuple[int, int]:
    """The coordinate and the energy without headings: the first two columns, unless one numbers the rows."""
    first, second, *others = table.roles
    for line, text, _ in table.above[-1:] if others else []:
        roles = [meaning_of(word).role for word in re.findall(r"\w+", text[:200])]
        energies = [place for place, role in enumerate(roles) if role in ENERGIES]
        if energies and {"other", "count"} & set(roles[1 : energies[-1]]):
            raise table.doubt(f"Line {line}: this heading does not show which column is the energy")
    if others and table.counts_rows(first) and len(table.rows) > 2 and table.runs_one_way(second):
        values, third = table.glimpse(second), table.glimpse(others[0])
        is_grid = np.allclose(np.diff(values[:100]), values[1] - values[0], rtol=0.01, atol=0)
        may_be_errors = not len(third) or (third.min() >= 0 and np.median(third) <= 0.25 * np.ptp(values))
        if is_grid and not may_be_errors:
            return second, others[0]
        if not may_be_errors or (is_grid and table.varies(others[0])):
            raise table.doubt(_ROW_NUMBER)
    return first, second


def _energies(table: Table) -> list[int]:
    """The columns of free energies, else of other energies, else those that have no other role."""
    first = min(table.roles)
    rest = [c for c in table.with_role("value", "unknown") if table.headings[c] or len(table.roles) == 2]
    # Where no heading names the coordinate, it is the first of them.
    rest = rest[1:] if rest and not table.with_role("coordinate") and (rest[0] == first or rest[1:]) else rest
    values = [column for column in rest if table.roles[column] == "value"]
    if found := table.with_role("free energy") or table.with_role("energy") or values or rest:
        return found
    raise table.doubt(f"The file holds {table.labels(list(table.roles)[1:])}, and no energy")


def _coordinate(table: Table, energy: int) -> int:
    """The coordinate's column: one named as such, else the first without a role, else the row number."""
    others = [column for column in table.roles if column != energy]
    # A column that never changes is a condition, such as the temperature.
    others = [column for column in others if table.varies(column)] or others
    named = [column for column in others if table.roles[column] == "coordinate"]
    named.sort(key=lambda c: (table.meanings[c].subject == ("time",), not table.runs_one_way(c)))
    before = [column for column in others if column < energy]
    unknown = [column for column in before if table.roles[column] in ("unknown", "value")]
    if len(unknown) > 1 and table.counts_rows(unknown[0]):
        raise table.doubt(_ROW_NUMBER)
    if (found := named or unknown or before) and not (unknown and found[0] > energy):
        return found[0]
    raise table.doubt("The file's headings do not show which column is the coordinate")
