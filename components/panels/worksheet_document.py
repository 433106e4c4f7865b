"""The sheet that a student hands in, as a document with gaps. The browser fills in what is the student's."""

from dataclasses import replace
from html import escape
from pathlib import Path
from string import Template

from ..cards.card import Card
from ..lessons import STEPS, lesson_of
from ..registry import cards_of
from ..state.settings import Settings
from ..text import tr
from ..theme import FONT

_LONGEST_WRITTEN = 1500
"""The longest address that is written out. A longer one can still be followed from the file."""
_DOCUMENT = Template(Path(__file__).with_name("worksheet.html").read_text(encoding="utf-8"))


def pictured_card(settings: Settings) -> Card | None:
    """The first card on the screen that makes a picture."""
    return next((card for card in cards_of(settings) if card.chart or card.picture), None)


def tasks(settings: Settings) -> list[str]:
    """The words of each task of the open lesson, in the page's units."""
    count = len(STEPS[settings.lesson]) if settings.lesson in STEPS else 1
    steps = (lesson_of(replace(settings, step=number + 1)) for number in range(count))
    return [step.task for step in steps if step]


def predictions(settings: Settings) -> dict[str, str]:
    """What a sheet says for each `pick` that the open lesson offers."""
    lesson = lesson_of(settings)
    return {**lesson.choices, "skip": tr("None was made.")} if lesson and lesson.choices else {}


def _line(label: str, text: str, of_line: str = "", of_text: str = "") -> str:
    """A labelled line, with attributes for the whole of it and for its text."""
    return (
        f"<p{of_line}><strong>{escape(label)}</strong> <bdi{of_text}>{escape(text)}</bdi></p>" if text else ""
    )


def _lesson(settings: Settings) -> str:
    """Of the tasks that are not open, the browser keeps those in which something was recorded."""
    lesson = lesson_of(settings)
    if lesson is None:
        return ""
    lines = [_line(tr("Question:"), lesson.question)]
    if said := predictions(settings):
        prediction = said.get(settings.pick, said["skip"])
        lines.append(_line(tr("Prediction:"), prediction, of_text=' id="sheet-prediction"'))
    for number, task in enumerate(every_task := tasks(settings), 1):
        label = tr("Task {n}:", n=number) if len(every_task) > 1 else tr("Task:")
        lines.append(_line(label, task, "" if task == lesson.task else f' data-other-task="{number}"'))
    return "".join(lines)


def _picture(settings: Settings) -> str:
    card = pictured_card(settings)
    return f'<figure><img alt="{escape(tr(card.title))}"></figure>' if card else ""


def document(settings: Settings, address: str) -> str:
    """The HTML of a sheet, with gaps for the name, the readings, the picture and the answer."""
    lesson = lesson_of(settings)
    title = escape(lesson.title if lesson else tr("Worksheet"))
    written = address
    if len(address) > _LONGEST_WRITTEN:
        written = tr(
            "{page}?… (too long to write out; the saved sheet links to it)", page=address.partition("?")[0]
        )
    parts = {"lesson": _lesson(settings), "picture": _picture(settings), "font": FONT}
    words = {
        "name": tr("Name:"),
        "readings": tr("Readings"),
        "answer": tr("Answer"),
        "product": tr("Brownian Rotor"),
    }
    words |= {"lang": settings.lang, "address": address, "written": written}
    return _DOCUMENT.substitute(parts, title=title, **{key: escape(text) for key, text in words.items()})
