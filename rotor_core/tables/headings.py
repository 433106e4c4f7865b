"""Finding the columns' headings in the lines above a table, whether rows or comments."""

import re
from collections.abc import Iterator

from ..quantities import RESULTS
from .blocks import is_comment
from .column_roles import ENERGIES, Role, role_of
from .energy_units import ANY_UNIT
from .meanings import meaning_of, measured_in
from .number_formats import NUMBER, Cells, filled_in, split, with_ascii_signs

_LEAD = re.compile(r"^\s*(?:#[#!]*|%+ |//|!)(?: *(?:FIELDS\s|(?:columns?|fields|format) ?:))?", re.I)
_NUMBERED = re.compile(r"\W*col(?:umn)?\.? ?([0-9]{1,2}) ?[:=)-] ?(.+)", re.I)
_GRACE = re.compile(r'@\s*(?:([xy])axis\s+label|s([0-9]{1,3})\s+legend)\s+"?([^"]*)')
_GRACE_CODES = re.compile(r"\\f\{[^}]*\}|\\[xsSN]")
_RESULT_ROLES = (Role.VALUE, Role.OTHER, Role.COUNT, *ENERGIES)
_BRACKETS = re.compile(r"[(\[][^()\[\]]*[)\]]")
# One heading among others that single spaces set apart: a word or a usual phrase, and its unit.
_SPACED_HEADING = re.compile(
    r"(?:potential of mean force|(?:gibbs )?(?:free|potential) energy|mean force|probability density|"
    r"(?:standard|std\.|reaction|delta) \S+|\S+)(?:(?<![)\]]) ?[(\[][^)\]]*[)\]]| (?:in|/) \S+)?",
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
            axis, legend, text = grace[1], grace[2], _GRACE_CODES.sub("", grace[3]).strip()
            if axis:
                headings.setdefault("xy".index(axis), text)
            elif width > 2:
                headings[int(legend) + 1] = text
        elif (numbered := _NUMBERED.match(line)) and not re.search(r"col\w*\.? ?\d", numbered[2], re.I):
            headings[int(numbered[1]) - 1] = numbered[2].strip()
    shift = -1 if -1 in headings else 0  # the comments count from 0
    return [headings.get(column + shift, "") for column in range(width)] if headings else []


def _nearest(above: list[str], separator: str | None, width: int, labelled: bool) -> Cells:
    """The nearest line that reads as a heading, joined with the one above it if they make one together."""
    worded = [line for line in above if re.search(r"\w", line)]
    lines = [line for line in worded if not line.lstrip().startswith(("@", "#! SET"))][-30:]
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
    if _are_units(lower):
        lower = [unit if unit[:1] in "([" else f"({unit})" for unit in lower]
    elif is_title or not fills_gap:
        return lower
    return [f"{name} {below}".strip() for name, below in zip(upper, lower, strict=True)]


def with_titles(headings: Cells, above: list[str], separator: str | None) -> Cells:
    """Headings with the titles that span them, as "WT" spans "X" and "Y" in the row below it."""
    lines = (
        [line for line in above if re.search(r"\w", line) and not is_comment(line)][-3:] if separator else []
    )
    rows = [
        (split(with_ascii_signs(line), separator) + [""] * len(headings))[: len(headings)] for line in lines
    ]
    if len(rows) < 2 or not any(headings):
        return headings
    has_units = _are_units(rows[-1])
    if has_units and len(rows) < 3:
        return headings
    titles, lower = (rows[-3], headings) if has_units else rows[-2:]
    filled = [column for column, title in enumerate(titles) if title]
    first = next((column for column, heading in enumerate(headings) if heading), 0)
    named = [heading for heading in lower if heading]
    fills_gap = any(not lower[column] for column in filled) and filled[-1] > first
    repeats = len(set(named)) < len(named) and len(filled) > 1 and filled[-1] > first + 1
    if not filled or not (fills_gap or repeats or filled[0] > first):
        return headings
    pairs = zip(titles, filled_in(titles), lower, strict=True)
    return [f"{wide} {below}".strip()[:200] if below else own[:200] for own, wide, below in pairs]


def _heading_in(line: str, separator: str | None, width: int, labelled: bool, is_last_row: bool) -> Cells:
    """The line's cells if it is a heading, and none if it is a title or a remark."""
    text = _LEAD.sub("", with_ascii_signs(line))
    if re.match(r"#!\s*FIELDS", line):
        return text.split()
    if separator and not is_comment(line) and len(cells := split(text, separator)) >= width:
        cells = cells[:width]
        is_title = sum(map(bool, cells)) < 2 and not cells[-1] and role_of(cells[0]) is not Role.COORDINATE
        return cells if not is_title and (is_last_row or _is_known(cells) or not cells[0]) else []
    # Words with spaces between them, over cells with something else, are less likely to be headings.
    splits = [
        (cells, spaced)
        for cells, spaced in _splits(text, separator, width, labelled)
        if not (spaced and (_is_a_sentence(cells) or (separator and not _is_known(cells[1:]))))
    ]
    for cells, spaced in splits:
        if len(cells) == width and _reads_as_heading(cells, spaced, is_last_row):
            return cells
    for cells, spaced in splits if is_last_row else []:
        is_short = 1 < len(cells) < width and not (spaced and separator)
        if is_short and (placed := _placed(cells, spaced, line, width, labelled)):
            return placed
    return []


def _placed(cells: Cells, spaced: bool, line: str, width: int, labelled: bool) -> Cells:
    """Fewer headings than columns: pandas and R leave out the first, and people the last."""
    is_indented = line.startswith((" ", '"'))
    is_heading = _reads_as_heading(cells, spaced, is_last_row=is_indented)
    starts_with_result = role_of(cells[0]) in _RESULT_ROLES
    ends_with_result = role_of(cells[-1]) not in (Role.UNKNOWN, Role.COORDINATE)
    lacks_label = labelled and is_heading and (is_indented or ends_with_result)
    lacks_coordinate = line.startswith(" ") and starts_with_result
    if len(cells) == width - 1 and (lacks_label or lacks_coordinate):
        return ["", *cells]
    return cells if is_heading and ends_with_result and not starts_with_result else []


def _splits(text: str, separator: str | None, width: int, labelled: bool) -> Iterator[tuple[Cells, bool]]:
    """Each way to cut a line into headings, and whether it cuts at single spaces, as it would a sentence."""
    for mark in separator or "\t", "\t", ";", ",", "|":
        if mark in _BRACKETS.sub("", text):
            cells = split(text, mark)
            yield cells, False
            yield [cell for cell in cells if cell], False
            return
    if '"' in text:
        yield split(text, None), False
        return
    yield re.split(r"\s{2,}", text.strip()), False
    # A space within brackets never parts two headings.
    guarded = _BRACKETS.sub(lambda found: found[0].replace(" ", "\0"), " ".join(text.split()))
    if words := [word.replace("\0", " ") for word in _SPACED_HEADING.findall(guarded)]:
        yield _with_adjectives(words, width, labelled), True


def _with_adjectives(words: Cells, width: int, labelled: bool) -> Cells:
    """Join words as in "binding energy", if the number of columns leaves one way to do it."""
    adjectives = [
        place
        for place, word in enumerate(words[:-1])
        if re.fullmatch(r"(?i)mean|average|bin", word)
        or (re.fullmatch(r"[A-Za-z]{3,}", word) and not _is_known([word]))
    ]
    if len(words) - len(adjectives) != width:
        # "Rotation angle" is one heading however the others fall; in "state angle" the first heads text.
        is_one = 0 in adjectives and role_of(words[1]) is Role.COORDINATE and not labelled
        adjectives = [0] if is_one else []
    joined = [""]
    for place, word in enumerate(words):
        joined[-1] = f"{joined[-1]} {word}".strip()
        if place not in adjectives:
            joined.append("")
    return joined[:-1]


def _are_units(cells: Cells) -> bool:
    units = [cell for cell in cells if cell not in ("", "-", "1")]
    return bool(units) and all(ANY_UNIT.fullmatch(unit) or _is_declared_unit(unit) for unit in units)


def _is_declared_unit(cell: str) -> bool:
    return len(cell) > 1 and bool(measured_in(cell[:40])) and not meaning_of(cell[:40]).is_named


def _is_known(cells: Cells) -> bool:
    return any(role_of(cell) is not Role.UNKNOWN for cell in cells)


def _is_a_sentence(words: Cells) -> bool:
    """Whether words read like "PMF along z" or "Distance dependent PMF"."""
    fillers = [word for word in words[1:-1] if re.fullmatch("[a-z]{4,}", word) and not _is_known([word])]
    return bool(PROSE.search(_BRACKETS.sub("", " ".join(words))) or (words[0].istitle() and fillers))


def _reads_as_heading(cells: Cells, spaced: bool, is_last_row: bool) -> bool:
    """Whether the cells are more than a title that happens to have as many words as there are columns."""
    if _are_units(cells):
        return True
    if any("=" in cell or cell.endswith(":") or NUMBER.fullmatch(cell) for cell in cells):
        return False
    meanings = [meaning_of(cell) for cell in cells[:12]]
    is_result = ["y" in each.marks or (each.is_named and each.keys <= set(RESULTS)) for each in meanings]
    if any(is_result[1:]) and meanings[0].is_named and not meanings[0].rest and not is_result[0]:
        return True
    first, *others = map(role_of, cells)
    if first in ENERGIES and Role.COORDINATE not in others:
        # A rate may be measured against the pmf, but the title "PMF data" heads no column.
        return any(is_result[1:])
    if is_last_row and not (spaced and _is_known(cells)):
        return True
    if not _is_known(cells):
        return False
    is_plain_word = re.fullmatch(r"[A-Za-z][a-z -]{3,}|[A-Z]{4,}", cells[0])
    if first in (Role.COORDINATE, Role.INDEX) or not is_plain_word:
        return True
    # "Weighted histogram" is a title, "opening probability free_energy" a heading.
    return Role.UNKNOWN not in others and others != [Role.OTHER]
