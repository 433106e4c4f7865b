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
from ..cards.card import Card
from ..cards.page_state import Sample
from ..charts.plotting import Attributes
from ..registry import LINKS
from ..state.link_parameters import Choice, Subset
from ..state.settings import Settings
from ..text import N_, tr
from ..widgets.elements import button, copy_feedback, dropdown, multi_select, row
from . import qr
from .panel import Panel

SANDBOX = "allow-scripts allow-downloads allow-modals allow-popups allow-popups-to-escape-sandbox"
_CARD = Choice(
    N_("Card"),
    {
        name: N_("{label}: {title}", label=card.label, title=card.title) if card.figure_number else card.title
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
    caption: export.Caption = "full"
    run: Annotated[list[Sample], Field(max_length=1000)] = []


def _can_be_saved(card: Card, kind: str) -> bool:
    return bool(card.chart or (card.picture and kind != "csv"))


def _controls(settings: Settings) -> dict[str, str]:
    """The controls that an embedded card can be given, as the page now calls them."""
    return {key: tr(ALL_PARAMETERS[key].label_in(settings.real)) for key in settings.main_controls}


def _layout() -> list[Component]:
    captions = {"full": tr("Pictures have a caption"), "none": tr("Pictures have no caption")}
    caption = dropdown(captions, value="full", id="share-caption")
    files = [button(kind.upper(), id=f"save-{kind}", n_clicks=0) for kind in _KINDS]
    return [
        row(
            button(tr("Copy the link"), id="copy-link", data_copy="", className="primary"),
            html.Span(id="link-holds", className="muted"),
        ),
        qr.layout("qr"),
        html.H3(html.Label(tr("Take a card away"), htmlFor="share-card")),
        dropdown(_CARD.options, value=_CARD.default, id="share-card"),
        row(
            *files,
            button(tr("Copy Python"), id="copy-python", data_copy=""),
            button(tr("Copy the embed code"), id="copy-embed", data_copy=""),
        ),
        caption,
        multi_select(tr("Controls of the embedded card"), _controls(Settings()), ["load"], "embed-controls"),
        *copy_feedback(),
        dcc.Store(id="wanted-file"),
        dcc.Store(id="made-file"),
        dcc.Download(id="download"),
    ]


def embed_code(page: str, settings: Settings, card: str, controls: tuple[str, ...]) -> str:
    embedded = replace(LINKS.with_values(settings, {"lesson": "none"}), view="figures", figure="10")
    query = LINKS.write(replace(embedded, mode="embed", show=(card,), controls=controls))
    address = markup.escape(f"{page}?{query}")
    title = markup.escape(tr("Brownian Rotor, {card}", card=_CARD.options[card]))
    return f'<iframe src="{address}" title="{title}" width="100%" height="560" sandbox="{SANDBOX}"></iframe>'


def _add_callbacks(callbacks: Callbacks) -> None:
    @callbacks.callback(
        Output("copy-link", "data-copy"),
        Output("link-holds", "children"),
        Output("qr", "children"),
        Output("embed-controls", "options"),
        link_when_visible("share"),
        qr.PAGE,
    )
    def share(link: Query, page: qr.Address) -> tuple[str, str, list[Component], dict[str, str]]:
        with callbacks.reading(link) as settings:
            shared, holds = settings, tr("It holds every setting and pin.")
            if settings.lesson == "own":
                shared, holds = LINKS.at_start(settings), tr("It opens the lesson at its start.")
            address = f"{page}?{LINKS.write(LINKS.for_others(shared))}".removesuffix("?")
            return address, holds, [*qr.length_warning(address), *qr.code(address)], _controls(settings)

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
            script = export.as_script(CARDS[card], settings)
            lacking = [not _can_be_saved(CARDS[card], kind) for kind in _KINDS]
            return [embed_code(page, settings, card, tuple(controls)), script, not script, *lacking]

    clicks = [Input(f"save-{kind}", "n_clicks") for kind in _KINDS]
    chosen = State("share-card", "value"), State("share-caption", "value")
    callbacks.clientside("wantFile", *clicks, *chosen)

    @callbacks.callback(Output("made-file", "data"), Input("wanted-file", "data"))
    def make_file(wanted: FileRequest) -> Attributes:
        card = CARDS[wanted.card]
        if not _can_be_saved(card, wanted.kind):
            raise PreventUpdate
        file = {"filename": f"{card.file_name or card.name}.{wanted.kind}", "link": wanted.link}
        with callbacks.reading(wanted.link, costly=not card.figure_number) as settings:
            if wanted.kind == "csv":
                return file | {"content": export.as_csv(card, export.state_for(card, settings, wanted.run))}
            return file | export.as_picture(card, settings, wanted.run, wanted.caption)

    callbacks.clientside("saveFile", Output("download", "data"), Input("made-file", "data"))


PANEL = Panel(N_("Share"), _layout, _add_callbacks)
