"""Errors and response headers, for the dashboard's routes alone: a host application keeps its own."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from dash import Dash
from dash.exceptions import DependencyException
from flask import Response, abort, request
from werkzeug.exceptions import HTTPException

from ..callbacks import Callbacks
from ..state.link import MAX_QUERY
from . import callback_validation, static

# A sandboxed frame has no origin of its own. There are no cookies or secrets to protect.
_HEADERS = {"Access-Control-Allow-Origin": "*", "X-Content-Type-Options": "nosniff"}
_PREFLIGHT = {"Access-Control-Allow-Headers": "*", "Access-Control-Max-Age": "7200"}
_TOO_LONG = f"The link is longer than the limit of {MAX_QUERY:,} characters; use fewer knots or pins"
View = Callable[..., Any]


def _page_headers(app: Dash) -> dict[str, str]:
    """The index page's security headers. They are made late, since a developer may add inline scripts."""
    # No frame-ancestors, so that cendpointse pages can embed it. Plotly and MathJax write inline styles.
    policy = (
        f"default-src 'self'; script-src 'self' {' '.join(app.csp_hashes())}; "
        "style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; "
        "object-src 'none'; base-uri 'none'; form-action 'none'"
    )
    return {
        "Content-Security-Policy": policy,
        "Referrer-Policy": "no-referrer",
        "Permissions-Policy": "camera=(), microphone=(), geolocation=()",
        "Cache-Control": "no-cache",
    }


def _with_plain_errors(view: View) -> View:
    """Wrap a view so that its refusals are plain text. An error handler would catch the host's too."""

    @wraps(view)
    def wrapped(**arguments: str) -> Any:
        try:
            if len(request.query_string) > MAX_QUERY:
                abort(414, _TOO_LONG)
            return view(**arguments)
        except HTTPException as refusal:
            return Response(f"{refusal.description}\n", refusal.code, mimetype="text/plain")
        except (DependencyException, FileNotFoundError):
            # Only in Dash's route for scripts are these the request's fault.
            if "package_name" not in arguments:
                raise
            return Response("There is no such script\n", 404, mimetype="text/plain")

    return wrapped


def install(app: Dash, callbacks: Callbacks, endpoints: set[str], assets_url: str) -> None:
    """Add validation, plain errors and headers to the `endpoints` that the dashboard gave its server."""
    server, prefix = app.server, app.config.url_base_pathname
    views, endpoint = server.view_functions, f"{prefix}_dash-update-component"
    views[endpoint] = callback_validation.validated(app, callbacks, views[endpoint])
    for endpoint in endpoints:
        views[endpoint] = _with_plain_errors(views[endpoint])

    @server.after_request
    def add_headers(response: Response) -> Response:
        if request.endpoint not in endpoints:
            return response
        response.headers.extend(_HEADERS)
        if request.method == "OPTIONS":
            response.headers.extend(_PREFLIGHT)
        elif request.endpoint == prefix:
            response.headers.extend(_page_headers(app))
        if response.status_code == 200 and not request.path.endswith(("/api/frame", "/healthz")):
            static.cache_and_compress(response, assets_url)
        return response
