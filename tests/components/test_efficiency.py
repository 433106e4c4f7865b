"""The cards of the Efficiency view."""

import pytest


def test_no_gradient_supplies_no_power(frame):
    assert frame("show=budget&c2=1e-6&barrier_d=1&barrier_p=2&load=1.7")["text"]["budget-chemical"] == "0.000"


@pytest.mark.parametrize(("load", "words"), [(-1, "outside this range"), (5, "at which it is a pump")])
def test_the_trade_off_says_when_your_dot_is_not_on_it(frame, load, words):
    assert f"your load, {words}" in frame(f"show=trade&load={load}")["charts"]["trade"]["legend"]


def test_tuning_for_power_sets_the_load_even_while_atp_is_made(frame):
    assert (
        frame("atp=on&barrier_p=inf&view=efficiency", action="tune-power")["text"]["readout-power"] == "1.802"
    )


@pytest.mark.parametrize(("query", "end"), [("", 0), ("barrier_p=0", 0), ("barrier_p=inf", 1)])
def test_efficiency_against_power_ends_at_the_stall(frame, query, end):
    curve = frame(f"show=trade&{query}")["charts"]["trade"]["data"][0]
    assert (curve["x"][-1], curve["y"][-1]) == (0, end)
    assert curve["y"][-2] == pytest.approx(end, abs=0.01)
