"""The public names for scripts and notebooks, and the script that Share copies."""

import numpy as np
import plotly.graph_objects as go
import pytest

from components import figure, link_to, rotor_from_link, units_from_link
from components.cards.figures.figure_card import FIGURES
from rotor_core import ORGANISMS, RealUnits, Rotor, published, steady_state
from tests import calls
from tests.cases import close, random_rotors


def caption(drawn):
    return drawn.layout.annotations[-1].text.replace("<br>", " ")


@pytest.mark.parametrize("number", FIGURES)
def test_a_figure_is_finished(number):
    drawn = figure(int(number), Rotor(load=3))
    layout = drawn.layout
    assert layout.title.text.startswith(f"Figure {number}. {FIGURES[number].title}")
    assert (layout.xaxis.title.text, layout.yaxis.title.text) == (
        FIGURES[number].x.title,
        FIGURES[number].y.title(with_symbol=True),
    )
    assert layout.showlegend
    assert sum(trace.showlegend for trace in drawn.data) >= 2
    assert "load 3 kT" in caption(drawn)


def test_a_figure_follows_the_formulas_and_says_which():
    paper, exact = figure(9, Rotor(load=3)), figure(9, Rotor(load=3), formulas="exact")
    swept = Rotor(load=3, g0=np.array(paper.data[0].x))
    assert paper.data[0].y == close(published.rotation(swept), rel=1e-13)
    assert exact.data[0].y == close(steady_state(swept).rotation, rel=1e-13)
    assert "as published" in caption(paper)
    assert "published" not in caption(exact) + caption(figure(9, Rotor(k_off=1)))


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        ((4,), "number must be one of 3, 5, 6, 9, 10, 11; got 4"),
        ((Rotor(),), "number must be one of"),
        ((9, "load=3"), "rotor must be a Rotor"),
        ((9, Rotor(load=[1, 2])), "one rotor at a time; give a single number for load"),
        ((9, Rotor(), "paper"), 'formulas must be "published" or "exact"'),
    ],
)
def test_a_wrong_argument_gets_the_reason(arguments, reason):
    with pytest.raises(ValueError, match=reason):
        figure(*arguments)


@pytest.mark.parametrize(
    ("link", "rotor"),
    [
        *(
            (link, Rotor(load=3))
            for link in (
                "https://example.edu/rotor/?load=3",
                " https://example.edu/a=b/?view=rotor&amp;load=3#fig-9\n",
                "load=3",
                "?load=3",
                "load%3D3",
                "note=why?&load=3",
            )
        ),
        ("", Rotor()),
        ("https://example.edu/rotor/", Rotor()),
        ("organism=e_coli", ORGANISMS["e_coli"].rotor),
    ],
)
def test_the_rotor_of_a_link(link, rotor):
    assert rotor_from_link(link) == rotor


@pytest.mark.parametrize(
    ("link", "reason"), [("?load=99", "from -60 to 60"), ("lod=3", "the nearest is load"), (None, "as text")]
)
def test_a_bad_link_gets_the_reason(link, reason):
    with pytest.raises(ValueError, match=reason):
        rotor_from_link(link)


@pytest.mark.parametrize("number", FIGURES)
def test_the_python_that_share_copies_shows_its_figure(app, monkeypatch, number):
    shown, script = [], {"__name__": "__main__"}
    monkeypatch.setattr(go.Figure, "show", lambda drawn: shown.append(drawn))
    values = {
        "share-link": "load=3&barrier_p=4&pin1=load%3D1",
        "share-card": f"fig-{number}",
        "address": "http://127.0.0.1/",
    }
    exec(calls.call(app, "copy-python.data-copy", values), script)
    (drawn,) = shown
    own, *_ = script["curves"].values()
    assert drawn.data[0].y == pytest.approx(own, rel=1e-9, abs=1e-13 * np.abs(own).max())
    assert drawn.data[-1].name == "pin 1"


def test_a_link_carries_a_rotor_and_its_units_exactly():
    units = RealUnits(temperature=301.123456789, subunits=14, rotational_diffusion=1e3 / 3)
    for rotor in [Rotor(), *random_rotors(7, 20)]:
        link = link_to(rotor, units)
        for text in link, f"https://example.org/rotor/?{link}":
            assert (rotor_from_link(text), units_from_link(text)) == (rotor, units)
    assert (link_to(Rotor()), link_to(Rotor(load=3))) == ("", "load=3")
    assert units_from_link("organism=chloroplast").subunits == 14


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([Rotor(load=[1, 2])], "one rotor at a time"),
        ([Rotor(), RealUnits(subunits=[8, 10])], "units must be"),
        ([Rotor(shapes={"d_left": [(n / 100, 0) for n in range(101)]})], "at most 100 knots.*simplify"),
    ],
)
def test_what_no_link_can_hold_is_refused(arguments, message):
    with pytest.raises(ValueError, match=message):
        link_to(*arguments)
