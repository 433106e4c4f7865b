"""The path that the dashboard is served under: one that is set, or whichever a proxy passes on.

A prefix that a proxy strips needs nothing here, since the page's own addresses are relative.
"""

import os
import re
from collections.abc import Iterable
from functools import lru_cache
from itertools import islice
from urllib.parse import quote, unquote
from wsgiref.types import StartResponse, WSGIEnvironment

from flask import Flask, Response, request

_MAX_DEPTH = 20
"""The most segments in a prefix that is not set."""


def normalize_prefix(prefix: str) -> str:
    """Check a URL prefix, and give it a slash at each end: `rotor` becomes `/rotor/`."""
    if (
        not isinstance(prefix, str)
        or not re.fullmatch(r"[\w~./@+,=:%-]*", prefix)
        or re.search('[<>"]', unquote(prefix))
    ):
        raise ValueError(f"URL_PREFIX (--url-prefix) must be a plain path such as /rotor/; got {prefix!r}")
    return re.sub("/+", "/", f"/{prefix}/")


def prefix_from_environment() -> str:
    """The prefix in URL_PREFIX, or else in one of Dash's variables, or else "/"."""
    names = "URL_PREFIX", "DASH_ROUTES_PATHNAME_PREFIX", "DASH_URL_BASE_PATHNAME"
    return next((os.environ[name] for name in names if os.environ.get(name, "").strip("/")), "/")


def dash_options(prefix: str) -> dict[str, str]:
    """Dash's argument for the prefix. It refuses `url_base_pathname` beside its two finer settings."""
    is_split = {"DASH_REQUESTS_PATHNAME_PREFIX", "DASH_ROUTES_PATHNAME_PREFIX"} & os.environ.keys()
    return {"routes_pathname_prefix" if is_split else "url_base_pathname": prefix}


def add_slash() -> Response:
    """Redirect to the request's path with a slash at its end, and leave the rest to the browser."""
    folder = quote(request.path.rpartition("/")[2], safe="@+,=:")
    query = request.query_string.decode("latin-1")
    return Response(status=308, headers={"Location": f"./{folder}/?{query}".removesuffix("?")})


def _add_slash_for_a_person() -> Response | None:
    """Take an unknown path for a prefix if a browser opens it as a page, and it is not a file's name."""
    is_page = (
        request.url_rule is None
        and request.method == "GET"
        and "text/html" in request.headers.get("Accept", "")
    )
    return add_slash() if is_page and not re.search(r"/([\w.-]*\.[a-z]+)?$", request.path) else None


def accept_any_prefix(server: Flask) -> None:
    """Serve each route under any prefix: the longest end of a path that is a route counts as the path."""
    application, routes = server.wsgi_app, server.url_map.bind("")

    @lru_cache(maxsize=16)  # a drag asks for one path again and again
    def prefix_of(path: str) -> str:
        slashes = (slash.start() for slash in islice(re.finditer("/", path), _MAX_DEPTH + 1))
        return next((path[:start] for start in slashes if routes.allowed_methods(path[start:])), "")

    def without_prefix(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        if prefix := prefix_of(environ.get("PATH_INFO", "")):
            environ["SCRIPT_NAME"] = environ.get("SCRIPT_NAME", "") + prefix
            environ["PATH_INFO"] = environ["PATH_INFO"].removeprefix(prefix)
        return application(environ, start_response)

    server.wsgi_app = without_prefix  # type: ignore[method-assign]
    server.before_request(_add_slash_for_a_person)
