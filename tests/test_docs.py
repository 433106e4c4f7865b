"""The docs against the product."""

import re

import plotly.graph_objects as go
import pytest
from dash import Dash

import components
import rotor_core
from benchmarks.measure import ROOT
from components.catalogue import KEYS
from components.lessons import LESSONS
from components.state.notation import write_number
from components.state.settings import CONTROLS

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def read(name):
    return (ROOT / "docs" / name).read_text(encoding="utf-8")


def parameter_table():
    return "\n".join(
        f"| `{name}` | {p.label}. {p.explanation} | {write_number(p.default, 6)} | {p.allowed} |"
        for name, p in CONTROLS.items()
    )


def test_the_table_of_parameters_is_made_from_their_declarations():
    assert parameter_table() in read("links.md"), f"Put these rows into docs/links.md:\n{parameter_table()}"


def test_every_public_name_key_and_lesson_is_documented():
    for page, names in [
        ("python-api.md", [*rotor_core.__all__, *rotor_core.published.__all__, *components.__all__]),
        ("links.md", KEYS),
        ("teaching.md", [f"lesson={name}" for name in LESSONS]),
    ]:
        assert [name for name in names if not re.search(rf"\b{name}\b", read(page))] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_examples_run_and_links_lead_somewhere(page, monkeypatch):
    monkeypatch.chdir(ROOT)
    monkeypatch.setattr(go.Figure, "show", lambda figure: None)
    monkeypatch.setattr(Dash, "run", lambda app, **options: None)
    text = page.read_text(encoding="utf-8")
    for example in re.findall(r"```python\n(.*?)```", text, re.S):
        exec(example, {})
    assert [
        link for link in re.findall(r"\]\((?!http)([^)#]+)", text) if not (page.parent / link).exists()
    ] == []
