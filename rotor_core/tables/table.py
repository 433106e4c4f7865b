"""A table of text cells with named columns, and the numbers in the columns that are chosen."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple, TypeVar

import numpy as np

from ..model.arrays import Array
from .column_roles import Role, roles_of
from .number_formats import MEANT_AS_NUMBER, MISSING, NUMBER, Cells, cell_at, thousands_mark, to_floats

ColumnChoice = Sequence[int | str]
"""Columns of a table, each by its heading or by its number from 0."""
T = TypeVar("T")


def sample(items: list[T]) -> list[T]:
    """The first hundred items and about a hundred of the others: enough to judge a table by."""
    return items[:100] + items[100 :: 1 + len(items) // 100]


class InDoubt(ValueError):
    """A table leaves something open. The first argument says what, and suits the page as well.

    The second names the arguments that settle it in Python.
    """

    def __str__(self) -> str:
        return f"{self.args[0]} (in Python, pass {self.args[1]})"


class Break(NamedTuple):
    """Text between two rows of a table, after which another series may begin."""

    name: str
    is_title: bool
    """Whether it is a row of its own, and no comment or repeated heading."""


@dataclass(frozen=True)
class Table:
    """The rows of a file's table. Nothing is decided yet about what its columns are for."""

    rows: list[Cells]
    lines: list[int]
    """The line of the file, from 1, that each row stands on."""
    separator: str | None
    notes: list[str]
    breaks: dict[int, Break] = field(default_factory=dict)
    """The index of a row → the text above it, if all data sets were read."""
    headings: list[str] = field(default_factory=list)
    """Each column's heading, which is empty if it has none."""
    above: list[tuple[int, str]] = field(default_factory=list)
    """The comments, titles and headings above the rows, with their lines."""

    @cached_property
    def names(self) -> list[str]:
        """Each column's heading, or "column 2"."""
        return [heading or f"column {number}" for number, heading in enumerate(self.headings, 1)]

    def head(self, count: int) -> list[Cells]:
        """The first rows, each with a cell for every column."""
        return [[cell_at(row, column) for column in range(len(self.names))] for row in self.rows[:count]]

    @cached_property
    def roles(self) -> dict[int, Role]:
        """The role of each column of numbers. Those of text, and empty ones, are left out."""
        roles = {}
        for column, role in enumerate(roles_of(self.headings)):
            cells = [cell for cell in self._sampled(column) if cell]
            if not cells and column < 2:  # the sample may have missed its few values
                cells = sample([cell for row in self.rows if (cell := cell_at(row, column))])
            numeric = sum(bool(MEANT_AS_NUMBER.fullmatch(cell) or NUMBER.fullmatch(cell)) for cell in cells)
            text = len(cells) - numeric - sum(bool(MISSING.fullmatch(cell)) for cell in cells)
            # A damaged column stays, to be refused by its cell: else its neighbour would take its place.
            is_expected = role is not Role.UNKNOWN or column < 2
            if cells and (numeric >= text or (numeric and is_expected)):
                roles[column] = role
        if any(self.headings) and not self.headings[first := min(roles, default=0)]:
            is_whole = all(cell.isdigit() for cell in self._sampled(first))
            roles[first] = Role.INDEX if is_whole else Role.UNKNOWN
        return roles

    def _sampled(self, column: int) -> Cells:
        return [cell_at(row, column) for row in sample(self.rows)]

    def glimpse(self, column: int) -> Array:
        """Some of a column's finite numbers, in their order and unchecked, to judge it by."""
        values = to_floats(self._sampled(column))
        return values[np.abs(values) < 1e100]

    def with_role(self, *roles: Role) -> list[int]:
        """The columns of numbers that have one of these roles."""
        return [column for column, role in self.roles.items() if role in roles]

    def varies(self, column: int) -> bool:
        """Whether a column has more than one value."""
        return len(set(self._sampled(column))) > 1

    def runs_one_way(self, column: int, first_row: int = 0) -> bool:
        """Whether a column only rises or only falls."""
        values = to_floats([cell_at(row, column) for row in self.rows[first_row : first_row + 200]])
        return bool((values[1:] > values[:-1]).any() != (values[1:] < values[:-1]).any())

    def counts_rows(self, column: int) -> bool:
        """Whether a column runs 0, 1, 2, … or 1, 2, 3, …"""
        values = to_floats([cell_at(row, column) for row in self.rows[:200]])
        return len(values) > 1 and any(np.array_equal(values, n + np.arange(len(values))) for n in (0, 1))

    def label(self, column: int) -> str:
        """A column's name for a message."""
        heading = self.headings[column]
        if self.headings.count(heading) > 1 and heading:
            return f'"{heading:.40}" (column {column + 1})'
        return f'"{heading:.40}"' if heading else self.names[column]

    def doubt(self, cause: str) -> ValueError:
        """The error for a table that leaves the choice of columns to the user."""
        return InDoubt(f"{cause}; choose among {self._listed()}", "columns=")

    def _listed(self) -> str:
        labels = [self.label(column) for column in range(min(len(self.names), 12))]
        more = len(self.names) - len(labels)
        return ", ".join(labels) + (f" and {more} more" if more else "")

    def indices(self, columns: ColumnChoice, counts: tuple[int, ...]) -> tuple[int, ...]:
        """Check a choice of columns, given by name or by number from 0."""
        if not isinstance(columns, list | tuple | range | np.ndarray) or len(columns) not in counts:
            wanted = " or ".join(map(str, counts))
            raise ValueError(f"columns must be {wanted} names, or numbers from 0; got {columns!r:.60}")
        indices = tuple(self._index(column) for column in columns)
        if len(set(indices)) < len(indices):
            raise ValueError("The same column is chosen twice; choose different ones")
        return indices

    def _index(self, column: int | str) -> int:
        if isinstance(column, str) and self.names.count(column) == 1:
            return self.names.index(column)
        if isinstance(column, str) and column in self.names:
            raise ValueError(f"Several columns are named {column!r:.40}; give a number from 0 instead")
        is_number = isinstance(column, int | np.integer) and not isinstance(column, bool)
        if is_number and column in range(len(self.names)):
            return int(column)
        raise ValueError(
            f"The table has no column {column!r:.40}; "
            f"give a number from 0 to {len(self.names) - 1}, or one of {self._listed()}"
        )

    def values(self, columns: Sequence[int], notes: list[str]) -> list[Array]:
        """The columns' numbers, with NaN for a missing one. A `ValueError` names the first bad cell."""
        texts = [[cell_at(row, column) for row in self.rows] for column in columns]
        values = [to_floats(cells) for cells in texts]
        faults = [
            (row, cells[row])
            for cells, floats in zip(texts, values, strict=True)
            for row in np.flatnonzero(np.isnan(floats)).tolist()
            if not MISSING.fullmatch(cells[row]) and not NUMBER.fullmatch(cells[row])
        ]
        if faults:
            row, cell = min(faults)
            raise self.fault(row, f"{cell!r:.40} is not a plain number")
        if mark := thousands_mark(texts, self.lines, self.separator, notes):
            values = [to_floats(cells, mark) for cells in texts]
        for floats in values:
            if (huge := np.abs(floats) > 1e100).any():
                raise self.fault(int(huge.argmax()), "a number above 1e100 cannot be meant")
        return values

    def fault(self, row: int, cause: str) -> ValueError:
        """The error for a row that cannot be read."""
        return ValueError(f"Line {self.lines[row]}: {cause}; mend or remove the row")
