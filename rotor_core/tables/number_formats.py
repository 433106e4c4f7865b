"""The ways in which numbers are written in a table's cells, and reading them."""

import re

import numpy as np

from ..model.arrays import Array

Cells = list[str]

_PLAIN_NUMBER = r"(?:[0-9]+(?:[.,][0-9]+|\.)?|[.,][0-9]+)(?:[eEdD][+-]?[0-9]+)?"
_SPACED = r"[1-9][0-9]{0,2}(?:[ \xa0\u202f'’][0-9]{3})+(?:[.,][0-9]+)?"
_COMMA_THOUSANDS = r"[1-9][0-9]{0,2}(?:,[0-9]{3})+(?:\.[0-9]+)?"
_POINT_THOUSANDS = r"[1-9][0-9]{0,2}(?:\.[0-9]{3})+(?:,[0-9]+)?"
_BOTH_MARKS = r"[1-9][0-9]{0,2}(?:\.[0-9]{3})+,[0-9]+"
_NUMBER = rf"[+±-]?(?:{_PLAIN_NUMBER}|{_SPACED}|{_COMMA_THOUSANDS}|{_BOTH_MARKS})"

NUMBER = re.compile(_NUMBER)
VALUE = re.compile(rf"{_NUMBER}(?:±{_NUMBER})?")
"""A number, with or without an error."""
MISSING = re.compile(
    r"|[+-]?(?:inf|infinity|∞|nan|nan\(ind\))|n[/.]?[ad]\.?|null|none|-+|—|#n/a|#[a-z/0]+[!?]", re.I
)
MEANT_AS_NUMBER = re.compile(rf"(?!1/)\W{{0,2}}{VALUE.pattern}\D{{0,12}}")
"""A number, or one with a mark or a unit attached, as in ~120 and 90°."""
_DOUBTFUL_MARK = "Line {}: the {} in {!r} may mark decimals or thousands; save with no mark for thousands"


def to_floats(cells: Cells, thousands: str = "") -> Array:
    """The numbers in cells, and NaN for anything else. `thousands` is a mark to be left out of them."""
    # Most columns hold nothing but what float() reads, and need no pattern for each cell.
    if not thousands and all(cells) and not re.search(r"[^0-9.eE+-]", "".join(cells)):
        try:
            return np.array([float(cell) for cell in cells])
        except ValueError:
            pass
    spelling = str.maketrans(",dD", ".ee") | dict.fromkeys(map(ord, f"± \xa0\u202f'’{thousands}"))
    return np.array([_to_float(cell, spelling) for cell in cells])


def _to_float(cell: str, spelling: dict[int, int | None]) -> float:
    try:
        return float(cell.translate(spelling)) if NUMBER.fullmatch(cell) else np.nan
    except ValueError:  # a mark for thousands that the caller did not name
        return np.nan


def thousands_mark(columns: list[Cells], lines: list[int], separator: str | None, notes: list[str]) -> str:
    """The mark that groups thousands in these columns, if any; `ValueError` where a comma is in doubt."""
    if not any("," in "".join(cells) for cells in columns):
        return ""
    by_line = zip(lines, zip(*columns, strict=True), strict=True)
    placed = [(line, column, cell) for line, row in by_line for column, cell in enumerate(row)]
    commas = [place for place in placed if "," in place[2]]
    points = [place for place in placed if "." in place[2] and not MISSING.fullmatch(place[2])]
    line, _, cell = commas[0]
    may_group = all(re.fullmatch(rf"[+±-]?{_COMMA_THOUSANDS}", text) for *_, text in commas)
    must_group = any("." in text or text.count(",") > 1 for *_, text in commas)
    # A spreadsheet formats a column at a time, so 6.5 can stand beside 3,100 but not above it.
    apart = {column for _, column, _ in commas}.isdisjoint(column for _, column, _ in points)
    if may_group and (must_group or (points and apart and separator != ";")):
        notes.append("Read commas as marks for thousands.")
        return ","
    points_may_group = all(re.fullmatch(rf"[+±-]?{_POINT_THOUSANDS}", text) for *_, text in points)
    if points_may_group and any("," in text for *_, text in points):
        notes.append("Read commas as decimal marks, and points as marks for thousands.")
        return "."
    if points:
        cause = f"Line {line} has {cell!r:.40} but line {points[0][0]} has {points[0][2]!r:.40}"
        raise ValueError(f"{cause}; use one decimal mark throughout, and no mark for thousands")
    if may_group and separator != ";" and len(commas) < len(columns) * len(lines):
        raise ValueError(_DOUBTFUL_MARK.format(line, "comma", cell))
    notes.append("Read commas as decimal marks.")
    return ""


def require_clear_points(cells: Cells, lines: list[int]) -> None:
    """Raise `ValueError` for a column like 900, 1.800, 2.700, whose points may well mark thousands."""
    pointed = [cell for cell in cells if "." in cell]
    may_group = pointed and all(re.fullmatch(r"-?[1-9][0-9]{0,2}\.[0-9]{3}", cell) for cell in pointed)
    if may_group and any(re.fullmatch(r"-?[0-9]{3}", cell) for cell in cells):
        raise ValueError(_DOUBTFUL_MARK.format(lines[cells.index(pointed[0])], "point", pointed[0]))
