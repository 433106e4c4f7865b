"""The organisms' buttons and their panel, and what the page says of ATP."""

import re
from dataclasses import replace

import pytest

from components.cards import VIEWS
from components.lessons import LESSONS
from components.registry import LINKS
from rotor_core import ORGANISMS, steady_state
from tests import calls
from tests.cases import close
from tests.components.answers import chosen


def real_world(app, query):
    return calls.text_of(calls.call(app, "real-world.children", {"organisms-link": query}))


def test_a_cow_makes_as_much_atp_in_every_view(frame):
    texts = [frame(f"organism=mitochondria&view={view}", charts=False)["text"] for view in VIEWS]
    assert {text["real-rotation"] for text in texts} == {"393 rev/s, 1\u202f180 ATP/s"}
    assert (texts[0]["readout-rotation"], texts[0]["exact-rotation"]) == ("0.001956", "exact 0.04847")


def test_an_organisms_button_chooses_the_exact_formulas(frame):
    for name in ORGANISMS:
        assert "formulas=exact" in chosen(frame, "", organism=name)


@pytest.mark.parametrize(
    ("query", "has_atp"),
    [
        ("units=real", False),
        ("organism=e_coli&load=0", False),
        ("organism=e_coli&atp=off&subunits=12", False),
        ("units=real&atp=on&temperature=1", False),  # the load would pass its limit
        ("units=real&atp=on&subunits=12", True),
        ("organism=chloroplast&atp_energy=70", True),
    ],
)
def test_atp_appears_only_under_its_load(app, frame, query, has_atp):
    assert ("ATP/s" in frame(query, charts=False)["text"]["real-rotation"]) == has_atp
    rows = calls.rows_of(calls.call(app, "comparison.children", {"compare-link": f"{query}&pin1=load%3D1"}))
    assert ("ATP a second" in rows) == has_atp
    assert not has_atp or rows["ATP a second"][1] == "other load"


@pytest.mark.parametrize("name", ORGANISMS)
def test_a_chosen_organism_runs_at_the_measured_speed_and_an_old_link_as_before(app, frame, name):
    query = chosen(frame, "", organism=name)
    settings, _ = LINKS.read(query)
    units, acid = settings.units, 10**-6.8
    free = replace(settings.rotor, c1=acid, c2=acid, load=0, delta_g0=units.delta_g0(106))
    assert units.per_second(steady_state(free).proton_flow) == close(3100, rel=5e-3)
    assert "matches that measured" in real_world(app, query)
    assert LINKS.read(f"organism={name}")[0].units.rotational_diffusion == 2e4
    assert "times the flow measured" in real_world(app, f"organism={name}")


@pytest.mark.parametrize(
    ("query", "words"),
    [
        ("organism=mitochondria", "Here it is 222 mV, which is enough."),
        ("", "a proton-motive force of 169 mV. Here it is 118 mV, which is not enough."),
        ("barrier_p=0&subunits=17", "118 mV, but this rotor leaks so much that only 59.5 mV turn it"),
        ("c1=1e-8&c2=1e-6", "Here it is −118 mV, so no protons are driven from the entry side"),
        ("barrier_p=-5&barrier_d=0&subunits=17", "118 mV, but this rotor drives no load in the working"),
        ("c1=1e-8&c2=1e-6&barrier_p=-5&barrier_d=0", "so no protons are driven from the entry side"),
    ],
)
def test_what_a_rotor_can_use_of_its_driving_force(app, query, words):
    assert words in real_world(app, query)


@pytest.mark.parametrize("name", ORGANISMS)
def test_an_organisms_button_gives_what_python_gives_and_an_atp_every_few_seconds(frame, name):
    link, _ = LINKS.read(frame(edits=[["organism", name]])["query"])
    rotor, units = ORGANISMS[name].rotor, ORGANISMS[name].units
    assert (link.rotor, link.units) == (rotor, units)
    assert 2 < 1 / (units.atp_rate(steady_state(rotor).rotation) * units.tau0 * link.speed) < 5


@pytest.mark.parametrize("name", ORGANISMS)
@pytest.mark.parametrize("start", ["", "figure=6", "show=plot", "view=theory", "show=ring&parts=ring"])
def test_an_organisms_button_shows_it_making_atp(frame, name, start):
    answer = frame(start, edits=[["organism", name]], action="show-enzyme", charts=False)
    assert (answer["choices"]["view"], answer["data"]["scene"]["atp"]["way"]) == ("rotor", 1)


@pytest.mark.parametrize("lesson", [*LESSONS, "own&question=Q&choice1=a&choice2=b"])
def test_the_panel_waits_for_a_lessons_prediction(app, lesson):
    assert not re.search(r"\d|enough", real_world(app, f"lesson={lesson}"))
    assert "needs a proton-motive force" in real_world(app, f"lesson={lesson}&pick=1")


@pytest.mark.parametrize("name", ORGANISMS)
def test_at_the_threshold_no_number_is_said_to_differ_from_itself(app, frame, name):
    settings, _ = LINKS.read(chosen(frame, "", organism=name))
    rotor, units = settings.rotor, settings.units
    lacking = units.millivolts(units.atp_load) - units.proton_motive_force(rotor)
    for surplus in (-0.4, -0.04, -1e-3, -1e-7, 0, 1e-7, 1e-3, 0.04, 0.4):
        delta_g0 = float(rotor.delta_g0 + units.delta_g0(lacking + surplus))
        words = real_world(app, LINKS.write(LINKS.with_values(settings, {"delta_g0": delta_g0})))
        needed, here = re.search(r"force of (\S+) mV\. Here it is (\S+)", words).groups()
        assert here == "just" or (float(here) - float(needed)) * surplus > 0
        assert ("not enough" in words) == (here != "just" and surplus < 0)


def test_the_models_misses_are_in_theory(app):
    article = calls.call(app, "theory.children", {"theory-link": ""})
    rows = calls.rows_of(article)
    assert rows["In yeast, 10 subunits"][:2] == ["2.9\N{NO-BREAK SPACE}±\N{NO-BREAK SPACE}0.2", "3.3"]
    assert rows["E. coli, 106 mV, pH 6.8"][:2] == ["3\u202f100"] * 2
    assert "flow varies 130-fold" in calls.text_of(article)
    assert "Rhodobacter" not in real_world(app, "")
