"""From a sheet's rows to its blocks: runs of numbers, each with the text above it."""

import re
from collections import Counter
from itertools import groupby
from typing import NamedTuple

from .cells import MAX_ROWS, TOO_MANY_ROWS, Cells, Row, Sheet, cell_at, count_of_numbers, sample
from .number_formats import MEANT_AS_NUMBER, MISSING, VALUE

_TWO_COLUMNS = "a table needs two columns of numbers"


class Block(NamedTuple):
    """Rows of data that follow one another, and the titles, headings and comments above them."""

    above: list[Row]
    rows: list[Row]


def blocks_in(sheet: Sheet, notes: list[str]) -> list[Block]:
    """The blocks of a sheet's longest table. A damaged row stays in them, to be refused by its cell."""
    rows = [row for row in sheet.rows if row.cells]
    columns = _number_columns(rows)
    data = [row for row in rows[_first_row(rows, columns) :] if _is_data(row.cells, columns)]
    data = data[: len(data) - _rows_of_summary(data)]
    if len(data) > MAX_ROWS:
        raise ValueError(TOO_MANY_ROWS)
    if below := next((row for row in rows if row.line > data[-1].line), None):
        notes.append(f"Skipped the text or summary below the table, from line {below.line} on.")
    lines = {row.line for row in data}
    runs = [list(run) for _, run in groupby(sheet.rows, lambda row: row.line in lines)]
    above, *runs = [[], *runs] if runs[0][0] is data[0] else runs
    other = [row for row in above if count_of_numbers(row.cells) >= max(2, sum(map(bool, row.cells)) / 2)]
    if len(other) > 1:
        notes.append(f"Left out a table in other columns, on lines {other[0].line} to {other[-1].line}.")
        above = above[above.index(other[-1]) + 1 :]
    return list(map(Block, [above[:200] + above[200:][-100:], *runs[1::2]], runs[::2]))


def _number_columns(rows: list[Row]) -> tuple[int, int]:
    """The two columns in which most rows have their first numbers. They tell data from text."""
    has_numbers = [row.cells for row in rows if any(map(MEANT_AS_NUMBER.fullmatch, row.cells))]
    # In a heading alone, "speed 1 speed 2" is no pair of numbers.
    if not has_numbers or (len(rows) == 1 and len(rows[0].cells) > 2 * count_of_numbers(rows[0].cells)):
        raise ValueError(f"The file has no rows of numbers; {_TWO_COLUMNS}")
    for some in sample(has_numbers), has_numbers:  # a sample may miss the few rows that have two
        found = [[c for c, cell in enumerate(cells) if MEANT_AS_NUMBER.fullmatch(cell)] for cells in some]
        if ranked := Counter((each[0], each[1]) for each in found if len(each) > 1).most_common():
            return ranked[0 if ranked[0][1] > 1 else -1][0]  # a single row with numbers may be a title
    cause = f"{rows[-1].text.strip()!r:.40} is not two numbers, nor is any line above it"
    raise ValueError(f"Line {rows[-1].line}: {cause}; {_TWO_COLUMNS}")


def _is_data(cells: Cells, columns: tuple[int, int]) -> bool:
    x, y = cell_at(cells, columns[0]), cell_at(cells, columns[1])
    if not x and not y:  # a longer series may go on beside them
        return count_of_numbers(cells) > 1
    return any(map(MEANT_AS_NUMBER.fullmatch, (x, y))) or all(map(MISSING.fullmatch, (x, y)))


def _first_row(rows: list[Row], columns: tuple[int, int]) -> int:
    """The index of the first row of data. Rows with a gap or a fault may stand over the first sound one."""
    pairs = ([cell_at(row.cells, column) for column in columns] for row in rows)
    start = next(i for i, pair in enumerate(pairs) if count_of_numbers(pair, MEANT_AS_NUMBER) == 2)
    while start and _is_data(cells := rows[start - 1].cells, columns):
        x, y = (cell_at(cells, column) for column in columns)
        other, above = y if VALUE.fullmatch(x) else x, rows[start - 2].cells if start > 1 else []
        # pandas heads a table with ",0", a title may end in a number, and 1 is the unit of a pure number.
        is_under_a_row = len(above) >= len(cells) and all(above[columns[0] + 1 : columns[1] + 1])
        is_unit = "1" in (x, y) and re.search(r"^[(\[]|^(?:nm|Å|deg|rad|\w\w+/\w+)$", other)
        has_gap = (
            x and len(cells) > columns[1] and (MISSING.fullmatch(other) or re.search(r"\d[.,]\d", other))
        )
        if not (has_gap or (is_under_a_row and not is_unit and (len(above) > 2 or all(above)))):
            break
        start -= 1
    return start


def _rows_of_summary(rows: list[Row]) -> int:
    """How many rows at the end are a total or a mean and its SD. A label that recurs names a series."""
    labels = [(row.cells[0] or row.cells[1]).lower().rstrip(":") for row in rows]
    count = 0
    for place, label in enumerate(labels[:0:-1], 1):
        if label not in ("total", "sum", "mean", "average", "sd", "sem") or labels.count(label) > 1:
            break
        count = place if label not in ("sd", "sem") or VALUE.fullmatch(labels[0]) else count
    return count
