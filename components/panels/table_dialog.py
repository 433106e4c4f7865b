"""The dialog for a table. The browser keeps the file or pasted text, and sends it with each choice."""

import base64
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Annotated, NamedTuple

from dash import Input, Output, State, ctx, dcc, html
from dash.development.base_component import Component
from dash.exceptions import PreventUpdate
from pydantic import BaseModel, Field
from werkzeug.exceptions import TooManyRequests

from rotor_core.tables.files import MAX_BYTES
from rotor_core.tables.reading import read_table
from rotor_core.tables.table import Table

from ..callbacks import Callbacks, Query, link_when_visible
from ..charts import exports
from ..charts.chart import Chart
from ..state.settings import Settings
from ..text import fill
from ..widgets.elements import SYMBOLS, attributes, button, muted, row

NONE = -1
"""The menu's value where no column is chosen."""
MOST_COLUMNS = 50
"""The most columns that the dialog lists."""
Short = Annotated[str, Field(max_length=200)]


class Upload(BaseModel):
    """A file or pasted text, as the browser sends it."""

    name: Annotated[str, Field(max_length=1000)]
    contents: str
    """The file as a data URL; empty if the file was too large to send."""


class Reading(NamedTuple):
    """What a table would put on the page."""

    message: str
    edits: dict[str, str]
    """Link key → text."""
    chart: Chart | None = None


