"""From a file to a `Table`: its rows, then its headings."""

import re
from dataclasses import replace

from .cells import MEANT_AS_NUMBER, MISSING, VALUE, Cells, cell_at
from .files import Source, read_lines
from .headings import find_headings
from .rows import find_rows, has_content
from .table import Table, sample

MAX_COLUMNS = 200
"""The most columns that are read."""


def read_table(source: Source) -> Table:
    """The table in a path, bytes or an open file; `ValueError` if there is none."""
    text = read_lines(source)
    table = find_rows(text)
    if not any(map(has_content, text[: table.lines[0] - 1])):
        _drop_default_heading(table)
    above = [(n, line[:2000]) for n, line in enumerate(text[: table.lines[0] - 1], 1) if line.strip(' \t;,"')]
    above = above if len(above) <= 300 else above[:200] + above[-100:]

    last = max(column for row in sample(table.rows) for column, cell in enumerate(row[:MAX_COLUMNS]) if cell)
    width = max(last + 1, 2)
    texts = [line for _, line in above]
    labelled = _is_labelled(table, texts[-1] if texts else "")
    headings = find_headings(texts, table.separator, width, labelled)
    was_headed = any(headings)
    _split_plus_minus(headings, table.rows)
    if len(headings) > width and not was_headed:  # "pH rate SD" over "7 3100 ± 500"
        headings = find_headings(texts, table.separator, len(headings), labelled)
    return replace(table, headings=headings, above=above)


def _is_labelled(table: Table, heading: str) -> bool:
    """Whether the first column may be the row labels that pandas and R write without a heading."""
    first = [row[0] for row in sample(table.rows)]
    if heading.startswith((" ", '"')) and all(cell.isdigit() for cell in first):
        return table.counts_rows(0) or table.runs_one_way(1)
    return not any(map(MEANT_AS_NUMBER.fullmatch, first)) or (table.counts_rows(0) and table.runs_one_way(1))


def _drop_default_heading(table: Table) -> None:
    """Drop a first row 0, 1, … if it is the heading that pandas gives to unnamed columns, and not data."""
    rows, line = table.rows, table.lines[0]
    if len(rows) < 3 or rows[0] != [str(column) for column in range(len(rows[0]))]:
        return
    cells = [cell for row in sample(rows[1:]) for cell in row if not MISSING.fullmatch(cell)]
    # What writes 2.0 below would have written 0.0 in a row of data.
    is_unlike = all("." in cell for cell in cells) and any(cell.endswith(".0") for cell in cells)
    if is_unlike or (len(rows) > 3 and table.runs_one_way(0, first_row=1) and not table.runs_one_way(0)):
        table.notes.append(f"Took line {line} for a heading that numbers the columns.")
        del rows[0], table.lines[0]
    else:
        table.notes.append(f"Line {line} was read as data, but may be a heading that numbers the columns.")


def _split_plus_minus(headings: Cells, rows: list[Cells]) -> None:
    """Make two columns of one whose cells are like 3100 ± 500."""
    for column in reversed(range(len(headings))):
        cells = [cell_at(row, column) for row in sample(rows)]
        if not any("±" in cell[1:] and VALUE.fullmatch(cell) for cell in cells):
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
