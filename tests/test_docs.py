"""The docs against the product."""

import importlib
import inspect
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

PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted((ROOT / "docs").glob("*.md"))]


def read(name):
    return (ROOT / "docs" / name).read_text(encoding="utf-8")


def real_unit(quantity):
    return f"{quantity.real_unit.symbol} {quantity.real_unit.kind}".strip() if quantity.real_unit else ""


def tables(text):
    """Each table, as its rows of cells. The first row is the heading."""
    return [
        [
            [cell.strip() for cell in line[1:-1].split("|")]
            for line in table.splitlines()
            if "|---" not in line
        ]
        for table in re.findall(r"(?m)(?:^\|.*\|\n)+", text)
    ]


def code_names(text):
    """The names that stand as code by themselves, or with their arguments. Examples do not count."""
    spans = re.findall(r"`([^`]+)`", re.sub(r"(?s)```.*?```", "", text))
    return {found[1] for span in spans if (found := re.fullmatch(r"(?s)(\w+)(\(.*\))?", span))}


def first_columns(page, *headings):
    """The text of every first column that has one of these headings."""
    return " ".join(row[0] for top, *rows in tables(read(page)) if top[0] in headings for row in rows)


DECLARED = {
    "Key | Meaning | Default | Allowed | Real unit": {
        key: [f"{p.label}. {p.explanation}", write_number(p.default), p.allowed, real_unit(p)]
        for key, p in ALL_PARAMETERS.items()
    },
    "Axis | Meaning | Unit | Real unit": {
        key: [f"{c.label}. {c.explanation}", c.unit, real_unit(c)]
        for key, c in AXES.items()
        if key not in ALL_PARAMETERS
    },
    "Result | Meaning | Unit | Real unit": {
        key: [f"{r.label} {r.conditions}".strip() + f". {r.explanation}", r.unit, real_unit(r)]
        for key, r in RESULTS.items()
    },
}


@pytest.mark.parametrize("heading", DECLARED, ids=lambda heading: heading.split()[0])
def test_a_table_of_quantities_agrees_with_their_declarations(heading):
    (rows,) = (rows for top, *rows in tables(read("links.md")) if " | ".join(top) == heading)
    documented = {key.strip("`"): cells for key, *cells in rows}
    assert documented == DECLARED[heading]
    assert list(documented) == list(DECLARED[heading])


@pytest.mark.parametrize("module", [rotor_core, rotor_core.published, components], ids=lambda m: m.__name__)
def test_every_public_name_is_documented_in_its_own_section(module):
    """`stall_load`, for one, is a name in two modules."""
    homes = {"The paper's formulas": rotor_core.published, "The dashboard": components}
    sections = [section.partition("\n") for section in read("python-api.md").split("\n## ")]
    own = "\n".join(text for heading, _, text in sections if homes.get(heading, rotor_core) is module)
    names = {name for name in module.__all__ if not inspect.ismodule(getattr(module, name))}
    assert names - code_names(own) == set()


def test_the_tables_of_link_keys_have_every_key_and_no_other():
    documented = code_names(first_columns("links.md", "Key") + first_columns("explore.md", "Key"))
    # Explore's table spells out the second series, and says "and so on". The browser alone reads `unsent`.
    keys = {re.sub(r"^data[34]", "data2", key) for key in LINKS.parameters}
    assert documented - {"data4", "unsent"} == keys


def test_the_table_of_lessons_has_every_lesson_and_no_other():
    first_cells = " ".join(row[0] for table in tables(read("teaching.md")) for row in table)
    assert set(re.findall(r"`\?lesson=(\w+)`", first_cells)) == set(LESSONS)


def found_in_pages(find):
    """Each page with each thing that is found in it, as a test's parameters."""
    return [
        pytest.param(page, found, id=f"{page.name}-{number}")
        for page in PAGES
        for number, found in enumerate(find(page.read_text(encoding="utf-8")), 1)
    ]


def scripts(text):
    """The example of a card is a module of the package, which a test of its own runs."""
    return [example for example in examples(text) if example != worked_example("Adding a card")]


@pytest.mark.parametrize(("page", "script"), found_in_pages(scripts))
def test_an_example_runs(page, script, monkeypatch):
    monkeypatch.chdir(ROOT)
    monkeypatch.setattr(go.Figure, "show", lambda figure: None)
    monkeypatch.setattr(Dash, "run", lambda app, **options: None)
    exec(compile(script, f"an example in {page.name}", "exec"), {})


@pytest.mark.parametrize(("page", "link"), found_in_pages(re.compile(r"\]\((?!http)([^)]+)").findall))
def test_a_link_finds_its_file_and_its_section(page, link):
    file, _, anchor = link.partition("#")
    target = page.parent / (file or page.name)
    assert target.exists()
    if anchor:
        headings = re.findall(r"(?m)^#+ (.*)", target.read_text(encoding="utf-8"))
        assert anchor in [re.sub(r"[^\w -]", "", each).lower().replace(" ", "-") for each in headings]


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
