"""From a file's bytes to its lines, whatever saved it."""

import codecs
import os
import re
from typing import IO

MAX_BYTES = 5 * 2**20
MAX_ROWS = 100_000
TOO_MANY_ROWS = f"The file has more than the limit of {MAX_ROWS:,} rows; keep fewer"
Source = str | os.PathLike[str] | bytes | IO[bytes] | IO[str]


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
        raise ValueError(TOO_MANY_ROWS)
    return text.rstrip("\x1a").split("\n")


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
