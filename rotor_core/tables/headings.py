"""Finding the columns' headings in the lines above a table, whether rows or comments."""

import re
from collections.abc import Iterator

from .cells import NUMBER, Cells, plain, split
from .layout import is_comment
from .roles import ENERGIES, Role, role_of

_LEAD = re.compile(r"^\s*(?:#[#!]*|%+ |//|!)(?: *(?:FIELDS\s|(?:columns?|fields|format) ?:))?", re.I)
_NUMBERED = re.compile(r"\W*col(?:umn)?\.? ?([0-9]{1,2}) ?[:=)-] ?(.+)", re.I)
_GRACE = re.compile(r'@\s*(?:([xy])axis\s+label|s([0-9]{1,3})\s+legend)\s+"?([^"]*)')
_UNIT = re.compile(
    r"|[(\[].*[)\]]|\S*/\S*|\S*-1|nm|Å|deg\w*|°C?|rad|[mµu]?[VMs]|Hz|rp[ms]|pN|k_?B?T|m?eV|%|-"
)
# One heading among others that are set apart by single spaces: a word or a usual phrase, and its unit.
_SPACED_HEADING = re.compile(
    r"(?:potential of mean force|"
    r"(?:(?:gibbs|free|potential|mean|standard|std\.?|reaction|delta|membrane) ){0,2}\S+"
    r"(?: (?:density|cent(?:er|re)))?)(?:(?<![)\]]) ?[(\[][^)\]]*[)\]]| (?:in|/) \S+)?",
    re.I,
)
PROSE = re.compile(
    r"(?<!\S)(?:vs\.?|versus|along|at|for|from|by|with|the|and|using|against|profile)(?!\S)", re.I
)


def find_headings(above: list[str], separator: str | None, width: int, labelled: bool) -> Cells:
    """A heading for each of `width` columns, empty where there is none.

    `labelled` says that the first column numbers or names the rows; pandas and R give it no heading.
    """
    headings = _declared(above, width) or _nearest(above, separator, width, labelled)
    return [heading[:200] for heading in headings[:width]] + [""] * (width - len(headings))


def _declared(above: list[str], width: int) -> Cells:
    """Headings that name their column: Grace's labels and legends, or comments like "column 2: force"."""
    headings: dict[int, str] = {}
    for line in above:
        if grace := _GRACE.match(line.strip()):
            axis, legend, text = grace.groups()
            if axis:
                headings.setdefault("xy".index(axis), _without_grace_codes(text))
            elif width > 2:
                headings[int(legend) + 1] = _without_grace_codes(text)
        elif (numbered := _NUMBERED.match(line)) and not re.search(r"col\w*\.? ?\d", numbered[2], re.I):
            headings[int(numbered[1]) - 1] = numbered[2].strip()
    shift = -1 if -1 in headings else 0  # the comments count from 0
    return [headings.get(column + shift, "") for column in range(width)] if headings else []


def _without_grace_codes(label: str) -> str:
    return re.sub(r"\\f\{[^}]*\}|\\[xsSN]", "", label).strip()


def _nearest(above: list[str], separator: str | None, width: int, labelled: bool) -> Cells:
    """The nearest line that reads as a heading, joined with the one above it if they make one together."""
    lines = [line for line in above if not line.lstrip().startswith(("@", "#! SET"))][-30:]
    last_row = next((line for line in reversed(lines) if not is_comment(line)), None)
    found: Cells = []
    for line in reversed(lines):
        cells = _heading_in(line, separator, width, labelled, is_last_row=line is last_row)
        if found:
            return _joined(cells, found)
        found = cells
    return found


def _joined(upper: Cells, lower: Cells) -> Cells:
    """Names over units are one heading, and so are two rows of which one fills the other's gaps."""
    if len(upper) != len(lower):
        return lower
    is_title = bool(upper[0]) and not any(upper[1:])
    fills_gap = any(name and not below for name, below in zip(upper, lower, strict=True))
    if all(map(_UNIT.fullmatch, lower)):
        lower = [unit if unit[:1] in "([" else f"({unit})" for unit in lower]
    elif is_title or not fills_gap:
        return lower
    return [f"{name} {below}".strip() for name, below in zip(upper, lower, strict=True)]


def _heading_in(line: str, separator: str | None, width: int, labelled: bool, is_last_row: bool) -> Cells:
    """The line's cells if it is a heading, and none if it is a title or a remark."""
    text = _LEAD.sub("", plain(line))
    if separator and not is_comment(line) and len(cells := split(text, separator)) >= width:
        if is_last_row or _is_known(cells) or not cells[0]:
            return cells[:width] if sum(map(bool, cells)) > 1 or not cells[0] or labelled else []
        return []
    splits = list(_splits(text, separator))
    if "FIELDS" in line:
        return text.split()
    for cells, spaced in splits:
        if len(cells) == width and _reads_as_heading(cells, spaced, is_last_row):
            return cells
    for cells, spaced in splits:
        if 1 < len(cells) < width and _reads_as_heading(cells, spaced, is_last_row=is_last_row and labelled):
            if labelled and len(cells) == width - 1 and not is_comment(line):
                return ["", *cells]
            if is_last_row and (not spaced or _is_known(cells[-1:])):
                return cells
    return []


def _splits(text: str, separator: str | None) -> Iterator[tuple[Cells, bool]]:
    """Each way to cut a line into headings, and whether it cuts at single spaces, as it would a sentence."""
    for mark in dict.fromkeys([separator or "\t", "\t", ";", ",", "|"]):
        if mark in text:
            cells = split(text, mark)
            yield cells, False
            yield [cell for cell in cells if cell], False
            return
    if '"' in text:
        yield split(text, None), False
    yield re.split(r"\s{2,}", text.strip()), False
    # A space within brackets never parts two headings.
    guarded = re.sub(r"[(\[][^)\]]*[)\]]", lambda found: found[0].replace(" ", "\0"), " ".join(text.split()))
    yield [cell.replace("\0", " ") for cell in _SPACED_HEADING.findall(guarded)], True
    if "free energy" not in text.lower():
        yield text.split(), True


def _is_known(cells: Cells) -> bool:
    return any(role_of(cell) is not Role.UNKNOWN for cell in cells)


def _reads_as_heading(cells: Cells, spaced: bool, is_last_row: bool) -> bool:
    """Whether the cells are more than a title that happens to have as many words as there are columns."""
    if all(map(_UNIT.fullmatch, cells)):
        return True
    if any("=" in cell or cell.endswith(":") or NUMBER.fullmatch(cell) for cell in cells):
        return False
    first, *others = map(role_of, cells)
    if spaced and any(map(PROSE.fullmatch, cells)):
        return False
    if first in ENERGIES:
        return Role.COORDINATE in others and not PROSE.search(" ".join(cells))
    if not _is_known(cells):
        return is_last_row
    is_plain_word = re.fullmatch(r"[A-Za-z][a-z -]{3,}|[A-Z]{4,}", cells[0])
    if first in (Role.COORDINATE, Role.INDEX) or not is_plain_word:
        return True
    # "Weighted histogram" is a title, "opening probability free_energy" a heading.
    return Role.UNKNOWN not in others and (others != [Role.OTHER] or (is_last_row and not spaced))
