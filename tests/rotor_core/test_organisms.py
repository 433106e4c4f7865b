"""The organisms, and the flows that were measured."""

import pytest

from rotor_core import ORGANISMS, RealUnits, Rotor, stall_load, steady_state
from rotor_core.biology.measured import MEASURED_FLOWS
from tests.cases import close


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


def test_the_mitochondrion_makes_atp_at_a_healthy_force():
    rotor, units = ORGANISMS["mitochondria"].rotor, ORGANISMS["mitochondria"].units
    assert units.millivolts(units.atp_load) == pytest.approx(153, abs=0.5)
    assert units.atp_rate(steady_state(rotor).rotation) == pytest.approx(230, abs=5)
    cell = ORGANISMS["e_coli"]
    assert cell.units.revolutions(steady_state(cell.rotor).rotation) == pytest.approx(11.8, abs=0.05)
