"""A bead's drag, in its two limits."""

from dataclasses import replace

import numpy as np
import pytest

from rotor_core import ORGANISMS, RealUnits, Rotor, steady_state, sweep
from rotor_core.biology.bead import drag_in_water
from rotor_core.quantities import DRAGS, RESULTS
from tests.cases import close, random_rotors, result


def test_e_coli_turns_a_bead_one_micrometre_across_at_two_speeds():
    cell = ORGANISMS["e_coli"]
    assert drag_in_water(1) == close(5.5, rel=1e-3)
    speeds = [
        sweep(5.5, replace(cell.rotor, load=0), cell.units, axes=(x, "rotation"), real=True) for x in DRAGS
    ]
    assert np.round(speeds, 4).tolist() == [0.7273, 1.2886]


@pytest.mark.parametrize("rotor", list(random_rotors(60, 9, size=4)))
@pytest.mark.parametrize("x", DRAGS)
def test_with_no_drag_both_limits_give_the_rotor_itself(rotor, x):
    for key in RESULTS:
        assert sweep([0, 1e-14], rotor, axes=(x, key)) == pytest.approx(result(rotor, key), rel=1e-7)


@pytest.mark.parametrize("load", [-3, 5])
def test_both_limits_slow_a_free_ring_as_friction_does(load):
    ring, drag = Rotor(barrier_p=0, barrier_d=0, load=load), np.logspace(-3, 8, 12)
    for x in DRAGS:
        assert sweep(drag, ring, axes=(x, "rotation")) == close(-load / (2 + drag), rel=1e-6)
    speed = -load / (2 + drag)
    assert sweep(drag, ring, axes=("drag_rigid", "effective_diffusion")) == close(1 / (2 + drag))
    assert sweep(drag, ring, axes=("drag_rigid", "dwell_time")) == close(np.tanh(-load / 2) / speed)


@pytest.mark.parametrize("rotor", [each for each in random_rotors(61, 40, size=30) if abs(each.load) > 1e-6])
def test_the_speed_on_a_soft_tether_gives_itself_back(rotor):
    """The load is found to 1e-13 kT, which says nothing of a load that is about as small."""
    drag = 1 / max(abs(steady_state(rotor).rotation), 1e-9) * np.array([1e-3, 0.1, 3])
    speed = sweep(drag, rotor, axes=("drag_soft", "rotation"))
    # Near the stall, a small change of the speed makes a huge one in what it gives back, so bracket it.
    around = speed * np.array([[1 - 1e-6], [1 + 1e-6]])
    below, above = np.sign(sweep(rotor.load + drag * around, rotor, axes=("load", "rotation")) - around)
    assert (below * above).tolist() == [-1, -1, -1]


def test_a_rigid_bead_is_a_slower_ring_with_the_same_chemistry():
    units, rotor, drag = RealUnits(rotational_diffusion=500), Rotor(k_off=0.7, diffusion_ratio=4), 0.02
    empty, filled = (1 / (1 / each + drag / units.kt) for each in (500, 2000))
    slower = replace(rotor, k_off=0.7 * 500 / empty, diffusion_ratio=filled / empty)
    for key in RESULTS:
        alone = RESULTS[key].to_real(RealUnits(rotational_diffusion=empty), result(slower, key))
        assert sweep(drag, rotor, units, axes=("drag_rigid", key), real=True) == close(alone)


@pytest.mark.parametrize("x", DRAGS)
def test_the_atp_rate_has_the_bead_on_top_of_the_load_of_making_atp(x):
    rotor, units = Rotor(delta_g0=-5), RealUnits()
    rotation = sweep([1, 50], rotor, units, axes=(x, "rotation"), making_atp=True)
    assert sweep([1, 50], rotor, units, axes=(x, "atp_rate")) == close(0.3 * rotation)
