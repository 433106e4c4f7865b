"""Tables of dwells, back steps, noise and a bead's drag."""

import math

import pytest

from rotor_core import read_measurements
from rotor_core.quantities import DRAGS, RESULTS
from tests.cases import close


def read(*headings, **arguments):
    rows = [headings, ["0.5"] * len(headings), ["0.75"] * len(headings)]
    return read_measurements("\n".join(map("\t".join, rows)).encode(), **arguments)


@pytest.mark.parametrize(
    ("heading", "key", "size"),
    [
        ("dwell time (s)", "dwell_time", 1e3),
        ("dwell time / s", "dwell_time", 1e3),
        ("dwell_time_s", "dwell_time", 1e3),
        ("mean dwell in seconds", "dwell_time", 1e3),
        ("Mean dwell (ms)", "dwell_time", 1),
        ("dwell (µs)", "dwell_time", 1e-3),
        ("dwell_us", "dwell_time", 1e-3),
        ("waiting time (msec)", "dwell_time", 1),
        ("back steps", "back_steps", 1),
        ("back_steps", "back_steps", 1),
        ("backsteps (%)", "back_steps", 0.01),
        ("% back steps", "back_steps", 0.01),
        ("backward fraction", "back_steps", 1),
        ("Fraction of backward steps", "back_steps", 1),
        ("back-step probability", "back_steps", 1),
        ("randomness", "randomness", 1),
        ("randomness parameter (r)", "randomness", 1),
        ("uncertainty ratio", "uncertainty_ratio", 1),
        ("D_eff (rad²/s)", "effective_diffusion", 1),
        ("Deff (deg^2/s)", "effective_diffusion", math.radians(1) ** 2),
        ("effective diffusion (deg2 s-1)", "effective_diffusion", math.radians(1) ** 2),
    ],
)
def test_a_result_is_known_by_the_words_of_the_field(heading, key, size):
    (series,) = read("torque (pN·nm)", heading)
    assert (series.axes, series.real, series.name) == (("load", key), True, "")
    assert series.y == close([0.5 * size, 0.75 * size])


@pytest.mark.parametrize(
    ("heading", "key", "size"),
    [
        ("drag (soft)", "drag_soft", 1),
        ("drag_rigid", "drag_rigid", 1),
        ("ξ (rigid) (pN nm s rad-1)", "drag_rigid", 1),
        ("viscous drag (rigid, N·m·s)", "drag_rigid", 1e21),
        ("frictional drag coefficient (soft)", "drag_soft", 1),
        ("friction coefficient, soft tether [pN·nm·s]", "drag_soft", 1),
        ("soft drag (pN.nm.s)", "drag_soft", 1),
        ("drag_soft_pN_nm_s", "drag_soft", 1),
    ],
)
def test_a_heading_may_say_how_the_bead_was_held(heading, key, size):
    (series,) = read(heading, "speed (Hz)")
    assert (series.axes, series.real) == ((key, "rotation"), True)
    assert series.x == close([0.5 * size, 0.75 * size])


@pytest.mark.parametrize(
    "heading",
    ["drag", "Drag (pN·nm·s/rad)", "ξ (pN nm s)", "γ (pN·nm·s)", "friction coefficient", "drag (semi-rigid)"],
)
@pytest.mark.parametrize("columns", [None, (0, 1)])
def test_how_the_bead_was_held_is_never_guessed(heading, columns):
    remedy = r'pass axes=\("drag_rigid", "rotation"\) or axes=\("drag_soft", "rotation"\)'
    with pytest.raises(ValueError, match=f"does not say how the bead was held.*{remedy}"):
        read(heading, "speed (Hz)", columns=columns)


@pytest.mark.parametrize("key", DRAGS)
def test_either_argument_says_how_the_bead_was_held(key):
    (series,) = read("drag (pN·nm·s)", "speed (rpm)", axes=(key, "rotation"))
    assert (series.axes, series.x.tolist()) == ((key, "rotation"), [0.5, 0.75])
    assert read("drag (pN·nm·s)", "speed (rpm)", columns={0: key, 1: "y"}) == [series]


@pytest.mark.parametrize("real", [False, True])
@pytest.mark.parametrize("with_symbol", [False, True])
@pytest.mark.parametrize("x", DRAGS)
def test_the_headings_of_the_pages_files_need_no_question(x, real, with_symbol):
    for y in RESULTS.keys() - {"driving_force"}:
        (series,) = read(*(each.file_title(real, with_symbol) for each in (DRAGS[x], RESULTS[y])))
        assert (series.axes, series.real, series.y[0]) == ((x, y), real, 0.5)


@pytest.mark.parametrize("heading", ["time (s)", "t_ms", "duration (µs)", "seconds", "τ (τ₀)"])
def test_a_time_is_no_dwell_time_unless_it_says_so(heading):
    (series,) = read("pmf (mV)", "speed (Hz)", heading)
    assert series.axes == ("pmf", "rotation")
    assert f'Left out "{heading}". The model has no quantity of such a name.' in series.notes


def test_a_time_is_a_dwell_time_if_the_caller_says_so():
    (series,) = read("pmf (mV)", "time (s)", axes=("pmf", "dwell_time"))
    assert series.y == close([500, 750])


@pytest.mark.parametrize("heading", ["diffusion (rad²/s)", "D (rad²/s)"])
def test_a_diffusion_may_be_the_rotational_one_or_the_effective_one(heading):
    with pytest.raises(ValueError, match="which quantity is in"):
        read(heading, "speed (Hz)")
    for headings, axes in [
        ((heading, "speed (Hz)"), ("rotational_diffusion", "rotation")),
        (("torque", heading), ("load", "effective_diffusion")),
    ]:
        assert [each.axes for each in read(*headings, axes=axes)] == [axes]


def test_the_new_names_and_units_leave_the_old_ones_alone():
    assert [each.name for each in read("pmf (mV)", "speed (Hz) (S)", "speed (Hz) (R)")] == ["S", "R"]
    assert read("left_fraction_steps", "power (pN.nm.s)")[0].axes == ("left_fraction", "power")


@pytest.mark.parametrize("heading", ["dwell (1/s)", "dwells/s"])
def test_a_rate_is_no_dwell_time(heading):
    with pytest.raises(ValueError, match="is no unit of that; convert the column to ms"):
        read("torque", heading)


def test_a_rate_limiting_event_is_no_rate():
    found = read("torque", "Randomness: your rotor", "Randomness: at 1, one rate-limiting event")
    assert [each.axes for each in found] == [("load", "randomness")] * 2


def test_an_uncertainty_ratio_is_no_error_but_may_have_one():
    _, ratio = read("torque", "speed (Hz)", "uncertainty ratio", "uncertainty")
    assert (ratio.axes[1], ratio.error.tolist()) == ("uncertainty_ratio", [0.5, 0.75])
