"""The conversions to real units."""

import numpy as np
import pytest

from rotor_core import RealUnits, Rotor
from tests.cases import close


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
