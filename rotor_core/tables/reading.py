"""From a file to a `Table`: its rows, then its headings."""

import re
from dataclasses import replace

from .blocks import NOT_IN_A_TITLE, find_rows, has_content
from .files import File
from .headings import find_headings, with_titles
from .number_formats import MEANT_AS_NUMBER, MISSING, VALUE, Cells, cell_at, split, with_ascii_signs
from .table import Break, Table, sample

MAX_COLUMNS = 200
"""The most columns that are read."""
_MAX_CELLS = 3_000_000
"""The most rows times columns of measurements. Only a table that is mostly empty fits more into a file."""
_COUNT = re.compile(r"(?<=[0-9]) ?[(\[] ?[nN] ?= ?[0-9]+ ?[)\]]")


def read_table(file: File, all_sets: bool = False) -> Table:
    """The table in a file; `ValueError` if there is none.

    A profile is the first data set alone. Measurements are `all_sets`, side by side or one below the other.
    """
    text, notes = file.lines, []
    if others := [f'"{name}"' for name in file.sheets if name != file.sheet]:
        notes.append(f'Read the sheet "{file.sheet}", and not {", ".join(others[:12])}.')
    if count := _COUNT.search("\n".join(text)):
        text = [_COUNT.sub("", line) for line in text]
        notes.append(f'Left out the counts after the numbers, such as "{count[0].strip():.40}".')
    table = find_rows(text, all_sets)
    table.notes[:0] = notes
    if not any(map(has_content, text[: table.lines[0] - 1])):
        _drop_default_heading(table)
    above = [(n, line[:2000]) for n, line in enumerate(text[: table.lines[0] - 1], 1) if line.strip(' \t;,"')]
    above = above if len(above) <= 300 else above[:200] + above[-100:]

    width = _width(table)
    if all_sets and width * len(table.rows) > _MAX_CELLS:
        raise ValueError(f"The table has more than the limit of {_MAX_CELLS:,} cells; keep fewer columns")
    texts = [line for _, line in above]
    labelled = _is_labelled(table, texts[-1] if texts else "")
    headings = find_headings(texts, table.separator, width, labelled)
    if all_sets:
        headings = headings if any(headings) else _short_heading(table, texts, width)
        headings = with_titles(headings, texts, table.separator)
        table.breaks[0] = Break(_title(texts, headings), is_title=False)
    was_headed = any(headings)
    _split_plus_minus(headings, table.rows)
    if len(headings) > width and not was_headed:  # "pH rate SD" over "7 3100 ± 500"
        found = find_headings(texts, table.separator, len(headings), labelled)
        headings = headings if all_sets and not any(found) else found
    return replace(table, headings=headings, above=above)


def _width(table: Table) -> int:
    """The number of columns that are read: up to the last that is filled, within the limit."""
    width = 2
    for row in table.rows:
        if any(row[width:]):
            width = max(column for column, cell in enumerate(row) if cell) + 1
    if width > MAX_COLUMNS:
        if not any(sum(map(bool, map(VALUE.fullmatch, row[:MAX_COLUMNS]))) > 1 for row in sample(table.rows)):
            raise ValueError(
                f"The numbers lie beyond the limit of {MAX_COLUMNS} columns; move them to the left"
            )
        table.notes.append(f"Left out all columns after the first {MAX_COLUMNS}, of {width}.")
    return min(width, MAX_COLUMNS)


def _short_heading(table: Table, above: list[str], width: int) -> Cells:
    """The row above a table, if it heads the first two or more columns and leaves the others bare."""
    cells = split(with_ascii_signs(above[-1]), table.separator) if above and table.separator else []
    headings = [cell[:200] for cell in cells] if sum(map(bool, cells)) > 1 and len(cells) < width else []
    return headings + [""] * (width - len(headings))


def _title(above: list[str], headings: Cells) -> str:
    """The nearest line above a table that is not its heading, without separators or a comment's mark."""
    titles = [line for line in above[-3:] if not any(heading and heading in line for heading in headings)]
    return titles[-1].strip(NOT_IN_A_TITLE) if titles else ""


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
