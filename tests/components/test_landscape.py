"""The editor of the paths' shapes."""

from dataclasses import replace

import numpy as np
import pytest

from components.state.number_format import read_number
from rotor_core import RealUnits, Rotor, path_properties, steady_state
from rotor_core.studies.landscapes import downhill_ramp
from tests import frames


def test_the_editor_shows_the_whole_cycle_and_says_what_a_button_changed(frame):
    ramp = frame("view=landscape", action="ramp")
    assert (
        "shaped “Protonated, working”. That shaped “Empty, working”. It moved the binding"
        in ramp["text"]["editor-state"]
    )
    flat = frame(ramp["query"], action="flat")
    assert flat["text"]["editor-state"].startswith(
        "That flattened “Protonated, working”. Shaped: “Empty, working”"
    )
    assert {trace["name"]: bool(trace["y"].any()) for trace in frames.traces(flat["charts"]["editor"])} == {
        "Protonated, working": False,
        "Empty, working": True,
    }


def test_the_editor_speaks_in_real_units(frame):
    text = frame("view=landscape&units=real&g0=-15")["text"]
    microseconds = path_properties(Rotor(g0=-15))["p_right"].passage_time * RealUnits().tau0 * 1e6
    assert text["path-property-1"] == "Passage time τ (µs)"
    assert read_number(text["p_right-1"]) == pytest.approx(microseconds, rel=5e-4)
    assert text["editor-state"].endswith("The binding site has pKa 6.514.")
    assert text["title-shaped-rotation"] == "Rotation against torque"
    assert (
        "pKa from 6.514 to 7."
        in frame("view=landscape&units=real&g0=-15", action="ramp")["text"]["editor-state"]
    )
    assert frame("view=landscape")["text"]["path-property-1"] == "Passage time τ (τ₀)"


def test_flat_paths_invite_the_first_drag(frame):
    flat, shaped = frame("view=landscape"), frame("view=landscape", action="bump")
    assert [each["data"]["editor"]["invitation"] for each in (flat, shaped)] == [
        "Drag this knot",
        "",
    ]
    assert flat["text"]["conditions-shaped-power"] == "shape a path, and the two curves part"
    assert shaped["text"]["conditions-shaped-power"] == "your landscape beside flat paths"


@pytest.mark.parametrize("seed", range(10))
def test_between_two_walls_no_shape_is_faster_than_the_ramp_as_the_page_says(seed):
    chance = np.random.default_rng(seed)
    energies = dict(zip(("phi_p", "phi_d", "delta_g0", "load"), chance.uniform(-6, 6, 4), strict=True))
    ramp = downhill_ramp(Rotor(barrier_p=np.inf, left_fraction=chance.uniform(0.1, 0.9), **energies))
    fastest = abs(steady_state(ramp).rotation)
    assert fastest == pytest.approx(abs(np.log(100) - ramp.delta_g0 - ramp.load) / 2)
    places = np.linspace(0, 1, 5)
    for size in 0.1, 1, 3:
        shapes = {
            path: np.column_stack([places, places * knots[1][1] + chance.normal(0, size, 5)])
            for path, knots in ramp.shapes.items()
        }
        rival = replace(ramp, shapes=shapes, g0=ramp.g0 + np.linspace(-5, 5, 101))
        assert np.abs(steady_state(rival).rotation).max() < fastest
