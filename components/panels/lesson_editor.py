"""The editor for a lecturer's own lesson. It makes a link, and the browser keeps the draft.

assets/js/panels/lesson-editor.mjs fills the fields, so that no typed word waits for the server.
"""

from collections.abc import Iterable
from dataclasses import replace
from typing import Annotated

from dash import Input, Output, dcc, html
from dash.development.base_component import Component
from pydantic import AfterValidator, Field

from rotor_core.quantities import ALL_PARAMETERS, RESULTS

from ..callbacks import Callbacks, Query, link_when_visible
from ..lessons.own import TEXTS, draft_problems
from ..registry import LINKS, cards_of
from ..state.link import MAX_QUERY
from ..state.real_units import shows_real_unit
from ..state.settings import CHOICE_NUMBERS, MAIN_CONTROLS, MAIN_READOUTS, Settings
from ..text import N_, listed, tr
from ..widgets.elements import (
    attributes,
    button,
    copy_feedback,
    dropdown,
    multi_select,
    muted,
    remounted,
    row,
)
from . import qr
from .panel import Panel

CLIPPED_AT = 2000
"""The most characters of a field that `clipTexts` sends, so that a pasted book gets its message too."""
_LINES = {"question": 3, "task": 2, "explanation": 3}
_HINTS = {
    "title": N_("Give nothing away"),
    "question": N_("Students see no result until they have chosen"),
    "choice3": N_("Optional"),
    "choice4": N_("Optional"),
    "task": N_("What to move, and what to watch"),
    "explanation": N_("Shown when they ask what happened"),
}
Texts = Annotated[list[str], Field(min_length=len(TEXTS), max_length=len(TEXTS))]
Controls = Annotated[
    list[str], AfterValidator(lambda names: LINKS.parameters["controls"].read("controls", ",".join(names)))
]
Readouts = Annotated[
    list[str], AfterValidator(lambda names: LINKS.parameters["readouts"].read("readouts", ",".join(names)))
]


def _count(name: str, text: str) -> Component:
    length, longest = len(text.strip()), TEXTS[name].longest
    if length <= longest:
        return html.Span(tr("{n} of {most} characters", n=length, most=longest), className="muted")
    template = N_("Too long: {n} of {most} characters")
    if length >= CLIPPED_AT:
        template = N_("Too long: over {n} of {most} characters")
    return html.Strong(tr(template, n=min(length, CLIPPED_AT - 1), most=longest), className="warning")


def _field(name: str) -> Component:
    """A labelled text field. It has no `maxLength`, which would cut a pasted text short in silence."""
    identifier, hint = f"author-{name}", _HINTS.get(name, "")
    entry: Component = dcc.Input(id=identifier, value="", placeholder=hint, autoComplete="off")
    if name in _LINES:
        entry = dcc.Textarea(id=identifier, value="", placeholder=hint, rows=_LINES[name])
    label = html.Span(TEXTS[name].label)
    return html.Label(
        [label, html.Span(_count(name, ""), id=f"{identifier}-count"), entry], className="writing"
    )


def _menus(settings: Settings) -> list[dict[str, str]]:
    """The controls and the readouts to choose from, by the names that they have on the screen."""
    return [
        {key: tr(each.label_in(shows_real_unit(each, settings))) for key, each in ALL_PARAMETERS.items()},
        {key: tr(each.label_in(settings.real)) for key, each in RESULTS.items()},
    ]


def _layout() -> list[Component]:
    answer = dropdown({number: number for number in CHOICE_NUMBERS}, id="author-answer")
    controls, readouts = _menus(Settings())
    aside = [html.Span(id="author-aside-why", role="status"), button(None, id="author-swap", n_clicks=0)]
    result = [
        row(
            button(tr("Copy the link"), id="copy-lesson", data_copy="", className="primary"),
            html.A(tr("Try it in a new tab"), id="author-try", target="_blank"),
        ),
        *copy_feedback(),
        qr.layout("author-qr"),
        muted(
            tr(
                "Keep the link: no server has a copy. To change the lesson, open the link and then this "
                "panel."
            )
        ),
    ]
    return [
        html.P(tr("Set up the rotor and the view, then write. The link holds it all, as plain text.")),
        html.Div(aside, id="author-aside", className="row warning", hidden=True),
        html.P(
            tr("This browser will not keep your draft, so copy the link before you leave."),
            id="author-unkept",
            className="warning",
            hidden=True,
        ),
        *(_field(name) for name in ("title", "question", *(f"choice{number}" for number in CHOICE_NUMBERS))),
        html.Label([html.Span(tr("The right choice")), answer], className="writing"),
        *(_field(name) for name in ("task", "explanation")),
        multi_select(tr("Sliders that students get"), controls, MAIN_CONTROLS, "author-controls"),
        multi_select(tr("Readouts that students get"), readouts, MAIN_READOUTS, "author-readouts"),
        html.Div(id="author-status", role="status", **attributes(data_clipped_at=CLIPPED_AT)),
        html.Div(result, id="author-result", className="stack", hidden=True),
        row(
            button(tr("Your class's worksheets"), data_panel="class"),
            button(None, id="author-new", n_clicks=0, hidden=True),
        ),
        dcc.Store(id="author-texts", data=["" for _ in TEXTS]),
        dcc.Store(id="author-shown"),
    ]


