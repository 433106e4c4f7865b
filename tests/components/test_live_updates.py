"""The frames of live updates."""

from concurrent.futures import ThreadPoolExecutor

import plotly.graph_objects as go
import pytest

from components.cards import CARDS
from rotor_core import Rotor, published
from tests import frames


def test_readouts_follow_the_switch_and_the_papers_scope(frame):
    for query, rotation, name in [
        ("", "0.7670", "As published"),
        ("formulas=exact", "0.8898", "Exact"),
        ("view=efficiency", "0.8898", "Exact"),
        ("pin1=k_off%3D1", "0.8898", "Exact"),
        ("k_off=1", "0.4119", "Exact"),
    ]:
        text = frame(query)["text"]
        assert (text["readout-rotation"], text["formulas-in-use"]) == (rotation, name)
    assert "release rate is outside the paper's formulas" in text["formulas-note"]


@pytest.mark.parametrize("card", [name for name, card in CARDS.items() if card.chart])
def test_every_chart_is_a_valid_plotly_figure_with_a_sentence(frame, card):
    answer = frame(f"show={card}&pin1=load%3D1")
    chart = answer["charts"][card]
    assert go.Figure(frames.traces(chart), chart["layout"]).layout.xaxis.title.text
    assert answer["text"][f"{card}-summary"].endswith(".")


def test_a_frame_writes_only_to_elements_of_the_page(app, frame):
    answer = frame(f"show={','.join(CARDS)}&pin1=load%3D1")
    fields = [getattr(part, "data-input", None) for part in app.layout._traverse()]
    assert {*answer["text"], *answer["attributes"], *answer["charts"]} - {
        "app",
        *app.layout,
        *fields,
    } == set()


@pytest.mark.parametrize("card", CARDS)
def test_only_the_card_that_is_shown_is_drawn(frame, card):
    answer = frame(f"show={card}")
    assert answer["cards"] == [card]
    assert list(answer["charts"]) == ([card] if CARDS[card].chart else [])


def test_the_efficiency_view_balances_its_budget_and_names_the_regions(frame):
    answer = frame("view=efficiency&barrier_p=0&load=1")
    chemical, work, heat = (float(answer["text"][f"budget-{name}"]) for name in ("chemical", "work", "heat"))
    assert chemical == pytest.approx(work + heat, rel=1e-3)
    assert work == float(answer["text"]["readout-power"])
    assert {note["text"] for note in frame("view=efficiency")["charts"]["map"]["layout"]["annotations"]} == {
        "Motor",
        "Pump",
        "Wasteful",
    }


def test_pins_are_drawn_by_the_same_formulas_as_the_rotor(frame):
    *_, pin = frame("k_off=1&pin1=load%3D2")["charts"]["fig-10"]["data"]
    assert pin["y"] == [pytest.approx(0.889837)]


def test_a_failed_action_keeps_the_state_and_says_why(frame):
    answer = frame("c2=1e-6", action="tune-power")
    assert (answer["query"], "give it a gradient" in answer["notice"]) == ("c2=1e-6", True)
    full = "&".join(f"pin{n}=load%3D{n + 2}" for n in range(1, 5))
    assert "At most 4 rotors" in frame(full, action="pin")["notice"]


@pytest.mark.parametrize("query", ["load=0", "load=0&left_fraction=0.2&phi_p=3&delta_g0=-1&c1=3.68e-7"])
def test_the_ramp_gives_half_the_driving_energy(frame, query):
    assert frame(f"view=landscape&{query}", action="ramp")["text"]["readout-proton_flow"] == "2.303"


def test_two_visitors_never_see_each_others_state(client):
    def visit(load):
        own = client.application.test_client()
        responses = [own.post("/api/frame", json={"edits": [["load", str(load)]]}) for _ in range(10)]
        assert not any("Set-Cookie" in response.headers for response in responses)
        answers = [frames.unpack(response.data) for response in responses]
        return {(answer["query"], answer["text"]["readout-rotation"]) for answer in answers}

    loads = [0.5, 1, 3, 4]
    with ThreadPoolExecutor(4) as pool:
        for load, seen in zip(loads, pool.map(visit, loads), strict=True):
            assert seen == {(f"load={load}", f"{published.rotation(Rotor(load=load)):#.4g}")}
    assert frames.ask(client)["query"] == ""
