"""Noise, steps and dwells: their identities, closed forms and a simulation."""

from dataclasses import replace

import numpy as np
import pytest

from rotor_core import RealUnits, Rotor, dwell_times, simulate, stall_load, steady_state, sweep
from rotor_core.dynamics.chain import jump_chain
from rotor_core.model.chemistry import driving_energy
from tests.cases import KINDS, assert_agrees, close, random_fields, random_rotors, result

WALLS = {"barrier_p": np.inf, "barrier_d": np.inf}


def free_ring(load):
    return Rotor(barrier_p=0, barrier_d=0, load=load)


def moments(rotor):
    """The densities of both kinds of dwell, the times, and the weights that integrate over those."""
    times = np.exp(np.arange(-25, np.log(result(rotor, "dwell_time")) + 25, 0.05))
    dwells = dwell_times(rotor, times)
    return dwells.forward, dwells.backward, times, 0.05 * times


@pytest.mark.parametrize("size", [5, 60])
def test_the_steps_add_up_to_the_rotation_and_the_uncertainty_bound_holds(size):
    shaped = [each for each in random_rotors(51, 45, size) if each.shapes]
    for rotor in Rotor(**random_fields(50, 2000, size)), *shaped:
        net = steady_state(rotor).rotation * result(rotor, "dwell_time")
        assert net == pytest.approx(1 - 2 * result(rotor, "back_steps"), abs=1e-12)
        assert np.all(result(rotor, "uncertainty_ratio") >= 1 - 1e-12)


def test_between_two_walls_the_back_steps_follow_from_the_energies_however_rare():
    rotor = Rotor(**random_fields(52, 2000) | WALLS)
    assert result(rotor, "back_steps") == close(1 / (1 + np.exp(driving_energy(rotor) - rotor.load)))


@pytest.mark.parametrize("load", [-60, -7, -1e-3, 0.5, 30])
def test_a_flat_tilted_ring_has_the_closed_forms_of_drift_and_diffusion(load):
    speed = -load / 2
    expected = {
        "effective_diffusion": 0.5,
        "randomness": 1 / abs(speed),
        "back_steps": 1 / (1 + np.exp(-load)),
        "dwell_time": np.tanh(speed) / speed,
    }
    assert {key: result(free_ring(load), key) for key in expected} == close(expected)
    assert result(replace(free_ring(load), c2=1e-6), "uncertainty_ratio") == close(1)

    # By the method of images, for a particle that starts midway between two absorbing ends.
    times, distance = np.linspace(0.005, 3, 300), 1 + 4 * np.arange(-9, 10)[:, None]
    undriven = (distance * np.exp(-(distance**2) / (2 * times))).sum(0) / np.sqrt(2 * np.pi * times**3)
    dwells = dwell_times(free_ring(load), times)
    for found, direction in (dwells.forward, 1), (dwells.backward, -1):
        exact = undriven * np.exp(direction * speed - speed**2 * times / 2)
        assert np.abs((found - exact) * times).max() < 1e-9


@pytest.mark.parametrize("rotor", [*random_rotors(53, 6, size=5), *random_rotors(54, 9, size=60)])
def test_the_dwells_add_up_to_the_shares_of_forward_and_back_steps(rotor):
    forward, backward, _, weights = moments(rotor)
    share = result(rotor, "back_steps")
    assert [forward @ weights, backward @ weights] == pytest.approx([1 - share, share], abs=1e-7)


@pytest.mark.parametrize("rotor", list(random_rotors(53, 9, size=5)))
def test_the_dwells_have_the_mean_dwell_time(rotor):
    forward, backward, times, weights = moments(rotor)
    mean = result(rotor, "dwell_time")
    early = times < 1e3 * mean  # later, the densities are below their error
    assert ((forward + backward) * times)[early] @ weights[early] == close(mean, rel=1e-5)


