"""The dashboard's figures and links, for scripts and notebooks."""

import re
from typing import Literal

import plotly.graph_objects as go

from rotor_core import Rotor
from rotor_core.model.rotor import require_single

from .cards import CARDS, export
from .cards.figures.figure_card import FIGURES
from .registry import LINKS
from .state.settings import Settings


def figure(
    number: int, rotor: Rotor | None = None, formulas: Literal["published", "exact"] = "published"
) -> go.Figure:
    """The paper's figure 3, 5, 6, 9, 10 or 11 for one rotor, with a title, a legend and a caption.

    As on the page, a rotor outside the paper's scope is drawn exactly, and the caption says so.

    Parameters
    ----------
    number : int
        The figure's number in the paper.
    rotor : Rotor, optional
        A rotor whose fields are single numbers, in the model's units. By default `Rotor()`.
    formulas : {"published", "exact"}
        Whether the curves follow the paper's printed formulas or the exact solution.

    Returns
    -------
    plotly.graph_objects.Figure
        The figure, in the model's units.
    """
    rotor = Rotor() if rotor is None else rotor
    if str(number) not in FIGURES:
        raise ValueError(f"number must be one of {', '.join(FIGURES)}; got {number!r:.40}")
    if formulas not in ("published", "exact"):
        raise ValueError(f'formulas must be "published" or "exact"; got {formulas!r:.40}')
    require_single(rotor, "figure")
    return export.as_figure(CARDS[f"fig-{number}"], Settings(rotor=rotor, formulas=formulas))


def rotor_from_link(link: str) -> Rotor:
    """Read the rotor of a shared link. A bad value in the link raises `ValueError`.

    Parameters
    ----------
    link : str
        The page's address, or its query alone.

    Returns
    -------
    Rotor
        The rotor that the page shows for this link.
    """
    if not isinstance(link, str):
        raise ValueError(f"link must be the page's address or its query, as text; got {link!r:.40}")
    text = link.strip().partition("#")[0]
    is_query = re.match(r"&?\w+(=|%3D)", text, re.I)
    settings, problems = LINKS.read(text if is_query else text.partition("?")[2])
    if problems:
        raise ValueError("; ".join(problems))
    return settings.rotor
