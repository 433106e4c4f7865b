"""The page's skeleton: header, controls, readouts, views and panels."""

from typing import Any

from dash import html
from dash.development.base_component import Component

from ..blocks.widgets import attributes, button
from ..cards import VIEWS, readouts
from ..panels import PANELS
from . import controls

WELCOME: list[Any] = [
    "The motor in ATP synthase turns a flow of protons into rotation. ",
    html.Strong("Drag “Protons in” and watch it respond."),
]


def page() -> Component:
    tabs = [
        button(view.title, data_set=f"view={name}", data_state="aria-current") for name, view in VIEWS.items()
    ]
    tools = [
        button(panel.title, data_panel=name, aria_expanded="false", aria_controls=f"panel-{name}")
        for name, panel in PANELS.items()
    ]
    panels = [
        html.Dialog(
            [html.Header([html.H2(panel.title), button("Close", data_panel=name)]), *panel.layout()],
            id=f"panel-{name}",
            className="panel",
            **attributes(aria_label=panel.title),
        )
        for name, panel in PANELS.items()
    ]
    header = [
        html.H1("Brownian Rotor"),
        html.Nav(tabs, id="tabs", **attributes(aria_label="Views")),
        html.Nav(tools, id="tools", **attributes(aria_label="Tools")),
    ]
    side = [
        html.P(WELCOME, id="welcome", **attributes(data_show="lesson=none")),
        html.Div(id="lesson-task", className="lesson"),
        *controls.layout(),
        html.Div(
            [
                html.A("Open the full page", id="full-page", target="_blank"),
                button("Reset", id="reset", data_action="reset"),
            ],
            className="row footer",
        ),
        html.Div(id="lesson-answer", className="lesson"),
    ]
    views = [
        html.Div(
            view.layout(),
            id=f"view-{name}",
            className="view",
            hidden=True,
            tabIndex="0",
            role="region",
            **attributes(data_show=f"view={name}", aria_label=view.title),
        )
        for name, view in VIEWS.items()
    ]
    root = html.Div(
        [
            html.Header(header, id="top"),
            *panels,
            html.Aside(side, id="controls", **attributes(aria_label="Controls")),
            html.Main([readouts.layout(), *views]),
            html.Div([html.P(id="notice", role="status"), button("Dismiss", id="dismiss")], id="notices"),
        ],
        id="app",
    )
    _ignore_clicks(root)
    return root


def _ignore_clicks(node: Any) -> None:
    """Dash would count the clicks on every element with an id, and render it anew for each."""
    if isinstance(node, list):
        for child in node:
            _ignore_clicks(child)
    elif hasattr(node, "available_properties") and "disable_n_clicks" in node.available_properties:
        node.disable_n_clicks = True
        _ignore_clicks(getattr(node, "children", None))
