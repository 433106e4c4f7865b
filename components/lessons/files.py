"""Reading the TOML files in this folder. docs/teaching.md has the format."""

import tomllib
from pathlib import Path
from typing import Any

from ..state.presets import Preset, Values
from .lesson import Lesson

FOLDER = Path(__file__).parent
_TABLES = ("settings", "display", "chosen", "solution")


def read(path: Path) -> dict[str, Any]:
    return tomllib.loads(path.read_text(encoding="utf-8"))


TERMS = read(FOLDER / "terms.toml")


def _as_settings(table: dict[str, Any]) -> Values:
    return {key: tuple(value) if isinstance(value, list) else value for key, value in table.items()}


def lesson_from(data: dict[str, Any]) -> Lesson:
    choices = dict(enumerate(data.get("choices", []), 1))
    values, display = _as_settings(data["settings"]), _as_settings(data["display"])
    words = {key: data[key] for key in data.keys() - {"choices", "terms", *_TABLES}}
    return Lesson(
        **words,
        choices={str(number): choice["text"] for number, choice in choices.items()},
        responses={str(number): choice["wrong"] for number, choice in choices.items() if "wrong" in choice},
        answer=next((str(number) for number, choice in choices.items() if "wrong" not in choice), ""),
        terms=[TERMS[word] for word in data.get("terms", [])],
        preset=Preset(values, {"formulas": "exact"} | data.get("chosen", {}), display),
    )
