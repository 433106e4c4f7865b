"""The article's pictures. An image cannot see the page's colours, so there is one for each theme."""

import tomllib
from pathlib import Path
from urllib.parse import quote

from dash import html
from dash.development.base_component import Component

from ...theme import FONT, PALETTES
from ...widgets.elements import attributes

_TEXTS = tomllib.loads(Path(__file__).with_name("pictures.toml").read_text(encoding="utf-8"))


def _in_colours(drawing: str, palette: dict[str, str]) -> str:
    colours = "".join(f"--{name}:{colour};" for name, colour in palette.items())
    styled = drawing.replace("<defs>", f"<style>svg{{{colours}font-family:{FONT}}}</style><defs>")
    return f"data:image/svg+xml,{quote(styled)}"


def picture(name: str) -> Component:
    drawing = (Path(__file__).parent / f"{name}.svg").read_text(encoding="utf-8")
    images = [
        html.Img(src=_in_colours(drawing, palette), alt=_TEXTS[name]["alt"], **attributes(data_for=theme))
        for theme, palette in PALETTES.items()
    ]
    return html.Figure([*images, html.Figcaption(_TEXTS[name]["caption"])])
