"""`==` gives True or False for rotors, units and results, whether they hold numbers or arrays."""

import numpy as np
import pytest

from rotor_core import (
    RealUnits,
    Rotor,
    path_fluxes,
    path_properties,
    relax,
    simulate,
    steady_densities,
    steady_state,
)

MAKERS = {
    "rotor": lambda x: Rotor(load=x),
    "array rotor": lambda x: Rotor(load=[0, x], shapes={"p_right": [(0, 0), (1, 2)]}),
    "shapes": lambda x: Rotor(load=[0, 1], shapes={"p_right": [(0, 0), (1, x)]}),
    "units": lambda x: RealUnits(temperature=[300, 300 + x]),
    "steady state": lambda x: steady_state(Rotor(load=[0, x])),
    "path properties": lambda x: path_properties(Rotor(load=[0, x]))["p_right"],
    "path fluxes": lambda x: path_fluxes(Rotor(load=[0, x])),
    "densities": lambda x: steady_densities(Rotor(load=x), [0.2, 0.7]),
    "run": lambda x: simulate(Rotor(), duration=1, rotors=5, seed=x),
    "relaxation": lambda x: relax(Rotor(load=x), [0.1, 1], start=0.2),
}
SLIPPING = {"c2": 1e-6, "barrier_p": 0, "barrier_d": 0}


@pytest.mark.parametrize("make", MAKERS.values(), ids=MAKERS)
def test_equality_is_a_bool(make):
    first, same, other = make(1), make(1), make(2)
    answers = [first == same, first != same, first == other, first != other, first == "text"]
    assert answers == [True, False, False, True, False]
    assert {type(answer) for answer in answers} == {bool}


def test_the_shape_counts():
    assert Rotor(load=[2, 2]) != Rotor(load=2) != Rotor(load=[2]) != Rotor(load=[[2]])
    assert Rotor(load=[1, 2]) != Rotor(load=[1, 2, 3])


@pytest.mark.parametrize("load", [2, [1, 2]])
def test_an_undefined_result_equals_itself(load):
    first, same = (steady_state(Rotor(**SLIPPING, load=load)) for _ in range(2))
    assert np.isnan(first.coupling).all()
    assert first == same


@pytest.mark.parametrize(
    "make",
    [
        Rotor,
        RealUnits,
        lambda: steady_state(Rotor(**SLIPPING)),
        lambda: steady_densities(Rotor(), 0.2),
        lambda: path_properties(Rotor())["d_left"],
    ],
)
def test_what_holds_only_numbers_can_be_a_key(make):
    assert {make(): "found"}[make()] == "found"


def test_densities_are_still_a_pair():
    densities = steady_densities(Rotor(), 0.2)
    assert densities == (densities.deprotonated, densities.protonated)
