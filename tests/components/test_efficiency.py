"""The cards of the Efficiency view."""

import numpy as np
import pytest

from components.cards import CARDS, export
from components.registry import LINKS
from components.state.number_format import read_number
from rotor_core import Rotor, steady_state
from tests import frames

REAL = "units=real&temperature=310&subunits=14&rotational_diffusion=500"
KT = 1.380649e-2 * 310
TORQUE = KT * 14 / (2 * np.pi)
POWER = KT * 2 * 500 / (2 * np.pi / 14) ** 2
"""One kT, one kT a step and one kT/τ₀ under `REAL`, in pN·nm, pN·nm and pN·nm/s."""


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


@pytest.mark.parametrize(
    ("chart", "across", "up", "factors"),
    [
        ("map", "Torque (pN·nm)", "Tuning Φp − Φd + g₀ (kT)", (TORQUE, 1)),
        ("trade", "Power (pN·nm/s)", "Efficiency", (POWER, 1)),
        ("shaped-rotation", "Torque (pN·nm)", "Rotation (rev/s)", (TORQUE, POWER / KT / 14)),
        ("shaped-power", "Torque (pN·nm)", "Power (pN·nm/s)", (TORQUE, POWER)),
    ],
)
def test_a_chart_in_real_units_is_the_same_chart_on_other_axes(frame, chart, across, up, factors):
    query = f"show={chart}&barrier_p=3&shapes=p_right:0_0,0.5_2,1_0"
    model, real = (frame(link)["charts"][chart] for link in (query, f"{query}&{REAL}"))
    assert [real["layout"][axis]["title"]["text"] for axis in ("xaxis", "yaxis")] == [across, up]
    for before, after in zip(frames.traces(model), frames.traces(real), strict=True):
        for key, factor in [*zip("xy", factors, strict=True), ("z", POWER)]:
            if key in before:
                np.testing.assert_allclose(after[key], np.multiply(before[key], factor), 1e-9, 1e-9)


@pytest.mark.parametrize("view", ["efficiency", "landscape"])
@pytest.mark.parametrize("more", ["", "map=coupling&map_axis=barrier&barrier_p=inf", "load=7&path=d_right"])
def test_with_real_units_no_word_of_either_view_has_the_models_time_or_load(frame, view, more):
    answer = frame(f"view={view}&{REAL}&{more}")
    drawn = [[chart["layout"], chart["legend"], chart["data"]] for chart in answer["charts"].values()]
    declared = [[card.title, card.above(), card.below()] for card in map(CARDS.get, answer["cards"])]
    words = str([answer["text"], drawn, declared])
    assert [each for each in ("τ₀", "Load U", "load of") if each in words] == []


def test_the_budget_and_the_sentences_follow_the_units(frame):
    text, power = frame(f"view=efficiency&{REAL}")["text"], steady_state(Rotor()).power
    assert text["title-budget"] == "Energy budget (pN·nm/s)"
    assert read_number(text["budget-work"]) == pytest.approx(power * POWER, rel=5e-4)
    assert "at a torque of 19.07 pN·nm and a tuning of −16.1 kT" in text["map-summary"]
    assert "peaks at 38\u202f300 pN·nm/s under a torque of 21 pN·nm" in text["trade-summary"]
    assert frame("view=efficiency")["text"]["title-budget"] == "Energy budget (kT/τ₀)"


@pytest.mark.parametrize("chart", ["map", "shaped-rotation", "shaped-power"])
def test_a_dot_and_a_window_are_read_as_torques(frame, chart):
    query = f"show={chart}&{REAL}"
    dragged = frame(query, edits=[[f"@{chart}/your rotor", f"{3.5 * TORQUE} -16"]])
    assert LINKS.read(dragged["query"])[0].rotor.load == 3.5
    screens = frames.screens(dragged)
    screens[chart]["axes"]["xaxis"][:2] = 10, 30
    assert frame(query, screens=screens, moving=True)["charts"][chart]["x"][:2] == pytest.approx([10, 30])


@pytest.mark.parametrize(
    ("chart", "headings"),
    [
        ("map", ['"Load U (kT) [', '"Tuning Phi_p - Phi_d + g0 (kT)","Power (kT/tau0)"']),
        ("trade", ['"Power (kT/tau0): from no load to stall [']),
        ("shaped-power", ['"Load U (kT) [', '"Power (kT/tau0): flat paths: 1.7797"']),
    ],
)
def test_a_file_in_model_units_keeps_its_headings(chart, headings):
    text = export.as_csv(CARDS[chart], export.state_for(CARDS[chart], LINKS.read("")[0]))
    assert [heading for heading in headings if heading not in text.splitlines()[0]] == []


@pytest.mark.parametrize(
    ("query", "title"),
    [
        ("", "Power against load and binding energy"),
        ("map=efficiency&map_axis=barrier&units=real", "Efficiency against torque and barrier"),
    ],
)
def test_the_maps_title_names_the_result_and_the_sliders(frame, query, title):
    assert frame(f"show=map&{query}")["text"]["title-map"] == title
