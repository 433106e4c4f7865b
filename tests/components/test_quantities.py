"""What the page makes of the quantities' declarations, and its sentences."""

import ast
import re
from pathlib import Path

import pytest

import components
from components.cards import CARDS
from components.cards.page_state import PageState
from components.charts.encoding import encode
from components.page.chart_data import Viewport, chart_data
from components.registry import LINKS
from components.theme import PALETTES, ChartStyle
from rotor_core import Rotor, steady_state
from rotor_core.quantities import RESULTS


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


def test_tuning_for_power_sets_the_load_even_while_atp_is_made(frame):
    assert (
        frame("atp=on&barrier_p=inf&view=efficiency", action="tune-power")["text"]["readout-power"] == "1.802"
    )


@pytest.mark.parametrize("query", ["pin1=load%3D1&xmin=5&xmax=1", "units=real&k_off=3&data=1_1"])
def test_a_card_shows_the_same_whichever_cards_were_drawn_before(query):
    def drawn(card, state):
        chart = card.chart and chart_data(card.chart(state), ChartStyle(PALETTES["light"]), Viewport())
        return encode([chart, card.content(state)])

    settings, _ = LINKS.read(query)
    shared = PageState(settings, charts=list(CARDS))
    for name, card in reversed(CARDS.items()):
        assert drawn(card, shared) == drawn(card, PageState(settings, charts=list(CARDS))), name


def test_a_sentence_is_a_template_and_no_f_string():
    """An f-string cannot be looked up for translation."""
    package, found = Path(components.__file__).parent, []
    for folder in "state", "widgets", "cards", "lessons", "panels", "page":
        for path in (package / folder).rglob("*.py"):
            for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
                if isinstance(node, ast.JoinedStr):
                    words = "{}".join(part.value for part in node.values if isinstance(part, ast.Constant))
                    found += [(path.name, words)] * bool(re.search(r"[a-z]{2,} [a-z]+ [a-z]{2,}", words))
    assert found == []
