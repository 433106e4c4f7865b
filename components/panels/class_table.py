"""A class's worksheets as one table. assets/js/panels/class-table.mjs reads them, with no callback."""

from dash import dcc, html
from dash.development.base_component import Component

from ..text import N_, tr
from ..widgets.elements import button, muted, row
from .panel import Panel


def _layout() -> list[Component]:
    return [
        html.Label(
            html.Span(tr("Choose the files that were handed in, or drop them here")), id="class-chooser"
        ),
        muted(
            tr("They are read in this browser and go nowhere else. The table lasts until you leave the page.")
        ),
        html.P(id="class-status", role="status"),
        row(
            button(tr("Save as CSV"), id="class-save", className="primary", hidden=True),
            button(tr("Empty the table"), id="class-clear", hidden=True),
        ),
        html.Ul(id="class-skipped", className="warning", hidden=True),
        html.Div(id="class-table", className="notranslate"),
        dcc.Download(id="class-download"),
    ]


PANEL = Panel(N_("Your class's worksheets"), _layout)
