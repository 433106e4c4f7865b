"""Errors and response headers, for the dashboard's routes alone: a host application keeps its own."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from dash import Dash
from dash.exceptions import DependencyException
from flask import Response, abort, request
from werkzeug.exceptions import HTTPException, NotFound

from ..callbacks import Callbacks
from ..state.link import MAX_QUERY
from . import callback_validation, static

COMMON_HEADERS = {
    # By this the page tells our responses from a proxy's, and notices an upgrade.
    "Rotor-Release": static.release(),
    # A sandboxed frame has no origin of its own. There are no cookies or secrets to protect.
    "Access-Control-Allow-Origin": "*",
    "Access-Control-Expose-Headers": "Rotor-Release",
    "X-Content-Type-Options": "nosniff",
}
"""The headers of every response of the dashboard's."""
_PREFLIGHT = {"Access-Control-Allow-Headers": "*", "Access-Control-Max-Age": "7200"}
_TOO_LONG = f"The link is longer than the limit of {MAX_QUERY:,} characters; use fewer knots or pins"
View = Callable[..., Any]


def _page_headers(app: Dash) -> dict[str, str]:
    """The index page's security headers. They are made late, since a developer may add inline scripts."""
    # No frame-ancestors, so that course pages can embed it. Plotly and MathJax write inline styles.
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


def plain_error(error: HTTPException) -> Response:
    """An HTTP error as its reason in plain text, with the headers that its status calls for."""
    return Response(f"{error.description}\n", error.code, error.get_headers(), mimetype="text/plain")


def _with_plain_errors(view: View) -> View:
    """Wrap a view so that its refusals are plain text. An error handler would catch the host's too."""

    @wraps(view)
    def wrapped(**arguments: str) -> Any:
        try:
            if len(request.query_string) > MAX_QUERY:
                abort(414, _TOO_LONG)
            return view(**arguments)
        except HTTPException as refusal:
            return plain_error(refusal)
        except (DependencyException, FileNotFoundError):
            # Only in Dash's route for scripts are these the request's fault.
            if "package_name" not in arguments:
                raise
            return plain_error(NotFound("There is no such script"))

    return wrapped


def install(app: Dash, callbacks: Callbacks, endpoints: set[str], is_mounted: bool) -> None:
    """Add validation, plain errors and headers to the `endpoints` that the dashboard gave its server.

    Unless it is mounted in a host application, a request that matches no route gets the headers too.
    """
    server, prefix = app.server, app.config.routes_pathname_prefix
    views, dispatch = server.view_functions, f"{prefix}_dash-update-component"
    views[dispatch] = callback_validation.validated(app, callbacks, views[dispatch])
    (assets,) = (endpoint for endpoint in endpoints if endpoint.endswith("dash_assets.static"))
    views[assets] = static.asset
    files = {assets, *(endpoint for endpoint in endpoints if "_dash-component-suites/" in endpoint)}
    for endpoint in endpoints:
        views[endpoint] = _with_plain_errors(views[endpoint])

    @server.after_request
    def add_headers(response: Response) -> Response:
        endpoint, method = request.endpoint, request.method
        if endpoint not in endpoints and (is_mounted or endpoint is not None):
            return response
        if method == "OPTIONS":
            response.headers.extend(_PREFLIGHT)
        elif response.status_code == 200 and endpoint in files:
            static.negotiate(response)
        elif response.status_code == 200 and not request.path.endswith(("/api/frame", "/healthz")):
            static.compress(response)
        if endpoint == prefix:
            response.headers.extend(_page_headers(app))
        response.headers.extend(COMMON_HEADERS)
        return response
