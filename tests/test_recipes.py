"""The recipes of docs/architecture.md, each applied to a copy of the tree."""

import re
import shutil
import subprocess
import sys

import pytest

from tests.examples import section
from tests.processes import ROOT

PREAMBLE = """
import csv, io
from dataclasses import replace
import numpy as np, pytest
from components import create_app, rotor_from_link
from rotor_core import *
from tests import calls, frames
app = create_app("/")
client = app.server.test_client()
def explore(query):
    header, *rows = csv.reader(io.StringIO(client.get(f"/explore.csv?{query}").text))
    return header, np.array(rows, float).T
"""


@pytest.fixture
def tree(tmp_path):
    for folder in "rotor_core", "components", "assets", "tests":
        shutil.copytree(ROOT / folder, tmp_path / folder, ignore=shutil.ignore_patterns("__pycache__"))
    shutil.copy(ROOT / "pyproject.toml", tmp_path)
    return tmp_path


def apply(tree, heading, number=0):
    """Apply one of the diffs under a heading. Returns the files that it changes."""
    diff = re.findall(r"```diff\n(.*?)```", section(heading), re.S)[number]
    changes = dict(re.findall(r"--- (\S+)\n((?:(?!--- ).*\n)+)", diff))
    for name, change in changes.items():
        lines, text = change.splitlines(keepends=True), (tree / name).read_text(encoding="utf-8")
        old, new = ("".join(line[1:] for line in lines if line[0] != mark) for mark in "+-")
        assert text.count(old) == 1
        (tree / name).write_text(text.replace(old, new), encoding="utf-8")
    return list(changes)


