"""Where the table lies among a file's lines: its separator, its first row and its last."""

import re
from collections import Counter
from typing import NamedTuple

from .column_roles import Role, role_of
from .energy_units import ANY_UNIT
from .files import MAX_ROWS, TOO_MANY_ROWS
from .number_formats import MEANT_AS_NUMBER, MISSING, VALUE, Cells, cell_at, split, with_ascii_signs
from .table import Break, Table, sample

MORE_SETS = "Took the first data set; the file has more from line {line} on."
NOT_IN_A_TITLE = ' \t;,|"#&@:'
"""What is stripped from a line that names a block of rows."""
# Tab comes before spaces, which would lose an empty cell; the comma is last, as it may be a decimal mark.
_SEPARATORS = ("\t", ";", None, "|", ",")
_CELL_ERROR = re.compile(r"#N/A\b|#[A-Z/0]+[!?]")
_SUMMARY = re.compile(r"(?:total|sum|mean|average|sd|sem):?", re.I)
_TWO_NUMBERS = re.compile(r"[0-9][\t;,| ]+[+.-]*[0-9]")
_RULE = re.compile(r"[-=|:+ ]*(?:---|===)")


class _NumberColumns(NamedTuple):
    """The two columns in which most rows have their first numbers. They tell data from text."""

    first: int
    second: int

    def of(self, cells: Cells) -> tuple[str, str]:
        return cell_at(cells, self.first), cell_at(cells, self.second)

    def is_text(self, cells: Cells) -> bool:
        if not any(self.of(cells)):  # a longer series may go on beside them
            return not _pair_in(cells, lenient=False)
        return not any(VALUE.fullmatch(cell) or MEANT_AS_NUMBER.fullmatch(cell) for cell in self.of(cells))


def is_comment(line: str) -> bool:
    """Whether a line is a comment, or an instruction to Grace."""
    text = line.lstrip(' \t;,"\xa0')
    return text.startswith(("#", "@", "&")) and not _CELL_ERROR.match(text)


def find_rows(text: list[str], all_sets: bool) -> Table:
    """The first table in a file's lines, without headings. A damaged row stays, to be refused later."""
    lines = [number for number, line in enumerate(text, 1) if has_content(line)]
    if len(lines) > MAX_ROWS + 100:
        raise ValueError(TOO_MANY_ROWS)
    if not lines:
        raise ValueError("The file has no rows; a table needs two columns of numbers")
    content = [with_ascii_signs(text[number - 1]) for number in lines]
    # A sample of all the lines may miss the few rows that have values.
    found = _separator_and_pair(content) or _separator_and_pair(list(filter(_TWO_NUMBERS.search, content)))
    if found is None:
        raise ValueError(
            f"Line {lines[-1]}: {content[-1].strip()!r:.40} is not two numbers, nor is any line above it; "
            "a table needs two columns of numbers"
        )
    separator, pair = found
    rows = [split(line, separator) for line in content]
    start = _first_row(rows, pair)
    notes = [f"Skipped {start} line(s) of title or heading."] if start else []
    kept, breaks = _body(text, rows, lines, start, pair, all_sets, notes)
    if len(kept) > MAX_ROWS:
        raise ValueError(TOO_MANY_ROWS)
    return Table([rows[i] for i in kept], [lines[i] for i in kept], separator, notes, breaks)


def has_content(line: str) -> bool:
    """Whether a line is more than empty cells, a rule or a comment."""
    text = line.strip(' \t;,"\xa0\f')
    is_rule = _RULE.match(text[:100]) and not text.strip("-=|:+ \t")
    return text[:1].isdigit() or (bool(text) and not is_rule and not is_comment(text))


def _pair_in(cells: Cells, lenient: bool) -> _NumberColumns | None:
    """Where a row has its first number, and the next number or sign of a missing one."""
    columns: list[int] = []
    for column, cell in enumerate(cells):
        is_number = VALUE.fullmatch(cell) or (lenient and MEANT_AS_NUMBER.fullmatch(cell))
        if is_number or (columns and cell and MISSING.fullmatch(cell)):
            columns.append(column)
        if len(columns) == 2:
            return _NumberColumns(*columns)
    return None


def _separator_and_pair(lines: list[str]) -> tuple[str | None, _NumberColumns] | None:
    """The separator that gives most rows their numbers in the same two columns, and those columns."""
    lines = [line[:1000] for line in sample(lines)]
    best, best_score = None, (0, 0, 0)
    for separator in _SEPARATORS:
        if separator is None and best and best[0] == "\t" and not _is_aligned_by_tabs(lines):
            continue
        rows = [split(line, separator) for line in lines if separator is None or separator in line]
        for lenient in False, True:
            # From the bottom up, so that a tie goes to the table and not to a title.
            pairs = Counter(pair for cells in reversed(rows) if (pair := _pair_in(cells, lenient)))
            if not pairs:
                continue
            pair, count = pairs.most_common(1)[0]
            data = [cells for cells in rows if not pair.is_text(cells)]
            texts = sum(not VALUE.fullmatch(c) and not MISSING.fullmatch(c) for cells in data for c in cells)
            if (score := (count, -lenient, -texts)) > best_score:
                best, best_score = (separator, pair), score
            if count == len(data):
                break
    return best


