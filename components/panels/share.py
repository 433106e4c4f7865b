"""The Share panel: the link and its QR code, and any card as a file, a script or an embedded frame."""

import html as markup
from dataclasses import replace
from typing import Annotated, Literal

from dash import Input, Output, State, dcc, html
from dash.development.base_component import Component
from dash.exceptions import PreventUpdate
from pydantic import AfterValidator, BaseModel, Field

from rotor_core.quantities import ALL_PARAMETERS

from ..callbacks import Callbacks, Query, link_when_visible
from ..cards import CARDS, export
from ..cards.page_state import Sample
from ..charts.plotting import Attributes
from ..registry import LINKS
from ..state.link_parameters import Choice, Subset
from ..state.settings import MAIN_CONTROLS, Settings
from ..widgets.elements import button, copy_feedback, multi_select, row
from . import qr
from .panel import Panel

SANDBOX = "allow-scripts allow-downloads allow-modals allow-popups allow-popups-to-escape-sandbox"
_CARD = Choice(
    "Card",
    {
        name: f"{card.label}: {card.title}" if card.figure_number else card.title
        for name, card in CARDS.items()
    },
)
_KINDS = ("svg", "png", "csv")
CardName = Annotated[str, AfterValidator(lambda name: _CARD.read("card", name))]
ControlNames = Annotated[
    list[str], AfterValidator(lambda names: Subset(ALL_PARAMETERS).read("controls", ",".join(names)))
]


class FileRequest(BaseModel, allow_inf_nan=False):
    """A file, as the browser asks for it."""

    kind: Literal["svg", "png", "csv"]
    card: CardName
    link: Query
    run: Annotated[list[Sample], Field(max_length=1000)] = []


def _layout() -> list[Component]:
    controls = {name: ALL_PARAMETERS[name].label for name in MAIN_CONTROLS}
    files = [button(kind.upper(), id=f"save-{kind}", n_clicks=0) for kind in _KINDS]
    return [
        row(
            button("Copy the link", id="copy-link", data_copy="", className="primary"),
            html.Span("It holds every setting and pin.", className="muted"),
        ),
        qr.layout("qr"),
        html.H3(html.Label("Take a card away", htmlFor="share-card")),
        dcc.Dropdown(_CARD.options, _CARD.default, id="share-card", clearable=False, searchable=False),
        row(
            *files,
            button("Copy Python", id="copy-python", data_copy=""),
            button("Copy the embed code", id="copy-embed", data_copy=""),
        ),
        multi_select("Controls of the embedded card", controls, ["load"], "embed-controls"),
        *copy_feedback(),
        dcc.Store(id="wanted-file"),
        dcc.Store(id="made-file"),
        dcc.Download(id="download"),
    ]


def embed_code(page: str, settings: Settings, card: str, controls: tuple[str, ...]) -> str:
    embedded = replace(LINKS.with_values(settings, {"lesson": "none"}), view="figures", figure="10")
    query = LINKS.write(replace(embedded, mode="embed", show=(card,), controls=controls))
    address, title = markup.escape(f"{page}?{query}"), markup.escape(f"Brownian Rotor, {_CARD.options[card]}")
    return f'<iframe src="{address}" title="{title}" width="100%" height="560" sandbox="{SANDBOX}"></iframe>'


def _add_callbacks(callbacks: Callbacks) -> None:
    @callbacks.callback(
        Output("copy-link", "data-copy"), Output("qr", "children"), link_when_visible("share"), qr.PAGE
    )
    def share(link: Query, page: qr.Address) -> tuple[str, list[Component]]:
        with callbacks.reading(link) as settings:
            address = f"{page}?{LINKS.write(LINKS.for_others(settings))}".removesuffix("?")
            return address, [*qr.length_warning(address), *qr.code(address)]

    # The texts are made ahead of the click, since Safari lets a page copy only in the click itself.
    @callbacks.callback(
        Output("copy-embed", "data-copy"),
        Output("copy-python", "data-copy"),
        Output("copy-python", "hidden"),
        [Output(f"save-{kind}", "hidden") for kind in _KINDS],
        link_when_visible("share"),
        Input("share-card", "value"),
        Input("embed-controls", "value"),
        qr.PAGE,
    )
    def offer(
        link: Query | None, card: CardName, controls: ControlNames, page: qr.Address
    ) -> list[str | bool]:
        if link is None:
            raise PreventUpdate
        with callbacks.reading(link) as settings:
            script = write(settings) if (write := CARDS[card].script) else ""
            no_chart = [CARDS[card].chart is None for _ in _KINDS]
            return [embed_code(page, settings, card, tuple(controls)), script, not script, *no_chart]

    clicks = [Input(f"save-{kind}", "n_clicks") for kind in _KINDS]
    callbacks.clientside("wantFile", Output("wanted-file", "data"), *clicks, State("share-card", "value"))

    @callbacks.callback(Output("made-file", "data"), Input("wanted-file", "data"))
    def make_file(wanted: FileRequest) -> Attributes:
        card = CARDS[wanted.card]
        if card.chart is None:
            raise PreventUpdate
        name = f"{card.name.replace('fig-', 'figure-')}.{wanted.kind}"
        with callbacks.reading(wanted.link, costly=not card.figure_number) as settings:
            if wanted.kind == "csv":
                state = export.state_for(card, settings, wanted.run)
                return {"filename": name, "content": export.as_csv(card, state)}
            return {"filename": name, "figure": export.as_figure(card, settings, wanted.run)}

    callbacks.clientside("saveFile", Output("download", "data"), Input("made-file", "data"))


PANEL = Panel("Share", _layout, _add_callbacks)
