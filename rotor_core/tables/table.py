"""A table of text cells with the meaning of each column, and the numbers in those that are chosen."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..model.arrays import Array
from .cells import Cells, Row, cell_at, count_of_numbers, sample
from .meanings import Meaning
from .number_formats import MEANT_AS_NUMBER, MISSING, NUMBER, thousands_mark, to_floats
from .vocabulary import Kind

ColumnChoice = Sequence[int | str]
"""Columns of a table, each by its heading or by its number from 0."""
MORE_SETS = "Took the first data set; the file has more from line {line} on."


class InDoubt(ValueError):
    """A table leaves something open. The first argument says what, and suits the page as well.

    The second names the arguments that settle it in Python.
    """

    def __str__(self) -> str:
        return f"{self.args[0]} (in Python, pass {self.args[1]})"


def some_of(names: Sequence[str]) -> str:
    """A few names for a message, and the count of the others."""
    return ", ".join(names[:5]) + (f" and {len(names) - 5} more" if len(names) > 5 else "")


def place_of(kind: str, choice: object, names: list[str]) -> int:
    """The number of a column or a sheet that is chosen by its name or by its number from 0."""
    if isinstance(choice, str) and choice in names:
        return names.index(choice)
    if isinstance(choice, int | np.integer) and not isinstance(choice, bool) and 0 <= choice < len(names):
        return int(choice)
    choices = f"give a number from 0 to {len(names) - 1}, or one of " + some_of([f'"{n:.40}"' for n in names])
    raise ValueError(f"There is no {kind} {choice!r:.40}; {choices}")


@dataclass(frozen=True)
class Table:
    """The rows of a sheet's table. Nothing is decided yet about what its columns are used for."""

    rows: list[Row]
    headings: list[str]
    """Each column's heading, which is empty if it has none."""
    meanings: list[Meaning]
    titles: dict[int, list[Row]]
    """The index of the first row of each block → the titles and comments above it, without headings."""
    above: list[Row]
    """The comments, titles and headings above the first row."""
    separator: str | None
    notes: list[str]
    sheet: str
    is_one_of_several: bool = False
    """Whether other sheets hold tables like it, so that the name of its own tells its series from theirs."""

    @cached_property
    def names(self) -> list[str]:
        """Each column's heading, or "column 2"."""
        return [heading or f"column {number}" for number, heading in enumerate(self.headings, 1)]

    @cached_property
    def cells(self) -> list[Cells]:
        """Each column's cells."""
        return [[cell_at(row.cells, column) for row in self.rows] for column in range(len(self.headings))]

    @cached_property
    def roles(self) -> dict[int, Kind]:
        """The role of each column of numbers. Those of text, and empty ones, are left out."""
        roles: dict[int, Kind] = {}
        for column, meaning in enumerate(self.meanings):
            cells = sample([*filter(None, self.cells[column])])
            numbers, missing = (count_of_numbers(cells, pattern) for pattern in (MEANT_AS_NUMBER, MISSING))
            # A damaged column stays, to be refused by its cell: else its neighbour would take its place.
            is_expected = meaning.role != "unknown" or (column < 2 and not meaning.kinds)
            if cells and (2 * numbers + missing >= len(cells) or (numbers and is_expected)):
                is_index = not roles and not self.headings[column] and all(map(str.isdigit, cells))
                roles[column] = "index" if is_index else meaning.role  # pandas does not head its index
        return roles

    def begins_a_set(self, row: int) -> bool:
        """Whether a block begins below a title or Grace's &, and not just a comment or a repeated heading."""
        return any(title.cells or title.text.lstrip().startswith("&") for title in self.titles[row])

    def with_role(self, *roles: Kind) -> list[int]:
        """The columns of numbers that have one of these roles."""
        return [column for column, role in self.roles.items() if role in roles]

    def glimpse(self, column: int) -> Array:
        """Some of a column's finite numbers, in their order and unchecked, to judge it by."""
        values = to_floats(sample(self.cells[column]))
        return values[np.abs(values) < 1e100]

    def varies(self, column: int) -> bool:
        """Whether a column has more than one value."""
        return len(set(self.cells[column]) - {""}) > 1

    def runs_one_way(self, column: int) -> bool:
        """Whether a column only rises or only falls."""
        steps = np.diff(self.glimpse(column))
        return bool((steps > 0).any() != (steps < 0).any())

    def counts_rows(self, column: int) -> bool:
        """Whether a column runs 0, 1, 2, … or 1, 2, 3, …"""
        values = self.glimpse(column)[:100]
        return len(values) > 1 and any(np.array_equal(values, n + np.arange(len(values))) for n in (0, 1))

    def label(self, column: int) -> str:
        """A column's name for a message."""
        heading = self.headings[column]
        number = f" (column {column + 1})" if self.headings.count(heading) > 1 else ""
        return f'"{heading:.40}"{number}' if heading else self.names[column]

    def labels(self, columns: Sequence[int] | None = None) -> str:
        """The names of some columns, or of all, for a message."""
        return some_of([self.label(column) for column in columns or range(len(self.names))])

    def doubt(self, cause: str) -> ValueError:
        """The error for a table that leaves the choice of columns to the user."""
        return InDoubt(f"{cause}; choose among {self.labels()}", "columns=")

    def fault(self, row: int, cause: str) -> ValueError:
        """The error for a row that cannot be read."""
        return ValueError(f"Line {self.rows[row].line}: {cause}; mend or remove the row")

    def indices(self, columns: ColumnChoice, counts: tuple[int, ...]) -> tuple[int, ...]:
        """Check a choice of columns, given by name or by number from 0."""
        if not isinstance(columns, list | tuple | range | np.ndarray) or len(columns) not in counts:
            wanted = " or ".join(map(str, counts))
            raise ValueError(f"columns must be {wanted} names, or numbers from 0; got {columns!r:.60}")
        for column in columns:
            if isinstance(column, str) and self.names.count(column) > 1:
                raise ValueError(f"Several columns are named {column!r:.40}; give a number from 0 instead")
        indices = tuple(place_of("column", column, self.names) for column in columns)
        if len(set(indices)) < len(indices):
            raise ValueError("The same column is chosen twice; choose different ones")
        return indices

    def values(self, columns: Sequence[int], notes: list[str]) -> list[Array]:
        """The columns' numbers, with NaN for a missing one. A `ValueError` names the first bad cell."""
        texts = [self.cells[column] for column in columns]
        values = [to_floats(cells) for cells in texts]
        for row, place in zip(*np.isnan(values).T.nonzero(), strict=True):
            if not MISSING.fullmatch(cell := texts[place][row]) and not NUMBER.fullmatch(cell):
                raise self.fault(row, f"{cell!r:.40} is not a plain number, in {self.label(columns[place])}")
        if mark := thousands_mark(texts, [row.line for row in self.rows], self.separator, notes):
            values = [to_floats(cells, mark) for cells in texts]
        for floats in values:
            if (huge := np.abs(floats) > 1e100).any():
                raise self.fault(int(huge.argmax()), "a number above 1e100 cannot be meant")
        return values
