"""Calling the app as a web server would, with no socket."""

import io
import sys
from typing import NamedTuple
from wsgiref.types import WSGIApplication


class Answer(NamedTuple):
    status: int
    headers: list[tuple[str, str]]
    body: bytes


def request(
    application: WSGIApplication, route: str, body: bytes = b"", kind: str = "application/json"
) -> Answer:
    """The answer to a POST with this body and content type, or to a GET if the body is empty."""
    path, _, query = route.partition("?")
    environ = {
        "REQUEST_METHOD": "POST" if body else "GET",
        "PATH_INFO": f"/{path}",
        "QUERY_STRING": query,
        "CONTENT_TYPE": kind,
        "CONTENT_LENGTH": str(len(body)),
        "SERVER_NAME": "localhost",
        "SERVER_PORT": "80",
        "wsgi.url_scheme": "http",
        "wsgi.input": io.BytesIO(body),
        "wsgi.errors": sys.stderr,
    }
    started: list[tuple[str, list[tuple[str, str]]]] = []
    content = b"".join(application(environ, lambda *start: started.append(start[:2])))  # type: ignore[arg-type]
    status, headers = started[-1]
    return Answer(int(status[:3]), headers, content)
