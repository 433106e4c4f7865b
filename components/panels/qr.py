"""A link as a QR code, for a room to scan."""

import ipaddress
import re
from typing import Annotated
from urllib.parse import unquote, urlsplit

import segno
from dash import State, html
from dash.development.base_component import Component
from pydantic import AfterValidator, BeforeValidator, Field

from ..state.number_format import in_thousands
from ..text import N_, tr
from ..widgets.elements import SYMBOLS, button, muted

CAPACITY = 2900
"""Bytes that the largest QR code holds."""
DENSE = 700
"""Bytes beyond which it is hard to scan from a seat."""
SAFE_LENGTH = 8000
"""Characters of a link that web servers take by default: Apache and nginx refuse about 8,190."""
_IN_A_FILE = N_("This page is a file, so its link works on this computer only. To hand it out, save a copy.")
PAGE = State("address", "data")
"""The page's address as the visitor sees it, which a proxy hides from the server."""
Address = Annotated[
    str,
    # The page sends it in parts, for the sake of firewalls.
    BeforeValidator(lambda parts: "".join(map(str, parts)) if isinstance(parts, list) else parts),
    Field(max_length=2500),  # a file's path may have 260 letters, each escaped in nine characters
    AfterValidator(lambda page: urlsplit(page).geturl()),
]


def layout(identifier: str) -> Component:
    return html.Div(id=identifier, className="qr")


def _works_here_only(address: str) -> bool:
    host = urlsplit(address).hostname or ""
    try:
        number = ipaddress.ip_address(host)
    except ValueError:
        return host == "localhost" or host.endswith(".localhost")
    return number.is_loopback or number.is_unspecified


def length_warning(address: str) -> list[Component]:
    """A warning if the link may be too long for a server in front of this one, and otherwise nothing."""
    if len(address) <= SAFE_LENGTH:
        return []
    warning = tr(
        "This link has {length} characters, and many web servers refuse more than {most}. Try it before "
        "you hand it out, or use fewer words, knots, pins or points.",
        length=in_thousands(len(address)),
        most=in_thousands(SAFE_LENGTH),
    )
    return [html.P(warning, className="warning")]


def code(address: str) -> list[Component]:
    """The code, with a button that makes it fill the screen."""
    if urlsplit(address).scheme not in ("http", "https"):
        return [html.P(tr(_IN_A_FILE), className="warning")]
    text = address
    if len(text) > DENSE:  # other scripts than Latin take a third of the room without their escapes
        text = re.sub("(?:%[89A-F][0-9A-F])+", lambda escapes: _unescaped(escapes[0]), text)
    if (size := len(text.encode())) > CAPACITY:
        return [
            html.P(
                tr("This link is too long for a QR code. Copy it, or use fewer knots, pins, points or words.")
            )
        ]
    picture = segno.make(text, micro=False, encoding="utf-8").svg_data_uri(light="white", omitsize=True)
    written = address if len(address) <= 120 else f"{address.partition('?')[0]}?…"
    labels = [
        html.Span(tr("Fill the screen"), className="unless-filling"),
        html.Span(tr("Back"), className="when-filling"),
    ]
    parts = [
        html.Img(src=picture, alt=tr("QR code of the link")),
        html.P(written, className=f"address {SYMBOLS}"),
        button(labels, data_fill=""),
    ]
    if _works_here_only(address):
        remedy = tr("For a room, start the server with --host 0.0.0.0 and open the address that it prints.")
        with_server = html.Span([" ", remedy], className="needs-server")  # an export hides it
        parts.append(
            html.P([tr("This address works on this computer only."), with_server], className="warning")
        )
    if size > DENSE:
        parts.append(muted(tr("A long link makes a fine code: let it fill the screen for the back rows.")))
    return parts


def _unescaped(escapes: str) -> str:
    letters = unquote(escapes)
    return letters if letters.isprintable() else escapes
