"""The dashboard's figures and links, for scripts and notebooks."""

import re
from typing import Literal

import plotly.graph_objects as go

from rotor_core import Rotor
from rotor_core.model.rotor import require_single

from .cards import CARDS, export
from .cards.figures import FIGURES
from .registry import LINKS
from .state.link_parameters import ROTOR_KEYS
from .state.settings import Settings


def figure(
    number: int, rotor: Rotor | None = None, formulas: Literal["published", "exact"] = "published"
) -> go.Figure:
    """The paper's figure 3, 5, 6, 9, 10 or 11 for one rotor, with a title, a legend and a caption.

    As on the page, a rotor outside the paper's scope is drawn exactly, and the caption says so.
    """
    rotor = Rotor() if rotor is None else rotor
    if str(number) not in FIGURES:
        raise ValueError(f"number must be one of {', '.join(FIGURES)}; got {number!r:.40}")
    if formulas not in ("published", "exact"):
        raise ValueError(f'formulas must be "published" or "exact"; got {formulas!r:.40}')
    require_single(rotor, "figure")
    values = {name: getattr(rotor, name) for name in ROTOR_KEYS} | {"formulas": formulas}
    return export.as_figure(CARDS[f"fig-{number}"], Settings(LINKS.defaults | values))


def rotor_from_link(link: str) -> Rotor:
    """The rotor of a shared link, or of its query alone. A bad value in it is a `ValueError`."""
    if not isinstance(link, str):
        raise ValueError(f"link must be the page's address or its query, as text; got {link!r:.40}")
    text = link.strip().partition("#")[0]
    is_query = re.match(r"&?\w+(=|%3D)", text, re.I)
    settings, problems = LINKS.read(text if is_query else text.partition("?")[2])
    if problems:
        raise ValueError("; ".join(problems))
    return settings.rotor
