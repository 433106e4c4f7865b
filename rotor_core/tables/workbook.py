"""A sheet of an .xlsx workbook, as the text that a spreadsheet would save of it."""

import csv
import io
import re
import zipfile
from collections.abc import Iterable
from typing import Any

import numpy as np

from ..model.arguments import quoted

MAX_UNPACKED = 20 * 2**20
"""The most bytes that a workbook may unpack to."""
_MAX_STRETCH = 2 * 2**20
"""The most bytes of XML outside rows and strings, or within one: openpyxl holds such a stretch in memory."""
_MAX_CELLS = 2_000_000
"""The most cells in a sheet's used range. The empty ones count, since openpyxl makes each of them."""
_SHEET_ROWS = 2**20
"""The rows that a sheet has in Excel."""
_TOO_LARGE = "The sheet is too large to read; copy the table alone into a new workbook, or save it as CSV"
DAMAGED = "The file is a damaged workbook or archive; save it again, as .xlsx or CSV"


class WorkbookRefused(ValueError):
    """Our own refusal, as against the many kinds of error that a damaged workbook raises in openpyxl."""


def read_sheet(data: bytes, sheet: str | int | None, most_characters: int) -> tuple[str, list[str], str]:
    """A sheet's text with tabs between its cells, the names of all sheets, and the name of that one.

    Without a `sheet`, it is the first visible one that holds a digit.
    """
    import openpyxl  # here, since it takes as long to import as the rest of rotor_core

    try:
        _require_small(zipfile.ZipFile(io.BytesIO(data)))
        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
        names = [each.title for each in book.worksheets]
        visible = [each.title for each in book.worksheets if each.sheet_state == "visible"]
        for name in (visible or names) if sheet is None else [_chosen(names, sheet)]:
            book[name].reset_dimensions()  # many programs state a wrong size
            text = _as_text(book[name].iter_rows(), most_characters)
            if re.search(r"(?m)(?:^|\t)-?[0-9]", text):
                break
        return text, names, name
    except WorkbookRefused:
        raise
    except Exception as error:
        raise ValueError(DAMAGED) from error


def _require_small(archive: zipfile.ZipFile) -> None:
    """Refuse a workbook by its stated sizes. `zipfile` unpacks no more of a part than is stated."""
    if sum(part.file_size for part in archive.infolist()) > MAX_UNPACKED:
        raise WorkbookRefused(
            f"The workbook unpacks to more than the limit of {MAX_UNPACKED // 2**20} MB; "
            "copy the table alone into a new workbook, or save it as CSV"
        )
    for part in archive.infolist():
        if part.file_size > _MAX_STRETCH and re.search("sheet|styles|workbook|Strings|Types", part.filename):
            stretches = re.split(rb"</(?:\w{1,9}:)?(?:row|si)>", archive.read(part))
            if max(map(len, stretches)) > _MAX_STRETCH:
                raise WorkbookRefused(_TOO_LARGE)


def _chosen(names: list[str], sheet: str | int) -> str:
    if isinstance(sheet, str) and sheet in names:
        return sheet
    if isinstance(sheet, int | np.integer) and not isinstance(sheet, bool) and 0 <= sheet < len(names):
        return names[sheet]
    listed = ", ".join(map(quoted, names[:12]))
    raise WorkbookRefused(f"The workbook has no sheet {quoted(sheet)}; choose among {listed}")


def _as_text(sheet: Iterable[tuple[Any, ...]], most_characters: int) -> str:
    """The filled part of a sheet, with each row on the line of its number."""
    rows: dict[int, list[str]] = {}
    cells = characters = 0
    for number, row in enumerate(sheet):
        if not row and number < _SHEET_ROWS:
            continue
        texts = ["" if cell.value is None else _shown(cell) for cell in row]
        while texts and not texts[-1]:
            texts.pop()
        if texts:
            rows[number] = texts
        cells, characters = cells + len(row), characters + sum(map(len, texts))
        if number >= _SHEET_ROWS or cells > _MAX_CELLS or characters > most_characters:
            raise WorkbookRefused(_TOO_LARGE)
    width, text = max(map(len, rows.values()), default=0), io.StringIO()
    if width * len(rows) > _MAX_CELLS:
        raise WorkbookRefused(_TOO_LARGE)
    lines = (rows.get(number, []) for number in range(max(rows, default=0) + 1))
    csv.writer(text, delimiter="\t").writerows(row and row + [""] * (width - len(row)) for row in lines)
    return text.getvalue()


def _shown(cell: Any) -> str:
    """A cell's text. A number keeps all its digits, and a percentage its sign: it is stored as a fraction."""
    if cell.data_type == "n" and re.match(r'[^"\\]*%', cell.number_format):
        return f"{100 * cell.value:.15g}%"
    return " ".join(str(cell.value).split())
