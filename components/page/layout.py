"""The page's skeleton: header, controls, readouts, cards and panels."""

import json

from dash import Dash, Input, Output, dcc, html
from dash.development.base_component import Component

from ..callbacks import Callbacks
from ..cards import CARDS, VIEWS, readouts
from ..cards.card import Card
from ..cards.rotor.ring import TO_A_MITOCHONDRION
from ..cards.theory.pictures import enzyme_thumbnail
from ..languages import ENGLISH, LANGUAGES
from ..panels import IN_THE_HEADER, PANELS, lessons
from ..panels.panel import Panel
from ..registry import LINKS
from ..state.settings import CONTROLS
from ..text import tr
from ..widgets.controls import control
from ..widgets.elements import Children, attributes, button, graph, muted, row, switch

_WITH_A_LINK = [*(name for name, part in (CARDS | PANELS).items() if part.add_callbacks), "lesson"]
"""The parts that have a `link_when_visible`."""


def _card(card: Card) -> Component:
    number: Children = [html.Span(card.label, className="number"), " "] if card.figure_number else []
    saving = tr("Save or embed “{title}”", title=card.title)
    opens_share = {"data_panel": "share", "data_card": card.name}
    heading = [
        html.H2([*number, html.Span(card.title, id=f"title-{card.name}")]),
        muted(card.conditions, id=f"conditions-{card.name}"),
        button(None, className="icon save", title=saving, aria_label=saving, **opens_share),
        button(None, className="icon enlarge", id=f"enlarge-{card.name}"),
    ]
    chart = [graph(card.name)] if card.chart else []
    content = [html.Header(heading), *card.above(), *chart, *card.below()]
    return html.Section(content, id=f"card-{card.name}", className="card", hidden=True)


def _panel(name: str, panel: Panel) -> Component:
    heading = html.Header([html.H2(panel.title), button(tr("Close"), data_panel=name)], role="none")
    label = attributes(aria_label=panel.title)
    return html.Dialog([heading, *panel.layout()], id=f"panel-{name}", className="panel", **label)


def _header() -> Component:
    tabs = [
        button(view.title, data_set=f"view={name}", data_state="aria-current") for name, view in VIEWS.items()
    ]
    tools = [
        button(panel.title, data_panel=name, aria_expanded="false", aria_controls=f"panel-{name}")
        for name, panel in IN_THE_HEADER.items()
    ]
    return html.Header(
        [
            html.H1([tr("Brownian Rotor"), html.Small([" ", tr("the motor of ATP synthase")])]),
            html.Nav(tabs, id="tabs", **attributes(aria_label=tr("Views"))),
            html.Nav(tools, id="tools", **attributes(aria_label=tr("Tools"))),
        ],
        id="top",
    )


def _welcome() -> Component:
    """The first words of the page. assets/js/rotor/welcome.mjs keeps the enzyme's ring turning."""
    ring = html.Div([html.Span(style={"--place": str(place)}) for place in range(10)], id="welcome-ring")
    tour = button(
        tr("Take the tour"), data_set="lesson=tour", className="primary", title=tr("It takes three minutes")
    )
    making_atp = button(
        tr("See it make ATP"),
        data_set="organism=mitochondria&view=rotor",
        data_undo=TO_A_MITOCHONDRION,
        title=tr("Watch the enzyme of a mitochondrion"),
    )
    offers = [  # the browser shows the one for its own language
        button(language.name, lang=code, data_set=f"lang={code}", className="language-offer", hidden=True)
        for code, language in LANGUAGES.items()
        if language is not ENGLISH
    ]
    parts = [
        html.Div([enzyme_thumbnail(), ring], id="welcome-enzyme"),
        html.P(tr("This is ATP synthase: a flow of protons turns its motor.")),
        row(tour, making_atp, *offers),
        button("×", id="close-welcome", aria_label=tr("Close the welcome")),
    ]
    return html.Div(parts, id="welcome")


