"""A lecturer's own lesson, which a link carries whole."""

from collections.abc import Mapping

from ..state.link_parameters import Choice, Key, Text
from ..state.settings import Settings
from .lesson import Lesson

NUMBERS = ("1", "2", "3", "4")
TEXTS = {
    "title": Text("The title", 80),
    "question": Text("The question", 600),
    **{f"choice{number}": Text(f"Choice {number}", 150) for number in NUMBERS},
    "task": Text("The task", 600),
    "explanation": Text("The explanation", 1000),
}
KEYS: dict[str, Key] = {
    **TEXTS,
    "answer": Choice("The right choice", {word: word for word in ("none", *NUMBERS)}),
}


def own_lesson(settings: Settings) -> Lesson:
    choices = {number: text for number in NUMBERS if (text := settings[f"choice{number}"])}
    return Lesson(
        title=settings["title"] or "A lesson",
        question=settings["question"],
        choices=choices,
        answer=settings["answer"] if settings["answer"] in choices else "",
        task=settings["task"],
        explanation=settings["explanation"],
    )


def draft_problems(texts: Mapping[str, str], answer: str) -> list[str]:
    """What keeps a draft from being a lesson, as things to do."""
    problems = [
        f"Shorten {key.label.lower()} to {key.longest} characters."
        for name, key in TEXTS.items()
        if len(texts[name].strip()) > key.longest
    ]
    written = [number for number in NUMBERS if texts[f"choice{number}"].strip()]
    if not texts["question"].strip():
        problems.append("Write a question.")
    if len(written) < 2:
        problems.append("Write at least two choices.")
    if answer not in NUMBERS:
        problems.append("Say which choice is right.")
    elif answer not in written:
        problems.append(f"Choice {answer} is the right one, but is empty: write it, or take another.")
    return problems
