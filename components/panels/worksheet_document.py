"""The sheet that a student hands in, as a document with gaps. The browser fills in what is the student's."""

from html import escape
from pathlib import Path
from string import Template

from ..cards.card import Card
from ..lessons import lesson_of
from ..registry import cards_of
from ..state.captions import rotor_in_words
from ..state.settings import Settings
from ..text import fill
from ..theme import FONT, PALETTES

_LONGEST_WRITTEN = 1500
"""The longest address that is written out. A longer one can still be followed from the file."""
_DOCUMENT = Template(Path(__file__).with_name("worksheet.html").read_text(encoding="utf-8"))


def pictured_card(settings: Settings) -> Card | None:
    """The first card on the screen that makes a picture."""
    return next((card for card in cards_of(settings) if card.chart or card.name == "ring"), None)


def _line(label: str, text: str) -> str:
    return f"<p><strong>{label}</strong> <bdi>{escape(text)}</bdi></p>" if text else ""


def _lesson(settings: Settings) -> str:
    lesson = lesson_of(settings)
    if lesson is None:
        return ""
    prediction = lesson.choices.get(settings.pick, "None was made.") if lesson.choices else ""
    return (
        _line("Question:", lesson.question) + _line("Prediction:", prediction) + _line("Task:", lesson.task)
    )


def _picture(settings: Settings) -> str:
    card = pictured_card(settings)
    if card is None:
        return ""
    if card.chart:  # it comes with a caption
        return f'<img alt="{escape(card.title)}">'
    # The ring is copied from the screen, in the screen's colours.
    behind = PALETTES[settings.theme]["card"]
    caption = f"<small>{escape(rotor_in_words(settings))}</small>"
    return f'<img alt="{escape(card.title)}" style="background: {behind}">{caption}'


def document(settings: Settings, address: str) -> str:
    """The HTML of a sheet, with gaps for the name, the readings, the picture and the answer."""
    lesson = lesson_of(settings)
    title = escape(lesson.title if lesson else "Worksheet")
    written = address
    if len(address) > _LONGEST_WRITTEN:
        written = fill(
            "{page}?… (too long to write out; the saved sheet links to it)", page=address.partition("?")[0]
        )
    parts = {"lesson": _lesson(settings), "picture": _picture(settings), "font": FONT}
    return _DOCUMENT.substitute(parts, title=title, address=escape(address), written=escape(written))
