"""Taking it away: the link, its QR code, downloads and an embedded figure."""

from urllib.parse import urlsplit

import segno
from dash import html
from dash.development.base_component import Component

from ..blocks.widgets import attributes, button, field
from ..cards.figures import FIGURES
from ..cards.frame import Frame, Part
from ..page.controls import CONTROLS, MAIN

MAX_QR = 1000
"""Characters. A denser code cannot be scanned from a seat."""


def layout() -> list[Component]:
    options = [
        html.Option(f"Fig. {number}: {figure.title}", value=number) for number, figure in FIGURES.items()
    ]
    downloads = [button(kind.upper(), data_download=kind) for kind in ("svg", "png", "csv")]
    boxes = [html.Label([field(f"embed-{name}", "checkbox"), CONTROLS[name].label]) for name in MAIN]
    return [
        html.Div(
            [
                button("Copy the link", data_copy="link", className="primary"),
                html.Span("It holds every setting and pin.", className="quiet"),
            ],
            className="row",
        ),
        html.Div(id="qr"),
        html.H3("Take a figure away"),
        html.Select(options, id="share-figure", **attributes(aria_label="Figure to take away")),
        html.Div([*downloads, button("Copy Python", data_copy="python")], className="row"),
        html.Fieldset(
            [html.Legend("Embed it in a course page, with these controls:"), *boxes],
            id="embed-controls",
            className="row",
        ),
        html.Div(button("Copy the embed code", data_copy="embed"), className="row"),
        html.P(id="copied", role="status", className="quiet"),
        html.Textarea(
            id="copy-text", readOnly="readOnly", hidden=True, rows=5, **attributes(aria_label="Text to copy")
        ),
    ]


def fill(frame: Frame) -> None:
    link = f"{frame.page}?{frame.plain_query}".removesuffix("?")
    if len(link.encode()) > MAX_QR:
        frame.children["qr"] = html.P(
            "This link is too long for a QR code. Copy it, or use fewer knots or pins."
        )
        return
    picture = segno.make(link, micro=False).svg_data_uri(light="white", omitsize=True)
    frame.children["qr"] = [html.Img(src=picture, alt="QR code of the link")]
    if urlsplit(frame.page).hostname in ("127.0.0.1", "localhost", "::1"):
        hint = (
            "This address works on this computer only. For a room, serve with --host 0.0.0.0 and open the "
            "page by the computer's network address."
        )
        frame.children["qr"].append(html.P(hint, className="quiet"))


PANEL = Part("Share", layout, fill)
