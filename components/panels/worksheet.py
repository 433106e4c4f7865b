"""Something to hand in. A student's readings, name and answer stay in the browser.

So no callback on the server may take one of this panel's fields; assets/js/panels/worksheet.mjs has them.
"""

import hashlib
import json
from dataclasses import replace
from typing import Annotated, Literal, TypedDict

from dash import Input, Output, dcc, html
from dash.development.base_component import Component
from pydantic import BaseModel, Field

from rotor_core.quantities import ALL_PARAMETERS, RESULTS

from ..callbacks import Callbacks, Query, link_when_visible
from ..cards import export, readouts
from ..cards.page_state import PageState, Sample
from ..lessons import lesson_of, stage_of
from ..registry import LINKS
from ..state.presets import in_real_units
from ..state.real_units import shows_real_unit
from ..state.settings import MAIN_READOUTS, ChoiceNumber, Settings
from ..text import N_, english, tr
from ..widgets.controls import control_state
from ..widgets.elements import button, muted, row
from . import qr, worksheet_document
from .panel import Panel

MAX_READINGS = 12
MAX_ANSWER = 1200
MAX_NAME = 80
"""With more characters than these, an answer or a name gets a message. It is never cut."""


class Column(TypedDict):
    name: str
    heading: str
    kind: Literal["control", "readout"]
    shown: bool
    realHeading: str
    """The heading over cells that name their real unit themselves."""
    isReal: bool
    """Whether the page now shows the quantity in its real unit."""


class Form(TypedDict):
    """What the browser needs to know of the open lesson and of the screen."""

    key: str
    """Where the browser stores the work."""
    columns: list[Column]
    isReal: bool
    most: int
    longest: dict[str, int]
    hasTasks: bool
    pick: str
    predictions: dict[str, str]
    card: str
    """The name of the card that the sheet pictures."""
    blank: str
    """The sheet's document, for when the browser prints without asking first."""


class SheetRequest(BaseModel, allow_inf_nan=False):
    """A sheet, as the browser asks for it."""

    to: Literal["save", "print"]
    link: Query
    pick: Literal["skip"] | ChoiceNumber | None = None
    """The prediction that the sheet was begun with."""
    run: Annotated[list[Sample], Field(max_length=1000)] = []


def _layout() -> list[Component]:
    name = dcc.Input(id="worksheet-name", value="", autoComplete="name")
    answer = dcc.Textarea(id="worksheet-answer", value="", rows=4)
    limit = html.Span(tr("aim for {n} characters or fewer", n=MAX_ANSWER), className="muted")
    work = [
        row(
            button(tr("Record a reading"), id="worksheet-record", n_clicks=0, className="primary"),
            html.Span(id="worksheet-count", className="muted", role="status"),
            id="worksheet-recorder",
        ),
        html.Div(id="worksheet-readings", className="notranslate"),
        html.P(id="worksheet-question"),
        html.P(id="worksheet-prediction", className="warning"),
        html.Label([html.Span(tr("Your answer")), limit, answer], className="writing"),
        html.P(id="worksheet-answer-long", className="warning", role="status"),
        html.Label([html.Span(tr("Your name")), name], className="writing"),
        html.P(id="worksheet-name-long", className="warning", role="status"),
        row(
            button(tr("Save the sheet"), id="worksheet-save", n_clicks=0),
            button(tr("Print it"), id="worksheet-print", n_clicks=0),
            button(None, id="worksheet-new", n_clicks=0, hidden=True),
        ),
        muted(id="worksheet-picture"),
        html.P(
            tr("This browser will not keep your work, so save the sheet before you leave."),
            id="worksheet-unkept",
            className="warning",
            hidden=True,
        ),
    ]
    return [
        html.P(
            tr("Make your prediction first. Then you can record readings here."),
            id="worksheet-wait",
            hidden=True,
        ),
        html.Div(work, id="worksheet-work", className="stack", hidden=True),
        *(dcc.Store(id=f"worksheet-{part}") for part in ("form", "wanted", "made", "converted")),
        dcc.Store(id="worksheet-unconverted", data=["", 0]),
        dcc.Download(id="worksheet-download"),
    ]


def _storage_key(settings: Settings) -> str:
    """Own lessons share one name, so they are told apart by what they ask."""
    lesson = lesson_of(settings)
    if lesson is None or settings.lesson != "own":
        return f"rotor-worksheet-{settings.lesson}"
    asked = json.dumps([english(lesson.title), lesson.question, lesson.choices])
    return f"rotor-worksheet-own-{hashlib.sha256(asked.encode()).hexdigest()[:12]}"


