import csv
import io
from dataclasses import replace

import numpy as np
import pytest

from components import rotor_from_link
from components.cards.figures.figure_card import FIGURES
from components.state.number_format import read_number
from rotor_core import Rotor, published, stall_load, steady_state
from tests import frames
from tests.cases import close
from tests.components.answers import LINKS_TO_TRY, is_published, quoted, results, rounds_to


def read_csv(client, number, query=""):
    header, *rows = csv.reader(io.StringIO(client.get(f"/figures/{number}.csv?{query}").text))
    return header, np.array(rows, dtype=float).T


def test_a_csv_has_every_curve_at_full_precision_and_records_the_parameters(client):
    header, (x, own, open_, exact) = read_csv(client, 9, "load=1.5")
    assert own == close(published.rotation(Rotor(load=1.5, g0=x)), rel=1e-13)
    assert open_ == close(published.rotation(Rotor(load=1.5, g0=x, barrier_p=0)), rel=1e-13)
    assert exact == close(steady_state(Rotor(load=1.5, g0=x)).rotation, rel=1e-13)
    assert header[0].startswith("Binding energy g0 (kT) [c1=1e-6 c2=1e-8 g0=-16.1 ")
    assert " load=1.5 " in header[0]


@pytest.mark.parametrize("number", FIGURES)
def test_headings_are_plain_text_to_a_spreadsheet(client, number):
    header, columns = read_csv(client, number, "load=-1e-9&pin1=load%3D-1&shapes=d_left:0_0,1_1")
    assert len(header) == len(columns)
    assert all(heading.isascii() and heading[0].isalpha() for heading in header)


@pytest.mark.parametrize("text", ["=1%2B1", "<b>x</b>"])
def test_a_bad_value_gets_400_and_the_reason_as_plain_text(client, text):
    response = client.get(f"/figures/9.csv?load={text}")
    assert (response.status_code, response.mimetype) == (400, "text/plain")
    assert response.text.startswith("Load (load) must be a number from -60 to 60 kT")


@pytest.mark.parametrize("number", FIGURES)
@pytest.mark.parametrize(
    "query",
    [
        "",
        "phi_p=2&left_fraction=0.3&delta_g0=-1&pin2=load%3D1",
        "k_off=3&shapes=p_right:0_0,0.5_2,1_0",
        "g0=-60&phi_d=-45&c1=100",
    ],
)
def test_the_python_reproduces_the_csv(client, number, query):
    script = {}
    exec(client.get(f"/figures/{number}.py?{query}").text, script)
    _, (x, *columns) = read_csv(client, number, query)
    assert script["x"] == pytest.approx(x, rel=1e-12)
    for computed, column in zip(script["curves"].values(), columns, strict=True):
        assert computed == pytest.approx(column, rel=1e-9, abs=1e-13 * np.abs(column).max())


def test_figure_3_is_a_function_of_k_alone(client):
    _, plain = read_csv(client, 3)
    _, moved = read_csv(client, 3, "g0=-12&phi_p=-1&phi_d=2&load=5&barrier_p=0")
    assert moved == close(plain)


def test_an_axis_grows_to_hold_the_operating_point_and_the_stall(client):
    x = read_csv(client, 10, "load=-3&c1=1e-2")[1][0]
    assert x[0] <= -3
    assert x[-1] > np.log(1e6)


def test_the_summary_follows_the_controls(frame):
    text = frame("barrier_p=0&formulas=exact")["text"]["fig-10-summary"]
    assert text.startswith("Rotation is 0.09908 at your load U of 2 kT.")
    assert text.endswith("It changes sign at 2.32 kT.")


def test_a_dot_away_from_the_readout_says_what_its_figure_overrides(frame):
    charts = frame("load=-5&barrier_p=-5")["charts"]
    assert {
        name: [entry for entry in chart["legend"] if "with " in entry] for name, chart in charts.items()
    } == {
        "fig-3": ["with check valves and no load"],
        **{name: ["with check valves"] for name in ("fig-5", "fig-6")},
        **{name: [] for name in ("fig-9", "fig-10", "fig-11")},
    }


