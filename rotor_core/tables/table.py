"""From lines of text to a coordinate and an energy column."""

import csv
import math
import re
from typing import NamedTuple

from .text import MAX_ROWS, too_many_rows

# Tab comes before spaces, which would lose an empty cell; the comma is last, as it may be a decimal mark.
_SEPARATORS = ("\t", ";", None, "|", ",")
_NUMBER = re.compile(r"[+-]?(?:[0-9]+(?:[.,][0-9]+|\.)?|[.,][0-9]+)(?:[eEdD][+-]?[0-9]+)?")
_MISSING = re.compile(r"|[+-]?(?:inf|infinity|∞|nan|nan\(ind\))|n/?a|null|none|-+|—|#n/a|#[a-z/0]+[!?]", re.I)
_CELL_ERROR = re.compile(r"#N/A\b|#[A-Z/0]+[!?]")
_PLAIN = {ord("−"): "-", ord("–"): "-"} | {
    0xFEE0 + code: chr(code) for code in range(0x21, 0x7F)
}  # full width
_THOUSANDS = re.compile(r"[+-]?[1-9][0-9]{0,2},[0-9]{3}")
_ENERGY = re.compile(r"energ|free|pmf|fes\b|kj|kcal|\bkt\b|^(?:Δ|d|delta.?)?[gf]\b", re.I)
_ERROR = re.compile(r"\berr|\+/-|±|\bstd|\bder(?:_|iv)|uncertain", re.I)
_INDEX = re.compile(r"|index|idx|no\.?|nr\.?|row|id", re.I)


class Row(NamedTuple):
    line: int
    position: float
    energy: float
    """NaN where the file has none."""


class Table(NamedTuple):
    rows: list[Row]
    energy_heading: str
    notes: list[str]


def _cells(line: str, separator: str | None) -> list[str]:
    if '"' not in line:
        return [cell.strip() for cell in line.split(separator)]
    try:
        line = line if separator else " ".join(line.split())
        return [
            cell.strip()
            for cell in next(csv.reader([line], delimiter=separator or " ", skipinitialspace=True))
        ]
    except csv.Error:
        return [line]


def _is_data(cells: list[str]) -> bool:
    """Whether a row starts with a number and holds a second, or a sign that the second is missing."""
    first = next((i for i, cell in enumerate(cells) if cell), len(cells))
    pair = cells[first : first + 2]
    return len(pair) == 2 and bool(
        _NUMBER.fullmatch(pair[0]) and (_NUMBER.fullmatch(pair[1]) or _MISSING.fullmatch(pair[1]))
    )


def read_table(lines: list[str]) -> Table:
    """Find the separator, the heading and the two columns. A `ValueError` names the line at fault."""
    content = [
        (number, line if line.isascii() else line.translate(_PLAIN))
        for number, line in enumerate(lines, 1)
        if (text := line.strip(' \t;,"\xa0')) and (text[0] not in "#@&" or _CELL_ERROR.match(text))
    ]
    if len(content) > MAX_ROWS + 100:
        raise too_many_rows()
    separator = max(
        _SEPARATORS, key=lambda s: sum(_is_data(_cells(line[:1000], s)) for _, line in content[:200])
    )
    split = [(number, _cells(line, separator)) for number, line in content]
    first = next((i for i, (_, cells) in enumerate(split[:100]) if _is_data(cells)), None)
    if first is None:
        seen = (
            f"Line {content[-1][0]}: {content[-1][1].strip()!r:.40} is not two numbers"
            if content
            else "The file has no rows"
        )
        raise ValueError(f"{seen}; a profile needs a coordinate and an energy in each row")
    heading, body = split[first - 1][1] if first else [], split[first:]
    if len(body) > MAX_ROWS:
        raise too_many_rows()
    if _is_damaged_data(heading):
        raise ValueError(
            f"Line {split[first - 1][0]}: {' '.join(heading[:2])!r:.40} is not two numbers; mend or "
            "remove the row"
        )

    notes = [f"Skipped {first} line(s) of title or heading."] if first else []
    if separator == ",":
        _refuse_split_decimals(body, heading)
    names = heading if len(heading) == len(body[0][1]) else []
    used = sorted({i for _, cells in body[:200] for i, cell in enumerate(cells[: len(body[0][1])]) if cell})
    if len(used) < 2:
        raise ValueError(
            f"Line {body[0][0]}: only one column has values; a profile needs a coordinate and an energy"
        )
    x, y = _columns(names, used)
    if len(used) > 2:
        notes.append(f"Took column {x + 1} as the coordinate and column {y + 1} as the energy.")
    pairs = [_pair(number, cells, x, y) for number, cells in body if cells != heading]
    if _decimal_commas(pairs, separator):
        notes.append("Read commas as decimal marks.")
    rows = [Row(number, _value(position), _value(energy)) for number, position, energy in pairs]
    return Table(rows, names[y] if names else " ".join(heading), notes)


