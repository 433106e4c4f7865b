"""What each release promised, as recorded from that release in the folder of its number.

Release 1 is commit 3a6d28d, release 2 is d79b8f6, and release 3 is 4be2664. Of a plot's CSV file, the header
and every 40th row are kept. Release 3's keys, names and lessons are those that it added or changed.
"""

import json
from pathlib import Path

import pytest

FOLDER = Path(__file__).parent


def record(release, name):
    """The content of a JSON file, or the list of a JSON Lines file's rows."""
    text = (FOLDER / str(release) / name).read_text(encoding="utf-8")
    return json.loads(text) if name.endswith(".json") else [json.loads(line) for line in text.splitlines()]


def cases(name, *releases):
    """The rows of these releases' JSON Lines files, as a test's parameters."""
    return [
        pytest.param(row, id=f"{release}-{number}")
        for release in releases
        for number, row in enumerate(record(release, name), 1)
    ]
