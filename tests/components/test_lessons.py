"""What the lessons say, against the model."""

import re
from dataclasses import replace
from urllib.parse import urlencode

import numpy as np
import pytest

from components.lessons import LESSONS, STEPS, TOUR
from components.lessons.files import TERMS
from components.panels.lessons import words_of
from components.registry import LINKS
from rotor_core import (
    ORGANISMS,
    effective_diffusion,
    published,
    stall_load,
    steady_state,
    tune_for_power,
    tune_for_speed,
)
from rotor_core.biology.measured import measured_diffusion
from rotor_core.model.chemistry import driving_energy, ph, pka
from tests.components.answers import chosen
from tests.lessons import SOLUTIONS


def settings_of(query, **changes):
    settings, problems = LINKS.read(f"lesson={query}")
    assert problems == []
    return LINKS.with_values(settings, changes)


def rotor(query, **changes):
    return replace(settings_of(query).rotor, **changes)


def state(query, **changes):
    return steady_state(rotor(query, **changes))


def text_of(part):
    if isinstance(part, list):
        return " ".join(map(text_of, part))
    return part if isinstance(part, str) else text_of(part.children or "")


class TestWhatTheyClaim:
    def test_gradient(self):
        assert (state("gradient").rotation, ph(rotor("gradient").c1), ph(rotor("gradient").c2)) == (0, 7, 7)
        assert effective_diffusion(rotor("gradient")) > 0 < state("gradient", c1=3e-7).rotation

    def test_binding(self):
        best = tune_for_speed(rotor("binding"))
        assert pka(best.g0) == pytest.approx((6 + 8) / 2, abs=1e-4)
        assert (
            max(state("binding").rotation, state("binding", g0=-21).rotation)
            < steady_state(best).rotation / 5
        )
        assert (
            min(state("binding", g0=LESSONS["binding"].done["g0"]).rotation)
            > 0.9 * steady_state(best).rotation
        )

    def test_stall(self):
        varied = rotor("stall", g0=np.array([[-19], [-12]]), c1=np.array([1e-6, 1e-5]))
        assert stall_load(varied) == pytest.approx(np.tile(np.log([100, 1000]), (2, 1)), abs=1e-9)
        assert state("stall", g0=-19).rotation < state("stall").rotation

    def test_leak(self):
        before, after = state("leak"), state("leak", barrier_p=LESSONS["leak"].done["barrier_p"])
        assert (before.proton_flow, before.rotation) == pytest.approx((0.8898, 0.8898), abs=5e-5)
        assert min(after.proton_flow) > 0.8898 > max(after.rotation)
        assert state("leak", barrier_p=0).rotation > 0
        assert max(after.coupling) < 0.5

    def test_pump(self):
        assert stall_load(rotor("pump")) == pytest.approx(4.6, abs=0.05)
        pump = state("pump", load=LESSONS["pump"].done["load"])
        assert max(pump.rotation) < 0 > max(pump.proton_flow)
        assert min(pump.efficiency) > 0

    def test_power(self):
        best = tune_for_power(rotor("power"))
        assert best.load == pytest.approx(2.2536, abs=1e-3)
        near = state("power", load=LESSONS["power"].done["load"])
        assert near.efficiency == pytest.approx(0.5, abs=0.1)
        assert min(near.power) > 0.95 * steady_state(best).power
        assert state("power").efficiency < 0.2
        assert state("power", load=4.5).efficiency > 0.95
        assert state("power", load=4.5).power < steady_state(best).power / 10

    def test_rings(self):
        start = settings_of("rings")
        assert start.units.proton_motive_force(start.rotor) == pytest.approx(157, abs=0.5)
        assert [
            np.sign(steady_state(settings_of("rings", subunits=float(n)).rotor).rotation)
            for n in (7, 8, 10, 11, 14)
        ] == [
            -1,
            -1,
            -1,
            1,
            1,
        ]
        assert [ORGANISMS[name].subunits.value for name in ("mitochondria", "chloroplast")] == [8, 14]
        cell = ORGANISMS["e_coli"]
        assert LINKS.opened(start).units.rotational_diffusion == measured_diffusion(cell.rotor, cell.units)

    def test_formula(self):
        idle, loaded = rotor("formula"), rotor("formula", load=4)
        exact, printed = tune_for_speed(loaded), replace(loaded, g0=published.best_tuning(loaded))
        assert published.proton_flow(idle) == pytest.approx(steady_state(idle).proton_flow, abs=1e-9)
        assert (exact.g0, printed.g0 + 2) == pytest.approx([published.best_tuning(idle)] * 2, abs=1e-4)
        assert published.proton_flow(printed) == pytest.approx(steady_state(exact).proton_flow, abs=1e-6)

    def test_the_tour(self):
        assert [state(f"tour&step={step}").rotation for step in (1, 2, 3, 4)] == [0, 0, 0, 0]
        assert state("tour&step=4", c1=1e-6).rotation > 0
        assert driving_energy(rotor("tour&step=5")) == pytest.approx(4.6, abs=0.05)
        assert state("tour&step=5", load=6).proton_flow < 0
        assert state("tour&step=6", c1=1e-8).rotation < 0 < state("tour&step=6").rotation


