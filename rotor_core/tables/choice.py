"""Which columns of a table are a profile's coordinate and energy."""

import re

import numpy as np

from .cells import cell_at
from .headings import PROSE
from .layout import sample
from .programs import origin_of, require_a_profile
from .roles import ENERGIES, Role, role_of, words_of
from .table import Table
from .units import units_in


def profile_columns(table: Table) -> tuple[int, int]:
    """The coordinate's column and the energy's; `ValueError` on doubt, or if there is no energy."""
    origin = origin_of(table)
    require_a_profile(table, origin)
    if origin.program in ("PLUMED", "WHAM", "Colvars") and len(table.headings) > 1:
        return 0, 1
    require_clear_columns(table, unnamed=2)
    if not any(table.headings[column] for column in table.roles):
        return _unnamed(table)
    # Grace calls its columns data sets, and of several sets the first is taken.
    energy = _named_energy(table, take_first=origin.program == "GROMACS")
    if energy is None:
        energy = _only_candidate(table, take_first=origin.program == "GROMACS")
    coordinate = _coordinate(table, energy)
    if words_of(table.headings[coordinate]) == ["time"]:
        raise table.doubt(f"The file holds {table.label(energy)} against time, and no profile")
    return coordinate, energy


def require_clear_columns(table: Table, unnamed: int) -> None:
    """Raise `ValueError` unless there are two columns of numbers, and no comma may have cut a number in two.

    Up to `unnamed` whole numbers in a row without a heading are taken for as many columns.
    """
    if len(table.roles) < 2:
        raise table.doubt("The file has only one column of numbers, and two are needed")
    if table.separator != ",":
        return
    rows = sample(table.rows)
    filled = [[cell for cell in row if cell] for row in rows]
    headed = max((column + 1 for column, heading in enumerate(table.headings) if heading), default=0)
    has_marks = any("." in cell or "," in cell for row in rows for cell in row)
    is_even = len({len(row) for row in rows}) == 1
    for line, row, cells in zip(sample(table.lines), rows, filled, strict=True):
        if sum(bool(re.fullmatch(r"[+-]?[0-9.]+", cell)) for cell in cells) < 3:
            continue
        if len(cells) <= (headed or (unnamed if is_even else 2)):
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


def _runs_one_way(table: Table, column: int) -> bool:
    steps = np.diff(table.glimpse(column))
    return bool(steps.any() and ((steps >= 0).all() or (steps <= 0).all()))


def _with_role(table: Table, *roles: Role) -> list[int]:
    return [column for column, role in table.roles.items() if role in roles]


def _unnamed(table: Table) -> tuple[int, int]:
    """The first two columns, unless the first numbers the rows or a heading could not be placed."""
    first, second, *others = table.roles
    if not others:
        return first, second
    for number, line in table.above[-1:]:
        roles = [role_of(word) for word in re.sub(r"(?i)of mean force|weighted histogram", "", line).split()]
        other = next((place for place, role in enumerate(roles) if role in (Role.OTHER, Role.COUNT)), None)
        if other and set(roles[other:]) & set(ENERGIES) and not PROSE.search(line):
            raise table.doubt(f"Line {number}: this heading does not show which column is the energy")
    if table.counts_rows(first) and len(table.rows) > 2 and _runs_one_way(table, second):
        steps = np.diff(table.glimpse(second)[:100])
        is_grid = np.allclose(steps, steps[0], rtol=0.01, atol=0)
        may_be_errors = looks_like_errors(table, others[0], of=second)
        if is_grid and not may_be_errors:
            return second, others[0]
        if is_grid or not may_be_errors:
            raise table.doubt("The file's first column may be the coordinate or the number of the row")
    return first, second


def _named_energy(table: Table, take_first: bool) -> int | None:
    """The column whose heading says most plainly that it is the free energy."""

    def plainness(column: int) -> tuple[bool, bool, bool]:
        heading = table.headings[column]
        is_free = table.roles[column] is Role.FREE_ENERGY
        is_in_words = any(role_of(word) in ENERGIES for word in words_of(heading) if len(word) > 2)
        return is_free, is_in_words and not is_free, bool(units_in(heading)) and not is_free

    named = _with_role(table, *ENERGIES)
    if not named:
        return None
    best = [column for column in named if plainness(column) == max(map(plainness, named))]
    units = [frozenset(units_in(table.headings[column])) for column in best]
    is_one_in_several_units = all(units) and len(set(units)) == len(units)
    if len(best) > 1 and not take_first and not is_one_in_several_units:
        raise table.doubt("The file has several columns that may be the energy")
    return best[0]


def _only_candidate(table: Table, take_first: bool) -> int:
    """The energy where no heading names it: what is left beside the coordinate."""
    candidates = _with_role(table, Role.UNKNOWN, Role.VALUE)
    first, second, *others = table.roles
    # Where none is named as the coordinate it is the first, unless that is a result beside pandas' index.
    lacks_coordinate = not _with_role(table, Role.COORDINATE) and len(candidates) > 1
    if lacks_coordinate and (candidates[0] == first or table.roles[candidates[0]] is Role.UNKNOWN):
        del candidates[0]
    if (
        not others
        and table.roles[second] in (Role.COORDINATE, Role.INDEX)
        and len(table.headings[second]) < 3
    ):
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
    """A column that is named as a coordinate; else one without a role; and the row number only at need."""
    others = [column for column in table.roles if column != energy]
    named = [column for column in others if table.roles[column] is Role.COORDINATE]
    unknown = [column for column in others if table.roles[column] in (Role.UNKNOWN, Role.VALUE)]
    before = [column for column in unknown if column < energy]
    # A coordinate that comes later and does not run one way is something else, such as a temperature.
    if before and _runs_one_way(table, before[0]):
        named = [column for column in named if _runs_one_way(table, column)]
        if named and named[0] > energy and not table.counts_rows(before[0]):
            named = []
    if named:
        places = [column for column in named if "time" not in words_of(table.headings[column])]
        return next((column for column in places if _runs_one_way(table, column)), (places or named)[0])
    if before:
        ordered = [column for column in before if _runs_one_way(table, column)] or before
        if len(ordered) > 1 and table.counts_rows(ordered[0]):
            raise table.doubt("The file's first column may be the coordinate or the number of the row")
        return ordered[0]
    ordered = [column for column in unknown if _runs_one_way(table, column)]
    if others[0] < energy:
        if ordered and table.counts_rows(others[0]) and not looks_like_errors(table, ordered[0], of=energy):
            raise table.doubt("The file's first column may be the coordinate or the number of the row")
        return next(
            (column for column in others if column < energy and _runs_one_way(table, column)), others[0]
        )
    ordered = ordered or [column for column in _with_role(table, Role.INDEX) if _runs_one_way(table, column)]
    if not ordered:
        raise table.doubt("The file's headings do not show which column is the coordinate")
    return ordered[0]
