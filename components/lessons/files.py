"""Reading the TOML files in this folder. docs/teaching.md has the format."""

import tomllib
from dataclasses import replace
from pathlib import Path
from typing import Any, Literal

from rotor_core.quantities import ALL_PARAMETERS

from ..cards.page_state import PageState
from ..state.number_format import pretty
from ..state.presets import MEASURED_DIFFUSION, Preset, Values
from ..state.settings import LINK_PARAMETERS, Settings
from ..text import tr
from .lesson import Lesson
from .wording import worded

FOLDER = Path(__file__).parent
_AS_WRITTEN = {"done", "seen"}
_TEMPLATES = {"title", "goal", "question", "task", "explanation"}
_MODEL_UNITS = ("kT", "τ₀")
_DEFAULTS = Settings().by_key


def read(path: Path) -> dict[str, Any]:
    return tomllib.loads(path.read_text(encoding="utf-8"))


TERMS = read(FOLDER / "terms.toml")


def _as_settings(table: dict[str, Any]) -> Values:
    """A table's values as `Settings` has them. A text is read as in a link, so `atp = "off"` is False."""
    values = {key: tuple(value) if isinstance(value, list) else value for key, value in table.items()}
    texts = [key for key, value in table.items() if isinstance(value, str) and LINK_PARAMETERS.get(key)]
    return values | {key: LINK_PARAMETERS[key].read(key, table[key]) for key in texts}


def _terms(words: list[str], settings: Settings) -> dict[str, str]:
    """The explanations of these words, and of the model's units while the page is in those."""
    molar, units = ALL_PARAMETERS["atp_energy"].second_unit, settings.units
    assert molar is not None
    kt = molar.beside(pretty(molar.from_model(units, units.kt), 2))
    return {word: tr(TERMS[word], kt=kt) for word in [*words, *(() if settings.real else _MODEL_UNITS)]}


def lesson_from(
    data: dict[str, Any], name: str = "tour", units: Literal["model", "real"] | None = None
) -> Lesson:
    """The step of a TOML table, for the lesson of this name. Its words are in these units, or in its own."""
    choices = {str(number): choice for number, choice in enumerate(data.get("choices", []), 1)}
    values, display = _as_settings(data["settings"]), _as_settings(data["display"])
    chosen = {"formulas": "exact", **_as_settings(data.get("chosen", {}))}
    if "real" in (values.get("units"), chosen.get("units")):  # so that the rates are those of a real motor
        chosen["rotational_diffusion"] = MEASURED_DIFFUSION
    start = Settings.from_values({**_DEFAULTS, **values, **chosen, "lesson": name})
    state = PageState(replace(start, unit_system=units or start.unit_system))
    words = {key: data[key] for key in data.keys() & _AS_WRITTEN}
    words |= {key: worded(data[key], state) for key in data.keys() & _TEMPLATES}
    return Lesson(
        **words,
        choices={str(number): tr(choices[str(number)]["text"]) for number in data.get("order", choices)},
        responses={number: tr(choice["wrong"]) for number, choice in choices.items() if "wrong" in choice},
        answer=next((number for number, choice in choices.items() if "wrong" not in choice), ""),
        terms=_terms(data.get("terms", []), state.settings),
        preset=Preset(values, chosen, display),
        start=start,
        movable=(*start.controls, *data.get("dragged", [])),
    )


def steps_of(data: dict[str, Any]) -> list[dict[str, Any]]:
    """A table for each of a lesson's steps. One under `then` has what the first has, but for what it says."""
    tables = ("settings", "display", "chosen")
    later = [
        step | {key: data.get(key, {}) | step.get(key, {}) for key in tables} for step in data.get("then", [])
    ]
    return [data, *(data | step for step in later)]


TABLES = {"tour": read(FOLDER / "tour.toml")["steps"]}
"""The tables of the steps of the tour and of each built-in lesson, by its name in a link."""
TABLES |= {path.stem.partition("-")[2]: steps_of(read(path)) for path in sorted(FOLDER.glob("*-*.toml"))}
