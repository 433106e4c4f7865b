"""The Figures view: the paper's six figures, or one of them enlarged."""

from dash import html
from dash.development.base_component import Component

from rotor_core.model.rotor import PARAMETERS
from rotor_core.published.scope import beyond_scope

from ..blocks.theme import Look
from ..blocks.widgets import attributes, button, graph, switch
from ..state.keys import Choice
from ..state.settings import CHOICES
from . import readouts
from .figures import FIGURES
from .figures.curves import Plot, solve
from .figures.drawing import drawing, summary
from .figures.figure import Figure
from .frame import Frame, Part

CHOSEN = Choice("Figure", {"all": "All six"} | {number: f"Fig. {number}" for number in FIGURES})


def _card(figure: Figure) -> Component:
    number = figure.number
    heading = [
        html.H2([html.Span(f"Fig. {number}", className="number"), " ", figure.title]),
        button("⤢", id=f"enlarge-{number}", className="enlarge"),
        html.P(figure.conditions, className="quiet"),
        html.A("CSV", **attributes(data_href=f"figures/{number}.csv", aria_label=f"CSV of figure {number}")),
    ]
    return html.Section(
        [html.Header(heading), graph(f"fig-{number}")], id=f"card-{number}", className="card figure"
    )


def layout() -> list[Component]:
    why = html.A(
        "See why.",
        id="why",
        href="?view=theory",
        **attributes(data_set="view=theory", data_scroll="derivation"),
    )
    return [
        html.Div(
            [switch("formulas", CHOICES["formulas"]), html.P([html.Span(id="formulas-note"), " ", why])],
            id="formulas",
        ),
        html.Div(switch("figure", CHOSEN), id="figure-choice"),
        html.Div([_card(figure) for figure in FIGURES.values()], id="figure-grid"),
    ]


def _note(frame: Frame) -> str:
    if frame.settings["formulas"] == "exact":
        return "These curves solve the paper's equations exactly; under load its printed formulas differ."
    if beyond := beyond_scope(frame.settings.rotor):
        what = PARAMETERS[beyond[0]].label.lower() if beyond[0] in PARAMETERS else "shaped landscape"
        return f"This {what} is outside the paper's formulas, so the exact result is shown."
    if not frame.settings.as_published:
        return "A pinned rotor is outside the paper's formulas, so the exact result is shown."
    return "Under load a sign slip moves the published curves; the thin green line is the exact result."


def fill(frame: Frame) -> None:
    settings = frame.settings
    alone = settings["figure"] != "all"
    shown = [settings["figure"]] if alone else list(FIGURES)
    plots = [Plot(FIGURES[number], settings, (frame.held or {}).get(f"fig-{number}")) for number in shown]
    as_published = settings.as_published
    (results,) = solve(plots, readouts.question(settings.rotor, as_published))
    readouts.show(frame, {name: float(row[0]) for name, row in results.items()}, as_published)

    look = Look.of(settings, large=alone)
    for number, plot in zip(shown, plots, strict=True):
        frame.charts[f"fig-{number}"] = drawing(
            plot, look, with_axes=f"fig-{number}" not in (frame.held or {})
        )
        if frame.at_rest or alone:
            frame.text[f"fig-{number}-summary"] = summary(plot)
    if frame.at_rest:
        _arrange(frame, shown, as_published)


def _arrange(frame: Frame, shown: list[str], as_published: bool) -> None:
    frame.text["formulas-note"] = _note(frame)
    frame.attributes["why"] = {"hidden": frame.settings["formulas"] == "published" and not as_published}
    for number in FIGURES:
        frame.attributes[f"card-{number}"] = {"hidden": number not in shown}
        target, text = (
            ("all", "Show all six figures") if shown == [number] else (number, f"Enlarge figure {number}")
        )
        frame.attributes[f"enlarge-{number}"] = {
            "data-set": f"figure={target}",
            "title": text,
            "aria-label": text,
        }


VIEW = Part("Figures", layout, fill, {"figure": CHOSEN})
