"""The menus, fields and buttons around the plot."""

from dash import html
from dash.development.base_component import Component

from ...state.measurements import SERIES_KEYS, removal
from ...widgets.elements import button, field, menu, muted, row, switch
from . import classics


def above() -> list[Component]:
    """The choice of the two axes, and their ends."""

    def with_ends(axis: str, low: str, high: str) -> Component:
        ends = [
            html.Label(
                [text, html.Span(said, className="for-readers"), field(f"{key}-field")], id=f"control-{key}"
            )
            for key, text, said in ((f"{axis}min", "from", low), (f"{axis}max", "to", high))
        ]
        return row(menu(axis), row(*ends))

    ys, xs = with_ends("y", " (bottom)", " (top)"), with_ends("x", " (left)", " (right)")
    return [row(ys, xs, id="plot-axes")]


def below() -> list[Component]:
    """The notes on measurements, the options and the classic plots."""
    named = [
        button(classic.label, data_action=name, data_undo="That set up the classic plot.")
        for name, classic in classics.CLASSICS.items()
    ]
    return [
        html.P(id="plot-miss"),
        muted(id="plot-outside"),
        muted(id="plot-sources"),
        row(
            button(
                "Show a rotor that matches Rhodobacter",
                data_action="rhodobacter",
                data_undo="That replaced your rotor.",
            ),
            id="plot-offer",
        ),
        row(
            switch("units"),
            switch("yscale"),
            button("Add your measurements…", data_panel="measurements"),
            button(
                "Remove them",
                id="plot-clear",
                data_set=removal(*SERIES_KEYS),
                data_undo="Your points were removed.",
            ),
            button("Fit them…", id="plot-fit", className="primary", data_set="show=plot,fit"),
            id="plot-options",
        ),
        row(html.Span("Classic plots", className="muted"), *named, id="plot-classics"),
    ]
