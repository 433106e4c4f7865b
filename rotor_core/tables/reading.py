"""From a file's sheets to one `Table`: each step in turn, and the choice of a sheet."""

import re
from collections.abc import Callable
from dataclasses import replace

from ..model.arguments import quoted
from .blocks import Block, blocks_in
from .cells import Row, Sheet, cell_at, count_of_numbers, sample
from .headings import headings_of
from .meanings import meanings_of
from .number_formats import MISSING, VALUE
from .table import MORE_SETS, InDoubt, Table, place_of, some_of
from .vocabulary import words_of

MAX_COLUMNS, _MAX_CELLS = 200, 3_000_000
_MAX_SHEETS, _MAX_BLOCKS = 10, 2000
"""The most sheets and blocks whose headings are examined. Any further sheet may be the one that is meant."""
_STRAY_TEXT = "Line {}: {!r:.40} is neither numbers nor the heading; mend it, or leave an empty line above it"


def chosen_table(sheets: list[Sheet], sheet: str | int | None, is_known: Callable[[Table], bool]) -> Table:
    """The table of the given sheet; else of the one whose headings are known, or of the first with one."""
    names, labels = [each.name for each in sheets], [f'"{each.name:.40}"' for each in sheets]
    if sheet is not None and names == [""]:
        raise ValueError(f"The file is no .xlsx workbook, so it has no sheet {quoted(sheet)}; leave that out")
    shown = [place for place, each in enumerate(sheets) if each.rows and not each.is_hidden] or [0]
    tables = {p: _table_or_error(sheets[p]) for p in shown[:_MAX_SHEETS] if not sheets[p].fault}
    found = {place: table for place, table in tables.items() if isinstance(table, Table)}
    known = [place for place in shown if place not in tables or (place in found and is_known(found[place]))]
    if sheet is None and len(known) > 1:
        raise InDoubt(f"Several sheets may be meant: {some_of([labels[p] for p in known])}", "sheet=")
    candidates = known or list(found) or shown
    place = candidates[0] if sheet is None else place_of("sheet", sheet, names)
    label = labels.pop(place)
    if isinstance(table := tables.get(place) or _table_or_error(sheets[place]), str):
        raise ValueError(f"{table} (in the sheet {label})" if labels else table)
    notes = [f"Read the sheet {label}, and not {some_of(labels)}."] if labels else []
    return replace(table, notes=notes + table.notes, is_one_of_several=len(candidates) > 1)


def _table_or_error(sheet: Sheet) -> Table | str:
    try:
        return sheet.fault or _table_in(sheet, list(sheet.notes))
    except ValueError as error:
        return str(error)


def _table_in(sheet: Sheet, notes: list[str]) -> Table:
    """A sheet's first block, and those below it up to one with another heading."""
    first, *others = blocks_in(sheet, notes)
    _drop_default_heading(first, notes)
    width = _width([row for block in (first, *others) for row in block.rows], notes)
    headings, remarks = headings_of(first, sheet.separator, width)
    if skipped := [row for row in remarks if row.cells]:
        notes.append(f"Skipped {len(skipped)} line(s) above the table, down to {skipped[-1].text!r:.40}.")
    rows, titles = list(first.rows), {0: remarks}
    repeated = {words_of(row.text[:2000]) for row in first.above if row not in remarks}
    for block in others:
        new = [row for row in block.above if words_of(row.text[:2000]) not in repeated]
        own = headings_of(block, sheet.separator, width)[0] if new else []
        if len(titles) > _MAX_BLOCKS or (any(own) and [*map(words_of, own)] != [*map(words_of, headings)]):
            if len(block.above) == 1 and new and new[0].cells and new[0].line == rows[-1].line + 1:
                raise ValueError(_STRAY_TEXT.format(new[0].line, new[0].text))
            notes.append(MORE_SETS.format(line=block.above[0].line))
            break
        titles[len(rows)] = new
        rows += block.rows
    _move_units(headings, rows, sheet)
    _split_plus_minus(headings, rows)
    names = [" ".join(heading.split()) for heading in headings]
    return Table(rows, names, meanings_of(headings), titles, first.above, sheet.separator, notes, sheet.name)


def _width(rows: list[Row], notes: list[str]) -> int:
    """The number of columns that are read: up to the last that is filled, within the limit."""
    width = 2
    for row in rows:
        if any(row.cells[width:]):
            width = max(column for column, cell in enumerate(row.cells) if cell) + 1
    if width > MAX_COLUMNS and all(count_of_numbers(row.cells[:MAX_COLUMNS]) < 2 for row in sample(rows)):
        raise ValueError(f"The numbers lie beyond the limit of {MAX_COLUMNS} columns; move them to the left")
    if width > MAX_COLUMNS:
        notes.append(f"Left out all columns after the first {MAX_COLUMNS}, of {width}.")
    if min(width, MAX_COLUMNS) * len(rows) > _MAX_CELLS:  # only a table that is mostly empty has so many
        raise ValueError(f"The table has more than the limit of {_MAX_CELLS:,} cells; keep fewer columns")
    return min(width, MAX_COLUMNS)


def _drop_default_heading(block: Block, notes: list[str]) -> None:
    """Drop a first row 0, 1, … if it is the heading that pandas gives to unnamed columns, and not data."""
    top, *rows = sample(block.rows)
    numbers = [str(column) for column in range(len(top.cells))]
    if top.cells != numbers or len(rows) < 2 or any(row.cells for row in block.above):
        return
    # What writes a point in every cell below would have written 0.0 in a row of data.
    cells = [cell for row in rows for cell in row.cells if not MISSING.fullmatch(cell)]
    if all("." in cell for cell in cells) and any(re.search(r"^-|\.0$", row.cells[0]) for row in rows):
        notes.append(f"Took line {block.rows.pop(0).line} for a heading that numbers the columns.")
    else:
        notes.append(f"Line {top.line} was read as data, but may be a heading that numbers the columns.")


def _move_units(headings: list[str], rows: list[Row], sheet: Sheet) -> None:
    """Move the unit that a workbook's number format shows into the heading, if a whole column has it."""
    for column, unit in sorted(each for each in sheet.units if each[0] < len(headings))[: 2 * MAX_COLUMNS]:
        if all(cells[column].endswith(f" {unit}") or MISSING.fullmatch(cells[column]) for *_, cells in rows):
            headings[column] += "" if f"({unit})" in headings[column] else f" ({unit})"
            for row in rows:
                row.cells[column] = row.cells[column].removesuffix(f" {unit}")


def _split_plus_minus(headings: list[str], rows: list[Row]) -> None:
    """Make two columns of one whose cells are like 3100 ± 500."""
    with_sign = sample([row.cells for row in rows if "±" in row.text])
    for column in reversed(range(len(headings))):
        if any("±" in (cell := cell_at(cells, column))[1:] and VALUE.fullmatch(cell) for cells in with_sign):
            for _, _, cells in rows:
                value, _, error = cell_at(cells, column).partition("±")
                cells[column : column + 1] = [value, error] if value else [error, ""]
            name = re.sub(r"\(mean ?(?:±|\+/?-)[^)]*\)|(?:±|\+/?-) ?[\w.]*", "", headings[column]).strip()
            headings[column : column + 1] = [name, f"± {name}".strip()]