def _side() -> Component:
    # Those that are main controls in real units alone stand with the others, for the keyboard's order.
    first = [control(each) for each in CONTROLS.values() if each.main or each.real_slider]
    folded = [control(each) for each in CONTROLS.values() if not (each.main or each.real_slider)]
    footer = [
        html.A(tr("Open the full page"), id="full-page", target="_blank"),
        button(tr("Reset"), id="reset", data_action="reset", data_undo=tr("All is reset.")),
    ]
    return html.Aside(
        [
            _welcome(),
            lessons.above_the_controls(),
            *first,
            html.Details(html.Summary(tr("More controls")), id="more-controls"),
            *folded,
            html.Div(footer, className="row footer", id="controls-footer"),
            lessons.below_the_controls(),
        ],
        id="controls",
        **attributes(aria_label=tr("Controls")),
    )


def _main() -> Component:
    opens_theory = attributes(data_set="view=theory", data_scroll="derivation")
    why = html.A(tr("See why."), id="why", href="?view=theory", **opens_theory)
    formulas = [switch("formulas"), html.P([html.Span(id="formulas-note"), " ", why])]
    choice = [
        button(tr("All"), id="choose-all"),
        *(
            button(card.label, id=f"choose-{name}", data_set=f"show={name}", data_state="aria-pressed")
            for name, card in CARDS.items()
        ),
    ]
    title = html.Cite("Dynamics and Efficiency of Brownian Rotors", lang=ENGLISH.code)
    paper: Children = [
        tr("Figures from Bauer and Nadler,"),
        " ",
        html.A(title, href="https://arxiv.org/abs/0811.1471", target="_blank"),
    ]
    view = [
        html.P(id="on-paper"),
        html.P(paper, id="paper"),
        html.Div(formulas, id="formulas"),
        html.Div(
            choice, id="card-choice", className="switch", role="group", **attributes(aria_label=tr("Card"))
        ),
        html.Div([_card(card) for card in CARDS.values()], id="cards"),
    ]
    region = html.Div(view, id="view", tabIndex="0", role="region", **attributes(aria_label=tr("View")))
    return html.Main([readouts.layout(), region])


def page() -> Component:
    """The whole layout. Every card and panel is in it, hidden until the link asks for it."""
    stores = [
        dcc.Store(id="link", data=""),
        dcc.Store(id="link-followed"),
        dcc.Store(id="address", data=""),
        dcc.Store(id="own-callbacks", data=[]),
        dcc.Store(id="in-sight", data=[]),
        *(dcc.Store(id=f"{part}-link") for part in _WITH_A_LINK),
    ]
    undo = [html.Span(id="undo-words", role="status"), button(tr("Undo"), id="undo", hidden=True)]
    notice = [html.P(id="notice", role="status"), button(tr("Dismiss"), id="dismiss")]
    notices = html.Div([html.Div(undo, id="undo-offer"), html.Div(notice, id="notice-box")], id="notices")
    panels = [_panel(name, panel) for name, panel in PANELS.items()]
    root = html.Div([_header(), *panels, _side(), _main(), notices, *stores], id="app")
    # Dash would count the clicks on every element with an id, and render it anew for each.
    for part in [root, *root._traverse()]:
        if "disable_n_clicks" in getattr(part, "available_properties", ()) and not hasattr(part, "n_clicks"):
            part.disable_n_clicks = True  # type: ignore[union-attr]
    return root


def add_callbacks(app: Dash) -> Callbacks:
    """Add the page's callbacks. The first two are written out, since they may run before any module."""
    app.clientside_callback(
        "() => void window.dash_clientside.rotor?.followLink()",
        # Dash names a callback with no output after its inputs, so a developer's own would replace it.
        Output("link-followed", "data"),
        Input("link", "data"),
        prevent_initial_call=True,
    )
    app.clientside_callback(
        f"(link, inSight) => {json.dumps(_WITH_A_LINK)}.map("
        "(part) => inSight.includes(part) ? link : window.dash_clientside.no_update)",
        [Output(f"{part}-link", "data") for part in _WITH_A_LINK],
        Input("link", "data"),
        Input("in-sight", "data"),
        prevent_initial_call=True,
    )
    callbacks = Callbacks(app, LINKS)
    for part in (CARDS | PANELS).values():
        if part.add_callbacks:
            part.add_callbacks(callbacks)
    # These change nothing on the server, so assets/js/requests.js may repeat them. A developer's might.
    app.layout["own-callbacks"].data = [name for name, each in app.callback_map.items() if "callback" in each]
    return callbacks
