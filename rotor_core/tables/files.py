"""From a file to its sheets of cells, whatever saved it. A text file has one sheet."""

import codecs
import os
import re
from typing import IO

from .cells import Sheet, sheet_of_text
from .workbook import DAMAGED, sheets_of_workbook

MAX_BYTES = 5 * 2**20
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


def read_file(source: Source) -> list[Sheet]:
    """The sheets of a text file or a workbook; `ValueError` if it is too large or of another kind."""
    if isinstance(source, str | os.PathLike):
        with open(source, "rb") as file:
            return read_file(file)
    if not isinstance(source, bytes) and not hasattr(source, "read"):
        raise ValueError(f"source must be a path, bytes or an open file; got {source!r:.40}")
    data = source if isinstance(source, bytes) else source.read(MAX_BYTES + 1)
    if len(data) > MAX_BYTES:
        raise ValueError("The file is larger than the limit of 5 MB; keep fewer rows or columns")
    if isinstance(data, str):
        return [sheet_of_text(data)]
    for start, kind in _OTHER_FORMATS.items():
        if re.match(start, data, re.DOTALL):
            raise ValueError(f"The file is {kind}, which cannot be read; save the table as CSV or .xlsx")
    if not data.startswith(b"PK\x03\x04"):
        return [sheet_of_text(_decoded(data))]
    if b".xml.rels" in data or b"workbook.xml" in data:
        return sheets_of_workbook(data)
    is_whole = b"PK\x05\x06" in data
    raise ValueError("The file is a zip archive; unpack it, and choose the table" if is_whole else DAMAGED)


def _decoded(data: bytes) -> str:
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
