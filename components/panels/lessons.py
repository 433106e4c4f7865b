"""The list of lessons, and the open lesson's words beside the controls."""

import json
from functools import partial

from dash import Input, Output, State, dcc, html
from dash.development.base_component import Component
from dash.exceptions import PreventUpdate

from ..callbacks import Callbacks, Query, link_when_visible
from ..cards.theory.pictures import enzyme_thumbnail
from ..lessons import LESSON_KEYS, LESSONS, STEPS, has_another_rotor, lesson_of, stage_of
from ..lessons.lesson import Lesson
from ..state.settings import Settings
from ..text import N_, english, tr
from ..widgets.elements import attributes, button, muted, remounted, row
from .panel import Panel

PREDICT_FIRST = N_("Make your prediction first: this panel could give the answer away.")
_PARTS = ("lesson-task", "lesson-pick", "lesson-verdict", "lesson-onward")


def _link(text: str, name: str) -> Component:
    return html.A(text, href=f"?lesson={name}", **attributes(data_set=f"lesson={name}", data_panel="lessons"))


def _layout() -> list[Component]:
    items = [html.Li([_link(lesson.title, name), muted(lesson.goal)]) for name, lesson in LESSONS.items()]
    return [
        row(
            button(tr("Take the tour"), data_set="lesson=tour", data_panel="lessons", className="primary"),
            html.Span(tr("Three minutes, starting from nothing."), className="muted"),
        ),
        html.P(tr("Each lesson takes a few minutes: predict, try it, then read why.")),
        html.Ol(items, id="lesson-list"),
        row(
            button(tr("Write your own lesson"), data_panel="author"),
            button(tr("Worksheet"), data_panel="worksheet"),
            button(tr("Your class's worksheets"), data_panel="class"),
        ),
    ]


def above_the_controls() -> Component:
    return html.Div(id="lesson-task", className="lesson", tabIndex="-1")


def below_the_controls() -> Component:
    why = [
        html.Summary(tr("What happened, and why")),
        html.Div(id="lesson-verdict"),
        html.P(id="lesson-seen"),
    ]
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
        place = tr("Tour, step {n} of {count}", n=settings.step, count=len(STEPS[name]))
    elif name == "own":
        place = tr("This lesson came with the link; its words are its author's.")
    else:
        place = tr("Lesson {n} of {count}", n=list(LESSONS).index(name) + 1, count=len(LESSONS))
    return [html.P(place, className=f"muted place {name}"), html.H2(lesson.title)]


def _choice(letter: str, number: str, text: str, pick: str) -> Component:
    """The letter is for a show of hands. It follows the place on the screen, and the number the link."""
    state = {"data_pick": number, "data_set": f"pick={number}", "aria_pressed": json.dumps(number == pick)}
    return button([html.Span(letter, className="letter notranslate"), html.Span(text)], **state)


def _is_astray(settings: Settings) -> bool:
    """Whether the screen shows a rotor that the lesson's words are not about."""
    return stage_of(settings) != "predict" and has_another_rotor(settings)


def _task(lesson: Lesson, settings: Settings) -> list[Component]:
    """The task is left out until a choice has been made, since it often hints at the answer."""
    pick, parts = settings.pick, _heading(lesson, settings)
    if _is_astray(settings):
        words = tr("This is no longer the rotor that you were asked to try. Reset brings that one back.")
        parts.append(html.P(html.Strong(words), id="lesson-astray"))
        if settings.lesson != "own":  # only an own lesson's author knows what its words depend on
            return parts
    if lesson.choices:
        choices = [_choice("ABCD"[i], *choice, pick) for i, choice in enumerate(lesson.choices.items())]
        parts.append(
            html.Fieldset([html.Legend([html.Strong([tr("Predict."), " "]), lesson.question]), *choices])
        )
    elif lesson.question:
        parts.append(html.P(lesson.question))
    if lesson.choices and pick == "none":
        terms = [muted(text) for word, text in lesson.terms.items() if word in english(lesson.question)]
        return [*parts, *terms, html.Div(enzyme_thumbnail(), className="still")]
    if settings.lesson == "tour":
        return [*parts, html.P(lesson.task)]
    return [*parts, html.P([html.Strong([tr("Try it."), " "]), lesson.task])] if lesson.task else parts