@pytest.mark.parametrize("query", ["k_off=0.01", "barrier_d=3", "diffusion_ratio=2", "pin1=k_off%3D1"])
@pytest.mark.parametrize("moving", [False, True])
def test_the_switch_shows_what_is_drawn(frame, query, moving):
    answer = frame(query, moving=moving, charts=False)
    assert (answer["choices"]["formulas"], answer["text"]["formulas-in-use"]) == ("exact", "Exact")


@pytest.mark.parametrize("query", ["k_off=0.01", "g0=-30", "load=15", "barrier_p=-5", "g0=-5&pin1=load%3D0"])
def test_your_curve_fills_a_tenth_of_its_axis(frame, query):
    for name, chart in frame(query)["charts"].items():
        (low, high), own = chart["layout"]["yaxis"]["range"], chart["data"][0]["y"]
        assert low <= own.min() <= own.max() <= high
        assert np.ptp([0, *own]) >= 0.1 * (high - low), name


def test_the_inset_lies_beside_the_curves(frame):
    layout = frame("load=15")["charts"]["fig-6"]["layout"]
    assert layout["yaxis"]["domain"][1] < layout["yaxis2"]["domain"][0]


@pytest.mark.parametrize(
    ("card", "x", "key", "value"), [("fig-10", 3.2, "load", 3.2), ("fig-5", -12, "g0", -14)]
)
def test_a_dragged_dot_moves_its_slider(frame, card, x, key, value):
    answer = frame("phi_p=2", edits=[[f"@{card}/", f"{x} 0"]], moving=True)
    assert float(answer["controls"][key]["text"]) == value
    assert [trace["x"] for trace in answer["charts"][card]["data"] if len(trace["y"]) == 1] == [[x]]


@LINKS_TO_TRY
def test_a_figures_dot_sentence_and_csv_agree_with_the_model(client, frame, query):
    answer, rotor, as_published = frame(query), rotor_from_link(query), is_published(query)
    for number, figure in FIGURES.items():
        result, sentence = figure.y.key, answer["text"][f"fig-{number}-summary"]
        traces = frames.traces(answer["charts"][f"fig-{number}"])
        lines = [trace for trace in traces if trace["mode"] == "lines"]
        dot = traces[len(lines)]
        held = replace(rotor, **figure.fixed)
        assert dot["y"][0] == close(results(held, as_published)[result])
        if dot["name"].startswith("with "):
            assert dot["y"][0] != close(results(rotor, as_published)[result], rel=1e-4)
            assert dot["marker"]["color"] != dot["marker"]["line"]["color"] == lines[0]["line"]["color"]
            told = held
        else:
            assert dot["y"][0] == close(results(rotor, as_published)[result], rel=2e-4)
            told = rotor
        assert rounds_to(quoted("(?:is|would be) #", sentence), results(told, as_published)[result])
        assert ("would be" in sentence) == (told is held)
        if as_published and figure.differs:
            pattern = "the exact value is #" if "the exact value" in sentence else "(?:is|would be) #"
            assert rounds_to(quoted(pattern, sentence), results(told)[result])

        _, *rows = csv.reader(io.StringIO(client.get(f"/figures/{number}.csv?{query}").text))
        x, *columns = np.array(rows, float).T
        np.testing.assert_array_equal([x, *columns], [lines[0]["x"], *(line["y"] for line in lines)])
        if dot["x"][0] is not None:  # a check valve lies off figure 11
            assert x[0] * (1 - np.sign(x[0]) * 1e-9) <= dot["x"][0] <= x[-1] * (1 + np.sign(x[-1]) * 1e-9)
            # The dot's x fixes what the axis means, and the model then gives any other point of the curve.
            shift = np.log(dot["x"][0] / x[100]) if figure.x.log else x[100] - dot["x"][0]
            moved = replace(held, **{figure.x.field: getattr(rotor, figure.x.field) + shift})
            noise = 1e-13 * np.abs(columns[0]).max()
            assert columns[0][100] == pytest.approx(results(moved, as_published)[result], rel=1e-9, abs=noise)

    if "sign at" in (sentence := answer["text"]["fig-10-summary"]):
        zero = read_number(quoted("sign at #", sentence))
        assert zero == pytest.approx(stall_load(rotor), rel=5.1e-3, abs=1e-4)
