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
    def _add_url(self, name: str, *arguments: Any, **named: Any) -> None:
        """Without Dash's route for all other addresses, which would take a host's 404s and 405s."""
        if name != "<path:path>":
            super()._add_url(name, *arguments, **named)

    def interpolate_index(self, *arguments: Any, **named: Any) -> str:
        """The assets' address is filled in this late since Jupyter changes it, for a proxy, at the start."""
        assets_url = f"{self.config.requests_pathname_prefix}{self.config.assets_url_path}"
        return super().interpolate_index(*arguments, **named).replace("{%assets%}", assets_url)

    def enable_dev_tools(self, *arguments: Any, **named: Any) -> bool:
        """As Dash's, but without asking another host for Dash's latest version."""
        debug = super().enable_dev_tools(*arguments, **named)
        self._dev_tools["disable_version_check"] = True
        return debug


def normal_prefix(prefix: str) -> str:
    """ "rotor", "/rotor" and "/rotor/" all as "/rotor/"."""
    if not isinstance(prefix, str) or not re.fullmatch(r"[A-Za-z0-9_~./-]*", prefix):
        raise ValueError(f"URL_PREFIX (--url-prefix) must be a plain path such as /rotor/; got {prefix!r}")
    return re.sub("/+", "/", f"/{prefix}/")


def _index() -> str:
    text = (Path(__file__).parent / "index.html").read_text(encoding="utf-8")
    # Asked for at once, the modules need not wait for one another.
    modules = "".join(f'<link rel="modulepreload" href="{{%assets%}}/{name}">' for name in static.modules())
    return text.replace("{%colours%}", css_variables()).replace("{%modules%}", modules)


def create_app(prefix: str | None = None, *, server: Flask | None = None) -> Dash:
    """The dashboard as a Dash app, to which callbacks, routes and more layout can be added.

    It is served under `prefix`, or else under the environment's URL_PREFIX. With `server` it is mounted in
    that Flask application, whose other pages, headers and errors stay as they are.
    """
    prefix = normal_prefix(os.environ.get("URL_PREFIX", "/") if prefix is None else prefix)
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