@pytest.mark.parametrize("lesson", [*LESSONS.values(), *TOUR], ids=lambda lesson: lesson.title)
def test_a_preset_holds_values_that_a_link_can(lesson):
    for name, value in (lesson.preset.values | lesson.preset.chosen | lesson.preset.display).items():
        assert LINKS.parameters[name].read(name, LINKS.parameters[name].write(value)) == value


@pytest.mark.parametrize("step", TOUR, ids=lambda step: step.title)
def test_a_step_of_the_tour_has_three_sentences_and_one_control_at_most(step):
    assert 2 <= len(re.findall(r"\.(?: |$)", step.task)) <= 3
    assert len(step.preset.values["controls"]) == 1


@pytest.mark.parametrize("name", LESSONS)
class TestALesson:
    def test_sends_no_result_and_no_hint_before_the_choice(self, frame, name):
        answer, words = frame(f"lesson={name}"), text_of(words_of(settings_of(name)))
        assert (answer["cards"], answer["charts"], answer["data"]) == ([], {}, {"asPublished": False})
        assert LESSONS[name].question in words
        assert not any(hint in words for hint in (LESSONS[name].task, LESSONS[name].explanation))

    def test_has_a_response_for_each_wrong_choice(self, name):
        lesson = LESSONS[name]
        assert {*lesson.responses, lesson.answer} == set(lesson.choices)
        for pick in lesson.choices:
            verdict = text_of(words_of(settings_of(name, pick=pick))[2])
            assert ("was right" in verdict, "was wrong" in verdict) == (
                pick == lesson.answer,
                pick != lesson.answer,
            )
            assert [n for n, text in lesson.responses.items() if text in verdict] == [pick] * (
                pick != lesson.answer
            )

    def test_names_its_controls_as_the_screen_does_and_explains_its_terms(self, frame, name):
        for number, (step, solution) in enumerate(zip(STEPS[name], SOLUTIONS[name], strict=True), 1):
            controls = frame(f"lesson={name}&step={number}&pick=1")["controls"]
            assert set(solution) <= set(step.preset.values["controls"])
            assert [key for key in solution if controls[key]["scale"]["label"] not in step.task] == []
            words = f"{step.question} {step.task} {step.explanation} {step.seen}"
            assert [term for term in ("kT", "τ₀", "tuning") if term in words and term not in step.terms] == []
            assert not re.search("valve|Protons in|Workload|weight|[Dd]riving force", words)

    def test_defines_before_the_choice_only_what_the_question_uses(self, name):
        words = text_of(words_of(settings_of(name)))
        assert [term for term in TERMS if TERMS[term] in words and term not in LESSONS[name].question] == []

    def test_its_solution_gets_the_sentence_on_what_was_seen(self, frame, name):
        for number, (step, solution) in enumerate(zip(STEPS[name], SOLUTIONS[name], strict=True), 1):
            seen = frame(f"lesson={name}&step={number}&pick=1&{urlencode(solution)}")["text"]["lesson-seen"]
            assert re.fullmatch(re.sub(r"\\{\w+\\}", ".+", re.escape(step.seen)), seen)

    def test_reset_brings_back_its_start(self, frame, name):
        start = frame(f"lesson={name}&pick=1")["query"]
        changed = frame(start, edits=[["g0", "-12 kT"], ["subunits", "12"]])["query"]
        assert frame(changed, action="reset")["query"] == start != changed

    def test_is_exact_unless_it_is_about_the_formula(self, frame, name):
        wanted = "published" if name == "formula" else "exact"
        for start, edits in (f"lesson={name}", []), ("", [["lesson", name]]):
            query = frame(start, edits=edits)["query"]
            assert frame(query, edits=[["view", "figures"]])["choices"]["formulas"] == wanted

    def test_is_shared_without_the_prediction_or_the_projector(self, name):
        settings = LINKS.read(f"lesson={name}&pick=2&mode=projector")[0]
        assert LINKS.write(LINKS.for_others(settings)) == f"lesson={name}"


