"""The Theory card. Its text is sent when it is opened, so that MathJax loads only then."""

from functools import cache
from pathlib import Path

from dash import Output, State, dcc, html
from dash.development.base_component import Component
from dash.exceptions import PreventUpdate

from rotor_core import Rotor, published, steady_state
from rotor_core.model.rotor import PARAMETERS
from rotor_core.quantities import RESULTS

from ...callbacks import Callbacks, Query, link_when_visible
from ...widgets.elements import table
from ..card import Card
from .model_limits import model_limits
from .pictures import picture


def _typeset(text: str) -> Component:
    return dcc.Markdown(text, mathjax=True, link_target="_blank")


def _file(name: str) -> str:
    return (Path(__file__).parent / f"{name}.md").read_text(encoding="utf-8")


@cache
def _article() -> list[Component]:
    symbols = [(p.symbol, f"{p.label}. {p.explanation}", p.unit or "–") for p in PARAMETERS.values()]
    results = [(r.label, r.explanation, r.unit or "–") for r in RESULTS.values()]
    derivation = _file("derivation").replace("PUBLISHED", f"{published.rotation(Rotor()):.4f}")
    return [
        html.H2("What the motor is"),
        picture("motor"),
        _typeset(_file("motor")),
        html.H2("The four paths"),
        picture("paths"),
        _typeset(_file("paths")),
        html.H2("Symbols"),
        table(["Control", "Meaning", "Unit"], symbols, numbers=False),
        table(["Result", "Meaning", "Unit"], results, numbers=False),
        html.H2("The figures' equations"),
        _typeset(_file("figures")),
        html.Section(
            _typeset(derivation.replace("EXACT", f"{steady_state(Rotor()).rotation:.4f}")), id="derivation"
        ),
        model_limits(),
    ]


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
        return _article(), True


CARD = Card(
    name="theory",
    label="Theory",
    title="The model and its equations",
    below=lambda: [html.Article(id="theory"), dcc.Store(id="theory-sent", data=False)],
    add_callbacks=_add_callbacks,
)
