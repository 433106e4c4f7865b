"""What holds for every card, or for many."""

import re
from dataclasses import replace

import plotly.graph_objects as go
import pytest

from components import rotor_from_link
from components.cards import CARDS, export
from components.cards.page_state import PageState
from components.cards.rotor.scene import STILL
from components.charts.encoding import encode
from components.page.chart_data import Viewport, chart_data
from components.registry import LINKS
from components.state.number_format import read_number
from components.theme import PALETTES, ChartStyle
from rotor_core import Rotor
from rotor_core.quantities import ALL_PARAMETERS
from tests.cases import close
from tests.components.answers import LINKS_TO_TRY, quoted, results, rounds_to


@pytest.mark.parametrize("name", [name for name in ALL_PARAMETERS if hasattr(Rotor(), name)])
def test_no_card_has_a_broken_number_at_either_end_of_a_slider(frame, name):
    declared = ALL_PARAMETERS[name]
    for value in declared.slider[0], "inf" if declared.infinity else declared.slider[1]:
        answer = frame(f"show={','.join(CARDS)}&{name}={value}")
        legends = [entry for chart in answer["charts"].values() for entry in chart["legend"]]
        words = " ".join([*answer["text"].values(), *legends])
        assert re.findall(r".{0,30}(?:\b(?:nan|inf|None|undefined)\b|∞ kT|−0(?![.0-9])).{0,9}", words) == []


@LINKS_TO_TRY
def test_the_other_cards_agree_with_the_model(frame, query):
    rotor = rotor_from_link(query)
    answer = frame(f"{query}&show=ring,progress,map,trade,budget,shaped-rotation,shaped-power")
    text, exact, flat = answer["text"], results(rotor), results(replace(rotor, shapes=None))

    def dot(card):
        (own,) = (
            t for t in answer["charts"][card]["data"] if t.get("mode") == "markers" and "your" in t["name"]
        )
        return own["x"][0], own["y"][0]

    assert answer["data"]["growth"]["steps"] == close(exact["rotation"])
    assert answer["data"]["growth"]["protons"] == close(exact["proton_flow"])
    settings, _ = LINKS.read(query)
    second = 1 / settings.units.tau0 if settings.real else 1
    turning = (
        ("turns forwards", "turns backwards") if settings.real else ("steps forwards", "steps backwards")
    )
    for result, scale, onwards, back in [
        ("rotation", second / settings.units.subunits if settings.real else 1, *turning),
        ("proton_flow", second, "protons from the entry", "protons from the exit"),
    ]:
        if abs(rate := exact[result]) >= STILL:
            said = quoted(f"# {onwards if rate > 0 else back}", text["ring-summary"])
            assert rounds_to(said, abs(rate) * scale, 3)
        else:
            assert onwards not in text["ring-summary"]
            assert back not in text["ring-summary"]
    unit, scale = ("revolutions", second / settings.units.subunits) if settings.real else ("steps", 1)
    assert rounds_to(quoted(f"# {unit}", text["progress-summary"]), exact["rotation"] * scale, 3)

    supply = exact["driving_force"] * exact["proton_flow"]
    per_power = second * settings.units.kt if settings.real else 1
    per_rotation = second / settings.units.subunits if settings.real else 1
    load, power = (
        settings.units.torque(rotor.load) if settings.real else rotor.load,
        exact["power"] * per_power,
    )
    assert rounds_to(text["budget-chemical"], supply * per_power)
    assert rounds_to(text["budget-work"], power)
    assert rounds_to(text["budget-heat"], supply * per_power - power)
    assert text["regime"].startswith("A motor") == (exact["power"] > 0)
    assert text["regime"].startswith("A pump") == (supply < 0)

    assert dot("map") == close((load, rotor.phi_p - rotor.phi_d + rotor.g0))
    assert dot("trade") == close((power, exact["efficiency"]))
    if exact["power"] > 0:  # each peak is given to three digits
        assert read_number(quoted("Power peaks at #", text["trade-summary"])) > 0.995 * power
        assert (
            read_number(quoted("Efficiency peaks at #", text["trade-summary"])) > 0.995 * exact["efficiency"]
        )
    for result, scale in ("rotation", per_rotation), ("power", per_power):
        sentence = text[f"shaped-{result}-summary"]
        assert dot(f"shaped-{result}") == close((load, exact[result] * scale))
        assert rounds_to(quoted(f"{result} is #", sentence), exact[result] * scale)
        assert rounds_to(quoted("paths it is #", sentence), flat[result] * scale)


@pytest.mark.parametrize("query", ["pin1=load%3D1&xmin=5&xmax=1", "units=real&k_off=3&data=1_1"])
def test_a_card_shows_the_same_whichever_cards_were_drawn_before(query):
    def drawn(card, state):
        chart = card.chart and chart_data(card.chart(state), ChartStyle(PALETTES["light"]), Viewport())
        return encode([chart, card.content(state)])

    settings, _ = LINKS.read(query)
    shared = PageState(settings, charts=list(CARDS))
    for name, card in reversed(CARDS.items()):
        assert drawn(card, shared) == drawn(card, PageState(settings, charts=list(CARDS))), name


@pytest.mark.parametrize("name", [name for name, card in CARDS.items() if card.chart])
def test_a_saved_figure_has_only_attributes_that_plotly_knows(name):
    """The page hands it over as plain data, and the browser would ignore a misspelt attribute."""
    figure = export.as_figure(CARDS[name], LINKS.read("data=1_2,3_4_0.5&pin1=load%3D1")[0])
    assert len(go.Figure(figure).data) == len(figure["data"]) > 0
