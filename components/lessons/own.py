"""A lecturer's own lesson, which a link carries whole."""

from collections.abc import Mapping

from ..state.link_parameters import Text
from ..state.settings import CHOICE_NUMBERS, LINK_PARAMETERS, Settings
from ..text import tr
from .lesson import Lesson

_TEXT_KEYS = ("title", "question", *(f"choice{number}" for number in CHOICE_NUMBERS), "task", "explanation")
TEXTS: dict[str, Text] = {key: LINK_PARAMETERS[key] for key in _TEXT_KEYS}


def own_lesson(settings: Settings) -> Lesson:
    """The lesson that a link's texts make."""
    choices: dict[str, str] = {n: text for n in CHOICE_NUMBERS if (text := settings.by_key[f"choice{n}"])}
    return Lesson(
        title=settings.title or tr("A lesson"),
        question=settings.question,
        choices=choices,
        answer=settings.answer if settings.answer in choices else "",
        task=settings.task,
        explanation=settings.explanation,
    )


def draft_problems(texts: Mapping[str, str], answer: str) -> list[str]:
    """What keeps a draft from being a lesson, as things to do."""
    problems = [
        tr("Shorten “{field}” to {most} characters.", field=key.label, most=key.longest)
        for name, key in TEXTS.items()
        if len(texts[name].strip()) > key.longest
    ]
    written = [number for number in CHOICE_NUMBERS if texts[f"choice{number}"].strip()]
    if not texts["question"].strip():
        problems.append(tr("Write a question."))
    if len(written) < 2:
        problems.append(tr("Write at least two choices."))
    if answer not in CHOICE_NUMBERS:
        problems.append(tr("Say which choice is right."))
    elif answer not in written:
        problems.append(tr("The right choice, {n}, is empty: write it, or take another.", n=answer))
    return problems
