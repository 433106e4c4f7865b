"""The docs against the product."""

import importlib
import re
import shutil

import numpy as np
import plotly.graph_objects as go
import pytest
from dash import Dash

import components
import rotor_core
from components.lessons import LESSONS
from components.registry import LINKS
from components.state.number_format import write_number
from rotor_core.quantities import ALL_PARAMETERS
from tests import calls, frames
from tests.examples import examples, worked_example
from tests.processes import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def read(name):
    return (ROOT / "docs" / name).read_text(encoding="utf-8")


def parameter_table():
    return "\n".join(
        f"| `{name}` | {p.label}. {p.explanation} | {write_number(p.default, 6)} | {p.allowed} |"
        for name, p in ALL_PARAMETERS.items()
    )


def test_the_table_of_parameters_is_made_from_their_declarations():
    assert parameter_table() in read("links.md"), f"Put these rows into docs/links.md:\n{parameter_table()}"


def test_every_public_name_key_and_lesson_is_documented():
    for page, names in [
        ("python-api.md", [*rotor_core.__all__, *rotor_core.published.__all__, *components.__all__]),
        ("links.md", LINKS.parameters),
        ("teaching.md", [f"lesson={name}" for name in LESSONS]),
    ]:
        assert [name for name in names if not re.search(rf"\b{name}\b", read(page))] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_examples_run_and_links_lead_somewhere(page, monkeypatch):
    monkeypatch.chdir(ROOT)
    monkeypatch.setattr(go.Figure, "show", lambda figure: None)
    monkeypatch.setattr(Dash, "run", lambda app, **options: None)
    text = page.read_text(encoding="utf-8")
    for example in examples(text):
        if example != worked_example("Adding a card"):  # a module of the package, which the next test runs
            exec(example, {})
    assert [
        link for link in re.findall(r"\]\((?!http)([^)#]+)", text) if not (page.parent / link).exists()
    ] == []


def test_the_card_of_the_worked_example_can_be_added(tmp_path, monkeypatch):
    package, example = tmp_path / "with_a_new_card", worked_example("Adding a card")
    shutil.copytree(ROOT / "components", package)
    shutil.copytree(ROOT / "assets", tmp_path / "assets")
    (package / example.splitlines()[0].removeprefix("# components/")).write_text(example, encoding="utf-8")
    listing, listed = (
        package / "cards" / "__init__.py",
        "from . import occupancy\n_IN_NO_VIEW = [occupancy.CARD, ",
    )
    listing.write_text(
        listing.read_text(encoding="utf-8").replace("_IN_NO_VIEW = [", listed), encoding="utf-8"
    )
    monkeypatch.syspath_prepend(tmp_path)
    app = importlib.import_module(package.name).create_app("/")

    frame = frames.ask(
        app.server.test_client(), "show=ring,occupancy", edits=[["@occupancy/your load", "4 0.5"]]
    )
    curve, dot = frames.traces(frame["charts"]["occupancy"])
    share = rotor_core.steady_state(rotor_core.Rotor(load=4)).protonated
    assert (dot["x"], dot["y"]) == ([4], [share])
    assert np.interp(4, curve["x"], curve["y"]) == pytest.approx(share, rel=1e-12)
    assert f"{share:.0%} of the rotors" in frame["text"]["occupancy-summary"]
    saved = calls.call(
        app, "made-file.data", {"wanted-file": {"kind": "csv", "card": "occupancy", "link": ""}}
    )
    assert "Share with a proton: your rotor" in saved["content"]
