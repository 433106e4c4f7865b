"""Limits on what a request may ask, and the headers of every response."""

import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from dash import Dash
from dash.exceptions import DependencyException
from flask import Response, abort, request
from werkzeug.exceptions import HTTPException

from rotor_core.tables.text import MAX_BYTES

from ..state.link import MAX_QUERY

THREADS = 8
MAX_BODY = 128_000
"""Bytes of any request but an upload."""

FEW_KNOTS = 40
"""A figure with more is costly."""

_ordinary, _costly = threading.Lock(), threading.Lock()
_admitted = threading.BoundedSemaphore(THREADS // 2)


@contextmanager
def taking_turns(costly: bool = True) -> Iterator[None]:
    """Requests compute one at a time in each of two lanes; costly ones never hold over half the threads.

    NumPy lets go of the interpreter in every operation, so threads that compute side by side spend most
    of their time handing it over.
    """
    if costly and not _admitted.acquire(blocking=False):
        abort(429, "The server is busy with other large requests; try again in a moment")
    try:
        with _costly if costly else _ordinary:
            yield
    finally:
        if costly:
            _admitted.release()


def limited_body(limit: int = MAX_BODY) -> bytes:
    if (request.content_length or 0) > limit or len(body := request.get_data()) > limit:
        abort(413, f"The request is larger than the limit of {limit:,} bytes; send less")
    return body


def install(app: Dash) -> None:
    server, prefix = app.server, app.config.url_base_pathname
    # Beside a costly request, a redraw waits this long after each of its hundreds of NumPy operations.
    sys.setswitchinterval(1e-4)
    server.config["MAX_CONTENT_LENGTH"] = MAX_BYTES + 1
    # No frame-ancestors, so that course pages can embed it. Plotly and MathJax write inline styles.
    policy = (
        f"default-src 'self'; script-src 'self' {' '.join(app.csp_hashes())}; style-src 'self' "
        "'unsafe-inline'; "
        "img-src 'self' data: blob:; object-src 'none'; base-uri 'none'; form-action 'none'"
    )
    headers = {
        "Content-Security-Policy": policy,
        "X-Content-Type-Options": "nosniff",
        "Referrer-Policy": "no-referrer",
        "Permissions-Policy": "camera=(), microphone=(), geolocation=()",
        # A sandboxed frame has no origin of its own. There are no cookies or secrets to protect.
        "Access-Control-Allow-Origin": "*",
        "Access-Control-Allow-Headers": "*",
    }
    unused = {f"{prefix}{path}" for path in ("<path:path>", "_dash-update-component", "_reload-hash")}

    @server.before_request
    def screen() -> None:
        if len(request.query_string) > MAX_QUERY:
            abort(
                414, f"The link is longer than the limit of {MAX_QUERY:,} characters; use fewer knots or pins"
            )
        if request.url_rule and request.url_rule.rule in unused:
            abort(404, f"There is nothing at this address; the page is at {prefix}")

    @server.after_request
    def add_headers(response: Response) -> Response:
        response.headers.extend(headers)
        return response

    @server.errorhandler(HTTPException)
    def as_plain_text(error: HTTPException) -> Response:
        response = Response(f"{error.description}\n", error.code, mimetype="text/plain")
        response.headers.extend((key, value) for key, value in error.get_headers() if key != "Content-Type")
        return response

    @server.errorhandler(DependencyException)
    @server.errorhandler(FileNotFoundError)
    def no_such_script(_: Exception) -> Response:
        return Response("There is no such script\n", 404, mimetype="text/plain")
