"""From a file's bytes to its lines, whatever saved it."""

import codecs
import os
import re
from itertools import pairwise
from typing import IO, NamedTuple

from ..model.arguments import quoted
from .workbook import DAMAGED, read_sheet

MAX_BYTES = 5 * 2**20
MAX_ROWS = 100_000
TOO_MANY_ROWS = f"The file has more than the limit of {MAX_ROWS:,} rows; keep fewer"
Source = str | os.PathLike[str] | bytes | IO[bytes] | IO[str]

_OTHER_FORMATS = {
    rb".{0,2000}<GraphPadPrismFile": "a GraphPad Prism file (.pzfx)",
    rb"PCFF|PK\x03\x04.*document\.json": "a GraphPad Prism file",
    rb"\xd0\xcf\x11\xe0": "an old Excel workbook (.xls), or one with a password",
    rb"PK\x03\x04.*xl/workbook\.bin": "a binary Excel workbook (.xlsb)",
    rb"PK\x03\x04.*META-INF/manifest\.xml": "an OpenDocument file (.ods)",
    rb"PK\x03\x04.*Index/Document\.iwa": "an Apple Numbers file",
    rb"PK\x03\x04.*word/document": "a Word document",
    rb"\x1f\x8b|BZh[1-9]1AY|\xfd7zXZ|7z\xbc\xaf|Rar!": "a compressed archive",
    rb"CPYU?A ": "an Origin project",
    rb"MATLAB [57]\.[03] MAT": "a MATLAB file",
    rb"\x89HDF": "an HDF5 file",
    rb"\x93NUMPY": "a NumPy file",
    rb"%PDF-": "a PDF document",
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\x00|MM\x00\*": "a picture",
    rb"(?:\xef\xbb\xbf)?\s*<(?i:\?xml|!doctype|html)": "an XML or HTML document",
    rb'\s*(?:\[\s*)?\{\s*"': "a JSON document",
}
"""How a file begins → what it is."""
_WRAPPED_CELL = re.compile(r'(?:^|[,;\t]) ?"[^"\n]*\n[^"]*"(?:[,;\t]|$)')


class File(NamedTuple):
    """The text of a file, or of one sheet of a workbook."""

    lines: list[str]
    sheets: list[str]
    """The names of a workbook's sheets."""
    sheet: str
    """The name of the sheet that was read."""


def read_file(source: Source, sheet: str | int | None = None) -> File:
    """The lines of a text file or a workbook's sheet; `ValueError` if it is too large or of another kind."""
    if isinstance(source, str | os.PathLike):
        with open(source, "rb") as file:
            return read_file(file, sheet)
    if not isinstance(source, bytes) and not hasattr(source, "read"):
        raise ValueError(f"source must be a path, bytes or an open file; got {source!r:.40}")
    data = source if isinstance(source, bytes) else source.read(MAX_BYTES + 1)
    if len(data) > MAX_BYTES:
        raise ValueError("The file is larger than the limit of 5 MB; keep fewer rows or columns")
    if isinstance(data, bytes) and data.startswith(b"PK\x03\x04") and b"xl/workbook.xml" in data:
        text, sheets, name = read_sheet(data, sheet, MAX_BYTES)
        return File(_lines(text), sheets, name)
    text = data if isinstance(data, str) else _decoded(data)
    if sheet is not None:
        raise ValueError(f"The file is no .xlsx workbook, so it has no sheet {quoted(sheet)}; leave that out")
    return File(_lines(text), [], "")


def _decoded(data: bytes) -> str:
    for start, kind in _OTHER_FORMATS.items():
        if re.match(start, data, re.DOTALL):
            raise ValueError(f"The file is {kind}, which cannot be read; save the table as CSV or .xlsx")
    if data.startswith(b"PK\x03\x04"):
        is_whole = b"PK\x05\x06" in data
        raise ValueError(
            "The file is a zip archive; unpack it, and choose the table" if is_whole else DAMAGED
        )
    encoding = "utf-8"
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        encoding = "utf-32"
    elif data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encoding = "utf-16"
    elif data.count(0) > len(data) / 3:  # UTF-16 without its byte order mark
        encoding = "utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"
    try:
        return data.decode(encoding)
    except UnicodeDecodeError:
        # Digits are the same in every Windows code page, so a wrong guess garbles only a heading.
        return data.decode("cp1252", errors="replace")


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
