"""A sentence that compares numbers shows their difference, or says that there is none."""

import numpy as np
import pytest
from scipy.optimize import brentq

from components.cards.alt_text import shape_in_words
from components.state.number_format import told_apart
from rotor_core import RealUnits, Rotor, stall_load, steady_state
from rotor_core.biology.measured import measured_diffusion
from tests import calls

UNITS = RealUnits()


@pytest.mark.parametrize(
    ("values", "texts"),
    [
        ((169.04, 118.3), ["169", "118"]),
        ((153.2, 152.9), ["153.2", "152.9"]),
        ((153.21, 153.24, 7), ["153.21", "153.24", "7"]),
        ((153.2, 153.2 + 1e-9), ["153", "153"]),
    ],
)
def test_numbers_get_the_fewest_digits_that_tell_them_apart(values, texts):
    assert told_apart(*values, digits=3) == texts


def real_world(app, query):
    return calls.text_of(calls.call(app, "real-world.children", {"organisms-link": query}))


@pytest.mark.parametrize(
    ("barrier", "surplus", "words"),
    [
        ("inf", -0.01, "168.52 mV. Here it is 168.51 mV, which is not enough."),
        ("inf", 0.2, "168.5 mV. Here it is 168.7 mV, which is enough."),
        ("inf", -1e-9, "169 mV. Here it is just that,"),
        ("inf", 1e-9, "169 mV. Here it is just that,"),
        ("3", 0.2, "168.5 mV. Here it is 168.7 mV, but this rotor leaks so much that only"),
    ],
)
def test_a_force_close_to_what_atp_needs(app, barrier, surplus, words):
    delta_g0 = UNITS.delta_g0(UNITS.millivolts(UNITS.atp_load) + surplus)
    assert words in real_world(app, f"c2=1e-6&barrier_p={barrier}&delta_g0={delta_g0}")


def test_a_leak_that_takes_just_the_surplus(app):
    cost = UNITS.atp_energy * stall_load(Rotor(barrier_p=3)) / UNITS.atp_load * (1 + 1e-9)
    assert "leak leaves nothing over" in real_world(app, f"barrier_p=3&atp_energy={cost}")


def test_a_flow_close_to_the_measured_one(app):
    diffusion = 1.03 * measured_diffusion(Rotor(), UNITS)
    assert "carries 1.03 times the flow" in real_world(app, f"rotational_diffusion={diffusion}")


def test_what_differs_between_rotors_looks_different(app):
    compared = calls.call(app, "comparison.children", {"compare-link": "pin1=load%3D2.0001"})
    assert calls.rows_of(compared)["Load U"] == ["2", "2.0001"]


@pytest.mark.parametrize(
    ("y", "words"),
    [([1, 1.0005, 1.001], "It goes from 1 at 0 to 1.001 at 2."), ([1, 0, 1], "It is 1 at both ends.")],
)
def test_a_curves_ends(y, words):
    assert shape_in_words(np.arange(3.0), np.array(y, float), "{:g}".format).startswith(words)


@pytest.mark.parametrize(
    ("query", "element", "words"),
    [
        (
            f"show=ring&units=real&rotational_diffusion=1&speed={2 / (0.2 * np.pi) ** 2}",
            "conditions-ring",
            "real time",
        ),
        ("view=landscape&shapes=p_right:0_3,1_3", "editor-summary", "is flat, at 3 kT."),
    ],
)
def test_no_difference_is_said_in_words(frame, query, element, words):
    assert frame(query)["text"][element].endswith(words)


@pytest.mark.parametrize(
    ("speed", "steps", "protons"), [(1, "1 step", "1 proton"), (2, "2 steps", "2 protons")]
)
def test_a_rate_that_rounds_to_one_has_a_singular_noun(frame, speed, steps, protons):
    load = brentq(lambda load: steady_state(Rotor(load=load)).rotation - 1.001 * speed, -10, 4)
    text = frame(f"show=ring,progress&load={load}")["text"]
    assert f"makes {steps} forwards" in text["ring-summary"]
    assert f"carries {protons} from" in text["ring-summary"]
    assert f"grows by {steps} in each" in text["progress-summary"]


def test_a_ring_of_three_needs_one_proton(frame):
    assert (
        "needs 1 proton for" in frame("view=explore&y=atp_rate&units=real&subunits=3")["text"]["plot-sources"]
    )


def test_a_factor_that_rounds_to_one_is_said_in_words(frame):
    saturated = "view=explore&y=proton_flow&units=real&load=0&c1=1e-8&g0=-36&k_off=1e-12&barrier_p=inf"
    assert "this rotor's hardly at all." in frame(f"{saturated}&x=ph")["text"]["plot-sources"]
