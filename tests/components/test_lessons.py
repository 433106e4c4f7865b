"""How the lessons run. test_lesson_claims.py holds what they say against the model."""

import re
from urllib.parse import urlencode

import pytest

from components.cards import CARDS
from components.lessons import LESSONS, STEPS, TOUR, has_another_rotor, lesson_of
from components.panels.lessons import words_of
from components.registry import LINKS
from rotor_core import ORGANISMS
from rotor_core.quantities import ALL_PARAMETERS
from tests import calls
from tests.components.answers import chosen
from tests.lessons import SOLUTIONS


def settings_of(query, **changes):
    settings, problems = LINKS.read(f"lesson={query}")
    assert problems == []
    return LINKS.with_values(LINKS.opened(settings), changes)


def text_of(part):
    if isinstance(part, list):
        return " ".join(map(text_of, part))
    return part if isinstance(part, str) else text_of(part.children or "")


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
        lesson = LESSONS[name]
        assert [
            term for term, text in lesson.terms.items() if text in words and term not in lesson.question
        ] == []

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


EVERY_STEP = pytest.mark.parametrize(
    "place", [f"{name}&pick=1&step={n + 1}" for name, steps in STEPS.items() for n in range(len(steps))]
)
ASTRAY = "no longer the rotor"


def solved(frame, place):
    """The link once the task is done. The tour's steps are left as they open."""
    settings = settings_of(place)
    solution = SOLUTIONS[settings.lesson][settings.step - 1] if settings.lesson != "tour" else {}
    return frame(LINKS.write(LINKS.with_values(settings, solution)), charts=False)["query"]


def all_words(frame, query):
    return f"{text_of(words_of(LINKS.read(query)[0]))} {frame(query, charts=False)['text']['lesson-seen']}"


@EVERY_STEP
class TestAnotherRotor:
    def test_an_organism_takes_the_task_and_the_conclusion_away_until_reset(self, frame, place):
        step, before = lesson_of(settings_of(place)), solved(frame, place)
        assert ASTRAY not in all_words(frame, before)
        for organism in ORGANISMS:
            query = frame(before, edits=[["organism", organism]], action="show-enzyme")["query"]
            settings, words = LINKS.read(query)[0], all_words(frame, query)
            assert (settings.show, ASTRAY in words) == (step.preset.display["show"], True)
            assert frame(query, charts=False)["text"]["lesson-seen"] == ""
            assert not any(text and text in words for text in (lesson_of(settings).task, step.explanation))

            (reset,) = (each for each in words_of(settings)[3] if each.children == "Reset")
            again = LINKS.read(frame(query, action=getattr(reset, "data-action"))["query"])[0]
            assert (again.rotor, again.formulas) == (step.start.rotor, step.start.formulas)
            assert lesson_of(again).task in text_of(words_of(again))

    def test_is_whatever_its_own_sliders_and_dot_cannot_make(self, place):
        start = settings_of(place)
        cards = [CARDS[name] for name in start.show if CARDS[name].on_drag]
        dragged = [key for card in cards for key in card.on_drag(start, "", 1.0, 1.0)]
        for key, parameter in ALL_PARAMETERS.items():
            other = next(float(end) for end in parameter.slider if end != start.by_key[key])
            is_offered = key in (*start.controls, *dragged, "rotational_diffusion")
            assert has_another_rotor(LINKS.with_values(start, {key: other})) != is_offered, key
        assert has_another_rotor(LINKS.edited(start, "shapes", "p_right:0_0,0.5_3,1_0"))


def test_rings_is_about_a_ring_that_makes_atp():
    assert has_another_rotor(settings_of("rings", atp=False))


def test_an_own_lesson_says_that_its_rotor_has_changed_and_keeps_its_authors_words(frame):
    start = "lesson=own&question=Q&task=Pull&controls=load&show=ring"
    assert ASTRAY not in all_words(frame, chosen(frame, start, load="3"))
    words = all_words(frame, chosen(frame, start, organism="e_coli"))
    assert (ASTRAY in words, "Pull" in words) == (True, True)


def test_nothing_is_called_published_that_is_not(frame):
    for change in "formulas=exact", "pin1=k_off%3D3":
        seen = frame(f"lesson=formula&pick=1&load=4&{change}")["text"]["lesson-seen"]
        assert "not on the screen" in seen


class TestUnits:
    @EVERY_STEP
    @pytest.mark.parametrize("units", ["model", "real"])
    def test_a_task_has_the_names_and_units_of_its_sliders(self, frame, place, units):
        query = chosen(frame, solved(frame, place), units=units)
        settings, controls = LINKS.read(query)[0], frame(query, charts=False)["controls"]
        scales = [controls[key]["scale"] for key in settings.controls if key != "none"]
        task, words = lesson_of(settings).task, all_words(frame, query)
        assert set(re.findall(r"\d (kT|mV|pN·nm)", task)) <= {scale["unit"] for scale in scales}
        assert set(re.findall(r"\b(?:Load|Torque)\b", task)) <= {scale["label"] for scale in scales}
        assert task in words
        assert not re.search("τ₀" if units == "real" else "/s\\b|pN·nm", words)

    def test_pump_in_real_units(self, frame):
        words = all_words(frame, chosen(frame, "lesson=pump&pick=1&load=8", units="real"))
        for said in "a load of 30 pN·nm", "Raise Torque to 52 pN·nm.", "rev/s and the proton flow −":
            assert said in words

    @pytest.mark.parametrize("name", LESSONS)
    @pytest.mark.parametrize("pick", ["1", "skip"])
    def test_a_lesson_in_kt_says_once_what_that_is(self, name, pick):
        words = text_of(words_of(settings_of(name, units="model"))[0])
        words += text_of(words_of(settings_of(name, units="model", pick=pick))[2])
        assert words.count("about 2.5 kJ/mol") == 1

    def test_the_words_are_sent_again_only_if_they_change(self, app):
        shown = calls.call(app, "lesson-shown.data", {"lesson-link": "lesson=pump&pick=1"})
        for change, is_sent in ("load=8", False), ("units=real", True), ("g0=-12", True):
            values = {"lesson-link": f"lesson=pump&pick=1&{change}", "lesson-shown": shown}
            assert (calls.post(app, "lesson-shown.data", values).status_code == 200) == is_sent