def _is_damaged_data(heading: list[str]) -> bool:
    """Whether the line above the table is its first row with a fault, and no heading."""
    if len(heading) < 2:
        return False
    x, y = heading[:2]
    if _NUMBER.fullmatch(x):
        return y.lstrip("+-(")[:1].isdigit()
    return bool(_NUMBER.fullmatch(y) and (_MISSING.fullmatch(x) or re.search(r"\d[.,]\d", x)))


def _columns(names: list[str], used: list[int]) -> tuple[int, int]:
    """The first two columns, unless a heading marks a row index or an error, or names the energy."""
    if not names:
        return used[0], used[1]
    columns = [i for i in used if not _INDEX.fullmatch(names[i]) and not _ERROR.search(names[i])]
    columns = columns if len(columns) > 1 else used
    named = [i for i in columns if _ENERGY.search(names[i])]
    energy = named[0] if named and columns[1] not in named else columns[1]
    return next(i for i in columns if i != energy), energy


def _pair(number: int, cells: list[str], x: int, y: int) -> tuple[int, str, str]:
    if len(cells) <= max(x, y):
        raise ValueError(
            f"Line {number}: {' '.join(cells)!r:.40} lacks a coordinate or an energy; mend or remove the row"
        )
    for cell, may_lack in (cells[x], False), (cells[y], True):
        if not _NUMBER.fullmatch(cell) and not (may_lack and _MISSING.fullmatch(cell)):
            raise ValueError(f"Line {number}: {cell!r:.40} is not a plain number; mend or remove the row")
    return number, cells[x], cells[y]


def _value(cell: str) -> float:
    return float(cell.lower().replace(",", ".").replace("d", "e")) if _NUMBER.fullmatch(cell) else math.nan


def _refuse_split_decimals(body: list[tuple[int, list[str]]], heading: list[str]) -> None:
    """0,5,1,2 may be four numbers or two."""
    number, cells = max(body, key=lambda row: sum(map(bool, row[1])))
    unexplained = sum(map(bool, cells)) > 2 and len(cells) != len(heading)
    if unexplained and not any("." in cell or "," in cell for _, row in body for cell in row):
        raise ValueError(
            f"Line {number}: in {','.join(cells)!r:.40} a comma may be a separator or a decimal mark; "
            "save with semicolons or decimal points, or give every column a heading"
        )


def _decimal_commas(pairs: list[tuple[int, str, str]], separator: str | None) -> bool:
    """Whether the numbers have decimal commas; `ValueError` where a comma could mark thousands."""
    cells = [(number, cell) for number, *both in pairs for cell in both]
    commas = [(number, cell) for number, cell in cells if "," in cell]
    if not commas:
        return False
    number, cell = commas[0]
    if point := next(((n, c) for n, c in cells if "." in c), None):
        raise ValueError(
            f"Line {number} has {cell!r:.40} but line {point[0]} has {point[1]!r:.40}; "
            "use one decimal mark throughout, and no mark for thousands"
        )
    if separator != ";" and len(commas) < len(cells) and all(_THOUSANDS.fullmatch(c) for _, c in commas):
        raise ValueError(
            f"Line {number}: the comma in {cell!r} may mark decimals or thousands; save with decimal points"
        )
    return True
