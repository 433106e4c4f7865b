from dataclasses import replace

import numpy as np
import pytest

from rotor_core import ORGANISMS, RealUnits, Rotor, stall_load, steady_state, tune_for_power, tune_for_speed
from rotor_core.biology.measured import MEASURED_FLOWS
from tests.cases import close, random_rotors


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


def test_a_rotor_that_cannot_be_tuned_says_why():
    for tune in (tune_for_power, tune_for_speed):
        with pytest.raises(ValueError, match="give it a gradient"):
            tune(Rotor(c2=1e-6))
    with pytest.raises(ValueError, match=r"load = 9: keep it within 4\.605 kT"):
        tune_for_speed(Rotor(load=9))


def test_conversions():
    units = RealUnits(temperature=300, subunits=10, rotational_diffusion=2e4)
    assert units.kt == close(4.141947)
    assert units.membrane_potential(-1) == close(25.852, rel=1e-5)
    assert units.delta_g0(25.852) == close(-1, rel=1e-5)
    assert units.proton_motive_force(Rotor(delta_g0=-1)) == close(2 * 59.5264 + 25.852, rel=1e-5)
    assert units.tau0 == close(9.8696044e-6, rel=1e-8)
    assert units.revolutions(1) == close(10132.118, rel=1e-7)
    assert units.atp_rate(1) == close(3 * 10132.118, rel=1e-7)
    assert units.torque(units.atp_load) == close(270 / (2 * np.pi))


def test_a_ring_has_a_whole_number_of_subunits():
    with pytest.raises(ValueError, match="subunits must be a whole number from 3 to 30"):
        RealUnits(subunits=9.5)


@pytest.mark.parametrize(
    ("key", "needed"), [("mitochondria", 153.3), ("e_coli", 168.5), ("chloroplast", 120.4)]
)
def test_each_organism_has_the_force_that_its_ring_needs(key, needed):
    rotor, units = ORGANISMS[key].rotor, ORGANISMS[key].units
    assert round(units.millivolts(rotor.load), 1) == needed
    assert units.proton_motive_force(rotor) == close(units.millivolts(stall_load(rotor)))
    assert steady_state(rotor).rotation > 0


def test_the_generic_model_is_far_faster_than_the_measured_flow():
    for measured in MEASURED_FLOWS:
        assert 10 < measured.modelled(Rotor(), RealUnits()) / measured.flow < 60
