"""From the text above a block to the headings of its columns, whether they are rows or comments."""

import re

from .blocks import Block
from .cells import Cells, Row, count_of_numbers, sample, split
from .meanings import BRACKETS, meaning_of
from .number_formats import MEANT_AS_NUMBER, NUMBER
from .units import LIKE_A_UNIT, energy_units_in, units_spelt
from .vocabulary import ENERGIES, NAMES

_LEAD = re.compile(r"^\s*(?:#[#!]*|%+ |//|!)(?: *(?:FIELDS\s|(?:columns?|fields|format) ?:))?", re.I)
_NUMBERED = re.compile(r"\W*col(?:umn)?\.? ?([0-9]{1,2}) ?[:=)-] ?(.+)", re.I)
_GRACE = re.compile(r'@\s*(?:([xy])axis\s+label|s([0-9]{1,3})\s+legend)\s+"?([^"]*)')
_PHRASES = "|".join("[ -]".join(name) for name in sorted(NAMES, key=len, reverse=True) if len(name) > 1)
# One heading among others that single spaces set apart: a known phrase or a word, and its unit or error.
_SPACED_HEADING = re.compile(
    rf"(?i)(?:(?:{_PHRASES}|potential of mean force|(?:gibbs )?(?:free|potential) energy|mean force"
    r"|rotation angle|probability density|(?:standard|std\.|reaction|delta|COM) \S+)\b|\S+)"
    r"(?:(?<![)\]]) ?[(\[][^)\]]*[)\]]| (?:in|/|±) \S+)?"
)
_PROSE = re.compile(r"(?i)\b(?:vs|versus|along|at|for|from|by|with|the|and|using|against|profile)\b|=|:$")


def headings_of(block: Block, separator: str | None, width: int) -> tuple[Cells, list[Row]]:
    """The heading of each of `width` columns, with a line for each of its rows; and the other text."""
    if declared := _declared(block.above, width):
        return declared, block.above
    worded = [row for row in block.above if re.match(r"(?!\s*@|#! SET).*[\w%]", row.text)]
    stack: list[Cells] = []
    used: list[Row] = []
    for row in reversed(worded[-30:]):
        cells = _cells_of(row, block, separator, width)
        if stack and (len(stack) == 4 or not _joins(row, cells, [*used, block.rows[0]], stack)):
            break
        is_lowest = not _is_title(cells) and (row is worded[-1] or any(map(_is_known, cells)) or not cells[0])
        if stack or is_lowest:
            stack, used = [cells, *stack], [row, *used]
    return _stacked(stack, width), [row for row in block.above if row not in used]


def _declared(above: list[Row], width: int) -> Cells:
    """Headings that name their column: Grace's labels and legends, or comments like "column 2: force"."""
    headings: dict[int, str] = {}
    for row in above:
        if grace := _GRACE.match(row.text.strip()):
            axis, legend, text = grace[1], grace[2], re.sub(r"\\f\{[^}]*\}|\\[xsSN]", "", grace[3]).strip()
            if axis:
                headings.setdefault("xy".index(axis), text)
            elif width > 2:
                headings[int(legend) + 1] = text
        elif (numbered := _NUMBERED.match(row.text)) and not re.search(r"(?i)col\w*\.? ?\d", numbered[2]):
            headings[int(numbered[1]) - 1] = numbered[2].strip()
    shift = -1 if -1 in headings else 0  # the comments count from 0
    return [headings.get(column + shift, "")[:200] for column in range(width)] if headings else []


def _cells_of(row: Row, block: Block, separator: str | None, width: int) -> Cells:
    """A row's cell for each column. A comment, or words between spaces, has none unless it is a heading."""
    text = _LEAD.sub("", row.text[:50_000])
    is_in_cells = bool(separator) and len(row.cells) > 1
    cells = [cell[:200] for cell in (split(text, separator) if is_in_cells else _words_as_cells(text, width))]
    if len(cells) == width - 1 and row is block.above[-1] and _lacks_first_heading(row, cells, block):
        cells = ["", *cells]
    # An error may be headed apart from its value, and share its cell: "rate SD" over "3100 ± 500".
    fits = len(cells) == width or (len(cells) == width + 1 and meaning_of(cells[-1]).role == "error")
    is_heading = is_in_cells or row.text.startswith("#! FIELDS") or (fits and _reads_as_heading(cells))
    return (cells + [""] * width)[:width] if is_heading else []


