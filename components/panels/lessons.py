"""The list of lessons, and the open lesson beside the controls."""

from dash import Output, html
from dash.development.base_component import Component

from ..blocks.callbacks import Query, Wiring, link_in_sight
from ..blocks.widgets import attributes, button
from ..lessons import LESSONS
from .panel import Panel


def _link(text: str, name: str, **named: str) -> Component:
    return html.A(text, href=f"?lesson={name}", **attributes(data_set=f"lesson={name}", **named))


def layout() -> list[Component]:
    items = [
        html.Li([_link(lesson.title, name, data_panel="lessons"), html.P(lesson.goal, className="quiet")])
        for name, lesson in LESSONS.items()
    ]
    return [
        html.P("Each takes a few minutes: predict, try it, then read why."),
        html.Ol(items, id="lesson-list"),
    ]


def _lesson(name: str) -> tuple[list[Component], list[Component]]:
    names = list(LESSONS)
    if name not in LESSONS:
        return [], []
    lesson, number = LESSONS[name], names.index(name) + 1
    words = lesson.worded
    task = [
        html.P(f"Lesson {number} of {len(names)}", className="quiet"),
        html.H2(lesson.title),
        html.Fieldset(
            [
                html.Legend([html.Strong("Predict. "), words(lesson.question)]),
                *(
                    button(text, key=f"{name}-{text}", data_pick="", aria_pressed="false")
                    for text in lesson.choices
                ),
            ]
        ),
        html.P([html.Strong("Try it. "), words(lesson.task)]),
    ]
    answer = [html.P(html.Strong(f"{lesson.choices[lesson.answer]}.")), html.P(words(lesson.explanation))]
    onward = [_link("Next lesson", following) for following in names[number : number + 1]]
    return task, [
        html.Details([html.Summary("What happened, and why"), *answer], key=name),
        html.Div([button("Leave the lesson", data_set="lesson=none"), *onward], className="row footer"),
    ]


def _wire(wiring: Wiring) -> None:
    @wiring.callback(
        Output("lesson-task", "children"), Output("lesson-answer", "children"), link_in_sight("lesson")
    )
    def show(link: Query) -> tuple[list[Component], list[Component]]:
        with wiring.reading(link) as settings:
            return _lesson(settings["lesson"])


PANEL = Panel("Lessons", layout, _wire)