def run(tree, *arguments):
    done = subprocess.run([sys.executable, *arguments], cwd=tree, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr


def test_a_new_result_is_a_readout_an_axis_and_a_column(tree):
    assert apply(tree, "Adding a result") == ["rotor_core/quantities/results.py"]
    checks = """
state, units = steady_state(Rotor(barrier_p=0)), RealUnits()
lost = state.proton_flow - state.rotation
frame = frames.ask(client, "barrier_p=0&readouts=lost_protons&units=real")
assert "readout-lost_protons" in app.layout and not frame["attributes"]["result-lost_protons"]["hidden"]
assert float(frame["text"]["readout-lost_protons"]) == pytest.approx(lost, rel=1e-3)
assert frame["text"]["real-lost_protons"].endswith("H⁺/s")
assert frames.ask(client)["attributes"]["result-lost_protons"]["hidden"]
chart = frames.ask(client, "barrier_p=0&view=explore&y=lost_protons")["charts"]["plot"]
assert chart["layout"]["yaxis"]["title"]["text"] == "Lost protons (1/τ₀)"
assert chart["data"][-1]["y"] == [pytest.approx(lost)]
header, (load, column) = explore("barrier_p=0&x=load&y=lost_protons")
state = steady_state(Rotor(barrier_p=0, load=load))
assert header[1].startswith("Lost protons") and column == pytest.approx(state.proton_flow - state.rotation)
compared = calls.call(app, "comparison.children", {"compare-link": "readouts=lost_protons&pin1=load%3D1"})
assert "Lost protons (1/τ₀)" in calls.rows_of(compared)
"""
    run(tree, "-c", PREAMBLE + checks)


def test_a_new_parameter_is_a_control_a_link_key_and_an_axis_and_breaks_no_promise(tree):
    assert apply(tree, "Adding a parameter") == ["rotor_core/model/rotor.py", "rotor_core/model/chemistry.py"]
    checks = """
rotor = Rotor(k_off=2, exit_ratio=0.1, barrier_p=3)
state = steady_state(rotor)
assert state.rotation < 0.5 * steady_state(replace(rotor, exit_ratio=1)).rotation
assert "control-exit_ratio" in app.layout
frame = frames.ask(client, "k_off=2&barrier_p=3", edits=[["exit_ratio", "0.1"]])
assert rotor_from_link(frame["query"]) == rotor and frame["controls"]["exit_ratio"]["text"] == "0.1"
assert float(frame["text"]["readout-rotation"]) == pytest.approx(state.rotation, rel=1e-3)
header, (ratio, column) = explore("k_off=2&barrier_p=3&x=exit_ratio")
assert column == pytest.approx(steady_state(replace(rotor, exit_ratio=ratio)).rotation)

# The simulation, the diffusion and the stall have the new physics too.
moved = np.diff(simulate(rotor, 400, 4000, seed=1, samples=2).position).ravel()
assert abs(moved.mean() / 400 - state.rotation) < 4 * moved.std() / 400 / 4000**0.5
assert moved.var() / 800 == pytest.approx(effective_diffusion(rotor), rel=0.1)
assert steady_state(replace(rotor, load=stall_load(rotor))).rotation == pytest.approx(0, abs=1e-12)

assert frames.ask(client, "exit_ratio=2")["text"]["formulas-in-use"] == "Exact"
for formula in published.rotation, published.flow_from_constant, published.coupling_without_load:
    with pytest.raises(ValueError, match="exit_ratio = 1"):
        formula(Rotor(exit_ratio=2))
"""
    run(tree, "-c", PREAMBLE + checks)
    run(tree, "-m", "pytest", "-q", "-p", "no:cacheprovider", "tests/releases")


def test_a_new_length_reaches_every_solver_and_every_picture(tree):
    assert apply(tree, "Adding a parameter", 1) == ["rotor_core/model/rotor.py", "rotor_core/exact/paths.py"]
    checks = """
from components.cards.rotor.densities import film
from rotor_core.studies.landscapes import downhill_ramp
from tests import oracle
from tests.cases import close

# Half of the usual stator section is a quarter of a step. The oracle shares no code with the solvers.
for more in {}, {"k_off": 2, "barrier_d": 4, "shapes": {"d_left": [(0, 0), (0.3, 2), (1, -1)]}}:
    rotor, same = Rotor(stator_scale=0.5, barrier_p=3, **more), Rotor(left_fraction=0.25, barrier_p=3, **more)
    state = steady_state(rotor)
    assert [state.proton_flow, state.rotation, state.protonated] == close(oracle.solve(same))
    assert effective_diffusion(rotor) == close(oracle.diffusion(same), 1e-6)
    assert oracle.solve(replace(same, load=stall_load(rotor)))[1] == pytest.approx(0, abs=1e-9)
    for result in (
        lambda rotor: steady_densities(rotor, np.linspace(0, 1, 21)),
        lambda rotor: simulate(rotor, 5, 20, seed=1),
        lambda rotor: relax(rotor, [0.01, 0.1], start=0.251, protonated=True),
        lambda rotor: downhill_ramp(rotor).shapes,
        path_fluxes,
        path_properties,
        film,
    ):
        assert result(rotor) == result(same)

for card in "ring", "energy", "densities", "editor":
    new = frames.ask(client, f"show={card}&stator_scale=0.5")
    old = frames.ask(client, f"show={card}&left_fraction=0.25")
    assert new["cards"] == [card]
    np.testing.assert_equal(new["charts"], old["charts"])
    for key in new["data"].keys() - {"rotor"}:  # that one is a checksum of the fields
        np.testing.assert_equal(new["data"][key], old["data"][key])
"""
    run(tree, "-c", PREAMBLE + checks)


def test_mypy_catches_a_misspelt_setting_and_a_change_to_the_state(tmp_path):
    (tmp_path / "card.py").write_text(
        "from dataclasses import replace\n"
        "from components.cards.page_state import PageState\n"
        "def content(state: PageState) -> None:\n"
        "    print(state.settings.theme, replace(state.settings, theme='dark').rotor.load)\n"
        "    print(state.settings.them)\n"
        "    print(state.settings.rotor.laod)\n"
        "    replace(state.settings, them='dark')\n"
        "    state.settings.theme = 'dark'\n"
        "    state.exact['rotation'] = 0\n"
    )
    command = [sys.executable, "-m", "mypy", "--follow-imports=silent", tmp_path / "card.py"]
    found = subprocess.run(command, cwd=ROOT, capture_output=True, text=True).stdout
    assert re.findall(r"card\.py:(\d+): error", found) == list("56789"), found
