"""The article's pictures. An image cannot see the page's colours, so there is one for each theme."""

from pathlib import Path
from urllib.parse import quote

from dash import html
from dash.development.base_component import Component

from ...theme import FONT, PALETTES
from ...widgets.elements import attributes

_ALTERNATIVES_AND_CAPTIONS = {
    "motor": (
        "A ring of ten subunits lies in a membrane beside the stator. Protons come down channel 1 from the "
        "crowded side, ride once round the ring, anticlockwise, and leave by channel 2. Walls keep the empty "
        "site out of the membrane, and a hill between the channels holds a filled one back.",
        "The motor, schematically: the ring is seen from above and the membrane from the side.",
    ),
    "paths": (
        "Two rows of two paths. An empty site crosses the stator from IV to I, at the level Φd, and binds a "
        "proton from I to II. The filled site goes into the membrane from II to III, at the level Φp, and "
        "releases it from III to IV. The barrier lies on the filled site's way across the stator, and the "
        "second barrier on the empty site's way into the membrane.",
        "The four paths, unrolled: the two ends are the same place, one step apart. Arrows mark the working "
        "cycle, and the dotted paths are those that the two rules close.",
    ),
}


def _in_colours(drawing: str, palette: dict[str, str]) -> str:
    colours = "".join(f"--{name}:{colour};" for name, colour in palette.items())
    styled = drawing.replace("<defs>", f"<style>svg{{{colours}font-family:{FONT}}}</style><defs>")
    return f"data:image/svg+xml,{quote(styled)}"


def picture(name: str) -> Component:
    drawing = (Path(__file__).parent / f"{name}.svg").read_text(encoding="utf-8")
    alternative, caption = _ALTERNATIVES_AND_CAPTIONS[name]
    images = [
        html.Img(src=_in_colours(drawing, palette), alt=alternative, **attributes(data_for=theme))
        for theme, palette in PALETTES.items()
    ]
    return html.Figure([*images, html.Figcaption(caption)])
