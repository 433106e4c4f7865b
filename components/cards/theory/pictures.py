"""Still pictures of the enzyme. An image cannot see the page's colours, so there is one for each theme."""

import re
import tomllib
from pathlib import Path
from urllib.parse import quote

from dash import html
from dash.development.base_component import Component

from ...theme import FONT, PALETTES
from ...widgets.elements import attributes

_TEXTS = tomllib.loads(Path(__file__).with_name("pictures.toml").read_text(encoding="utf-8"))


def _drawing(name: str) -> str:
    """An SVG file's text, in which a comment that names another file stands for that file."""
    text = Path(__file__).with_name(f"{name}.svg").read_text(encoding="utf-8")
    return re.sub(r"<!-- (\w+)\.svg -->", lambda match: _drawing(match[1]), text)


def _in_colours(drawing: str, palette: dict[str, str]) -> str:
    values = palette | {"font": FONT.replace('"', "'")}
    coloured = re.sub(r"var\(--(\w+)\)", lambda match: values[match[1]], " ".join(drawing.split()))
    return "data:image/svg+xml," + quote(coloured, safe=" /:=,'\"<>()")


def _images(name: str, alt: str) -> list[Component]:
    return [
        html.Img(src=_in_colours(_drawing(name), palette), alt=alt, **attributes(data_for=theme))
        for theme, palette in PALETTES.items()
    ]


def picture(name: str) -> Component:
    """One of the Theory card's pictures, with its caption."""
    return html.Figure([*_images(name, _TEXTS[name]["alt"]), html.Figcaption(_TEXTS[name]["caption"])])


def enzyme_thumbnail() -> Component:
    """The enzyme, small and without words. The style of `.enzyme-thumbnail` sets its height."""
    return html.Span(_images("enzyme", _TEXTS["enzyme"]["alt"]), className="enzyme-thumbnail")
