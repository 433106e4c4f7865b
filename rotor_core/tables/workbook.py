"""From an .xlsx workbook to its sheets, with each cell as a spreadsheet shows it but for its rounding.

This reads the XML itself. python-calamine does not tell of hidden cells, superscripts or number formats, each
of which changes what a number means. openpyxl refuses strict workbooks and empty fills, and loads parts that
are not needed, at a cost that cannot be limited.
"""

import re
from datetime import date, timedelta
from functools import lru_cache
from xml.etree.ElementTree import Element

from .cells import Sheet, row_of, tidied
from .workbook_parts import MAX_UNPACKED, Parts

DAMAGED = "The file is a damaged workbook or archive; save it again, as .xlsx or CSV"
_TOO_LARGE = (
    "The workbook is too large to read, with its empty cells, or unpacks to more than the limit of "
    f"{MAX_UNPACKED // 2**20} MB; copy the table alone into a new workbook, or save it as CSV"
)
_UNSAVED = "The formula in cell {} has no saved value; open the workbook in a spreadsheet, and save it again"
_BUILT_IN_FORMATS = {"9": "0%", "10": "0%"} | {str(n): "d" for n in (*range(14, 23), 45, 46, 47)}
_SUPERSCRIPTS = str.maketrans("0123456789+-−", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻")
_TRUE = ("1", "true")


def sheets_of_workbook(data: bytes) -> list[Sheet]:
    """All sheets of a workbook; `ValueError` if it is damaged or too large."""
    try:
        return _Workbook(Parts(data)).sheets or [Sheet([], None, [], fault=DAMAGED)]
    except Exception as error:  # zipfile, zlib, expat and a missing part each have their own
        raise ValueError(_TOO_LARGE if isinstance(error, MemoryError) else DAMAGED) from error


class _Workbook:
    """A workbook's sheets, and what they share: its strings, number formats and settings."""

    def __init__(self, parts: Parts) -> None:
        path = dict(parts.linked_from("").values()).get("officeDocument", "xl/workbook.xml")
        self.parts, links = parts, parts.linked_from(path)
        listed = [each.attrib for each in parts.elements(path, "sheet", "workbookPr", "calcPr")]
        self.settings = {key for each in listed for key in each if each[key] in _TRUE}
        paths = {"sharedStrings": "xl/sharedStrings.xml", "styles": "xl/styles.xml"} | dict(links.values())
        self.strings = [_text_of(each) for each in parts.elements(paths["sharedStrings"], "si")]
        codes, self.formats = dict(_BUILT_IN_FORMATS), [""]
        for each in parts.elements(paths["styles"], "numFmt", "cellXfs"):
            if each.tag == "numFmt":
                codes[each.attrib["numFmtId"]] = each.attrib["formatCode"][:255]
            else:
                self.formats = [codes.get(style.get("numFmtId", ""), "") for style in each] or [""]
        linked = [(each, *links[each[key]]) for each in listed for key in each if key.endswith(":id")]
        self.sheets = [self._sheet(each, part) for each, kind, part in linked if kind == "worksheet"]

    def _sheet(self, listed: dict[str, str], path: str) -> Sheet:
        sheet = Sheet([], "\t", [], listed["name"][:200], listed.get("state", "visible") != "visible")
        line, width, hidden = 0, 0, dict[str, object]()
        for element in self.parts.elements(path, "col", "row"):
            line = int(element.get("r", line + 1)) if element.tag == "row" else 0
            if cells := self._cells(element, sheet):
                width = max(width, len(cells))
                sheet.rows.append(row_of(line, "\t".join(cells), cells))
            if element.get("hidden") in _TRUE and (cells or not line):
                hidden.setdefault("row" if line else "column", line or element.get("min"))
        self.parts.spend("cells", sum(width - len(row.cells) for row in sheet.rows))
        for row in sheet.rows:
            row.cells.extend([""] * (width - len(row.cells)) if row.cells else [])
        sheet.notes += [f"Hidden cells were read too, the first in {kind} {n}." for kind, n in hidden.items()]
        return sheet

    def _cells(self, row: Element, sheet: Sheet) -> list[str]:
        """A row's cells, up to the last that is filled."""
        column, filled = -1, {}
        for cell in row.findall("c"):
            column = _column(cell.attrib["r"].rstrip("0123456789")) if "r" in cell.attrib else column + 1
            value = cell.findtext("v") or "".join(map(_text_of, cell.findall("is")))
            # XlsxWriter saves 0 for each formula, and asks for them all to be calculated on opening.
            is_unsaved = not value or (value == "0" and "fullCalcOnLoad" in self.settings)
            if is_unsaved and cell.find("f") is not None and cell.get("t") != "str":
                sheet.fault = sheet.fault or _UNSAVED.format(cell.get("r", column + 1))
            if value and (text := self._shown(value, cell, sheet, column)):
                self.parts.spend("characters", len(text))
                filled[column] = text
        self.parts.spend("cells", width := max(filled, default=-1) + 1)
        return [filled.get(column, "") for column in range(width)]

    def _shown(self, value: str, cell: Element, sheet: Sheet, column: int) -> str:
        """A cell's text. A number keeps all its digits, and gains what its format shows after it."""
        if (kind := cell.get("t", "n")) != "n":
            text = self.strings[int(value)] if kind == "s" else str(value in _TRUE) if kind == "b" else value
            return tidied(text, sheet.notes)
        factor, unit, is_date = _read_format(self.formats[int(cell.get("s", 0))])
        if is_date:
            day_zero = date(1904, 1, 1) if "date1904" in self.settings else date(1899, 12, 30)
            return str(day_zero + timedelta(min(abs(float(value)), 2e6)))
        if unit:
            sheet.units.add((column, unit))
        return f"{float(value) * factor:.15g} {unit}" if unit else repr(float(value)).removesuffix(".0")


def _text_of(string: Element) -> str:
    """A string's text on one line, with what is raised as ¹ or ^a. _x000D_ stands for a line break."""
    text = string.findtext("t", "")
    for run in string.findall("r"):
        own, is_raised = run.findtext("t", ""), run.find("rPr/vertAlign[@val='superscript']") is not None
        text += re.sub(r"(?=[a-zA-Z])", "^", own, count=1).translate(_SUPERSCRIPTS) if is_raised else own
    return " ".join(re.sub(r"_x00[01][0-9A-Fa-f]_", " ", text).split())


@lru_cache(maxsize=256)
def _column(letters: str) -> int:
    """The number from 0 of a column such as "AB"."""
    return sum((int(letter, 36) - 9) * 26**place for place, letter in enumerate(letters[:4][::-1])) - 1


@lru_cache(maxsize=256)
def _read_format(code: str) -> tuple[float, str, bool]:
    """By what a number format multiplies, the unit that it shows, and whether it shows a date or a time."""
    # Digits, padding (_x), filling (*x) and colours show no text. A semicolon ends the positive format.
    silent = r"[_*].|\[[^]]*]|;.*|(?i:general|e[+-])|,?[0#?]|[./@]"
    tokens = re.findall(rf'"([^"]*)"|\\(.)|{silent}|(.)', code)
    signs, shown = "".join(sign for *_, sign in tokens), "".join(map("".join, tokens))
    factor = 100 ** signs.count("%") / 1000 ** signs.count(",")
    return factor, shown.strip(" +-(),"), bool(re.search("(?i)[dmyhs]", signs))
