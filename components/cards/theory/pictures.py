"""Still pictures of the enzyme. An image cannot see the page's colours, so there is one for each theme."""

import re
import textwrap
import tomllib
from html import escape
from pathlib import Path
from urllib.parse import quote

from dash import html
from dash.development.base_component import Component

from ...languages.documents import SVG_TEXT
from ...text import tr
from ...theme import FONT, PALETTES
from ...widgets.elements import attributes

_TEXTS = tomllib.loads(Path(__file__).with_name("pictures.toml").read_text(encoding="utf-8"))
_TYPE_SIZE, _LETTER_WIDTH, _LINE_HEIGHT = 12.5, 6.4, 14


def _label(label: re.Match[str]) -> str:
    """An SVG's label, translated. Its type shrinks until it fits its `data-width` and `data-lines`."""
    given, words = dict(re.findall(r'([\w-]+)="([^"]*)"', label["mark"])), tr(label["text"])
    for scale in 1, 0.92, 0.84, 0.76, 0.68, 0.6:
        letters = int(float(given["data-width"]) / _LETTER_WIDTH / scale)
        lines = textwrap.wrap(words, letters, break_long_words=False)
        if len(lines) <= int(given.get("data-lines", 1)) and max(map(len, lines), default=0) <= letters:
            break
    look = f'x="{given["x"]}" font-size="{_TYPE_SIZE * scale:g}"'
    spans = [
        f'<tspan {look} dy="{_LINE_HEIGHT * scale * bool(number):g}">{escape(line)}</tspan>'
        for number, line in enumerate(lines)
    ]
    return f"{label['mark']}{' '.join(spans)}</text>"


def _drawing(name: str) -> str:
    """An SVG file's text, in which a comment that names another file stands for that file."""
    text = Path(__file__).with_name(f"{name}.svg").read_text(encoding="utf-8")
    return re.sub(r"<!-- (\w+)\.svg -->", lambda match: _drawing(match[1]), SVG_TEXT.sub(_label, text))


def _in_colours(drawing: str, palette: dict[str, str]) -> str:
    values = palette | {"font": FONT.replace('"', "'")}
    coloured = re.sub(r"var\(--(\w+)\)", lambda match: values[match[1]], " ".join(drawing.split()))
    return "data:image/svg+xml," + quote(coloured, safe=" /:=,'\"<>()")


def _images(name: str, alt: str) -> list[Component]:
    return [
        html.Img(src=_in_colours(_drawing(name), palette), alt=tr(alt), **attributes(data_for=theme))
        for theme, palette in PALETTES.items()
    ]


def picture(name: str) -> Component:
    """One of the Theory card's pictures, with its caption."""
    return html.Figure([*_images(name, _TEXTS[name]["alt"]), html.Figcaption(tr(_TEXTS[name]["caption"]))])


def enzyme_thumbnail() -> Component:
    """The enzyme, small and without words. The style of `.enzyme-thumbnail` sets its height."""
    return html.Span(_images("enzyme", _TEXTS["enzyme"]["alt"]), className="enzyme-thumbnail")
