"""Limits on what a request may ask, and the headers of the answer, for the dashboard's routes alone."""

import traceback
from collections.abc import Callable
from functools import wraps
from typing import Any

from dash import Dash
from dash.exceptions import DependencyException, PreventUpdate
from flask import Response, abort, request
from pydantic import ValidationError
from werkzeug.exceptions import HTTPException, NotFound

from rotor_core.tables.text import MAX_BYTES

from ..blocks.callbacks import Wiring
from ..blocks.turns import THREADS
from ..state.link import MAX_QUERY
from . import static

__all__ = ["MAX_UPLOAD", "THREADS", "install", "limited_body", "reasons"]

MAX_BODY = 128_000
"""Bytes of any of our requests but an upload."""
MAX_UPLOAD = MAX_BYTES * 4 // 3 + MAX_BODY
"""Dash sends a file in base64."""
# A sandboxed frame has no origin of its own. There are no cookies or secrets to protect.
_HEADERS = {"Access-Control-Allow-Origin": "*", "X-Content-Type-Options": "nosniff"}
_PREFLIGHT = {"Access-Control-Allow-Headers": "*", "Access-Control-Max-Age": "7200"}
View = Callable[..., Any]


def limited_body(limit: int = MAX_BODY) -> bytes:
    request.max_content_length = limit + 1
    if (request.content_length or 0) > limit or len(body := request.get_data()) > limit:
        abort(413, f"The request is larger than the limit of {limit:,} bytes; send less")
    return body


def reasons(error: ValidationError) -> str:
    return "\n".join(f"{'.'.join(map(str, e['loc']))[:60] or 'body'}: {e['msg']}" for e in error.errors()[:5])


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
            return Response("There is no such script\n", 404, mimetype="text/plain")

    return screened


def _checking_callbacks(app: Dash, wiring: Wiring, dispatch: View) -> View:
    """Dash trusts the request. Whatever fails outside the callback's own function is the request's fault."""

    @wraps(dispatch)
    def checked() -> Any:
        if request.content_encoding:
            abort(415, "A compressed request could be of any size; send it as it is")
        body = limited_body(MAX_UPLOAD)
        try:
            name = request.get_json()["output"]
            if len(body) > MAX_BODY and (name in wiring.small or name not in app.callback_map):
                limited_body()
            return app.server.ensure_sync(dispatch)()
        except (HTTPException, PreventUpdate):
            raise
        except Exception as error:
            frames = [frame.name for frame in traceback.extract_tb(error.__traceback__)]
            if isinstance(error, ValidationError) and frames[-1] == "__call__":  # of `validate_call`
                abort(400, reasons(error))
            if app.server.debug or any("invoke_callback" in frame for frame in frames):
                raise
            abort(
                400,
                f"This is no call of one of the page's callbacks ({type(error).__name__}); reload the page",
            )

    return checked


def _nothing_here(path: str) -> None:
    raise NotFound


def install(app: Dash, wiring: Wiring, endpoints: set[str], assets_url: str) -> None:
    server, prefix = app.server, app.config.url_base_pathname
    views, callbacks, catch_all = (
        server.view_functions,
        f"{prefix}_dash-update-component",
        f"{prefix}<path:path>",
    )
    views[callbacks] = _checking_callbacks(app, wiring, views[callbacks])
    views[catch_all] = _nothing_here  # Dash would serve the page at every address
    ours = endpoints - {catch_all}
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
