import csv
import io

import numpy as np
import pytest

from components.cards.figures.figure_card import FIGURES
from rotor_core import Rotor, published, steady_state
from tests.cases import close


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