def _is_aligned_by_tabs(lines: list[str]) -> bool:
    """Whether runs of tabs or spaces may only line up the columns, so that no cell is empty."""
    rows = [line for line in lines if len(re.findall(r"(?<!\S)[+.-]*[0-9]", line)) > 1]
    return len({line.count("\t") for line in rows}) > 1 and len({len(line.split()) for line in rows}) == 1


def _first_row(rows: list[Cells], pair: _NumberColumns) -> int:
    start = next(
        (i for i, cells in enumerate(rows) if all(map(VALUE.fullmatch, pair.of(cells)))),
        next((i for i, cells in enumerate(rows) if _pair_in(cells, lenient=True) == pair), 0),
    )
    while start and _is_faulty_data(rows[start - 1], rows[start - 2] if start > 1 else [], pair):
        start -= 1
    return start


def _is_faulty_data(cells: Cells, above: Cells, pair: _NumberColumns) -> bool:
    """Whether a row over the first sound one is data with a gap or a fault, and no title or heading."""
    x, y = pair.of(cells)
    if not x and not y:
        return not pair.is_text(cells) and pair.is_text(above) == any(pair.of(above))
    unit = y if x == "1" else x if y == "1" else ""  # 1 is the unit of a pure number
    if ANY_UNIT.fullmatch(unit[:40]) and not MISSING.fullmatch(unit) and not unit[0].isdigit():
        return False
    has_empty_corner = len(above) == len(cells) > 2 and all(above[1:])
    under_heading = (all(pair.of(above)) or has_empty_corner) and pair.is_text(above)
    under_data = not pair.is_text(above) and len(above) == len(cells)
    under_coordinate = under_heading and Role.COORDINATE in map(role_of, pair.of(above))
    if VALUE.fullmatch(x):
        if len(cells) <= pair.first + 1:
            return under_coordinate
        return bool(MISSING.fullmatch(y) or re.match(r"\W*(?:\d|$)", y) or under_coordinate)
    if VALUE.fullmatch(y):
        # pandas heads a table with ",0": an empty cell is a fault only below another row.
        if not x:
            return under_heading or under_data
        has_number = re.search(r"^\W*(?:\d|$)|\d[.,]\d", x) or (under_heading and re.search(r" \d+$", x))
        return bool(MISSING.fullmatch(x) or has_number or under_coordinate)
    return all(MEANT_AS_NUMBER.fullmatch(cell) for cell in (x, y)) and (under_heading or under_data)


def _is_summary(cells: Cells) -> bool:
    return any(_SUMMARY.fullmatch(cell) for cell in cells[:2])


def _body(
    text: list[str],
    rows: list[Cells],
    lines: list[int],
    start: int,
    pair: _NumberColumns,
    all_sets: bool,
    notes: list[str],
) -> tuple[list[int], dict[int, Break]]:
    """The indices of the rows of data, without repeated headings or the text below, and their breaks."""
    end = len(rows)
    while end > start + 1 and (
        pair.is_text(rows[end - 1]) or (_is_summary(rows[end - 1]) and not _is_summary(rows[start]))
    ):
        end -= 1
    kept, headings = [start], rows[max(start - 2, 0) : start]
    breaks: dict[int, Break] = {}
    for index in range(start + 1, end):
        cells = rows[index]
        between = [line for line in text[lines[index - 1] : lines[index] - 1] if is_comment(line)]
        is_heading = cells in headings
        has_words = not VALUE.fullmatch(cell_at(cells, pair.first)) and pair.is_text(cells)
        has_words = has_words and not all(map(MISSING.fullmatch, cells if all_sets else pair.of(cells)))
        if all_sets and (between or is_heading):
            breaks.setdefault(len(kept), Break("".join(between[:1]).strip(NOT_IN_A_TITLE), is_title=False))
        if is_heading:
            continue
        title = text[lines[index] - 1].strip(NOT_IN_A_TITLE) if has_words else ""
        if all_sets and title and (title in cells or rows[index + 1] in headings):
            breaks[len(kept)] = Break(title, is_title=True)
            continue
        # Grace ends a set with &; people leave an empty line and write a new heading.
        ends_set = not all_sets and any(line.lstrip().startswith("&") for line in between)
        if ends_set or (has_words and (lines[index] > lines[index - 1] + 1 or len(kept) in breaks)):
            notes.append(MORE_SETS.format(line=lines[index]))
            break
        kept.append(index)
    else:
        if end < len(rows):
            notes.append(f"Skipped the text or summary below the table, from line {lines[end]} on.")
    return kept, {row: each for row, each in breaks.items() if row < len(kept)}
