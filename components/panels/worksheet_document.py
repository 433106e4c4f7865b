"""The sheet that a student hands in, as a document with gaps. The browser fills in what is the student's."""

from html import escape

from ..cards.card import Card
from ..lessons import lesson_of
from ..registry import cards_of
from ..state.captions import rotor_in_words
from ..state.settings import Settings
from ..text import fill
from ..theme import FONT, PALETTES

_LONGEST_WRITTEN = 1500
"""The longest address that is written out. A longer one can still be followed from the file."""
# On paper the picture gives way to the words, so that all fits on one page of A4 or Letter.
_STYLE = """
@page { margin: 12mm }
#sheet { display: flex; flex-direction: column; gap: 1.5mm; max-width: 186mm; margin: auto;
  color: #000; background: #fff; font-size: 10pt; line-height: 1.25; overflow-wrap: anywhere }
#sheet * { margin: 0; color: inherit }
#sheet h1 { font-size: 15pt; white-space: normal }
#sheet h2 { margin-top: 1mm; font-size: 11pt }
#sheet p { white-space: pre-line; unicode-bidi: plaintext }
#sheet table { width: 100%; border-collapse: collapse; font-size: 8pt; line-height: 1.15 }
#sheet :is(th, td) { padding: 0.5mm 1mm; border-bottom: 1px solid #999; text-align: right;
  overflow-wrap: normal }
#sheet th { font-weight: 600; vertical-align: bottom }
#sheet img { width: 100%; max-height: 115mm; object-fit: contain; print-color-adjust: exact }
#sheet small { font-size: 7pt }
#sheet #sheet-answer { min-height: 12mm; flex: none }
@media screen { #sheet-readings { overflow-x: auto } }
@media print {
  #sheet { height: 250mm }
  #sheet img { flex: 1 1 0; min-height: 40mm }
  #sheet table:has(th:nth-child(12)) { zoom: 0.8 }
  #sheet table:has(th:nth-child(16)) { zoom: 0.6 }
  #sheet table:has(th:nth-child(22)) { zoom: 0.45 }
}
"""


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
    lesson = lesson_of(settings)
    title = escape(lesson.title if lesson else "Worksheet")
    written = address
    if len(address) > _LONGEST_WRITTEN:
        written = fill(
            "{page}?… (too long to write out; the saved sheet links to it)", page=address.partition("?")[0]
        )
    return f"""<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1"><title>{title}</title></head>
<body><article id="sheet"><style>#sheet {{ font-family: {FONT} }}{_STYLE}</style>
<h1><bdi>{title}</bdi></h1>
<p><strong>Name:</strong> <bdi id="sheet-name"></bdi></p>
{_lesson(settings)}
<h2>Readings</h2><div id="sheet-readings"></div>
{_picture(settings)}
<h2>Answer</h2><p id="sheet-answer"></p>
<small>Brownian Rotor: <a href="{escape(address)}">{escape(written)}</a></small>
</article></body></html>"""
