"""A table of text cells with named columns, and the numbers in the columns that are chosen."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..model.arrays import Array
from .cells import MEANT_AS_NUMBER, MISSING, NUMBER, PLUS_MINUS, Cells, cell_at, thousands_mark, to_floats
from .column_roles import Role, roles_of
from .files import Source, read_lines
from .headings import find_headings
from .rows import Layout, find_layout, sample

MAX_COLUMNS = 200
"""Columns beyond these are left out."""
Columns = Sequence[int | str]


class ColumnsInDoubt(ValueError):
    """A table leaves the choice of columns open. `args[0]` says why, and suits the page as well."""

    def __str__(self) -> str:
        return f"{self.args[0]} (in Python, pass columns=)"


@dataclass(frozen=True)
class Table:
    """The first data set of a file. Nothing is decided yet about what its columns are for."""

    headings: list[str]
    """Empty for a column that has none."""
    rows: list[Cells]
    lines: list[int]
    """The line of the file, from 1, that each row stands on."""
    above: list[tuple[int, str]]
    """The comments, titles and headings above the rows, with their lines."""
    separator: str | None
    notes: list[str]

    @cached_property
    def names(self) -> list[str]:
        """Each column's heading, or "column 2"."""
        return [heading or f"column {number}" for number, heading in enumerate(self.headings, 1)]

    def head(self, count: int = 5) -> list[list[str]]:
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

    def varies(self, column: int) -> bool:
        return len(set(self._sampled(column))) > 1

    def runs_one_way(self, column: int) -> bool:
        return _runs_one_way(self.rows, column)

    def counts_rows(self, column: int) -> bool:
        return _counts_rows(self.rows, column)

    def label(self, column: int) -> str:
        """A column's name for a message."""
        heading = self.headings[column]
        if self.headings.count(heading) > 1 and heading:
            return f'"{heading:.40}" (column {column + 1})'
        return f'"{heading:.40}"' if heading else self.names[column]

    def doubt(self, cause: str) -> ValueError:
        """The error that leaves the choice of columns to the user."""
        return ColumnsInDoubt(f"{cause}; choose among {self._listed()}")

    def _listed(self) -> str:
        labels = [self.label(column) for column in range(min(len(self.names), 12))]
        more = len(self.names) - len(labels)
        return ", ".join(labels) + (f" and {more} more" if more else "")

    def indices(self, columns: Columns, counts: tuple[int, ...]) -> tuple[int, ...]:
        """Check a choice of columns, given by name or by number from 0."""
        if not isinstance(columns, list | tuple | range | np.ndarray) or len(columns) not in counts:
            wanted = " or ".join(map(str, counts))
            raise ValueError(f"columns must be {wanted} names, or numbers from 0; got {columns!r:.60}")
        indices = tuple(self._index(column) for column in columns)
        if len(set(indices)) < len(indices):
            raise ValueError("The same column is chosen twice; choose different ones")
        return indices

    def _index(self, column: object) -> int:
        if isinstance(column, str) and self.names.count(column) == 1:
            return self.names.index(column)
        if isinstance(column, str) and column in self.names:
            raise ValueError(f"Several columns are named {column!r:.40}; give a number from 0 instead")
        if (
            isinstance(column, int | np.integer)
            and type(column) is not bool
            and 0 <= column < len(self.names)
        ):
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
            raise self.bad_cell(*min(faults))
        if mark := thousands_mark(texts, self.lines, self.separator, notes):
            values = [to_floats(cells, mark) for cells in texts]
        for floats in values:
            if (huge := np.abs(floats) > 1e100).any():
                raise self.fault(int(huge.argmax()), "a number above 1e100 cannot be meant")
        return values

    def bad_cell(self, row: int, cell: str) -> ValueError:
        return self.fault(row, f"{cell!r:.40} is not a plain number")

    def fault(self, row: int, cause: str) -> ValueError:
        return ValueError(f"Line {self.lines[row]}: {cause}; mend or remove the row")


