"""Tuning a rotor for power and for speed."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import minimize, minimize_scalar

from rotor_core import Rotor, steady_state, tune_for_power, tune_for_speed
from tests.cases import random_rotors


def test_maximum_power_of_flat_paths_with_check_valves():
    best = tune_for_power(Rotor(barrier_p=np.inf, g0=-28, load=12))
    assert (round(steady_state(best).power, 4), round(best.load, 4), round(best.g0, 3)) == (
        1.8017,
        2.2536,
        -16.118,
    )


@pytest.mark.parametrize(("c1", "c2", "load"), [(1e-6, 1e-8, 2), (1e-8, 1e-6, -2)])
def test_maximum_speed_keeps_the_load(c1, c2, load):
    best = tune_for_speed(Rotor(c1=c1, c2=c2, load=load, barrier_p=np.inf, g0=-5))
    assert (round(best.g0, 3), best.load) == (-16.118, load)


@pytest.mark.parametrize("rotor", list(random_rotors(30, 9, size=4)))
def test_no_point_of_a_fine_grid_beats_the_tuned_power(rotor):
    grid = replace(rotor, g0=np.linspace(-40, 0, 150)[:, None], load=np.linspace(-20, 20, 150))
    assert steady_state(tune_for_power(rotor)).power >= steady_state(grid).power.max()


HARD = [
    *random_rotors(31, 6, size=20),
    Rotor(phi_p=-50, barrier_p=np.inf),  # the best g0 is far from the usual one
    Rotor(phi_p=55, barrier_p=np.inf),  # and beyond its limit
    Rotor(c1=1e-2, c2=1e-12, delta_g0=-60, barrier_p=np.inf, k_off=1e-3),
    Rotor(c2=0.999999e-6),
]


@pytest.mark.parametrize("rotor", HARD)
def test_scipy_cannot_improve_on_the_tuned_power(rotor):
    tuned = tune_for_power(rotor)
    power = steady_state(tuned).power
    best = minimize(
        lambda x: -steady_state(replace(rotor, g0=x[0], load=x[1])).power / power,
        [0.99 * tuned.g0, 0.9 * tuned.load],
        method="Nelder-Mead",
        bounds=[(-60, 60)] * 2,
        options={"xatol": 1e-8, "fatol": 1e-14},
    )
    assert -best.fun < 1 + 1e-12


@pytest.mark.parametrize("rotor", HARD)
def test_scipy_cannot_improve_on_the_tuned_speed(rotor):
    tuned = tune_for_speed(replace(rotor, load=0))
    speed = steady_state(tuned).rotation
    best = minimize_scalar(
        lambda g0: -steady_state(replace(tuned, g0=g0)).rotation / speed,
        bounds=np.clip([tuned.g0 - 2, tuned.g0 + 3], -60, 60),
        options={"xatol": 1e-8},
    )
    assert -best.fun < 1 + 1e-12


def test_a_rotor_that_cannot_be_tuned_says_why():
    for tune in (tune_for_power, tune_for_speed):
        with pytest.raises(ValueError, match="give it a gradient"):
            tune(Rotor(c2=1e-6))
    with pytest.raises(ValueError, match=r"load = 9: keep it within 4\.605 kT"):
        tune_for_speed(Rotor(load=9))


def test_rounding_does_not_choose_the_g0_on_a_plateau():
    cliffs = {"p_right": [(0, 60), (0.5, -60), (0.5, 60), (1, -60)]}
    nudged = [1e-6 * (1 + n * 1e-15) for n in range(8)]
    assert len({tune_for_speed(Rotor(c1=c1, load=0, shapes=cliffs)).g0 for c1 in nudged}) == 1
    assert len({tune_for_power(Rotor(c1=c1, c2=1e-30)).g0 for c1 in nudged}) == 1
