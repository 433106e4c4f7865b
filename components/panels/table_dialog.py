"""The dialog for a table. The browser keeps the file or pasted text, and sends it with each choice."""

import base64
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Annotated, Any, NamedTuple

from dash import Input, Output, State, ctx, dcc, html, no_update, remount
from dash.development.base_component import Component
from dash.exceptions import PreventUpdate
from pydantic import BaseModel, Field
from werkzeug.exceptions import TooManyRequests

from rotor_core.tables.files import MAX_BYTES, read_file
from rotor_core.tables.reading import chosen_table
from rotor_core.tables.table import InDoubt, Table

from ..callbacks import Callbacks, Query, link_when_visible
from ..charts import exports
from ..charts.chart import Chart
from ..state.link import Links, language_of
from ..state.settings import Settings
from ..text import N_, in_language, reason_for, tr
from ..widgets.elements import SYMBOLS, attributes, button, dropdown, in_its_language, muted, refusal, row

MOST_COLUMNS = 50
"""The most columns that the dialog lists."""
Chosen = Annotated[str, Field(max_length=5000)]


class Upload(BaseModel):
    """A file or pasted text, as the browser sends it."""

    name: Annotated[str, Field(max_length=1000)]
    contents: str
    """The file as a data URL; empty if the file was too large to send."""


class Reading(NamedTuple):
    """What a table would put on the page."""

    message: str | list[str | Component]
    edits: Mapping[str, str] = {}
    """Link key → text."""
    chart: Chart | None = None
    notes: Sequence[str] = ()


@dataclass
class Form:
    """The dialog's choices. Reading a table fills in those that are empty, even if it then fails."""

    values: dict[str, str]
    """Each choice's value by its name. Several values stand between commas."""
    file_name: str
    """The file's name without its ending; empty for pasted text."""
    links: Links
    """What applies edits to settings, for a preview of their effect."""
    offered: dict[str, dict[str, str]] = field(default_factory=dict)
    """The options of each menu that depends on the table: value → label."""
    above_columns: Sequence[Component | str] = ()
    """What stands above each column. A text marks its column as chosen."""