@dataclass(frozen=True, kw_only=True)
class TableDialog:
    """A panel that takes a table, previews it, and applies it to the link."""

    name: str
    introduction: str
    roles: Sequence[str]
    """What each chosen column is taken for. A third may be left out."""
    apply_label: str
    guess: Callable[[Table], Sequence[int]]
    read: Callable[[Table, Sequence[int], dict[str, str], Settings], Reading]
    """Reads the chosen columns. It may fill in options that are empty."""
    options: Callable[[], Mapping[str, Component]] = dict
    """Further choices by name, whose ids are `<dialog>-<name>`."""

    def layout(self) -> list[Component]:
        name = self.name
        upload = dcc.Upload(button("Choose a file, or drop it here"), id=f"{name}-upload", className="drop")
        paste = dcc.Textarea(id=f"{name}-paste", placeholder="x and y, a row for each point", rows=2)
        menus = [
            html.Label([role, dcc.Dropdown(id=f"{name}-column-{i}", clearable=False, searchable=False)])
            for i, role in enumerate(self.roles)
        ]
        return [
            muted(self.introduction),
            html.Div(
                [upload, html.Label(["Or paste a table", paste])],
                className="sources",
                **attributes(data_limit=MAX_BYTES),
            ),
            html.Div(
                id=f"{name}-rows",
                className=f"rows {SYMBOLS}",
                tabIndex="0",
                role="group",
                **attributes(aria_label="First rows"),
            ),
            html.Div([*menus, *self.options().values()], className="choices"),
            html.P(id=f"{name}-message", className="message", role="status"),
            row(button(self.apply_label, id=f"{name}-apply", n_clicks=0, disabled=True, className="primary")),
            html.Div(id=f"{name}-preview"),
            dcc.Store(id=f"{name}-file"),
            dcc.Store(id=f"{name}-edits"),
        ]

    def add_callbacks(self, callbacks: Callbacks) -> None:
        name = self.name
        callbacks.clientside(
            "takeFile",
            Output(f"{name}-file", "data"),
            Output(f"{name}-upload", "contents"),
            Input(f"{name}-upload", "contents"),
            Input(f"{name}-paste", "value"),
            State(f"{name}-upload", "filename"),
        )
        callbacks.clientside("applyEdits", Input(f"{name}-apply", "n_clicks"), State(f"{name}-edits", "data"))
        menus = [f"{name}-column-{i}" for i in range(len(self.roles))]
        outputs = {
            "rows": Output(f"{name}-rows", "children"),
            "message": Output(f"{name}-message", "children"),
            "preview": Output(f"{name}-preview", "children"),
            "edits": Output(f"{name}-edits", "data"),
            "disabled": Output(f"{name}-apply", "disabled"),
            "offered": [Output(menu, "options") for menu in menus],
            "columns": [Output(menu, "value") for menu in menus],
            "options": {key: Output(f"{name}-{key}", "value") for key in self.options()},
        }
        inputs = {
            "upload": Input(f"{name}-file", "data"),
            "columns": [Input(menu, "value") for menu in menus],
            "options": {key: Input(f"{name}-{key}", "value") for key in self.options()},
            "link": link_when_visible(name),  # the edits build on it, so they follow it
        }

        @callbacks.callback(output=outputs, inputs=inputs, carries_a_file=True)
        def preview(
            upload: Upload | None, columns: list[int | None], options: dict[str, Short | None], link: Query
        ) -> dict[str, object]:
            if upload is None:
                raise PreventUpdate
            is_new = f"{name}-file.data" in ctx.triggered_prop_ids
            chosen = [] if is_new else [NONE if column is None else column for column in columns]
            texts = {key: "" if is_new else text or "" for key, text in options.items()}
            return self._preview(callbacks, upload, chosen, texts, link)

    def _preview(
        self, callbacks: Callbacks, upload: Upload, columns: list[int], options: dict[str, str], link: str
    ) -> dict[str, object]:
        """Whatever goes wrong, as much of the table is shown as could be read."""
        table = None
        try:
            with callbacks.reading(link, costly=True) as settings:
                table = read_table(_bytes_of(upload))
                columns = columns or list(self.guess(table))
                if NONE in columns[:2]:
                    raise ValueError(fill("Choose a column for {role}", role=self.roles[columns.index(NONE)]))
                reading = self.read(
                    table, [column for column in columns if column != NONE], options, settings
                )
        except TooManyRequests as busy:
            reading = Reading(f"{busy.description}.", {})
        except ValueError as error:
            reading = Reading(f"{error.args[0]}.", {})
        columns = [*columns, NONE, NONE, NONE][: len(self.roles)]
        names = table.names[:MOST_COLUMNS] if table else []
        offered = [{"label": text[:60], "value": i} for i, text in enumerate(names)]
        return {
            "rows": self._first_rows(table, columns) if table else None,
            "message": f"{upload.name}: {reading.message}",
            "preview": _picture(reading.chart) if reading.chart else None,
            "edits": reading.edits,
            "disabled": not reading.edits,
            "offered": [offered, offered, [*offered, {"label": "none", "value": NONE}]][: len(self.roles)],
            "columns": columns,
            "options": options,
        }

    def _first_rows(self, table: Table, columns: list[int]) -> Component:
        role_of = dict(zip(columns, self.roles, strict=True))

        def cells(kind: Callable[..., Component], texts: Sequence[str]) -> Component:
            return html.Tr(
                [
                    kind(text[:60], className="chosen" if i in role_of else "")
                    for i, text in enumerate(texts[:MOST_COLUMNS])
                ]
            )

        marks = [f"↓ {role_of[i]}" if i in role_of else "" for i in range(len(table.names))]
        head = html.Thead([cells(html.Td, marks), cells(html.Th, table.names)])
        return html.Table([head, html.Tbody([cells(html.Td, texts) for texts in table.head(4)])])


def _bytes_of(upload: Upload) -> bytes:
    if not upload.contents:
        problem = "The file is larger than the limit of {n} MB; keep fewer rows or columns"
        raise ValueError(fill(problem, n=MAX_BYTES // 2**20))
    try:
        return base64.b64decode(upload.contents.rpartition(",")[2])
    except ValueError:
        raise ValueError("The file was damaged on its way; choose it again") from None


def _picture(chart: Chart) -> Component:
    small = {"title": None, "width": None, "height": 230, "margin": {"l": 55, "r": 10, "t": 28, "b": 45}}
    figure = exports.as_figure(chart, "", "").update_layout(small, font_size=11)
    graph = dcc.Graph(figure=figure, config={"staticPlot": True})
    return html.Div(graph, role="img", **attributes(aria_label=chart.sentence()))