def _verdict(lesson: Lesson, settings: Settings) -> list[Component]:
    """The word on the prediction, the reason, and the terms that the question did without."""
    pick, words = settings.pick, list[Component]()
    if settings.step > 1 and len(STEPS.get(settings.lesson, [])) > 1:
        return [html.P(lesson.explanation)]
    if lesson.answer and pick == lesson.answer:
        words.append(html.P(html.Strong(tr("✓ Your prediction was right."))))
    elif lesson.answer:
        if pick in lesson.choices:
            response = lesson.responses.get(pick, "")
            words.append(html.P([html.Strong([tr("✗ Your prediction was wrong."), " "]), response]))
        words.append(html.P([html.Strong([tr("The answer:"), " "]), lesson.choices[lesson.answer]]))
    words.append(html.P(lesson.explanation))
    if pick == "skip":  # a room has made every choice
        words += [
            html.P([html.Em([tr("“{choice}”?", choice=lesson.choices[n]), " "]), text])
            for n, text in lesson.responses.items()
        ]
    return [
        *words,
        *(muted(text) for word, text in lesson.terms.items() if word not in english(lesson.question)),
    ]


def _onward(lesson: Lesson, settings: Settings) -> list[Component]:
    name, step, names = settings.lesson, settings.step, list(STEPS)
    label = tr("Leave the tour" if name == "tour" else "Leave the lesson")
    buttons = [button(tr("Leave"), data_set="lesson=none", aria_label=label)]
    is_unanswered = bool(lesson.choices) and settings.pick == "none"
    if _is_astray(settings) or not (is_unanswered or name == "tour"):
        buttons.append(
            button(tr("Reset"), id="lesson-reset", data_action="reset", data_undo=tr("All is reset."))
        )
    if is_unanswered:
        return [*buttons, button(tr("Go on without choosing"), id="lesson-skip", data_set="pick=skip")]
    if name != "tour":
        buttons.append(button(tr("Worksheet"), id="lesson-worksheet", data_panel="worksheet"))
    elif step > 1:
        buttons.append(button(tr("Back"), data_set=f"step={step - 1}"))
    onward = partial(button, id="lesson-next", className="primary" if name == "tour" else None)
    if step < len(STEPS.get(name, [])):
        buttons.append(onward(tr("Next" if name == "tour" else "Next step"), data_set=f"step={step + 1}"))
    elif name in names[:-1]:
        following = names[names.index(name) + 1]
        buttons.append(
            onward(tr("First lesson" if name == "tour" else "Next lesson"), data_set=f"lesson={following}")
        )
    return buttons


def words_of(settings: Settings) -> list[list[Component]]:
    """The children of each element that shows the open lesson."""
    lesson, pick = lesson_of(settings), settings.pick
    if lesson is None:
        return [[] for _ in _PARTS]
    chosen: list[Component] = []
    if pick in lesson.choices:
        chosen.append(html.P([tr("You predicted:"), " ", html.Strong(lesson.choices[pick])]))
    has_verdict = (pick != "none" or not lesson.choices) and not (lesson.start and _is_astray(settings))
    verdict = _verdict(lesson, settings) if has_verdict else []
    return [_task(lesson, settings), chosen, verdict, _onward(lesson, settings)]


def _add_callbacks(callbacks: Callbacks) -> None:
    outputs = [Output(part, "children") for part in _PARTS]

    @callbacks.callback(
        *outputs, Output("lesson-shown", "data"), link_when_visible("lesson"), State("lesson-shown", "data")
    )
    def show(link: Query, shown: tuple[list[str | float], bool, bool] | None) -> list[object]:
        with callbacks.reading(link) as settings:
            place = [settings.by_key[key] for key in LESSON_KEYS if key != "start"]
            state = place, settings.real, _is_astray(settings)
            if state == shown:
                raise PreventUpdate
            return [*map(remounted, words_of(settings)), state]

    callbacks.clientside("startReading", Input("lesson-shown", "data"))


PANEL = Panel(N_("Lessons"), _layout, _add_callbacks)
