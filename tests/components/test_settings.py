"""The settings' values are as strict as their types say, and a link keeps its own words for them."""

import subprocess
import sys

import pytest

from components.lessons.files import lesson_from
from components.registry import LINKS
from tests.processes import ROOT

# With warn_unused_ignores, each ignored line fails the test unless it is an error.
SCRIPT = """
from typing import Literal

from components.state.link_parameters import Choice
from components.state.settings import Settings, _link
from rotor_core.model.parameters import parameter
from rotor_core.model.rotor import _level

settings = Settings(mode="projector", atp=True, step=2, seed=7, pick="3")
print(settings.mode == "projecter")  # type: ignore[comparison-overlap]
print(settings.atp == "on")  # type: ignore[comparison-overlap]
Settings(pick="5")  # type: ignore[arg-type]
Settings(step=1.5)  # type: ignore[arg-type]
Settings(seed=1.5)  # type: ignore[arg-type]
theme: Literal["light"] = _link(Choice("Theme", {"light": "", "dark": ""}))  # type: ignore[dict-item]

parameter(label="Load", default=2.0, slider=(0, 4))
parameter(label="Load", default=2.0, slider=(0, 4), logaritmic=True)  # type: ignore[call-arg]
parameter(label="Load", default=2.0, slider=4)  # type: ignore[arg-type]
parameter(label="Load", default=2.0)  # type: ignore[call-arg]
_level(label="Level", limits=4)  # type: ignore[arg-type]
"""


def test_mypy_refuses_a_wrong_value_of_a_setting_or_a_declaration(tmp_path):
    (tmp_path / "script.py").write_text(SCRIPT, encoding="utf-8")
    command = [sys.executable, "-m", "mypy", "--follow-imports=silent", tmp_path / "script.py"]
    checked = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
    assert checked.returncode == 0, checked.stdout + checked.stderr


@pytest.mark.parametrize(
    ("query", "name", "value"),
    [
        ("atp=on", "atp", True),
        ("load=3&atp=off&organism=e_coli", "atp", False),
        ("lesson=rings", "atp", True),
        ("lesson=tour&step=3", "step", 3),
        ("seed=999999", "seed", 999_999),
    ],
)
def test_a_link_gives_a_value_of_the_declared_type(query, name, value):
    settings, problems = LINKS.read(query)
    assert (repr(getattr(settings, name)), problems, LINKS.write(settings)) == (repr(value), [], query)


def test_a_refusal_has_the_links_words():
    assert LINKS.read("atp=True")[1] == ["atp must be one of off, on; got “True”"]


def test_a_lessons_file_has_the_links_words():
    table = {"title": "", "task": "", "settings": {"atp": "on"}, "chosen": {"atp": "off"}, "display": {}}
    preset = lesson_from(table).preset
    assert (preset.values["atp"], preset.chosen["atp"]) == (True, False)
