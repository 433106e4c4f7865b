"""Units, theme, projector mode and language."""

from dash import html
from dash.development.base_component import Component

from ..state.settings import LINK_PARAMETERS
from ..text import N_, tr
from ..widgets.elements import attributes, button, labelled_switch, muted, row
from .panel import Panel


def _languages() -> list[Component]:
    choice = LINK_PARAMETERS["lang"]
    buttons = [
        button(name, lang=code, data_set=f"lang={code}", data_state="aria-pressed")
        for code, name in choice.options.items()
    ]
    group = html.Div(
        buttons, id="languages", className="switch", role="group", **attributes(aria_label=choice.label)
    )
    note = tr("A model wrote the Spanish and German translations, and no native speaker has checked them.")
    return [row(html.Span(choice.label, className="muted"), group), muted(note, id="translators")]


def layout() -> list[Component]:
    return [
        labelled_switch("units"),
        labelled_switch("theme"),
        labelled_switch("mode", without=["embed"]),
        muted(tr("Projector shows one figure, or the ring, in large type beside the controls.")),
        *_languages(),
    ]


PANEL = Panel(N_("Display"), layout)
