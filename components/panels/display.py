"""Theme and projector mode."""

from dash import html
from dash.development.base_component import Component

from ..widgets.elements import labelled_switch
from .panel import Panel


def layout() -> list[Component]:
    return [
        labelled_switch("theme"),
        labelled_switch("mode", without=["embed"]),
        html.P(
            "Projector shows one figure, or the ring, in large type beside the controls.", className="muted"
        ),
    ]


PANEL = Panel("Display", layout)
