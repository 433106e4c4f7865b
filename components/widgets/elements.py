"""Small pieces of layout. Their `data-` attributes tell assets/js what they do."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from dash import dcc, html, remount
from dash.development.base_component import Component

from rotor_core.model.message import Message

from ..languages import ENGLISH
from ..state.settings import LINK_PARAMETERS
from ..text import as_sentence, current_language, tr

Children = str | Sequence[str | Component]
SYMBOLS = "notranslate"
"""The class of symbols and numbers, which a browser that translates the page should leave alone."""


def attributes(**named: Any) -> dict[str, Any]:
    """HTML attributes with `data_set` as `data-set`, and so on, since Python's keywords take no hyphen."""
    return {
        name.replace("_", "-") if name.startswith(("data_", "aria_")) else name: value
        for name, value in named.items()
    }


def button(text: Any, **named: Any) -> Component:
    """A button: `data_set="key=value"` edits settings, and `data_action` names an action.

    One that throws something away has `data_undo`: the sentence that then stands beside Undo.
    """
    return html.Button(text, **attributes(**named))


def row(*children: Any, **named: Any) -> Component:
    return html.Div(list(children), className="row", **attributes(**named))


def muted(text: Any = None, **named: Any) -> Component:
    return html.P(text, className="muted", **attributes(**named))


def remounted(children: Sequence[Component]) -> Component | None:
    """Children for a callback to return, built afresh: React cannot change translated text."""
    return remount(html.Div(list(children), className="stack")) if children else None


def in_its_language(text: str) -> str | Component:
    """A marked text, translated. Any other, such as the table reader's, is English and says so."""
    if isinstance(text, Message):
        return tr(text)
    return text if current_language() is ENGLISH else html.Span(text, lang=ENGLISH.code)


def refusal(problem: str) -> str | Component:
    """A reason from `reason_for`, as a sentence in the language that it has."""
    return in_its_language(as_sentence(problem) if isinstance(problem, Message) else f"{problem}.")


def dropdown(options: Mapping[str, str] | None = None, **more: Any) -> Component:
    """One of Dash's menus, with our words in place of Dash's."""
    labels = {
        "select_all": tr("Select All"),
        "deselect_all": tr("Deselect All"),
        "selected_count": tr("{num_selected} selected"),
        "clear_selection": tr("Clear selection"),
        "no_options_found": tr("No options found"),
    }
    return dcc.Dropdown(
        dict(options or {}), **{"clearable": False, "searchable": False, "labels": labels, **more}
    )


def multi_select(label: str, options: Mapping[str, str], chosen: Sequence[str], identifier: str) -> Component:
    """A choice of several options. It is no `dcc.Checklist`, whose roles mislead a screen reader."""
    choice = dropdown(
        options, value=list(chosen), id=identifier, multi=True, clearable=True, placeholder=tr("None")
    )
    return html.Label([label, choice], className="labelled")


def switch(name: str, without: Iterable[str] = ()) -> Component:
    """A row of buttons for a link key's options, of which the chosen one is pressed."""
    choice = LINK_PARAMETERS[name]
    buttons = [
        button(text, data_set=f"{name}={choice.write(value)}", data_state="aria-pressed")
        for value, text in choice.options.items()
        if value not in without
    ]
    return html.Div(buttons, className="switch", role="group", **attributes(aria_label=choice.label))


def labelled_switch(name: str, without: Iterable[str] = ()) -> Component:
    return row(html.Span(LINK_PARAMETERS[name].label, className="muted"), switch(name, without))


def menu(name: str) -> Component:
    """A menu for a link key that has too many options for a switch."""
    choice = LINK_PARAMETERS[name]
    options = [
        html.Option(text, value=value, id=f"menu-{name}-{value}") for value, text in choice.options.items()
    ]
    return html.Label([choice.label, html.Select(options, id=f"menu-{name}", **attributes(data_key=name))])


def field(identifier: str) -> Component:
    """The place of a plain `<input>`. Dash has only a controlled one, which redraws through React."""
    return html.Span(**attributes(data_input=identifier))


def copy_feedback() -> list[Component]:
    """A panel's word on whether its text was copied, and the box from which it can be copied by hand."""
    label = attributes(aria_label=tr("Text to copy"))
    box = html.Textarea(className="copy-text", readOnly="readOnly", hidden=True, rows=4, **label)
    return [html.P(className="copied muted", role="status"), box]


def graph(identifier: str) -> Component:
    """A chart with its legend, and the sentence that stands for it."""
    described = attributes(aria_labelledby=f"{identifier}-summary", aria_keyshortcuts="+ - 0")
    waiting = attributes(data_waiting=tr("The chart is on its way…"))
    parts = [
        html.Div(id=identifier, className="graph", role="img", tabIndex="0", **described, **waiting),
        button(tr("Reset zoom"), id=f"{identifier}-unzoom", className="unzoom", hidden=True),
        html.Ul(id=f"{identifier}-legend", className="legend"),
        html.P(id=f"{identifier}-summary", className="summary"),
    ]
    return html.Div(parts, className="chart")


def table(headings: Sequence[Any], rows: Iterable[Sequence[Any]], numbers: bool = True) -> Component:
    """A table in which the first cell of each row is its heading."""
    head = html.Thead(html.Tr([html.Th(text, scope="col") for text in headings]))

    def cell(content: Any) -> Component:
        return html.Td(content, className=SYMBOLS if numbers and isinstance(content, str) else None)

    body = [html.Tr([html.Th(cells[0], scope="row"), *map(cell, cells[1:])]) for cells in rows]
    return html.Table([head, html.Tbody(body)], className="numbers" if numbers else "")
