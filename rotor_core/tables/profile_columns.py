"""Which columns of a table are a profile's coordinate and energy."""

import re

import numpy as np

from .column_roles import ENERGIES, Role, role_of, words_of
from .energy_units import units_in
from .headings import PROSE
from .number_formats import cell_at
from .simulation_programs import origin_of, require_a_profile
from .table import Table, sample

_ROW_NUMBER = "The file's first column may be the coordinate or the number of the row"


def profile_columns(table: Table) -> tuple[int, int]:
    """The coordinate's column and the energy's; `ValueError` on doubt, or if there is no energy."""
    origin = origin_of(table)
    require_a_profile(table, origin)
    if origin.program in ("PLUMED", "WHAM", "Colvars"):
        return 0, 1
    _require_clear_columns(table)
    if not any(table.headings[column] for column in table.roles):
        return _unnamed(table)
    # Grace calls its columns data sets, and of several sets the first is taken.
    take_first = origin.program == "GROMACS"
    energy = _named_energy(table, take_first)
    if energy is None:
        energy = _only_candidate(table, take_first)
    coordinate = _coordinate(table, energy)
    if _is_time(table, coordinate):
        raise table.doubt(f"The file holds {table.label(energy)} against time, and no profile")
    return coordinate, energy


def _require_clear_columns(table: Table) -> None:
    """Raise `ValueError` unless two columns hold numbers, and no comma may have cut a number in two."""
    if len(table.roles) < 2:
        raise table.doubt("The file has only one column of numbers, and two are needed")
    if table.separator != ",":
        return
    rows = sample(table.rows)
    filled = [[cell for cell in row if cell] for row in rows]
    headed = max((column + 1 for column, heading in enumerate(table.headings) if heading), default=0)
    has_marks = any("." in cell or "," in cell for row in rows for cell in row)
    for line, row, cells in zip(sample(table.lines), rows, filled, strict=True):
        if sum(bool(re.fullmatch(r"[+-]?[0-9.]+", cell)) for cell in cells) < 3:
            continue
        if len(cells) <= (headed or 2):
            continue
        ends_in_thousands = headed and re.search(r",[0-9]{1,3},[0-9]{3}(?:\.[0-9]*)?$", ",".join(cells)[-40:])
        if not has_marks or (ends_in_thousands and cell_at(row, headed)):
            raise ValueError(
                f"Line {line}: in {','.join(row)!r:.40} a comma may be a separator or a decimal mark; "
                "save with semicolons or decimal points, or give every column a heading"
            )


def looks_like_errors(table: Table, column: int, of: int) -> bool:
    """Whether a column is never negative, and small beside the range of another."""
    errors, values = table.glimpse(column), table.glimpse(of)
    if not len(errors) or not len(values):
        return not len(errors)
    return bool(errors.min() >= 0 and np.median(errors) <= 0.25 * np.ptp(values))


def _is_time(table: Table, column: int) -> bool:
    return words_of(table.headings[column]) == ["time"]


def _unnamed(table: Table) -> tuple[int, int]:
    """The coordinate and the energy without headings: the first two columns, unless one numbers the rows."""
    first, second, *others = table.roles
    if not others:
        return first, second
    for number, line in table.above[-1:]:
        roles = [role_of(word) for word in re.sub(r"(?i)of mean force|weighted histogram", "", line).split()]
        other = next((place for place, role in enumerate(roles) if role in (Role.OTHER, Role.COUNT)), None)
        if other and set(roles[other:]) & set(ENERGIES) and not PROSE.search(line):
            raise table.doubt(f"Line {number}: this heading does not show which column is the energy")
    if table.counts_rows(first) and len(table.rows) > 2 and table.runs_one_way(second):
        steps = np.diff(table.glimpse(second)[:100])
        is_grid = np.allclose(steps, steps[0], rtol=0.01, atol=0)
        may_be_errors = looks_like_errors(table, others[0], of=second)
        if is_grid and not may_be_errors:
            return second, others[0]
        if not may_be_errors or (is_grid and table.varies(others[0])):
            raise table.doubt(_ROW_NUMBER)
    return first, second


