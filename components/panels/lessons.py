"""The list of lessons, and the open lesson's words beside the controls."""

import json

from dash import Input, Output, State, dcc, html
from dash.development.base_component import Component
from dash.exceptions import PreventUpdate

from ..callbacks import Callbacks, Query, link_when_visible
from ..lessons import LESSON_KEYS, LESSONS, TOUR, lesson_of
from ..lessons.lesson import Lesson
from ..state.settings import Settings
from ..text import fill
from ..widgets.elements import attributes, button, muted, remounted, row
from .panel import Panel

_PARTS = ("lesson-task", "lesson-pick", "lesson-verdict", "lesson-onward")


def _link(text: str, name: str) -> Component:
    return html.A(text, href=f"?lesson={name}", **attributes(data_set=f"lesson={name}", data_panel="lessons"))


def _layout() -> list[Component]:
    items = [html.Li([_link(lesson.title, name), muted(lesson.goal)]) for name, lesson in LESSONS.items()]
    return [
        row(
            button("Take the tour", data_set="lesson=tour", data_panel="lessons", className="primary"),
            html.Span("Three minutes, starting from nothing.", className="muted"),
        ),
        html.P("Each lesson takes a few minutes: predict, try it, then read why."),
        html.Ol(items, id="lesson-list"),
        row(
            button("Write your own lesson", data_panel="author"),
            button("Worksheet", data_panel="worksheet"),
        ),
    ]


def above_the_controls() -> Component:
    return html.Div(id="lesson-task", className="lesson", tabIndex="-1")


def below_the_controls() -> Component:
    why = [html.Summary("What happened, and why"), html.Div(id="lesson-verdict"), html.P(id="lesson-seen")]
    feedback = html.Div(
        [html.Div(id="lesson-pick"), html.Details(why, id="lesson-why")],
        id="lesson-feedback",
        className="lesson",
    )
    return html.Div(
        [feedback, html.Div(id="lesson-onward"), dcc.Store(id="lesson-shown")], id="lesson-answer"
    )


def _heading(lesson: Lesson, settings: Settings) -> list[Component]:
    name = settings.lesson
    if name == "tour":
        place = fill("Tour, step {n:g} of {count}", n=settings.step, count=len(TOUR))
    elif name == "own":
        place = "This lesson came with the link; its words are its author's."
    else:
        place = fill("Lesson {n} of {count}", n=list(LESSONS).index(name) + 1, count=len(LESSONS))
    return [html.P(place, className=f"muted place {name}"), html.H2(lesson.title)]


def _task(lesson: Lesson, settings: Settings) -> list[Component]:
    """The task is left out until a choice has been made, since it often hints at the answer."""
    pick, parts = settings.pick, _heading(lesson, settings)
    if lesson.choices:
        choices = [
            button(text, data_pick=number, data_set=f"pick={number}", aria_pressed=json.dumps(number == pick))
            for number, text in lesson.choices.items()
        ]
        parts.append(html.Fieldset([html.Legend([html.Strong("Predict. "), lesson.question]), *choices]))
    elif lesson.question:
        parts.append(html.P(lesson.question))
    if lesson.choices and pick == "none":
        return [*parts, *(muted(term) for term in lesson.terms)]
    if settings.lesson == "tour":
        return [*parts, html.P(lesson.task)]
    return [*parts, html.P([html.Strong("Try it. "), lesson.task])] if lesson.task else parts


def _verdict(lesson: Lesson, pick: str) -> list[Component]:
    words: list[Component] = []
    if lesson.answer and pick == lesson.answer:
        words.append(html.P(html.Strong("✓ Your prediction was right.")))
    elif lesson.answer:
        if pick in lesson.choices:
            response = lesson.responses.get(pick, "")
            words.append(html.P([html.Strong("✗ Your prediction was wrong. "), response]))
        words.append(html.P([html.Strong("The answer: "), lesson.choices[lesson.answer]]))
    words.append(html.P(lesson.explanation))
    if pick == "skip":  # a room has made every choice
        words += [html.P([html.Em(f"“{lesson.choices[n]}”? "), text]) for n, text in lesson.responses.items()]
    return words


def _onward(lesson: Lesson, settings: Settings) -> list[Component]:
    name, step, names = settings.lesson, int(settings.step), list(LESSONS)
    leave = button(
        "Leave", data_set="lesson=none", aria_label="Leave the tour" if name == "tour" else "Leave the lesson"
    )
    if name == "tour":
        back = [button("Back", data_set=f"step={step - 1}")] if step > 1 else []
        text = "Next" if step < len(TOUR) else "First lesson"
        edit = f"step={step + 1}" if step < len(TOUR) else f"lesson={names[0]}"
        return [leave, *back, button(text, id="lesson-next", data_set=edit, className="primary")]
    if lesson.choices and settings.pick == "none":
        return [leave, button("Go on without choosing", id="lesson-skip", data_set="pick=skip")]
    buttons = [leave, button("Reset", data_action="reset")] if name != "own" else [leave]
    buttons.append(button("Worksheet", id="lesson-worksheet", data_panel="worksheet"))
    if name in names[:-1]:
        following = names[names.index(name) + 1]
        buttons.append(button("Next lesson", id="lesson-next", data_set=f"lesson={following}"))
    return buttons


def words_of(settings: Settings) -> list[list[Component]]:
    """The children of each element that shows the open lesson."""
    lesson, pick = lesson_of(settings), settings.pick
    if lesson is None:
        return [[] for _ in _PARTS]
    chosen: list[Component] = []
    if pick in lesson.choices:
        chosen.append(html.P(["You predicted: ", html.Strong(lesson.choices[pick])]))
    verdict = _verdict(lesson, pick) if pick != "none" or not lesson.choices else []
    return [_task(lesson, settings), chosen, verdict, _onward(lesson, settings)]


def _add_callbacks(callbacks: Callbacks) -> None:
    outputs = [Output(part, "children") for part in _PARTS]

    @callbacks.callback(
        *outputs, Output("lesson-shown", "data"), link_when_visible("lesson"), State("lesson-shown", "data")
    )
    def show(link: Query, shown: list[str | float] | None) -> list[object]:
        with callbacks.reading(link) as settings:
            state = [settings.by_key[key] for key in LESSON_KEYS]
            if state == shown:
                raise PreventUpdate
            return [*map(remounted, words_of(settings)), state]

    callbacks.clientside("startReading", Input("lesson-shown", "data"))


PANEL = Panel("Lessons", _layout, _add_callbacks)
