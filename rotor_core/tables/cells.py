"""From a text to its rows of cells, at the separator that suits its numbers best."""

import csv
import re
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple, TypeVar

from .number_formats import MEANT_AS_NUMBER, MISSING, VALUE, Cells

MAX_ROWS = 100_000
TOO_MANY_ROWS = f"The file has more than the limit of {MAX_ROWS:,} rows; keep fewer"
T = TypeVar("T")

# Tab comes before spaces, which would lose an empty cell; the comma is last, as it may be a decimal mark.
_SEPARATORS = ("\t", ";", None, "|", ",")
_ASCII = {ord("−"): "-", ord("–"): "-"} | {0xFEE0 + code: chr(code) for code in range(0x21, 0x7F)}
_WRAPPED_CELL = re.compile(r'(?:^|[,;\t]) ?"[^"\n]*\n[^"]*"(?:[,;\t]|$)')
_COUNT = re.compile(r"(?<=[0-9]) ?[(\[] ?[nN] ?= ?[0-9]+ ?[)\]]")
_COMMENT = re.compile(r'[ \t;,"\xa0]*(?:[@&]|#(?!N/A\b|[A-Z/0]+[!?]))')
_NOTHING = re.compile(r'[ \t;,"\xa0\f]*$|(?=.*(?:---|===))[-=|:+ \t;,]*$')
_TWO_NUMBERS = re.compile(r"[0-9][^0-9]{0,14}[\t;,| ]\W{0,9}[0-9]")


class Row(NamedTuple):
    """A line of a file, or a row of a workbook, that is not empty."""

    line: int
    """Its number, from 1."""
    text: str
    cells: Cells
    """Its cells. A comment has none, and nor has an instruction to Grace."""


@dataclass
class Sheet:
    """The rows of a text file, or of one sheet of a workbook."""

    rows: list[Row]
    separator: str | None
    """What stands between cells. None stands for any run of spaces."""
    notes: list[str]
    name: str = ""
    is_hidden: bool = False
    units: set[tuple[int, str]] = field(default_factory=set)
    """The columns whose number formats show something after a number, and what they show."""
    fault: str = ""
    """Why it cannot be read. That matters only if this sheet is wanted."""


def sheet_of_text(text: str) -> Sheet:
    """The rows of a text; `ValueError` if it is no text, or has too many."""
    notes: list[str] = []
    lines = [(n, tidied(line, notes)) for n, line in enumerate(_lines(text), 1) if not _NOTHING.match(line)]
    content = [line for _, line in lines if not _COMMENT.match(line)]
    separator = _separator(sample([*filter(_TWO_NUMBERS.search, content)] or content))
    return Sheet([row_of(number, line, split(line, separator)) for number, line in lines], separator, notes)


def row_of(line: int, text: str, cells: Cells) -> Row:
    """The row of a line's text and cells. A comment loses its cells."""
    return Row(line, text, [] if _COMMENT.match(text) else cells)


def _lines(text: str) -> list[str]:
    """A text's lines. A quoted cell that runs over several is put on the first, and the others left empty."""
    if re.search("[\0-\x08]", text):
        raise ValueError("The file is not a text table; save it as CSV or .xlsx")
    text = text.replace("\ufeff", "").replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    # Room for an empty line after each row, and for comments.
    if text.count("\n") > 3 * MAX_ROWS:
        raise ValueError(TOO_MANY_ROWS)
    lines = text.rstrip("\x1a").split("\n")
    unbalanced = [number for number, line in enumerate(lines) if line.count('"') % 2]
    for first, last in pairwise(unbalanced):
        parts = lines[first : last + 1]
        if len(parts) < 30 and parts[0] and _WRAPPED_CELL.search("\n".join(parts).replace('""', "'")):
            lines[first : last + 1] = [" ".join(parts)] + [""] * (last - first)
    return lines


def tidied(text: str, notes: list[str]) -> str:
    """A text with ASCII for typographic signs, 3100 ± 500 as one word, and no (n=3) after a number."""
    if not text.isascii():
        text = text.translate(_ASCII)
    if "±" in text or "+/-" in text or "+-" in text:
        text = re.sub(r"(?<=[0-9])[ \xa0]*(?:±|\+/?-)[ \xa0]*(?=[0-9.])", "±", text)
    if "=" in text and _COUNT.search(text):
        if (note := 'Left out the counts after the numbers, such as "(n=3)".') not in notes:
            notes.append(note)
        text = _COUNT.sub("", text)
    return text


def split(line: str, separator: str | None) -> Cells:
    """The cells of a line. A separator of None stands for any run of spaces."""
    if '"' not in line:
        return [cell.strip() for cell in line.split(separator)] if separator else line.split()
    try:
        line = line if separator else " ".join(line.split())
        cells = next(csv.reader([line], delimiter=separator or " ", skipinitialspace=True))
    except csv.Error:
        return [line]
    return [cell.strip() for cell in cells]


def cell_at(cells: Cells, column: int) -> str:
    """A row's cell, which is empty beyond the row's end."""
    return cells[column] if column < len(cells) else ""


def sample(items: list[T]) -> list[T]:
    """The first hundred items and about a hundred of the others: enough to judge a table by."""
    return items[:100] + items[100 :: 1 + len(items) // 100]


def count_of_numbers(cells: Cells, pattern: re.Pattern[str] = VALUE) -> int:
    """How many of a row's cells are numbers."""
    return sum(bool(pattern.fullmatch(cell)) for cell in cells if cell)


def _separator(lines: list[str]) -> str | None:
    """The separator that gives most lines two numbers, and leaves the least text among them."""

    def score(separator: str | None) -> tuple[int, int, int]:
        rows = [split(line[:1000], separator) for line in lines]
        counts = [(count_of_numbers(cells), count_of_numbers(cells, MEANT_AS_NUMBER)) for cells in rows]
        texts = sum(not VALUE.fullmatch(c) and not MISSING.fullmatch(c) for cells in rows for c in cells)
        return sum(plain > 1 for plain, _ in counts), sum(meant > 1 for _, meant in counts), -texts

    best = max(_SEPARATORS, key=score)
    return "\t" if best is None and score("\t")[0] and not _is_aligned_by_tabs(lines) else best


def _is_aligned_by_tabs(lines: list[str]) -> bool:
    """Whether runs of tabs or spaces may only line up the columns, so that no cell is empty."""
    rows = [line for line in lines if len(re.findall(r"(?<!\S)[+.-]*[0-9]", line)) > 1]
    return len({line.count("\t") for line in rows}) > 1 and len({len(line.split()) for line in rows}) == 1
