"""Pinned rotors, on the charts and in Compare."""

from dataclasses import replace

import pytest

from components.registry import LINKS
from rotor_core import RealUnits
from rotor_core.quantities import RESULTS
from tests import calls
from tests.components.answers import LINKS_TO_TRY, chosen, is_published, results, rounds_to


def test_a_pin_keeps_its_real_units_and_one_click_brings_it_back(app, frame):
    cow = chosen(frame, "", organism="mitochondria")
    spinach = chosen(frame, frame(cow, action="pin")["query"], organism="chloroplast")
    rows = calls.rows_of(calls.call(app, "comparison.children", {"compare-link": spinach}))
    assert rows["Ring size n"] == ["14", "8"]
    for cell, query in zip(rows["ATP a second"], [spinach, cow], strict=True):
        assert frame(query)["text"]["real-rotation"].endswith(f", {cell} ATP/s")
    back = LINKS.read(frame(spinach, action="restore-pin1")["query"])[0]
    assert replace(back, pin1=None) == LINKS.read(cow)[0]


def test_pins_differ_in_colour_dash_and_name(frame):
    chart = frame("&".join(f"pin{n}=load%3D{n + 2}" for n in range(1, 5)))["charts"]["fig-9"]
    pens = [trace["line"] for trace in chart["data"] if trace["name"].startswith("pin") and "line" in trace]
    assert len({pen["color"] for pen in pens}) == len({pen["dash"] for pen in pens}) == 4
    assert {f"pin {n}: U {n + 2}" for n in range(1, 5)} <= set(chart["legend"])


@LINKS_TO_TRY
def test_compare_agrees_with_the_model(app, query):
    settings, _ = LINKS.read(query)
    rows = calls.rows_of(calls.call(app, "comparison.children", {"compare-link": query}))
    for column, rotor in enumerate(settings.rotors):
        for name, value in results(rotor).items():
            readout = RESULTS[name]
            if settings.real and readout.real_unit:
                cell = rows[f"{readout.real_label or readout.label} ({readout.real_unit.symbol})"][column]
                assert rounds_to(cell, readout.to_real(settings.units, value), 3)
            else:
                assert rounds_to(rows[f"{readout.label} ({readout.unit})".removesuffix(" ()")][column], value)
        if "… as published" in rows:  # the last such row is the power's
            assert is_published(query)
            power, real = results(rotor, True)["power"], settings.real
            shown = RESULTS["power"].to_real(settings.units, power) if real else power
            assert rounds_to(rows["… as published"][column], shown, 3 if real else 4)


@pytest.mark.parametrize(
    "query", ["", "organism=e_coli", "pin2=load%3D1&shapes=d_left:0_0,1_1", "subunits=8"]
)
def test_a_rotor_that_is_pinned_already_is_not_pinned_again(frame, query):
    once = frame(query, action="pin")["query"]
    again = frame(once, action="pin")
    assert (once != query, again["query"], again["notice"]) == (True, once, "")


def test_pinning_again_in_real_units_gives_the_pin_those_units(frame):
    pins = LINKS.read(frame("pin1=load%3D2&subunits=8", action="pin")["query"])[0].pins
    assert [pin.units for pin in pins.values()] == [RealUnits(subunits=8)]


def test_in_real_units_compare_has_no_tau0_and_tells_exact_from_published(app):
    def compared(query):
        query += f"&units=real&readouts={','.join(RESULTS)}"
        return calls.call(app, "comparison.children", {"compare-link": query})

    table = compared("pin1=k_off%3D3%26barrier_p%3D4%26load%3D3")
    rows = calls.rows_of(table)
    assert "τ₀" not in calls.text_of(table)
    assert rows["Release rate (steps/s)"][0] == "∞"
    assert rounds_to(rows["Release rate (steps/s)"][1], RealUnits().per_second(3))
    assert (rows["Barrier (kT)"], rows["Torque (pN·nm)"]) == (["15", "4"], ["13.1", "19.65"])
    assert "torque 19.7 pN·nm" in calls.text_of(table)
    assert "… as published" not in rows
    assert {"Exact results", "… as published"} <= calls.rows_of(compared("pin1=load%3D3")).keys()


def test_compare_gives_no_result_away_before_a_prediction(app):
    before, after = (
        calls.text_of(
            calls.call(app, "comparison.children", {"compare-link": f"lesson=pump&pin1=load%3D8{pick}"})
        )
        for pick in ("", "&pick=1")
    )
    assert before.startswith("Make your prediction first")
    assert "Rotation" in after