@pytest.mark.parametrize("rotor", [replace(each, **WALLS) for each in random_rotors(55, 9, size=2)])
def test_between_two_walls_both_kinds_of_dwell_have_one_shape_of_known_width(rotor):
    forward, backward, times, weights = moments(rotor)
    share, mean = result(rotor, "back_steps"), result(rotor, "dwell_time")
    assert np.abs((forward * share - backward * (1 - share)) * times).max() < 1e-9
    early, net = times < 40 * mean, 1 - 2 * share
    variance = ((forward + backward) * (times - mean) ** 2)[early] @ weights[early]
    expected = (2 * result(rotor, "effective_diffusion") * mean - 1 + net**2) / net**2
    assert variance / mean**2 == close(expected, rel=1e-5)


@pytest.mark.parametrize("kind", ["motor", "slow chemistry"])
def test_a_long_simulation_has_these_back_steps_and_dwells(kind):
    rotor = Rotor(**KINDS[kind])
    run = simulate(rotor, duration=40, rotors=100, seed=5, samples=100_001)
    centres = jump_chain(rotor).centres
    mark = centres[np.abs(centres - rotor.left_fraction / 2).argmin()]
    dwells, back = [], []
    for position in run.position - mark:
        # A jump can pass a mark between two samples, so the mark is taken to be three cells wide.
        (near,) = np.nonzero(np.abs(position - position.round()) < 0.04)
        marks = position[near].round()
        (arrivals,) = np.nonzero(np.diff(marks))
        started = run.times[near[arrivals + 1]]
        kept = started[:-1] < 25  # by their start, which does not favour short ones
        dwells += [*np.diff(started)[kept]]
        back += [*(np.diff(marks)[arrivals][1:] < 0)[kept]]
    assert_agrees(np.array(back), result(rotor, "back_steps"))
    assert_agrees(np.array(dwells), result(rotor, "dwell_time"))
    times = np.linspace(0, result(rotor, "dwell_time"), 201)
    exact = dwell_times(rotor, times)
    assert_agrees(np.array(dwells) < times[-1], np.trapezoid(exact.forward + exact.backward, times))


def test_at_rest_the_ratios_are_infinite_or_undefined_or_take_their_limit():
    stalled = Rotor(**WALLS, c2=1e-6, load=0)
    assert (result(stalled, "randomness"), result(stalled, "uncertainty_ratio")) == (np.inf, 1)
    assert result(replace(stalled, load=1e-7), "uncertainty_ratio") == close(1)
    assert np.isnan(result(replace(stalled, barrier_p=3), "uncertainty_ratio"))
    assert result(free_ring(0), "uncertainty_ratio") == np.inf
    leaky = Rotor(barrier_p=3)
    assert result(replace(leaky, load=stall_load(leaky)), "randomness") > 1e12


def test_real_units_are_square_radians_a_second_and_milliseconds():
    units = RealUnits(subunits=8, rotational_diffusion=300)
    spread, dwell = (
        sweep(0, free_ring(0), units, axes=("load", key), real=True)
        for key in ("effective_diffusion", "dwell_time")
    )
    assert (spread, dwell) == close((300, 1e3 * (2 * np.pi / 8) ** 2 / 600))


def test_the_times_may_come_in_any_order_and_shape():
    whole = dwell_times(Rotor(), [0, 0.3, 1, 1e300])
    assert whole.forward[[0, 3]] == pytest.approx(0, abs=1e-300)
    assert dwell_times(Rotor(), [[1], [0.3]]).forward == close(whole.forward[[2, 1], None])
    assert dwell_times(Rotor(), 1).backward == close(whole.backward[[2]])
    assert dwell_times(Rotor(), []).forward.shape == (0,)


@pytest.mark.parametrize(
    ("rotor", "times", "named"),
    [
        (Rotor(), [1, -1], "times must be a number from 0"),
        (Rotor(), [np.nan], "times must"),
        (Rotor(), np.inf, "times must"),
        (Rotor(), "soon", "times must"),
        (Rotor(), None, "times must"),
        (Rotor(load=[1, 2]), 1, "single number for load"),
        ({"load": 1}, 1, "rotor must be a Rotor"),
    ],
)
def test_a_bad_argument_is_named(rotor, times, named):
    with pytest.raises(ValueError, match=named):
        dwell_times(rotor, times)
