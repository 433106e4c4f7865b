"""The Theory view. Its text is sent when it is opened, so that MathJax loads only then."""

from functools import cache
from pathlib import Path

from dash import dcc, html
from dash.development.base_component import Component

from rotor_core import Rotor, published, steady_state
from rotor_core.model.rotor import PARAMETERS

from ...blocks.widgets import table
from .. import readouts
from ..figures import FIGURES
from ..frame import Frame, Part


def _typeset(text: str) -> Component:
    return dcc.Markdown(text, mathjax=True, link_target="_blank")


def _file(name: str) -> str:
    return (Path(__file__).parent / f"{name}.md").read_text(encoding="utf-8")


@cache
def _article() -> list[Component]:
    symbols = [(p.symbol, f"{p.label}. {p.explanation}", p.unit or "–") for p in PARAMETERS.values()]
    results = [(r.label, r.explanation, r.unit or "–") for r in readouts.READOUTS.values()]
    figures = "".join(f"\n### Figure {f.number}: {f.title.lower()}\n{f.equation}" for f in FIGURES.values())
    derivation = _file("derivation").replace("PUBLISHED", f"{published.rotation(Rotor()):.4f}")
    return [
        _typeset(_file("motor")),
        html.H2("Symbols"),
        table(["Control", "Meaning", "Unit"], symbols, numbers=False),
        table(["Result", "Meaning", "Unit"], results, numbers=False),
        _typeset(_file("paths") + figures),
        html.Section(
            _typeset(derivation.replace("EXACT", f"{steady_state(Rotor()).rotation:.4f}")), id="derivation"
        ),
    ]


def fill(frame: Frame) -> None:
    readouts.show(frame, readouts.results(frame.settings.rotor))
    if frame.at_rest:
        frame.children["theory"] = _article()


VIEW = Part("Theory", lambda: [html.Article(id="theory", className="card")], fill)
