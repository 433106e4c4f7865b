"""Reading measured points from a table: x, y and perhaps the error of y."""

from dataclasses import dataclass

import numpy as np

from ..model.arguments import exactly
from ..model.arrays import Array
from .column_roles import RESULTS, Role, words_of
from .profile_columns import require_clear_columns
from .table import ColumnChoice, Table

_NEVER_AN_AXIS = (Role.ERROR, Role.SPREAD)
_SELDOM_AN_AXIS = (Role.INDEX, Role.COUNT)


@dataclass(frozen=True, eq=False)
class Measurements:
    """Points in the table's order. An x may repeat."""

    x: Array
    y: Array
    error: Array | None
    """Of y, and 0 where a row has none."""
    notes: list[str]
    """What was taken, skipped or assumed."""


def measurement_columns(table: Table) -> tuple[int, ...]:
    """The columns of x, y and, if there is one, the error; `ValueError` on doubt."""
    require_clear_columns(table, unnamed=3)
    if not any(table.headings[column] for column in table.roles):
        return _unnamed(table)
    x, y = _axes(table)
    error = _error(table, x, y)
    return (x, y) if error is None else (x, y, error)


def measurements_of(table: Table, columns: ColumnChoice) -> Measurements:
    """The points in two or three columns of a table. Rows without an x or a y are dropped."""
    chosen = table.indices(columns, (2, 3))
    taken = [f"{table.label(c)} as {use}" for c, use in zip(chosen, ("x", "y", "the error"), strict=False)]
    notes = [*table.notes, f"Took {', '.join(taken[:-1])} and {taken[-1]}."]
    x, y, *errors = table.values(chosen, notes)
    kept = np.isfinite(x) & np.isfinite(y)
    if not kept.any():
        raise table.doubt("The file has no row with both an x and a y")
    if not kept.all():
        first = table.lines[int(kept.argmin())]
        notes.append(f"Dropped {np.sum(~kept)} row(s) without an x or a y, the first on line {first}.")
    if not errors:
        return Measurements(x[kept], y[kept], None, notes)
    error = np.nan_to_num(errors[0])
    if (negative := kept & (error < 0)).any():
        row = int(negative.argmax())
        raise table.fault(row, f"the error {exactly(error[row])} is negative")
    return Measurements(x[kept], y[kept], error[kept], notes)


def _unnamed(table: Table) -> tuple[int, ...]:
    columns = tuple(table.roles)
    if len(columns) == 2:
        return columns
    if len(columns) > 3:
        raise table.doubt("The file has more than three columns, and no headings")
    y, error = table.glimpse(columns[1]), table.glimpse(columns[2])
    if (error < 0).any():
        raise table.doubt("The file's third column has no heading, and cannot be an error, as it is negative")
    if table.counts_rows(columns[0]) and len(y) and len(error) and np.median(error) > np.median(np.abs(y)):
        raise table.doubt("The file's first column may be x or the number of the row")
    return columns


def _axes(table: Table) -> tuple[int, int]:
    """The two columns that are left when errors, row numbers and fixed conditions are set aside."""
    possible = [column for column, role in table.roles.items() if role not in _NEVER_AN_AXIS]
    axes = [column for column in possible if table.roles[column] not in _SELDOM_AN_AXIS]
    if len(axes) < 2:
        spare = [column for column in possible if column not in axes]
        axes = sorted(axes + spare[: 2 - len(axes)])
    if len(axes) < 2:
        raise table.doubt("The file's headings do not show both an x and a y")
    for may_be_an_axis in _is_within_the_heading, Table.varies, _is_no_row_number:
        if len(left := [column for column in axes if may_be_an_axis(table, column)]) >= 2:
            axes = left
    if len(axes) > 2:
        # Replicates side by side, and their mean.
        means = [column for column in axes[1:] if table.roles[column] is Role.VALUE]
        varied = [column for column in axes[1:] if table.roles[column] is Role.COORDINATE]
        if len(means) != 1 or varied or "potential" in words_of(table.headings[means[0]]):
            raise table.doubt("The file has several columns that may be x or y")
        axes = [axes[0], means[0]]
    first, second = axes
    if RESULTS.intersection(words_of(table.headings[first])) and table.roles[second] is Role.COORDINATE:
        return second, first
    return first, second


def _is_within_the_heading(table: Table, column: int) -> bool:
    return any(table.headings[column:])


def _is_no_row_number(table: Table, column: int) -> bool:
    return (
        table.roles[column] is not Role.UNKNOWN or column != min(table.roles) or not table.counts_rows(column)
    )


def _error(table: Table, x: int, y: int) -> int | None:
    """The first column of errors that belongs to y."""
    x_words, y_words = (set(words_of(table.headings[column])) for column in (x, y))
    for column, role in table.roles.items():
        heading = table.headings[column]
        if not heading and column == y + 1 == max(table.roles) and (table.glimpse(column) >= 0).all():
            return column
        if role is not Role.ERROR or (
            "%" in heading and "%" not in table.headings[y] and "95" not in heading
        ):
            continue
        # dx, xerr and "SD of x" all name x.
        words = {word.removeprefix("d").removesuffix("err") for word in words_of(heading)} | set(
            words_of(heading)
        )
        if words & (y_words - x_words):
            return column
        if not words & (x_words - y_words) and not x < column < y:
            return column
    return None