def _columns(settings: Settings) -> list[Column]:
    shown = {*(settings.controls or settings.main_controls), *(settings.readouts or MAIN_READOUTS)}
    real = {key for key, each in ALL_PARAMETERS.items() if shows_real_unit(each, settings)}
    real |= {key for key, each in RESULTS.items() if settings.real and each.real_unit}
    return [
        Column(
            name=key,
            heading=tr(each.title()),
            kind="readout" if key in RESULTS else "control",
            shown=key in shown,
            realHeading=tr(each.label_in(real=True)),
            isReal=key in real,
        )
        for key, each in (ALL_PARAMETERS | RESULTS).items()
    ]


def _document(settings: Settings, page: str) -> str:
    # With the prediction, so that the link opens what the student saw.
    query = LINKS.write(replace(LINKS.for_others(settings), pick=settings.pick))
    return worksheet_document.document(settings, f"{page}?{query}".removesuffix("?"))


def _form(settings: Settings, page: str) -> Form:
    card = worksheet_document.pictured_card(settings)
    return Form(
        key=_storage_key(settings),
        columns=_columns(settings),
        isReal=settings.real,
        most=MAX_READINGS,
        longest={"answer": MAX_ANSWER, "name": MAX_NAME},
        hasTasks=len(worksheet_document.tasks(settings)) > 1,
        pick=settings.pick,
        predictions=worksheet_document.predictions(settings),
        card=card.name if card else "",
        blank=_document(settings, page),
    )


def _add_callbacks(callbacks: Callbacks) -> None:
    @callbacks.callback(
        Output("worksheet-form", "data"),
        Output("worksheet-wait", "hidden"),
        Output("worksheet-work", "hidden"),
        Output("worksheet-question", "children"),
        Output("worksheet-picture", "children"),
        link_when_visible("worksheet"),
        qr.PAGE,
    )
    def describe(link: Query, page: qr.Address) -> list[object]:
        with callbacks.reading(link) as settings:
            lesson, card = lesson_of(settings), worksheet_document.pictured_card(settings)
            is_early = stage_of(settings) in ("predict", "aside")
            picture = tr("The sheet has “{title}” as it is now.", title=card.title) if card else ""
            note = " ".join([picture, tr("What you record and write stays in this browser.")]).strip()
            return [_form(settings, page), not is_early, is_early, lesson.question if lesson else "", note]

    @callbacks.callback(Output("worksheet-converted", "data"), Input("worksheet-unconverted", "data"))
    def convert(wanted: tuple[Query, int]) -> dict[str, object]:
        """The readouts and the controls that a link would show, once Real units had been pressed."""
        link, time = wanted  # with the time, the same link can be converted again
        with callbacks.reading(link) as settings:
            real = in_real_units(settings)
            controls = {key: control_state(each, real, True) for key, each in ALL_PARAMETERS.items()}
            text = readouts.content(PageState(real, False, [])).text
            return {"link": link, "time": time, "text": text, "controls": controls}

    callbacks.clientside("keepConverted", Input("worksheet-converted", "data"))
    callbacks.clientside("openWorksheet", Input("worksheet-form", "data"))
    callbacks.clientside("newSheet", Input("worksheet-new", "n_clicks"))
    callbacks.clientside("recordReading", Input("worksheet-record", "n_clicks"))
    clicks = [Input(f"worksheet-{to}", "n_clicks") for to in ("save", "print")]
    callbacks.clientside("wantSheet", Output("worksheet-wanted", "data"), *clicks)

    @callbacks.callback(Output("worksheet-made", "data"), Input("worksheet-wanted", "data"), qr.PAGE)
    def make_sheet(wanted: SheetRequest, page: qr.Address) -> dict[str, object]:
        with callbacks.reading(wanted.link, costly=True) as settings:
            card = worksheet_document.pictured_card(settings)
            return {
                "to": wanted.to,
                "stem": "worksheet" if settings.lesson == "none" else f"worksheet-{settings.lesson}",
                "blank": _document(replace(settings, pick=wanted.pick or settings.pick), page),
                "picture": card and export.as_picture(card, settings, wanted.run, "conditions"),
            }

    callbacks.clientside("finishSheet", Output("worksheet-download", "data"), Input("worksheet-made", "data"))


PANEL = Panel(N_("Worksheet"), _layout, _add_callbacks)
