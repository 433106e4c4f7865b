"""From a file's bytes to its lines, whatever saved it."""

import codecs
import os
import re
from typing import IO

MAX_BYTES = 5 * 2**20
MAX_ROWS = 100_000
Source = str | os.PathLike[str] | bytes | IO[bytes] | IO[str]

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


def read_lines(source: Source) -> list[str]:
    """The lines of a text file, or a `ValueError` for one that is too large or is not text."""
    if isinstance(source, str | os.PathLike):
        with open(source, "rb") as file:
            return read_lines(file)
    if not isinstance(source, bytes) and not hasattr(source, "read"):
        raise ValueError(f"source must be a path, bytes or an open file; got {source!r:.40}")
    data = source if isinstance(source, bytes) else source.read(MAX_BYTES + 1)
    if len(data) > MAX_BYTES:
        raise ValueError("The file is larger than the limit of 5 MB; keep fewer rows or columns")
    text = data if isinstance(data, str) else _decoded(data)
    if re.search("[\0-\x08]", text):
        raise ValueError("The file is not a text table; if it is a workbook or an archive, save it as CSV")
    text = text.replace("\ufeff", "").replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    # Room for an empty line after each row, and for comments.
    if text.count("\n") > 3 * MAX_ROWS:
        raise too_many_rows()
    return text.rstrip("\x1a").split("\n")


def too_many_rows() -> ValueError:
    return ValueError(f"The file has more than the limit of {MAX_ROWS:,} rows; keep fewer")


def _decoded(data: bytes) -> str:
    encoding = next((name for mark, name in _MARKS.items() if data.startswith(mark)), "utf-8")
    if encoding == "utf-8" and data.count(0) > len(data) / 3:  # UTF-16 without its mark
        encoding = "utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"
    try:
        return data.decode(encoding)
    except UnicodeDecodeError:
        # Digits are the same in every Windows code page, so a wrong guess garbles only a heading.
        return data.decode("cp1252", errors="replace")
