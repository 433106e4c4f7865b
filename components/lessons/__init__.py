"""The tour, the lessons, and how far a visitor has come in one."""

from ..state.settings import Settings
from . import own
from .files import FOLDER, lesson_from, read, steps_from
from .lesson import Lesson

STEPS = {"tour": [lesson_from(step) for step in read(FOLDER / "tour.toml")["steps"]]}
"""The steps of the tour and of each built-in lesson, by its name in a link."""
STEPS |= {path.stem.partition("-")[2]: steps_from(read(path)) for path in sorted(FOLDER.glob("*-*.toml"))}
TOUR = STEPS["tour"]
LESSONS = {name: steps[0] for name, steps in STEPS.items() if name != "tour"}
PRESETS = {name: [step.preset for step in steps] for name, steps in STEPS.items()}
LESSON_KEYS = ("lesson", "step", "pick", *own.TEXTS, "answer", "start")
"""The link keys that say which lesson is open, and how far the visitor has come."""


def lesson_of(settings: Settings) -> Lesson | None:
    """The lesson, or the step of the tour, that is open."""
    if steps := STEPS.get(settings.lesson):
        return steps[min(settings.step, len(steps)) - 1]
    return own.own_lesson(settings) if settings.lesson == "own" else None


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
