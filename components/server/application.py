"""Assembling the Dash application."""

import os
import re

from dash import Dash

from ..blocks.theme import css_variables
from ..page.layout import page
from . import guards, routes, static

_INDEX = """<!DOCTYPE html>
<html lang="en">
<head>{%metas%}<title>{%title%}</title><link rel="icon" href="ICON"><style>COLOURS</style>{%css%}</head>
<body><noscript>This page needs JavaScript.</noscript>{%app_entry%}{%config%}{%scripts%}{%renderer%}</body>
</html>"""


def normal_prefix(prefix: str) -> str:
    """ "rotor", "/rotor" and "/rotor/" all as "/rotor/"."""
    if not re.fullmatch(r"[A-Za-z0-9_~./-]*", prefix):
        raise ValueError(f"URL_PREFIX (--url-prefix) must be a plain path such as /rotor/; got {prefix!r}")
    return re.sub("/+", "/", f"/{prefix}/")


def create_app(prefix: str | None = None) -> Dash:
    """The dashboard, served under `prefix`, or else under the environment's URL_PREFIX."""
    prefix = normal_prefix(os.environ.get("URL_PREFIX", "/") if prefix is None else prefix)
    assets = f"assets/{static.fingerprint()}"
    app = Dash(
        __name__,
        title="Brownian Rotor",
        update_title="",
        url_base_pathname=prefix,
        assets_folder=str(static.ASSETS),
        assets_url_path=assets,
        assets_path_ignore=["js"],  # main.mjs imports these itself, a view's only when it is opened
        external_scripts=[{"src": f"{prefix}{assets}/plotly.min.js", "defer": "defer"}],
        index_string=_INDEX.replace("COLOURS", css_variables()).replace("ICON", f"{prefix}{assets}/icon.svg"),
    )
    app.layout = page()
    app.server.register_blueprint(routes.blueprint, url_prefix=prefix)
    app.server.add_url_rule("/healthz", view_func=routes.health)
    static.install(app.server, f"{prefix}{assets}")
    guards.install(app)
    app.server.test_client().get(prefix)  # Dash finishes its set-up in the first request, without a lock
    return app
