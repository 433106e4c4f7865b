"""Fits to a bead's speed, to the randomness and to dwell times."""

from dataclasses import replace

import numpy as np
import pytest

from rotor_core import ORGANISMS, Measurements, Rotor, fit, sweep
from rotor_core.fitting.fit import checked_problem
from rotor_core.fitting.search import with_best_speed
from rotor_core.quantities import DRAGS
from tests.cases import close

ROTOR, UNITS = replace(ORGANISMS["e_coli"].rotor, load=0), ORGANISMS["e_coli"].units
FAR_OFF = replace(ROTOR, delta_g0=0), replace(UNITS, rotational_diffusion=1e5)
DRAG, TORQUE = np.geomspace(0.001, 10, 13), np.linspace(0, 40, 11)
FREE = ["delta_g0", "rotational_diffusion"]


def measured(x, axes, noise=0.03, rotor=ROTOR):
    """Points with errors of 3%."""
    y = sweep(x, rotor, UNITS, axes=axes, real=True)
    return Measurements(x, np.random.default_rng(0).normal(y, noise * y), 0.03 * y, axes=axes, real=True)


def assert_finds(result, truth, within):
    assert not result.misses
    for key, estimate in result.estimates.items():
        true = (vars(truth) | vars(UNITS))[key]
        assert estimate.low < true < estimate.high
        assert estimate.high - estimate.low < within * abs(true)


@pytest.mark.parametrize("axis", DRAGS)
def test_a_beads_speeds_are_fitted_back_to_their_truth(axis):
    data = measured(np.r_[0, DRAG], (axis, "rotation"))
    assert_finds(fit(data, FREE, *FAR_OFF), ROTOR, within=0.25)


@pytest.mark.parametrize("axis", DRAGS)
def test_a_load_besides_the_bead_can_be_free(axis):
    truth = replace(ROTOR, load=2)
    assert_finds(fit(measured(DRAG, (axis, "rotation"), rotor=truth), ["load"], ROTOR, UNITS), truth, 0.1)


def test_the_randomness_gives_the_voltage_and_nothing_of_the_time_scale():
    result = fit(measured(TORQUE, ("load", "randomness")), FREE, *FAR_OFF)
    voltage, speed = result.estimates.values()
    assert ROTOR.delta_g0 - 0.1 < voltage.low < ROTOR.delta_g0 < voltage.high < ROTOR.delta_g0 + 0.1
    assert str(speed) == "these data cannot tell"


def test_dwell_times_are_fitted_back_to_their_truth():
    assert_finds(fit(measured(TORQUE, ("load", "dwell_time")), FREE, *FAR_OFF), ROTOR, within=0.2)


@pytest.mark.parametrize("axis", DRAGS)
def test_dwell_times_against_a_drag_give_the_time_scale(axis):
    result = fit(measured(DRAG, (axis, "dwell_time")), ["rotational_diffusion"], ROTOR, FAR_OFF[1])
    assert_finds(result, ROTOR, within=0.15)


@pytest.mark.parametrize(
    ("axis", "millivolts", "diffusion", "chi2"),
    [("drag_rigid", 120, 425, 0), ("drag_soft", 44, 553, 0.1), ("load", 43, 567, 1.3)],
)
def test_the_wrong_limit_fits_well_and_gives_a_third_of_the_voltage(axis, millivolts, diffusion, chi2):
    speed = sweep(DRAG, ROTOR, UNITS, axes=("drag_rigid", "rotation"), real=True)
    x = 2 * np.pi * speed * DRAG if axis == "load" else DRAG
    result = fit(Measurements(x, speed, 0.05 * speed, axes=(axis, "rotation"), real=True), FREE, ROTOR, UNITS)
    assert round(UNITS.membrane_potential(result.rotor.delta_g0)) == millivolts
    assert (round(result.units.rotational_diffusion), round(result.chi2, 1)) == (diffusion, chi2)
    assert not result.misses


def test_a_point_where_every_rotor_is_infinite_is_refused():
    data = Measurements([0, 1, 2], [9, 3, 2], 0.1, axes=("load", "randomness"))
    with pytest.raises(ValueError, match="No rotor has a value near all of these points"):
        fit(data, ["g0"], Rotor(c1=1e-7, c2=1e-7))


@pytest.mark.parametrize(
    ("series", "expected"),
    [
        ([("load", "rotation")], 425),
        ([("load", "dwell_time")], 425),
        ([("load", "dwell_time"), ("load", "effective_diffusion"), ("load", "randomness")], 425),
        ([("drag_rigid", "rotation"), ("load", "dwell_time")], 425),
        ([("drag_soft", "rotation")], 1e5),
        ([("load", "back_steps")], 1e5),
    ],
)
def test_the_time_scale_is_taken_in_closed_form_only_from_curves_that_it_scales(series, expected):
    data = [measured(DRAG if x in DRAGS else TORQUE, (x, y), noise=0) for x, y in series]
    problem = checked_problem(data, ["rotational_diffusion"], ROTOR, FAR_OFF[1], making_atp=False)
    assert problem.coordinates.values(with_best_speed(problem, problem.start[None])).item() == close(expected)


def test_a_miss_on_a_drag_axis_points_to_how_the_bead_was_held():
    data = replace(measured(DRAG, ("drag_rigid", "rotation")), axes=("drag_soft", "rotation"))
    assert "held in the other way" in fit(data, ["rotational_diffusion"], ROTOR, UNITS).notes[0]
