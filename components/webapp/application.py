"""Assembling the Dash application."""

import os
import re
from pathlib import Path
from typing import Any

from dash import Dash
from flask import Flask

from ..page import layout
from ..theme import css_variables
from . import limits, middleware, routes, static


class Dashboard(Dash):
    """A Dash app that answers only at its own routes, and asks no other host for anything."""

    def _add_url(self, name: str, *arguments: Any, **named: Any) -> None:
        """Add one of Dash's routes, but not its catch-all, which would take a host's 404s and 405s."""
        if name != "<path:path>":
            super()._add_url(name, *arguments, **named)

    def interpolate_index(self, *arguments: Any, **named: Any) -> str:
        """Fill in the index page. Only now is the assets' address known: Jupyter changes it at the start."""
        assets_url = f"{self.config.requests_pathname_prefix}{self.config.assets_url_path}"
        return super().interpolate_index(*arguments, **named).replace("{%assets%}", assets_url)

    def enable_dev_tools(self, *arguments: Any, **named: Any) -> bool:
        """Turn on Dash's dev tools, without asking another host for Dash's latest version."""
        debug = super().enable_dev_tools(*arguments, **named)
        self._dev_tools["disable_version_check"] = True
        return debug


def normalize_prefix(prefix: str) -> str:
    """Check a URL prefix, and give it a slash at each end: `rotor` becomes `/rotor/`."""
    if not isinstance(prefix, str) or not re.fullmatch(r"[A-Za-z0-9_~./-]*", prefix):
        raise ValueError(f"URL_PREFIX (--url-prefix) must be a plain path such as /rotor/; got {prefix!r}")
    return re.sub("/+", "/", f"/{prefix}/")


def _index() -> str:
    text = (Path(__file__).parent / "index.html").read_text(encoding="utf-8")
    # Asked for at once, the modules need not wait for one another.
    modules = "".join(f'<link rel="modulepreload" href="{{%assets%}}/{name}">' for name in static.modules())
    return text.replace("{%colours%}", css_variables()).replace("{%modules%}", modules)


def create_app(prefix: str | None = None, *, server: Flask | None = None) -> Dash:
    """Create the dashboard as a Dash app, to which callbacks, routes and more layout can be added.

    Parameters
    ----------
    prefix : str, optional
        The path to serve under, such as "/rotor/". The default is the environment's URL_PREFIX, or "/".
    server : flask.Flask, optional
        A Flask application to mount the dashboard in. Its other pages, headers and errors stay as they are.
        By default the dashboard gets one of its own.

    Returns
    -------
    dash.Dash
        The app. Its `server` is the WSGI application.
    """
    prefix = normalize_prefix(os.environ.get("URL_PREFIX", "/") if prefix is None else prefix)
    if server is None:
        server = Flask(__name__, static_folder=None)
        server.config["MAX_CONTENT_LENGTH"] = limits.MAX_UPLOAD
        server.add_url_rule("/healthz", view_func=routes.health)
        # With `debug=True`, Dash would turn a 404 into a 500.
        server.register_error_handler(404, lambda missing: missing)
    elif not isinstance(server, Flask):
        raise ValueError(f"server must be a Flask application; got {server!r:.40}")
    elif f"{prefix}_dash-layout" in server.view_functions:
        raise ValueError(f"That Flask application already has a Dash app at {prefix}; choose another prefix")
    others = set(server.view_functions)

    assets = f"assets/{static.release()}"
    app = Dashboard(
        __name__,
        server=server,  # type: ignore[arg-type]
        title="Brownian Rotor",
        update_title="",
        url_base_pathname=prefix,
        assets_folder=str(static.ASSETS),
        assets_url_path=assets,
        assets_path_ignore=["js"],  # main.mjs imports these itself
        index_string=_index(),
        add_log_handler=False,
    )
    app.layout = layout.page()
    callbacks = layout.add_callbacks(app)
    routes.install(server, prefix, prefix + assets)
    middleware.install(app, callbacks, set(server.view_functions) - others, prefix + assets)
    return app
