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
from rotor_core.quantities import ALL_PARAMETERS, AXES, RESULTS
from tests import calls, frames
from tests.examples import examples, worked_example
from tests.processes import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def read(name):
    return (ROOT / "docs" / name).read_text(encoding="utf-8")


def real_unit(quantity):
    return f"{quantity.real_unit.symbol} {quantity.real_unit.kind}".strip() if quantity.real_unit else ""


TABLES = {
    "parameters": [
        f"| `{key}` | {p.label}. {p.explanation} | {write_number(p.default)} | {p.allowed} | {real_unit(p)} |"
        for key, p in ALL_PARAMETERS.items()
    ],
    "combinations": [
        f"| `{key}` | {c.label}. {c.explanation} | {c.unit} | {real_unit(c)} |"
        for key, c in AXES.items()
        if key not in ALL_PARAMETERS
    ],
    "results": [
        f"| `{key}` | {f'{r.label} {r.conditions}'.strip()}. {r.explanation} | {r.unit} | {real_unit(r)} |"
        for key, r in RESULTS.items()
    ],
}


@pytest.mark.parametrize("name", TABLES)
def test_the_tables_of_quantities_are_made_from_their_declarations(name):
    rows = "\n".join(TABLES[name])
    assert rows in read("links.md"), f"Put these rows into docs/links.md:\n{rows}"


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


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_a_link_to_a_section_finds_it(page):
    for file, anchor in re.findall(r"\]\((?!http)([^)#]*)#([^)]+)", page.read_text(encoding="utf-8")):
        text = (page.parent / (file or page.name)).read_text(encoding="utf-8")
        headings = re.findall(r"(?m)^#+ (.*)", text)
        assert anchor in [re.sub(r"[^\w -]", "", each).lower().replace(" ", "-") for each in headings], file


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
