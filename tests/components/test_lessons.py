import re

import pytest

from components.lessons import LESSONS
from components.state.link import KEYS


@pytest.mark.parametrize(
    ("name", "claim"), [(name, claim) for name, lesson in LESSONS.items() for claim in lesson.claims]
)
def test_each_claim_holds(name, claim):
    assert eval(claim, {}, LESSONS[name].values)


@pytest.mark.parametrize("lesson", LESSONS.values(), ids=list(LESSONS))
def test_a_lesson_is_well_formed(lesson):
    for name, value in (lesson.settings | lesson.solution).items():
        assert KEYS[name].read(name, KEYS[name].write(value)) == value
    assert set(lesson.solution) <= set(lesson.settings["controls"])
    assert lesson.answer in range(len(lesson.choices))
    used = " ".join([lesson.question, lesson.task, lesson.explanation, *lesson.claims])
    assert all(re.search(rf"\b{name}\b", used) for name in lesson.numbers)
    assert "{" not in lesson.worded(lesson.explanation)
