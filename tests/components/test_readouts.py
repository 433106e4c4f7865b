"""The results above the cards."""

import math

import pytest

from components.cards import VIEWS
from components.cards.page_state import PageState
from components.lessons.wording import worded
from components.registry import LINKS
from rotor_core import ORGANISMS, Rotor, steady_state
from rotor_core.biology.measured import E_COLI
from rotor_core.quantities import RESULTS
from tests import calls
from tests.components.answers import LINKS_TO_TRY, is_published, quoted, results, rounds_to


@LINKS_TO_TRY
def test_every_view_has_the_same_readouts(frame, query):
    settings, _ = LINKS.read(query)
    rotor, units, exact = settings.rotor, settings.units, results(settings.rotor)
    in_real_units = {
        "driving_force": units.millivolts(exact["driving_force"]),
        "proton_flow": exact["proton_flow"] / units.tau0,
        "rotation": exact["rotation"] / units.tau0 / units.subunits,
        "power": exact["power"] * units.kt / units.tau0,
        "stall_load": units.torque(exact["stall_load"]),
    }
    makes_atp = math.isclose(rotor.load * units.subunits * units.kt, 3 * units.atp_energy)
    for view in VIEWS:
        answer = frame(f"{query}&view={view}", charts=False)
        text, as_published = answer["text"], view == "figures" and is_published(query)
        assert answer["notice"] == ""
        assert text["formulas-in-use"] == ("As published" if as_published else "Exact")
        for name, value in results(rotor, as_published).items():
            assert rounds_to(text[f"readout-{name}"], value), (view, name)
            beside = text[f"exact-{name}"].removeprefix("exact ").removeprefix("as a pump")
            assert rounds_to(beside or text[f"readout-{name}"], exact[name]), (view, name)
        for name, value in in_real_units.items() if settings.real else ():
            assert rounds_to(quoted("^#", text[f"real-{name}"]), value, 3), (view, name)
        assert ("ATP/s" in text["real-rotation"]) == (settings.real and makes_atp)
        if settings.real and makes_atp:
            assert rounds_to(quoted("# ATP/s", text["real-rotation"]), 3 * in_real_units["rotation"], 3)


def shown_readouts(response):
    return [key for key in RESULTS if not response["attributes"][f"result-{key}"]["hidden"]]


def test_any_result_can_be_a_readout(frame):
    response, state = frame("readouts=entropy_production,protonated"), steady_state(Rotor())
    assert shown_readouts(response) == ["protonated", "entropy_production"]
    for key in "entropy_production", "protonated":
        assert response["text"][f"readout-{key}"] == f"{getattr(state, key):#.4g}"
        assert response["text"][f"exact-{key}"] == "exact"  # beside the paper's figures, which have none


def test_an_unknown_readout_gets_the_known_ones_and_the_usual_seven_stay(frame):
    response = frame("readouts=speed")
    assert [key for key in RESULTS if key not in response["notice"]] == []
    usual = ["driving_force", "proton_flow", "rotation", "coupling", "power", "efficiency", "stall_load"]
    assert shown_readouts(response) == usual


def test_a_torque_is_called_a_torque(frame):
    text = frame("units=real")["text"]
    assert (text["label-stall_load"], text["real-stall_load"]) == ("Stall torque", "30.2 pN·nm")


@LINKS_TO_TRY
def test_where_a_real_value_is_not_the_published_one_each_says_which_it_is(frame, query):
    query += "&units=real"
    answer, rotor = frame(query, charts=False), LINKS.read(query)[0].rotor
    text, exact, shown = answer["text"], results(rotor), results(rotor, is_published(query))
    for key in "proton_flow", "rotation", "power":
        differs = f"{exact[key]:.4g}" != f"{shown[key]:.4g}" and exact[key] != shown[key]
        words = ("(exact)", "as published") if differs else ("", "")
        assert (text[f"which-real-{key}"], text[f"which-{key}"]) == words
    assert answer["attributes"]["formulas-in-use"]["hidden"] == is_published(query)
    in_model_units = frame(query, edits=[["units", "model"]], charts=False)["text"]
    assert in_model_units["which-rotation"] == in_model_units["which-real-rotation"] == ""


@pytest.mark.parametrize(
    "query",
    [*(f"organism={name}" for name in ORGANISMS), "units=real&g0=-14", "units=real&show=ring&readouts=none"],
)
def test_a_link_at_the_assumed_speed_offers_the_measured_one(frame, query):
    offer = frame(query, charts=False)["attributes"]
    assert offer["speed-note"]["hidden"] is offer["measured-speed"]["hidden"] is False
    taken = frame(query, edits=[offer["measured-speed"]["data-set"].split("=")], charts=False)
    settings, _ = LINKS.read(taken["query"])
    assert settings.rotor == LINKS.read(query)[0].rotor
    assert E_COLI.modelled(settings.rotor, settings.units) == pytest.approx(3100, rel=0.005)
    assert (
        taken["attributes"]["speed-note"]["hidden"] is taken["attributes"]["measured-speed"]["hidden"] is True
    )


@pytest.mark.parametrize(
    "query",
    [
        "",
        "organism=chloroplast&units=model",
        "organism=chloroplast&rotational_diffusion=5e4",
        "organism=chloroplast&figure=10&readouts=none",  # no real rate is on the screen
        "lesson=tour&step=7",
        "units=real&g0=-21.9",  # so slow a rotor carries the measured flow as it is
    ],
)
def test_no_other_link_offers_it(frame, query):
    assert frame(query, charts=False)["attributes"]["speed-note"]["hidden"]


def test_a_drag_leaves_the_offer_alone(frame):
    assert frame("organism=chloroplast", edits=[["g0", "7"]], moving=True, charts=False)[
        "attributes"
    ].keys() == {"why"}


@pytest.mark.parametrize(
    ("query", "is_shown"),
    [("", True), ("formulas=exact", False), ("view=rotor", False), ("lesson=formula&pick=1", False)],
)
def test_the_slip_is_explained_beside_published_numbers_unless_a_lesson_asks_about_it(frame, query, is_shown):
    assert frame(query, charts=False)["attributes"]["slip-note"]["hidden"] != is_shown


AT_REST = "c1=1e-7&c2=1e-7&load=0&barrier_p=4&readouts=randomness,uncertainty_ratio"


@pytest.mark.parametrize("units", ["model", "real"])
def test_a_result_without_a_number_is_given_in_words(app, frame, units):
    link = f"{AT_REST}&units={units}&pin1=load%3D1"
    text = frame(link, charts=False)["text"]
    assert (text["readout-randomness"], text["readout-uncertainty_ratio"]) == ("infinite", "n/a")
    assert text["exact-uncertainty_ratio"] == "undefined"
    assert text["exact-randomness"] == "exact"
    assert "infinite" in str(calls.call(app, "comparison.children", {"compare-link": link}))
    state = PageState(LINKS.read(link)[0])
    assert worded("{randomness}, {uncertainty_ratio}", state) == "infinite, undefined"


def test_dwells_and_diffusion_have_real_units(frame):
    text = frame("units=real&readouts=dwell_time,effective_diffusion", charts=False)["text"]
    assert (text["real-dwell_time"], text["real-effective_diffusion"]) == ("0.00957 ms", "14\u202f200 rad²/s")
