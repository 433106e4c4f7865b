"""The dashboard as the browser runs it: the server's app, less the fit, and with itself to hand out."""

from dash import ClientsideFunction, Dash, Input, Output, dcc, html
from dash.development.base_component import Component

from ..callbacks import Callbacks, Query
from ..lessons import STEPS
from ..registry import LINKS
from ..text import tr
from ..webapp import create_app
from ..widgets.elements import button, muted, row
from . import first_answers

OUT_OF_MEMORY = 507
"""The status on which the page starts Python afresh."""


def _script_in_place_of_the_fit(app: Dash) -> None:
    """The button Fit takes over from the one that leads to the script, and no longer calls its callback."""
    opens_share = {"data_panel": "share", "data_card": "plot", "disable_n_clicks": True}
    app.layout["fit-run"] = button(tr("Fit in Python…"), id="fit-run", className="primary", **opens_share)
    app.layout["fit-script"].hidden = True
    app.layout["fit-limits"].children = tr(
        "Fitting needs SciPy, which only the installed version has, so this button leads to the script: "
        "press Copy Python."
    )


def _saving_layout() -> list[Component]:
    return [
        html.H3(tr("Take the whole page away")),
        row(
            button(tr("Save it as one file"), id="save-whole"),
            button(tr("Save a copy that opens here"), id="save-copy"),
        ),
        muted(
            tr(
                "The file opens with a double click, and needs no network. Hand it out, or upload it to a "
                "course site."
            )
        ),
        dcc.Store(id="copy-wanted"),
        dcc.Store(id="copy-opening"),
    ]


def _saving_the_page(app: Dash, callbacks: Callbacks) -> None:
    """Add the buttons, which assets/js/no-server/copies.js listens to."""
    share = app.layout["panel-share"].children
    below_the_code = share.index(app.layout["qr"]) + 1
    share[below_the_code:below_the_code] = _saving_layout()
    share.append(row(button(tr("Save the licences of this page's parts"), id="save-licences")))
    saving = button(tr("Save a copy that opens on this lesson"), id="save-lesson")
    app.layout["author-result"].children.insert(1, row(saving))

    @callbacks.callback(Output("copy-opening", "data"), Input("copy-wanted", "data"))
    def opening_of_a_copy(wanted: tuple[Query, int]) -> dict[str, object]:
        link, time = wanted  # with the time, the same copy can be saved again
        with callbacks.reading(link) as settings:
            link = LINKS.write(LINKS.for_others(settings))
        name = (
            f"brownian-rotor-{settings.lesson}.html"
            if settings.lesson in STEPS
            else "brownian-rotor-copy.html"
        )
        return {"name": name, "link": link, "answers": first_answers.record(app, [link]), "time": time}

    saves = ClientsideFunction("noServer", "saveCopy")
    app.clientside_callback(saves, Input("copy-opening", "data"), prevent_initial_call=True)


def create_browser_app() -> Dash:
    """The Dash app of the edition with no server."""
    app = create_app("/")
    _script_in_place_of_the_fit(app)
    _saving_the_page(app, Callbacks(app, LINKS))
    app.server.register_error_handler(MemoryError, lambda _: ("", OUT_OF_MEMORY))
    return app
