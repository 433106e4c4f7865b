"""What each release promised, as recorded from that release in the folder of its number.

Release 1 is commit 3a6d28d, and release 2 is d79b8f6. Of a CSV file, the header and every 40th row are kept.
"""

import json
from pathlib import Path

FOLDER = Path(__file__).parent


def record(release, name):
    """The content of a JSON file, or the list of a JSON Lines file's rows."""
    text = (FOLDER / str(release) / name).read_text(encoding="utf-8")
    return json.loads(text) if name.endswith(".json") else [json.loads(line) for line in text.splitlines()]
