"""Lessons are the TOML files in this folder, in the order of their names. docs/teaching.md has the format."""

import tomllib
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from rotor_core import effective_diffusion, published, tune_for_power, tune_for_speed
from rotor_core.model.arrays import Value
from rotor_core.model.chemistry import driving_energy, pka
from rotor_core.model.parameters import Parameter

from ..cards.frame import Frame
from ..state.keys import Choice, Key, Number
from ..state.notation import pretty
from ..state.presets import Preset
from ..state.settings import COMMON_KEYS, Settings

_RESULTS: dict[str, Callable[[Settings], Value]] = {
    "drive": lambda s: driving_energy(s.rotor),
    "drive_mv": lambda s: s.units.proton_motive_force(s.rotor),
    "needed_mv": lambda s: s.units.millivolts(s.units.atp_load),
    "diffusion": lambda s: effective_diffusion(s.rotor),
    "best_g0": lambda s: tune_for_speed(s.rotor).g0,
    "best_pka": lambda s: pka(tune_for_speed(s.rotor).g0),
    "best_load": lambda s: tune_for_power(s.rotor).load,
    "published_best_g0": lambda s: published.best_tuning(s.rotor),
}
"""What a lesson can quote, besides the readouts."""


@dataclass(frozen=True, kw_only=True)
class Lesson:
    title: str
    goal: str
    question: str
    choices: list[str]
    answer: int
    task: str
    explanation: str
    settings: dict[str, Any]
    """Link keys and their values at the start."""
    solution: dict[str, Any]
    """What the task asks the student to set."""
    numbers: dict[str, dict[str, Any]]
    """Name → `result`, and the settings to compute it at. The texts quote them as {name}."""
    claims: list[str]
    """What the texts assert, as comparisons of the numbers. The tests check each."""

    @cached_property
    def values(self) -> dict[str, float]:
        start = {name: key.default for name, key in COMMON_KEYS.items()} | self.settings
        values = {}
        for name, asked in self.numbers.items():
            settings, result = Settings(start | asked), asked["result"]
            as_published = asked.get("formulas") == "published"
            values[name] = float(
                _RESULTS[result](settings)
                if result in _RESULTS
                else Frame(settings, as_published).shown[result]
            )
        return values

    def worded(self, text: str) -> str:
        """A text with its numbers filled in."""
        return text.format_map({name: pretty(value, 3) for name, value in self.values.items()})


def _load(path: Path) -> Lesson:
    data = tomllib.loads(path.read_text(encoding="utf-8"))
    data["settings"]["controls"] = tuple(data["settings"]["controls"])
    return Lesson(**data)


LESSONS = {path.stem.partition("-")[2]: _load(path) for path in sorted(Path(__file__).parent.glob("*.toml"))}
PRESETS = {name: [Preset(lesson.settings)] for name, lesson in LESSONS.items()}
_STEP = Parameter(
    label="Step",
    symbol="",
    explanation="Of the tour.",
    unit="",
    default=1.0,
    limits=(1, 6),
    slider=(1, 6),
    whole=True,
)
LESSON_KEYS: dict[str, Key] = {
    "lesson": Choice("Lesson", {"none": "None"} | {name: lesson.title for name, lesson in LESSONS.items()}),
    "step": Number(_STEP),
    "pick": Choice("Prediction", dict.fromkeys(["none", "1", "2", "3", "4", "skip"], "")),
}