def read_table(source: Source) -> Table:
    """The table in a path, bytes or an open file; `ValueError` if there is none."""
    text = read_lines(source)
    layout = find_layout(text)
    _drop_default_heading(layout)
    separator, rows, lines, notes = layout
    above = [(n, line[:2000]) for n, line in enumerate(text[: lines[0] - 1], 1) if line.strip(' \t;,"')]
    above = above if len(above) <= 300 else above[:200] + above[-100:]

    width = max(column for row in sample(rows) for column, cell in enumerate(row[:MAX_COLUMNS]) if cell) + 1
    width = max(width, 2)
    texts = [line for _, line in above]
    labelled = _is_labelled(rows, texts[-1] if texts else "")
    headings = find_headings(texts, separator, width, labelled)
    was_headed = any(headings)
    _split_plus_minus(headings, rows)
    if len(headings) > width and not was_headed:  # "pH rate SD" over "7 3100 ± 500"
        headings = find_headings(texts, separator, len(headings), labelled)
    return Table(headings, rows, lines, above, separator, notes)


def _counts_rows(rows: list[Cells], column: int) -> bool:
    """Whether a column runs 0, 1, 2, … or 1, 2, 3, …"""
    cells = [cell_at(row, column) for row in rows[:200]]
    values = to_floats(cells)
    return (
        len(cells) > 1 and values[0] in (0, 1) and np.array_equal(values, values[0] + np.arange(len(cells)))
    )


def _is_labelled(rows: list[Cells], heading: str) -> bool:
    """Whether the first column may be the row labels that pandas and R write without a heading."""
    first = [row[0] for row in sample(rows)]
    if not any(MEANT_AS_NUMBER.fullmatch(cell) for cell in first):
        return True
    if heading.startswith((" ", '"')) and all(cell.isdigit() for cell in first):
        return _counts_rows(rows, 0) or _runs_one_way(rows, 1)
    return _counts_rows(rows, 0) and _runs_one_way(rows, 1)


def _runs_one_way(rows: list[Cells], column: int) -> bool:
    """Whether a column only rises or only falls."""
    values = to_floats([cell_at(row, column) for row in rows[:200]])
    rises, falls = values[1:] > values[:-1], values[1:] < values[:-1]
    return bool(rises.any() != falls.any())


def _default_heading(width: int) -> Cells:
    return [str(column) for column in range(width)]


def _drop_default_heading(layout: Layout) -> None:
    """pandas heads columns that have no names with 0, 1, …, which may just as well be a row of data."""
    _, rows, lines, notes = layout
    if len(rows) < 3 or rows[0] != _default_heading(len(rows[0])) or any("title" in note for note in notes):
        return
    cells = [cell for row in sample(rows[1:]) for cell in row if not MISSING.fullmatch(cell)]
    # What writes 2.0 below would have written 0.0 in a row of data.
    is_unlike = all("." in cell for cell in cells) and any(cell.endswith(".0") for cell in cells)
    breaks_order = len(rows) > 3 and _runs_one_way(rows[1:], 0) and not _runs_one_way(rows, 0)
    if is_unlike or breaks_order:
        notes.append(f"Took line {lines[0]} for a heading that numbers the columns.")
        del rows[0], lines[0]
    else:
        notes.append(f"Line {lines[0]} was read as data, but may be a heading that numbers the columns.")


def _split_plus_minus(headings: Cells, rows: list[Cells]) -> None:
    """Make two columns of one whose cells are like 3100 ± 500."""
    for column in reversed(range(len(headings))):
        if not any(PLUS_MINUS.fullmatch(cell_at(row, column)) for row in sample(rows)):
            continue
        for row in rows:
            if column < len(row):
                value, _, error = row[column].partition("±")
                row[column : column + 1] = [value, error] if value else [error, ""]
        name, *error_name = re.split(r"\(?(?:±|\+/?-)", headings[column], maxsplit=1)
        name = re.sub(r"\(mean $", "", name).strip()
        error = error_name[0].strip() if error_name else name
        error = error.removesuffix(")") if "(" not in error else error
        headings[column : column + 1] = [name, f"± {error}".strip()]
