"""Assembling the Dash application."""

import base64
import hashlib
import html
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from dash import Dash
from flask import Flask, Response
from plotly.io.json import to_json_plotly
from werkzeug.exceptions import HTTPException

from rotor_core.model.message import Message

from ..languages import ENGLISH
from ..page import layout
from ..text import N_, in_language, tr
from ..theme import css_variables
from . import limits, middleware, routes, static
from .language import index_gaps, requested_language, translated
from .prefix import accept_any_prefix, add_slash, dash_options, normalize_prefix, prefix_from_environment


class Dashboard(Dash):
    """A Dash app with relative addresses, which answers only at its own routes and asks no other host."""

    def _add_url(self, name: str, *arguments: Any, **named: Any) -> None:
        """Add one of Dash's routes, but not its catch-all, which would take a host's 404s and 405s."""
        if name != "<path:path>":
            super()._add_url(name, *arguments, **named)

    def interpolate_index(self, *arguments: Any, **named: Any) -> str:
        """Fill in the index page. Only now are its addresses known: Jupyter changes them at the start."""
        prefix, assets = self.config.requests_pathname_prefix, self.config.assets_url_path
        with in_language(requested_language()):
            gaps = index_gaps() | {"assets": prefix + assets}
            if isinstance(named.get("title"), Message):
                named["title"] = html.escape(tr(named["title"]))
        page = super().interpolate_index(*arguments, **named)
        for name, content in gaps.items():
            page = page.replace(f"{{%{name}%}}", content)
        if self._is_relative:
            for start in "_dash-", assets:
                page = page.replace(f'"{prefix}{start}', f'"./{start}')
        return page

    def serve_layout(self) -> Any:
        """The layout in the language that the request asks for."""
        if (code := requested_language()) == ENGLISH.code:
            return super().serve_layout()
        with in_language(code):
            return Response(to_json_plotly(translated(self.get_layout())), mimetype="application/json")

    def _config(self) -> dict[str, Any]:
        return super()._config() | ({"requests_pathname_prefix": "./"} if self._is_relative else {})

    @property
    def _is_relative(self) -> bool:
        """Whether the page's addresses are relative, which they are unless Dash was told a proxy's prefix."""
        return self.config.requests_pathname_prefix == self.config.routes_pathname_prefix

    def csp_hashes(self, hash_algorithm: str = "sha256") -> list[str]:
        """The hashes of the index page's inline scripts, Dash's and ours."""
        digests = (hashlib.new(hash_algorithm, text.encode()).digest() for text in static.inline_scripts())
        ours = [f"'{hash_algorithm}-{base64.b64encode(digest).decode()}'" for digest in digests]
        return [*super().csp_hashes(hash_algorithm), *ours]

    def enable_dev_tools(self, *arguments: Any, **named: Any) -> bool:
        """Turn on Dash's dev tools, without asking another host for Dash's latest version."""
        debug = super().enable_dev_tools(*arguments, **named)
        self._dev_tools["disable_version_check"] = True
        return debug


def _index() -> str:
    text = (Path(__file__).parent / "index.html").read_text(encoding="utf-8")
    # Asked for at once, the modules need not wait for one another.
    modules = "".join(f'<link rel="modulepreload" href="{{%assets%}}/{name}">' for name in static.modules())
    scripts = "".join(
        f'<script data-assets="{{%assets%}}/">{code}</script>' for code in static.inline_scripts()
    )
    for name, content in {"colours": css_variables(), "modules": modules, "inline_scripts": scripts}.items():
        text = text.replace(f"{{%{name}%}}", content)
    return text


def _own_server(prefix: str) -> Flask:
    server = Flask(__name__, static_folder=None)
    server.config["MAX_CONTENT_LENGTH"] = limits.MAX_UPLOAD
    server.add_url_rule("/healthz", view_func=routes.health)
    server.register_error_handler(HTTPException, middleware.plain_error)
    if prefix == "/":
        accept_any_prefix(server)
    return server


def create_app(prefix: str | None = None, *, server: Flask | None = None) -> Dash:
    """Create the dashboard as a Dash app, to which callbacks, routes and more layout can be added.

    Parameters
    ----------
    prefix : str, optional
        The path to serve under, such as "/rotor/". The default is the environment's URL_PREFIX,
        DASH_ROUTES_PATHNAME_PREFIX or DASH_URL_BASE_PATHNAME. With none, and no `server`, any path serves.
    server : flask.Flask, optional
        A Flask application to mount the dashboard in. Its other pages, headers and errors stay as they are.
        By default the dashboard gets one of its own.

    Returns
    -------
    dash.Dash
        The app. Its `server` is the WSGI application.
    """
    prefix = unquote(normalize_prefix(prefix_from_environment() if prefix is None else prefix))
    is_mounted = server is not None
    if server is None:
        server = _own_server(prefix)
    elif not isinstance(server, Flask):
        raise ValueError(f"server must be a Flask application; got {server!r:.40}")
    elif f"{prefix}_dash-layout" in server.view_functions:
        raise ValueError(f"That Flask application already has a Dash app at {prefix}; choose another prefix")
    others = set(server.view_functions) if is_mounted else set()

    app = Dashboard(
        __name__,
        server=server,  # type: ignore[arg-type]
        title=N_("Brownian Rotor"),
        update_title="",
        assets_folder=str(static.ASSETS),
        assets_url_path=f"assets/{static.release()}",
        assets_path_ignore=["js"],  # main.mjs imports these itself
        index_string=_index(),
        add_log_handler=False,
        **dash_options(prefix),  # type: ignore[arg-type]
    )
    app.layout = layout.page()
    callbacks = layout.add_callbacks(app)
    server.register_blueprint(routes.blueprint, url_prefix=prefix, name=f"rotor{prefix.replace('.', '_')}")
    if prefix != "/":
        server.add_url_rule(prefix.rstrip("/"), f"{prefix}add-slash", add_slash)
    middleware.install(app, callbacks, set(server.view_functions) - others, is_mounted)
    return app
