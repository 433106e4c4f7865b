"""The menus, fields and buttons around the plot."""

from dash import html
from dash.development.base_component import Component

from ...state.measurements import SERIES_KEYS, removal
from ...text import tr
from ...widgets.elements import button, field, menu, muted, row, switch
from . import classics


def above() -> list[Component]:
    """The choice of the two axes, and their ends."""

    def with_ends(axis: str, low: str, high: str) -> Component:
        ends = [
            html.Label(
                [text, html.Span([" ", said], className="for-readers"), field(f"{key}-field")],
                id=f"control-{key}",
            )
            for key, text, said in ((f"{axis}min", tr("from"), low), (f"{axis}max", tr("to"), high))
        ]
        return row(menu(axis), row(*ends))

    ys, xs = with_ends("y", tr("(bottom)"), tr("(top)")), with_ends("x", tr("(left)"), tr("(right)"))
    return [row(ys, xs, id="plot-axes")]


def below() -> list[Component]:
    """The notes on measurements, the options and the classic plots."""
    named = [
        button(classic.label, data_action=name, data_undo=tr("That set up the classic plot."))
        for name, classic in classics.CLASSICS.items()
    ]
    return [
        html.P(id="plot-miss"),
        muted(id="plot-outside"),
        muted(id="plot-sources"),
        row(
            button(
                tr("Show a rotor that matches Rhodobacter"),
                data_action="rhodobacter",
                data_undo=tr("That replaced your rotor."),
            ),
            id="plot-offer",
        ),
        row(
            switch("units"),
            switch("yscale"),
            button(tr("Add your measurements…"), data_panel="measurements"),
            button(
                tr("Remove them"),
                id="plot-clear",
                data_set=removal(*SERIES_KEYS),
                data_undo=tr("Your points were removed."),
            ),
            button(tr("Fit them…"), id="plot-fit", className="primary", data_set="show=plot,fit"),
            id="plot-options",
        ),
        row(html.Span(tr("Classic plots"), className="muted"), *named, id="plot-classics"),
    ]
