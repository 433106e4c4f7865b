"""The Theory card. Its text is sent when it is opened, so that MathJax loads only then."""

import re
from functools import cache
from pathlib import Path

from dash import Output, State, dcc, html
from dash.development.base_component import Component
from dash.exceptions import PreventUpdate

from rotor_core import Rotor, published, steady_state
from rotor_core.model.rotor import PARAMETERS
from rotor_core.quantities import RESULTS

from ...callbacks import Callbacks, Query, link_when_visible
from ...languages.documents import MARKDOWN_TEXT, on_one_line
from ...state.link import language_of
from ...state.number_format import with_decimals
from ...text import N_, in_language, tr
from ...widgets.elements import table
from ..card import Card
from .model_limits import model_limits
from .pictures import picture


def _typeset(text: str) -> Component:
    return dcc.Markdown(text, mathjax=True, link_target="_blank")


def _file(name: str, **values: str) -> str:
    """A Markdown file, with each heading and paragraph in the visitor's language."""

    def translated(part: re.Match[str]) -> str:
        if not part["text"]:
            return part[0]
        return (part["mark"] or "") + on_one_line(tr(on_one_line(part["text"]), **values))

    return MARKDOWN_TEXT.sub(translated, (Path(__file__).parent / f"{name}.md").read_text(encoding="utf-8"))


def _article() -> list[Component]:
    symbols = [
        (p.symbol, f"{tr(p.label)}. {tr(p.explanation)}", tr(p.unit) or "–") for p in PARAMETERS.values()
    ]
    results = [(tr(r.label), tr(r.explanation), tr(r.unit) or "–") for r in RESULTS.values()]
    rotations = published.rotation(Rotor()), steady_state(Rotor()).rotation
    as_published, exact = (with_decimals(rotation, 4) for rotation in rotations)
    return [
        html.H2(tr("What the motor is")),
        picture("motor"),
        _typeset(_file("motor")),
        html.H2(tr("The four paths")),
        picture("paths"),
        _typeset(_file("paths")),
        html.H2(tr("Symbols")),
        table([tr("Control"), tr("Meaning"), tr("Unit")], symbols, numbers=False),
        table([tr("Result"), tr("Meaning"), tr("Unit")], results, numbers=False),
        html.H2(tr("The figures' equations")),
        _typeset(_file("figures")),
        html.Section(_typeset(_file("derivation", published=as_published, exact=exact)), id="derivation"),
        model_limits(),
    ]


@cache
def _article_in(language: str) -> list[Component]:
    with in_language(language):
        return _article()


def _add_callbacks(callbacks: Callbacks) -> None:
    @callbacks.callback(
        Output("theory", "children"),
        Output("theory-sent", "data"),
        link_when_visible("theory"),
        State("theory-sent", "data"),
    )
    def send(link: Query, sent: bool) -> tuple[list[Component], bool]:
        if sent:
            raise PreventUpdate
        return _article_in(language_of(link)[0]), True


CARD = Card(
    name="theory",
    label=N_("Theory"),
    title=N_("The model and its equations"),
    below=lambda: [html.Article(id="theory"), dcc.Store(id="theory-sent", data=False)],
    add_callbacks=_add_callbacks,
)