def _words_as_cells(text: str, width: int) -> Cells:
    for mark in "\t", ";", ",", "|":
        if mark in BRACKETS.sub("", text).strip():
            return split(re.sub("\t+", "\t", text.strip("\t")), mark)
    if '"' in text:
        return split(text, None)
    for gap in r"\s{2,}", r"(?<=[)\]])\s+":  # a run of spaces ends a heading, and so may a unit
        if len(parts := re.split(rf"{gap}(?![\s(\[])", text.strip())) == width:
            return parts
    guarded = BRACKETS.sub(lambda found: found[0].replace(" ", "\0"), text)  # these spaces part nothing
    return [word.replace("\0", " ") for word in _SPACED_HEADING.findall(guarded)]


def _reads_as_heading(cells: Cells) -> bool:
    """Whether words are more than a title: several are known, or the first says what was varied."""
    if all(_is_unit(cell) or cell in ("", "-", "1") for cell in cells):
        return True
    known, first = [_is_known(cell) for cell in cells[:12] if cell], meaning_of(cells[0] or cells[1])
    is_sentence = cells[0].istitle() and any(cell.islower() and not _is_known(cell) for cell in cells[1:-1])
    if is_sentence or any(_PROSE.search(BRACKETS.sub("", cell)) or NUMBER.fullmatch(cell) for cell in cells):
        return False
    is_symbol = len(cells[0]) <= 3 and first.role not in ENERGIES and any(known)
    return all(known) or sum(known) > 1 or is_symbol or first.role in ("coordinate", "index")


def _lacks_first_heading(row: Row, cells: Cells, block: Block) -> bool:
    """Whether a heading that is one cell short lacks its first, as from pandas and R, and not its last."""
    first = [each.cells[0] for each in sample(block.rows)]
    if row.text[0] == " " and meaning_of(cells[0]).role in ("value", "other", "count", *ENERGIES):
        return True
    are_labels = not any(map(MEANT_AS_NUMBER.fullmatch, first))
    return are_labels or (row.text[0] in ' "' and all(map(str.isdigit, first)))


def _is_known(cell: str) -> bool:
    return bool((meaning := meaning_of(cell)).role != "unknown" or meaning.keys or meaning.kinds)


def _is_unit(cell: str) -> bool:
    """Whether a cell is a unit and no more. Of single letters only V is: C may be the series after B."""
    is_unit = len(cell) > 1 and (units_spelt(cell, "") or energy_units_in(cell) or LIKE_A_UNIT.match(cell))
    is_bare = is_unit and not meaning_of(cell).name and not re.search(r".[(\[]", cell)
    return bool(is_bare or re.fullmatch(r"[(\[].*[)\]]|Å|deg\w*|°|rad|[V%]", cell))


def _is_title(cells: Cells) -> bool:
    """Whether a row has no more than a first cell, and that is neither a unit nor what was varied."""
    first = "".join(cells[:1])
    return not any(cells[1:]) and not _is_unit(first) and meaning_of(first).role != "coordinate"


def _joins(row: Row, cells: Cells, below: list[Row], stack: list[Cells]) -> bool:
    """Whether a row is one more of the heading below it. Over a complete heading, it may be a remark."""
    lower = [meaning_of(heading) for heading in _stacked(stack, len(stack[0]))]
    named = [each for each in lower if each.name or each.rest]
    if not any(cells[1:]):
        return bool(cells and cells[0]) and lower[0] not in named and any(each[0] == "" for each in stack)
    fills_gap = any(cell and each not in named for cell, each in zip(cells, lower, strict=True))
    if fills_gap or len(set(named)) < len(named) or (row.cells and not cells[0]):
        return True
    is_set_apart = below[0].line - row.line > below[1].line - below[0].line
    is_key = meaning_of(cells[0]).kinds & {"remark", "series"}  # as in "Operator, AB"
    is_remark = is_key or count_of_numbers(cells) or re.search(r":|, |\d\d[./-]\d", row.text)
    return len(row.cells) == len(below[0].cells) > 0 and not is_set_apart and not is_remark


def _stacked(rows: list[Cells], width: int) -> Cells:
    """Each column's cells as one heading. An empty cell repeats the one on its left, as if merged with it."""
    headings, starts, spanning = [""] * width, {0}, ""
    for place, cells in enumerate(rows):
        # In a row of units, an unknown word is a unit too.
        has_units = len(rows) > 1 and any(map(_is_unit, cells))
        has_units = has_units and (place > 0 or not any(meaning_of(cell).name for cell in cells))
        starts |= {column for column, cell in enumerate(cells) if cell}
        for column, cell in enumerate(cells):
            own = f"({cell})" if has_units and cell[:1] not in "([" else cell
            has_below = any(below[column] for below in rows[place + 1 :])
            spanning = "" if not has_below else own if column in starts else spanning
            headings[column] = f"{headings[column]}\n{own or spanning}".strip()[:200]
    return headings
