"""The controls in both systems of units."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from components import rotor_from_link
from components.registry import LINKS
from components.state.number_format import FIELD_WIDTH, read_number
from rotor_core import ORGANISMS, RealUnits, Rotor, steady_state
from rotor_core.quantities import ALL_PARAMETERS
from tests import frames
from tests.cases import close

REAL = {
    "c1": ("pH", lambda rotor, units: -math.log10(rotor.c1)),
    "c2": ("pH", lambda rotor, units: -math.log10(rotor.c2)),
    "g0": ("pKa", lambda rotor, units: -rotor.g0 / math.log(10)),
    "delta_g0": ("mV", lambda rotor, units: units.membrane_potential(rotor.delta_g0)),
    "load": ("pN·nm", lambda rotor, units: units.torque(rotor.load)),
    "k_off": ("steps/s", lambda rotor, units: rotor.k_off / units.tau0),
}


def from_the_model(key, query):
    """The unit that a control should show, and its number in that unit."""
    link, _ = LINKS.read(query)
    if link.real and key in REAL:
        return REAL[key][0], REAL[key][1](link.rotor, link.units)
    return ALL_PARAMETERS[key].unit, link.by_key[key]


@pytest.mark.parametrize("units", ["model", "real"])
@pytest.mark.parametrize("key", ALL_PARAMETERS)
@settings(max_examples=12)
@given(share=st.floats(0, 0.98), temperature=st.floats(270, 370), subunits=st.integers(8, 17))
def test_a_control_reads_what_it_shows_and_right_is_more(client, key, units, share, temperature, subunits):
    def after(query, text):
        response = frames.ask(client, query, edits=[[key, text]], charts=False)
        assert response["refused"] == []
        return response

    def at(position):
        """What the slider sends there."""
        return f"{10**position if scale['isLog'] else position:.12g} {scale['unit']}"

    query = f"show=budget&units={units}&temperature={temperature}&subunits={subunits}"
    scale = frames.ask(client, query, charts=False)["controls"][key]["scale"]
    position = scale["low"] + share * (scale["last"] - scale["low"])
    response = after(query, at(math.floor(position) if ALL_PARAMETERS[key].whole else position))
    query, control = response["query"], response["controls"][key]

    unit, number = from_the_model(key, query)
    digits = pytest.approx(number, rel=5.1e-3 if scale["isLog"] else 5.1e-4, abs=1e-6)
    assert (scale["unit"], read_number(control["text"])) == (unit, digits)
    rotation = steady_state(rotor_from_link(query)).rotation
    assert float(response["text"]["readout-rotation"]) == close(rotation, rel=5.1e-4)

    retyped = after(query, control["text"])
    assert retyped["controls"][key]["text"] == control["text"]
    assert from_the_model(key, retyped["query"])[1] == digits

    stepped = after(query, at(control["position"] + scale["step"]))["controls"][key]
    assert read_number(stepped["text"]) > read_number(control["text"])


@pytest.mark.parametrize(
    ("units", "key", "text", "value"),
    [
        ("real", "delta_g0", "100", RealUnits().delta_g0(100)),
        ("real", "delta_g0", "0.1 V", RealUnits().delta_g0(100)),
        ("real", "delta_g0", "-3 kT", -3),
        ("real", "c1", "7", 1e-7),
        ("real", "c1", "1e-5 mol/L", 1e-5),
        ("real", "g0", "7,5", -7.5 * math.log(10)),
        ("real", "load", "40", RealUnits().load(40)),
        ("real", "phi_p", "2", 2),
        ("model", "load", "0.04 pN·µm", RealUnits().load(40)),
        ("model", "atp_energy", "50 kJ/mol", 83.0270),
    ],
)
def test_a_bare_number_is_in_the_unit_shown_and_a_typed_unit_wins(frame, units, key, text, value):
    response = frame(f"units={units}", edits=[[key, text]], charts=False)
    assert float(response["controls"][key]["value"]) == close(value, rel=1e-6)


@pytest.mark.parametrize(
    ("units", "key", "text", "allowed"),
    [
        ("real", "delta_g0", "2000", "-1542 to 1542 mV"),
        ("real", "delta_g0", "lots", "-1542 to 1542 mV"),
        ("model", "delta_g0", "2 V", "-1542 to 1542 mV"),
        ("real", "delta_g0", "99 kT", "-60 to 60 kT"),
        ("real", "c1", "99", "pH -2 to pH 30"),
        ("model", "c1", "pH 99", "pH -2 to pH 30"),
        ("real", "load", "500", "-393.1 to 393.1 pN·nm"),
        ("model", "atp_energy", "900 kJ/mol", "0.6022 to 301.1 kJ/mol"),
    ],
)
def test_a_value_out_of_range_is_refused_in_the_unit_that_was_typed(frame, units, key, text, allowed):
    response = frame(f"units={units}", edits=[[key, text]], charts=False)
    assert (response["refused"], rotor_from_link(response["query"])) == ([key], Rotor())
    assert f"{allowed}; got “{text}”" in response["notice"]


def test_the_membrane_potential_is_a_main_control_in_real_units_alone(frame):
    folded = [frame(f"units={u}")["attributes"]["control-delta_g0"]["data-folded"] for u in ("model", "real")]
    assert folded == [True, False]


def test_the_cost_of_atp_also_reads_kilojoules_a_mole(frame):
    assert frame()["controls"]["atp_energy"]["equivalent"] == "54.2 kJ/mol"


def test_choosing_real_units_sets_the_measured_speed_unless_another_was_set(frame):
    link, _ = LINKS.read(frame(edits=[["units", "real"]])["query"])
    free = Rotor(c1=10**-6.8, c2=10**-6.8, load=0, delta_g0=link.units.delta_g0(106))
    assert link.units.per_second(steady_state(free).proton_flow) == close(3100, rel=5e-3)
    assert "rotational_diffusion=5" in frame("rotational_diffusion=5", edits=[["units", "real"]])["query"]
    assert frame("units=real")["query"] == "units=real"  # a stored link keeps its values


@pytest.mark.parametrize(
    "query", [*(f"organism={name}" for name in ORGANISMS), "load=-1.23456789e-12&k_off=123456789"]
)
def test_a_field_has_room_for_its_value_and_the_link_keeps_all_digits(frame, query):
    settings, _ = LINKS.read(query)
    controls = frame(query, charts=False)["controls"]
    for name in ALL_PARAMETERS:
        control = controls[name]
        assert len(control["text"]) <= FIELD_WIDTH
        value = settings.by_key[name]
        shown = ALL_PARAMETERS[name].to_real(settings.units, value) if control["scale"]["isReal"] else value
        assert read_number(control["text"]) == close(shown, rel=0.03)
        assert read_number(control["value"]) == settings.by_key[name]


def test_the_speed_is_in_milliseconds_a_second_with_real_units(frame):
    query = "show=ring&units=real&rotational_diffusion=1000"
    tau0 = RealUnits(rotational_diffusion=1000).tau0
    control = frame(query)["controls"]["speed"]
    assert (control["scale"]["unit"], read_number(control["text"])) == ("ms/s", close(1000 * tau0, rel=1e-3))
    for text, speed in ("2", 0.002 / tau0), ("2 ms/s", 0.002 / tau0), ("2 τ₀/s", 2):
        assert LINKS.read(frame(query, edits=[["speed", text]])["query"])[0].speed == close(speed, rel=1e-8)
