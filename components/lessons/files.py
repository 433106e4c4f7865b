"""Reading the TOML files in this folder. docs/teaching.md has the format."""

import tomllib
from pathlib import Path
from typing import Any

from ..state.presets import MEASURED_DIFFUSION, Preset, Values
from ..state.settings import LINK_PARAMETERS
from .lesson import Lesson

FOLDER = Path(__file__).parent
_WORDS = {"title", "goal", "question", "task", "explanation", "done", "seen"}


def read(path: Path) -> dict[str, Any]:
    return tomllib.loads(path.read_text(encoding="utf-8"))


TERMS = read(FOLDER / "terms.toml")


def _as_settings(table: dict[str, Any]) -> Values:
    """A table's values as `Settings` has them. A text is read as in a link, so `atp = "off"` is False."""
    values = {key: tuple(value) if isinstance(value, list) else value for key, value in table.items()}
    texts = [key for key, value in table.items() if isinstance(value, str) and LINK_PARAMETERS.get(key)]
    return values | {key: LINK_PARAMETERS[key].read(key, table[key]) for key in texts}


def lesson_from(data: dict[str, Any]) -> Lesson:
    """The lesson, or the step, of a TOML table."""
    choices = {str(number): choice for number, choice in enumerate(data.get("choices", []), 1)}
    values, display = _as_settings(data["settings"]), _as_settings(data["display"])
    chosen = {"formulas": "exact", **_as_settings(data.get("chosen", {}))}
    if "real" in (values.get("units"), chosen.get("units")):  # so that the rates are those of a real motor
        chosen["rotational_diffusion"] = MEASURED_DIFFUSION
    return Lesson(
        **{key: data[key] for key in data.keys() & _WORDS},
        choices={str(number): choices[str(number)]["text"] for number in data.get("order", choices)},
        responses={number: choice["wrong"] for number, choice in choices.items() if "wrong" in choice},
        answer=next((number for number, choice in choices.items() if "wrong" not in choice), ""),
        terms={word: TERMS[word] for word in data.get("terms", [])},
        preset=Preset(values, chosen, display),
    )


def steps_from(data: dict[str, Any]) -> list[Lesson]:
    """A lesson's steps. Each under `then` has what the first has, but for what it says itself."""
    tables = ("settings", "display", "chosen")
    later = [
        step | {key: data.get(key, {}) | step.get(key, {}) for key in tables} for step in data.get("then", [])
    ]
    return [lesson_from(data), *(lesson_from(data | step) for step in later)]