def test_a_stored_link_from_within_a_lesson_still_shows_its_view(frame):
    answer = frame("lesson=leak&view=figures&load=3")
    assert (len(answer["cards"]), answer["text"]["formulas-in-use"]) == (6, "As published")


def test_leaving_a_lesson_keeps_the_rotor_and_brings_back_the_page(frame):
    answer = frame("lesson=stall&pick=1&load=3", edits=[["lesson", "none"]])
    assert answer["query"] == "barrier_p=inf&load=3&formulas=exact&figure=6"


def test_a_lesson_from_a_link_runs_like_the_others(frame):
    texts = {
        "title": "{0} <b>",
        "question": "Q?",
        "choice1": "a",
        "choice2": "b",
        "task": "Do {x}",
        "explanation": "So.",
    }
    query = "own&answer=2&show=fig-10&" + urlencode(texts)
    assert (frame(f"lesson={query}")["cards"], frame(f"lesson={query}&pick=1")["cards"]) == ([], ["fig-10"])
    words = text_of(words_of(settings_of(query, pick="1")))
    assert all(text in words for text in (*texts.values(), "came with the link", "was wrong"))


def test_the_right_choice_stands_in_each_place_equally_often_and_is_not_always_the_longest():
    places = [list(lesson.choices).index(lesson.answer) for lesson in LESSONS.values()]
    assert sorted(places) == [0, 0, 0, 1, 1, 1, 2, 2, 2]
    longest = [
        max(each.choices, key=lambda n: len(each.choices[n])) == each.answer for each in LESSONS.values()
    ]
    assert sum(longest) <= len(LESSONS) / 3


def test_the_tour_names_the_causes_of_the_rules_and_answers_no_lessons_question(frame):
    words = " ".join(step.task for step in TOUR)
    assert [name for name in ("subunit a", "arginine", "carboxylate", "wall") if name not in words] == []
    assert not re.search("valve|stall|backwards|uphill|voltage|nowhere|as often", words)
    for number in range(1, 5):  # with equal pH, the arrow's label would say that the ring gets nowhere
        assert "flow" not in settings_of(f"tour&step={number}").parts


@pytest.mark.parametrize(
    ("link", "key", "unit"),
    [
        ("gradient", "c1", "pH"),
        ("binding", "g0", "pKa"),
        ("stall", "c1", "pH"),
        ("voltage", "delta_g0", "mV"),
    ],
)
def test_a_lesson_shows_the_unit_that_its_words_use(frame, link, key, unit):
    assert frame(f"lesson={link}&pick=1")["controls"][key]["scale"]["unit"] == unit


def test_a_smaller_ring_can_be_tried(frame):
    control = frame("lesson=rings&pick=1")["controls"]["subunits"]
    assert control["scale"]["low"] < control["position"] - 1


def test_past_the_stall_the_efficiency_is_said_to_be_a_pumps(frame):
    assert frame("lesson=power&pick=1&load=7")["text"]["exact-efficiency"] == "as a pump"
    assert frame("lesson=power&pick=1&load=2")["text"]["exact-efficiency"] == ""


def test_a_lesson_from_a_link_can_be_reset_even_after_a_reload(frame):
    start = frame("lesson=own&question=Q&choice1=a&choice2=b&answer=1&pick=1&load=3&subunits=8")["query"]
    changed = frame(start, edits=[["load", "5"]])["query"]
    changed = frame(changed, edits=[["c1", "1e-4"]])["query"]
    assert frame(changed, action="reset")["query"] == start
    assert "start=" not in LINKS.write(LINKS.for_others(LINKS.read(changed)[0]))


def test_every_lesson_but_that_on_the_formula_chooses_the_exact_ones(frame):
    formulas = {name: LINKS.read(chosen(frame, "", lesson=name))[0].formulas for name in LESSONS}
    assert [name for name in LESSONS if formulas[name] == "published"] == ["formula"]