@dataclass(frozen=True, kw_only=True)
class TableDialog:
    """A panel that takes a table, previews it, and applies it to the link."""

    name: str
    introduction: str
    apply_label: str
    undo: str = ""
    """What stands beside Undo once it is applied, if that may replace something. Back undoes it anyway."""
    is_known: Callable[[Table], bool]
    """Whether a table's headings are those that the dialog wants. That chooses among a workbook's sheets."""
    read: Callable[[Table, Form, Settings], Reading]
    choices: Callable[[], Mapping[str, tuple[str, Any]]]
    """Each choice's name → its label and its component, whose id becomes `<dialog>-<name>`."""
    table_menus: Sequence[str]
    """The choices whose options depend on the table. They are hidden while they have none."""

    def _choices(self) -> dict[str, tuple[str, Any]]:
        return {"sheet": (tr("Sheet"), dropdown(placeholder=tr("Choose a sheet"))), **self.choices()}

    def layout(self) -> list[Component]:
        """The panel's content."""
        name, labels = self.name, []
        upload = dcc.Upload(
            button(tr("Choose a file, or drop it here")), id=f"{name}-upload", className="drop"
        )
        paste = dcc.Textarea(
            id=f"{name}-paste", placeholder=tr("Headings, then a row for each point"), rows=2
        )
        for key, (label, component) in self._choices().items():
            component.id, hidden = f"{name}-{key}", not label or key in ("sheet", *self.table_menus)
            labels.append(html.Label([label, component], id=f"{name}-{key}-label", hidden=hidden))
        apply = button(
            self.apply_label,
            id=f"{name}-apply",
            n_clicks=0,
            disabled=True,
            className="primary",
            data_undo=self.undo,
        )
        return [
            muted(self.introduction),
            html.Div(
                [upload, html.Label([tr("Or paste a table"), paste])],
                className="sources",
                **attributes(data_limit=MAX_BYTES),
            ),
            html.Div(
                id=f"{name}-rows",
                className=f"rows {SYMBOLS}",
                tabIndex="0",
                role="group",
                **attributes(aria_label=tr("First rows")),
            ),
            html.Div(labels, className="choices"),
            html.P(id=f"{name}-message", className="message", role="status"),
            html.Div(id=f"{name}-preview", className="preview"),
            html.Footer(row(apply)),
            dcc.Store(id=f"{name}-file"),
            dcc.Store(id=f"{name}-edits"),
        ]

    def add_callbacks(self, callbacks: Callbacks) -> None:
        """Add the callbacks that take a file, preview it and apply it."""
        name, menus = self.name, ("sheet", *self.table_menus)
        callbacks.clientside(
            "takeFile",
            Output(f"{name}-file", "data"),
            Output(f"{name}-upload", "contents"),
            Input(f"{name}-upload", "contents"),
            Input(f"{name}-paste", "value"),
            State(f"{name}-upload", "filename"),
            State(f"{name}-file", "data"),
        )
        callbacks.clientside("applyEdits", Input(f"{name}-apply", "n_clicks"), State(f"{name}-edits", "data"))
        outputs = {
            "rows": Output(f"{name}-rows", "children"),
            "message": Output(f"{name}-message", "children"),
            "preview": Output(f"{name}-preview", "children"),
            "edits": Output(f"{name}-edits", "data"),
            "disabled": Output(f"{name}-apply", "disabled"),
            "offered": {key: Output(f"{name}-{key}", "options") for key in menus},
            "hidden": {key: Output(f"{name}-{key}-label", "hidden") for key in menus},
            "values": {key: Output(f"{name}-{key}", "value") for key in self._choices()},
        }
        inputs = {
            "upload": Input(f"{name}-file", "data"),
            "values": {key: Input(f"{name}-{key}", "value") for key in self._choices()},
            "link": link_when_visible(name),  # the edits build on it, so they follow it
        }

        @callbacks.callback(output=outputs, inputs=inputs, carries_a_file=True)
        def preview(
            upload: Upload | None, values: dict[str, Chosen | list[Chosen] | None], link: Query
        ) -> dict[str, object]:
            changed = {part.removeprefix(f"{name}-") for part in ctx.triggered_prop_ids.values()}
            if upload is None:
                if "file" not in changed:
                    raise PreventUpdate
                return self._emptied()
            given = {key: ",".join(v) if isinstance(v, list) else v or "" for key, v in values.items()}
            is_new = bool(changed & {"file", "sheet"})
            kept = dict.fromkeys(given, "") if is_new else dict(given)
            form = Form(kept, upload.name.rpartition(".")[0], callbacks.links)
            form.values["sheet"] = "" if "file" in changed else given["sheet"]
            with in_language(language_of(link)[0]):
                table, reading = self._read(callbacks, upload, form, link)
                message, picture = _message(upload, reading), reading.chart and _picture(reading.chart)
            filled = {key: value or None for key, value in form.values.items() if value != given[key]}
            # Menus that were built afresh would close, and lose the focus.
            has_menus = any(isinstance(each, Component) for each in form.above_columns)
            keeps_rows = not (is_new or filled) and (has_menus or not table)
            # A sheet that cannot be read leaves the menu of sheets as it is.
            offered = form.offered
            if table or is_new:
                offered = {key: {} for key in (menus if "file" in changed else self.table_menus)} | offered
            listed = {
                key: [{"value": v, "label": text[:60]} for v, text in o.items()] for key, o in offered.items()
            }
            return {
                "rows": no_update if keeps_rows else table and _first_rows(table, form.above_columns),
                "message": message,
                "preview": picture,
                "edits": reading.edits,
                "disabled": not reading.edits,
                "offered": {key: listed.get(key, no_update) for key in menus},
                "hidden": {key: not listed[key] if key in listed else no_update for key in menus},
                "values": {key: filled.get(key, no_update) for key in given},
            }

    def _emptied(self) -> dict[str, object]:
        """The outputs of the preview once there is no table any more."""
        menus = ("sheet", *self.table_menus)
        return dict.fromkeys(("rows", "message", "preview", "edits")) | {
            "disabled": True,
            "offered": {key: [] for key in menus},
            "hidden": dict.fromkeys(menus, True),
            "values": dict.fromkeys(self._choices(), no_update),
        }

    def _read(
        self, callbacks: Callbacks, upload: Upload, form: Form, link: str
    ) -> tuple[Table | None, Reading]:
        """As much of the table as could be read, and what it gives or why it gives nothing."""
        table = None
        try:
            with callbacks.reading(link, costly=True) as settings:
                if len(sheets := read_file(_bytes_of(upload))) > 1:
                    form.offered["sheet"] = {sheet.name: sheet.name for sheet in sheets}
                table = chosen_table(sheets, form.values["sheet"] or None, self.is_known)
                form.values["sheet"] = table.sheet if len(sheets) > 1 else ""
                return table, self.read(table, form, settings)
        except TooManyRequests as busy:
            return table, Reading([refusal(busy.description)])
        except InDoubt as doubt:
            return table, Reading([refusal(reason_for(doubt)), " ", tr("Choose in the menus above.")])
        except ValueError as error:
            return table, Reading([refusal(reason_for(error))])


def _message(upload: Upload, reading: Reading) -> Component:
    spaced = [part for note in reading.notes for part in (" ", in_its_language(note))]
    message = reading.message if isinstance(reading.message, list) else [reading.message]
    return remount(html.Span([f"{upload.name}: ", *message, " ", html.Span(spaced[1:], className="muted")]))


def _first_rows(table: Table, above: Sequence[Component | str]) -> Component:
    chosen = {column for column, mark in enumerate(above) if mark and isinstance(mark, str)}

    def cells(kind: Callable[..., Component], contents: Sequence[Component | str]) -> Component:
        return html.Tr(
            [
                kind(each[:60] if isinstance(each, str) else each, className="chosen" if i in chosen else "")
                for i, each in enumerate(contents[:MOST_COLUMNS])
            ]
        )

    head = html.Thead([cells(html.Td, above), cells(html.Th, table.names)])
    rows = zip(*(column[:4] for column in table.cells), strict=True)
    return remount(html.Table([head, html.Tbody([cells(html.Td, texts) for texts in rows])]))


def _bytes_of(upload: Upload) -> bytes:
    if not upload.contents:
        problem = N_("The file is larger than the limit of {n} MB; keep fewer rows or columns")
        raise ValueError(tr(problem, n=MAX_BYTES // 2**20))
    try:
        return base64.b64decode(upload.contents.rpartition(",")[2])
    except ValueError:
        raise ValueError(tr("The file was damaged on its way; choose it again")) from None


def _picture(chart: Chart) -> Component:
    figure = exports.as_figure(chart, "", "")
    layout = figure["layout"]
    del layout["title"], layout["width"]
    layout |= {"height": 230, "margin": {"l": 55, "r": 10, "t": 28, "b": 45}}
    layout["font"]["size"] = 11
    graph = dcc.Graph(figure=figure, config={"staticPlot": True})
    return html.Div(graph, role="img", **attributes(aria_label=chart.sentence()))
