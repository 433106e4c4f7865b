"""The tour, the lessons, and how far a visitor has come in one."""

from functools import cache

from ..state.link import own_lessons_start
from ..state.settings import Settings
from ..text import in_language
from . import own
from .files import TABLES, lesson_from
from .lesson import Lesson, differs

STEPS = {name: [lesson_from(table, name) for table in tables] for name, tables in TABLES.items()}
"""The steps of the tour and of each built-in lesson, by its name in a link, each in its own units."""
TOUR = STEPS["tour"]
LESSONS = {name: steps[0] for name, steps in STEPS.items() if name != "tour"}
PRESETS = {name: [step.preset for step in steps] for name, steps in STEPS.items()}
LESSON_KEYS = ("lesson", "step", "pick", *own.TEXTS, "answer", "start")
"""The link keys that say which lesson is open, and how far the visitor has come."""


@cache
def _step(name: str, index: int, real: bool, language: str) -> Lesson:
    with in_language(language):
        return lesson_from(TABLES[name][index], name, "real" if real else "model")


def lesson_of(settings: Settings) -> Lesson | None:
    """The lesson, or the step of the tour, that is open, with its words in the page's units and language."""
    if steps := STEPS.get(settings.lesson):
        return _step(settings.lesson, min(settings.step, len(steps)) - 1, settings.real, settings.lang)
    return own.own_lesson(settings) if settings.lesson == "own" else None


def has_another_rotor(settings: Settings) -> bool:
    """Whether the open lesson's rotor has been changed in more than the lesson offers to move."""
    lesson = lesson_of(settings)
    if lesson and lesson.start:
        return differs(settings, lesson.start, lesson.movable)
    if lesson and settings.start and settings.controls:
        return differs(settings, own_lessons_start(settings), settings.controls)
    return False


def is_staged(settings: Settings) -> bool:
    """Whether a built-in lesson's own cards are on the screen, and not a view that the visitor chose."""
    lesson = lesson_of(settings)
    return lesson is not None and lesson.preset.display.get("show") == settings.show


def stage_of(settings: Settings) -> str:
    """A lesson's stage: one of "none", "tour", "predict", "try" and "aside": unanswered, in another view."""
    lesson = lesson_of(settings)
    if lesson is None or settings.lesson == "tour":
        return settings.lesson
    if settings.pick != "none" or not lesson.choices:
        return "try"
    return "predict" if settings.lesson == "own" or is_staged(settings) else "aside"
