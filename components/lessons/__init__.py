"""The tour, the lessons, and how far a visitor has come in one."""

from ..state.settings import Settings
from . import own
from .files import FOLDER, lesson_from, read
from .lesson import Lesson

LESSONS = {path.stem.partition("-")[2]: lesson_from(read(path)) for path in sorted(FOLDER.glob("*-*.toml"))}
TOUR = [lesson_from(step) for step in read(FOLDER / "tour.toml")["steps"]]
PRESETS = {"tour": [step.preset for step in TOUR]} | {name: [each.preset] for name, each in LESSONS.items()}
LESSON_KEYS = ("lesson", "step", "pick", *own.TEXTS, "answer")
"""The link keys that say which lesson is open, and how far the visitor has come."""


def lesson_of(settings: Settings) -> Lesson | None:
    """The lesson, or the step of the tour, that is open."""
    name = settings.lesson
    if name == "tour":
        return TOUR[int(settings.step) - 1]
    return own.own_lesson(settings) if name == "own" else LESSONS.get(name)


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