def _subset(chosen: list[str], usual: Iterable[str]) -> tuple[str, ...]:
    """Chosen controls or readouts as a link holds them: there an empty list stands for the usual ones."""
    return () if set(chosen) == set(usual) else tuple(chosen) or ("none",)


def _as_own_lesson(settings: Settings, written: dict[str, object]) -> Settings:
    """A lesson for the plain page, with the rotor and the cards on the screen, whatever put them there."""
    lesson = replace(
        Settings.from_values(settings.by_key | written),
        lesson="own",
        step=1,
        pick="none",
        mode="page",
        start=None,
    )
    if cards_of(lesson) != cards_of(settings):
        lesson = replace(lesson, show=tuple(card.name for card in cards_of(settings)))
    return replace(lesson, figure="all") if lesson.show else lesson


def _add_callbacks(callbacks: Callbacks) -> None:
    menus = ["author-controls", "author-readouts"]
    callbacks.clientside(
        "clipTexts", Output("author-texts", "data"), *(Input(f"author-{name}", "value") for name in TEXTS)
    )
    callbacks.clientside("openDraft", link_when_visible("author"))
    callbacks.clientside("followScreen", Input("author-shown", "data"))
    callbacks.clientside("keepChoice", *(Input(menu, "value") for menu in ("author-answer", *menus)))
    callbacks.clientside("discardDraft", Input("author-new", "n_clicks"))
    callbacks.clientside("swapScreen", Input("author-swap", "n_clicks"))

    @callbacks.callback(
        Output("author-shown", "data"),
        *(Output(menu, "options") for menu in menus),
        link_when_visible("author"),
    )
    def find_shown(link: Query) -> list[object]:
        """The controls and the readouts that are on the screen, and the menus of all."""
        with callbacks.reading(link) as settings:
            usual = ALL_PARAMETERS if settings.lesson == "own" else settings.main_controls
            chosen = (settings.controls or usual, settings.readouts or MAIN_READOUTS)
            return [[[name for name in names if name != "none"] for names in chosen], *_menus(settings)]

    @callbacks.callback(
        *(Output(f"author-{name}-count", "children") for name in TEXTS),
        Output("author-status", "children"),
        Output("author-result", "hidden"),
        Output("copy-lesson", "data-copy"),
        Output("author-try", "href"),
        Output("author-qr", "children"),
        link_when_visible("author"),
        Input("author-texts", "data"),
        Input("author-answer", "value"),
        *(Input(part, "value") for part in menus),
        qr.PAGE,
    )
    def publish(
        link: Query,
        typed: Texts,
        answer: str | None,
        controls: Controls,
        readouts: Readouts,
        page: qr.Address,
    ) -> list[object]:
        with callbacks.reading(link) as settings:
            texts = dict(zip(TEXTS, typed, strict=True))
            counts = [_count(name, text) for name, text in texts.items()]
            if problems := draft_problems(texts, answer or "none"):
                return [*counts, *_no_link(problems)]
            written: dict[str, object] = {name: text.strip() for name, text in texts.items()}
            written["controls"] = _subset(controls, ALL_PARAMETERS)
            written["readouts"] = _subset(readouts, MAIN_READOUTS)
            lesson = _as_own_lesson(settings, written | {"answer": answer})
            if len(query := LINKS.write(lesson)) > MAX_QUERY:
                return [
                    *counts,
                    *_no_link([tr("It would be too long: use fewer knots, pins, points or words.")]),
                ]
            cards = listed([tr(card.label) for card in cards_of(lesson)])
            shows = tr("It shows {cards}, with the rotor as it is now.", cards=cards)
            ready = html.P([html.Strong([tr("The link is ready."), " "]), shows])
            address = f"{page}?{query}"
            status = remounted(qr.length_warning(address) or [ready])
            return [*counts, status, False, address, f"?{query}", qr.code(address)]


def _no_link(problems: list[str]) -> list[object]:
    """The last good link goes too, or a lecturer would hand out words that they have since changed."""
    message = [html.Strong(tr("There is no link yet.")), html.Ul([html.Li(problem) for problem in problems])]
    return [remounted([html.Div(message, className="warning")]), True, "", None, []]


PANEL = Panel(N_("Write your own lesson"), _layout, _add_callbacks)
