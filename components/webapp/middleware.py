"""How a request is refused, and the headers of the answer, for the dashboard's routes alone."""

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
View = Callable[..., Any]


def _page_headers(app: Dash) -> dict[str, str]:
    """Made for each request, since a developer may add clientside callbacks until the first."""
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


def _screened(view: View) -> View:
    """Refusals go out as plain text. An error handler would catch the host application's too."""

    @wraps(view)
    def screened(**arguments: str) -> Any:
        try:
            if len(request.query_string) > MAX_QUERY:
                abort(
                    414,
                    f"The link is longer than the limit of {MAX_QUERY:,} characters; use fewer knots or pins",
                )
            return view(**arguments)
        except HTTPException as refusal:
            return Response(f"{refusal.description}\n", refusal.code, mimetype="text/plain")
        except (DependencyException, FileNotFoundError):
            if (
                "package_name" not in arguments
            ):  # not Dash's route for scripts, so the fault is not the request's
                raise
            return Response("There is no such script\n", 404, mimetype="text/plain")

    return screened


def install(app: Dash, callbacks: Callbacks, ours: set[str], assets_url: str) -> None:
    """`ours` are the endpoints that the dashboard has added to its server."""
    server, prefix = app.server, app.config.url_base_pathname
    views, endpoint = server.view_functions, f"{prefix}_dash-update-component"
    views[endpoint] = callback_validation.checking(app, callbacks, views[endpoint])
    for endpoint in ours:
        views[endpoint] = _screened(views[endpoint])

    @server.after_request
    def finish(response: Response) -> Response:
        if request.endpoint not in ours:
            return response
        response.headers.extend(_HEADERS)
        if request.method == "OPTIONS":
            response.headers.extend(_PREFLIGHT)
        elif request.endpoint == prefix:
            response.headers.extend(_page_headers(app))
        if response.status_code == 200 and not request.path.endswith(("/api/frame", "/healthz")):
            static.deliver(response, assets_url)
        return response
