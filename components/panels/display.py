"""Units, theme and projector mode."""

from dash.development.base_component import Component

from ..widgets.elements import labelled_switch, muted
from .panel import Panel


def layout() -> list[Component]:
    return [
        labelled_switch("units"),
        labelled_switch("theme"),
        labelled_switch("mode", without=["embed"]),
        muted("Projector shows one figure, or the ring, in large type beside the controls."),
    ]


PANEL = Panel("Display", layout)
