"""The results above the cards."""

import math

from components.cards import VIEWS
from components.registry import LINKS
from rotor_core import Rotor, steady_state
from rotor_core.quantities import RESULTS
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