def _named_energy(table: Table, take_first: bool) -> int | None:
    """The column whose heading says most plainly that it is the free energy."""

    def plainness(column: int) -> tuple[bool, bool, bool]:
        heading = table.headings[column]
        is_free = table.roles[column] is Role.FREE_ENERGY
        is_in_words = any(role_of(word) in ENERGIES for word in words_of(heading) if len(word) > 2)
        return is_free, is_in_words and not is_free, bool(units_in(heading)) and not is_free

    named = table.with_role(*ENERGIES)
    if not named:
        return None
    best = [column for column in named if plainness(column) == max(map(plainness, named))]
    if not any(plainness(best[0])[:2]):
        # Only a unit or a letter speaks for it, and errors have the energy's unit too.
        _require_no_errors(table, best[0])
    best[1:] = [column for column in best[1:] if not looks_like_errors(table, column, of=best[0])]
    units = [frozenset(units_in(table.headings[column])) for column in best]
    is_one_in_several_units = all(units) and len(set(units)) == len(units)
    if len(best) > 1 and not take_first and not is_one_in_several_units:
        raise table.doubt("The file has several columns that may be the energy")
    return best[0]


def _require_no_errors(table: Table, column: int) -> None:
    """Raise `ValueError` if a column may be the errors of the one before it, as in "x, mean, noise (kT)"."""
    before = column - 1
    is_candidate = before > min(table.roles) and table.roles.get(before) in (Role.UNKNOWN, Role.VALUE)
    has_coordinate = any(table.roles[other] is not Role.INDEX for other in table.roles if other < before)
    if is_candidate and has_coordinate and looks_like_errors(table, column, of=before):
        raise table.doubt("The file's headings do not show which column is the energy")


def _only_candidate(table: Table, take_first: bool) -> int:
    """The energy where no heading names it: what is left beside the coordinate."""
    candidates = table.with_role(Role.UNKNOWN, Role.VALUE)
    first, second, *others = table.roles
    # Where none is named as the coordinate it is the first, unless that is a result beside pandas' index.
    lacks_coordinate = not table.with_role(Role.COORDINATE) and len(candidates) > 1
    if lacks_coordinate and (candidates[0] == first or table.roles[candidates[0]] is Role.UNKNOWN):
        del candidates[0]
    # In "x, z" the letter is no second coordinate.
    is_letter = len(table.headings[second]) < 3 and table.roles[second] in (Role.COORDINATE, Role.INDEX)
    if is_letter and not others:
        return second
    if not candidates or (candidates == [first] and table.roles[first] is not Role.VALUE):
        held = " and ".join(table.label(column) for column in list(table.roles)[1:4])
        raise table.doubt(f"The file holds {held}, and no energy")
    energy, *rivals = candidates
    if table.roles[energy] is Role.VALUE:
        rivals = [column for column in rivals if table.roles[column] is Role.VALUE]
    rivals = [c for c in rivals if table.headings[c] and not looks_like_errors(table, c, of=energy)]
    if rivals and not take_first:
        raise table.doubt("The file's headings do not show which column is the energy")
    return energy


def _coordinate(table: Table, energy: int) -> int:
    """The coordinate's column: one named as such, else one without a role, else the row number."""
    others = [column for column in table.roles if column != energy]
    # A column that never changes is a condition, such as the temperature.
    others = [column for column in others if table.varies(column)] or others
    named = [column for column in others if table.roles[column] is Role.COORDINATE]
    unknown = [column for column in others if table.roles[column] in (Role.UNKNOWN, Role.VALUE)]
    ordered = [column for column in unknown if table.runs_one_way(column)]
    first = others[0]
    if named:
        named.sort(key=lambda column: (_is_time(table, column), not table.runs_one_way(column)))
        fits = named[0] < energy and table.runs_one_way(named[0])
        if fits or first not in ordered or first > energy or table.counts_rows(first):
            return named[0]
        return first
    rivals = [
        column
        for column in ordered
        if column != first and (column < energy or not looks_like_errors(table, column, of=energy))
    ]
    if first < energy and table.counts_rows(first) and rivals and (first in unknown or rivals[0] > energy):
        raise table.doubt(_ROW_NUMBER)
    # An unknown column left of the energy is taken even out of order, and refused for that, not replaced.
    any_ordered = [column for column in others if table.runs_one_way(column)]
    for columns in ordered, unknown, any_ordered, others:
        if columns and columns[0] < energy:
            return columns[0]
    if ordered := ordered or [column for column in any_ordered if table.roles[column] is Role.INDEX]:
        return ordered[0]
    raise table.doubt("The file's headings do not show which column is the coordinate")
