"""A WSGI application behind an event loop, which does all the waiting for visitors.

A request gets a thread only when its last byte has arrived, and gives it back before its response is sent.
The adapters of uvicorn and a2wsgi do not bound a body, or hold a thread while a slow visitor sends or reads.
"""

import asyncio
import contextlib
import io
import sys
from collections.abc import Awaitable, Callable, Iterable, Iterator, Mapping
from typing import Any
from wsgiref.types import WSGIApplication, WSGIEnvironment

from uvicorn.middleware.wsgi import build_environ
from werkzeug.wrappers import Response

from ..webapp.middleware import COMMON_HEADERS
from .threads import ThreadPool

Message = Mapping[str, Any]
Receive = Callable[[], Awaitable[Message]]
Send = Callable[[Message], Awaitable[None]]

CHUNK_SIZE = 128 * 1024
"""Bytes of a response that are handed to the network at a time."""

MAX_BUFFERED = 256_000_000
"""Bytes of request bodies that one process holds at once. Those smaller than a chunk always get in."""

_BUSY = Response(
    "The server is busy with other uploads; try again in a moment\n",
    429,
    COMMON_HEADERS,
)


def _environ(scope: Message, body: io.BytesIO) -> WSGIEnvironment:
    # An underscore would pass for a hyphen, and the body is no longer in chunks when it is handed on.
    headers = [
        (name, value) for name, value in scope["headers"] if b"_" not in name and name != b"transfer-encoding"
    ]
    environ = build_environ({**scope, "headers": headers}, {}, body)  # type: ignore[arg-type, typeddict-item]
    return {**environ, "SERVER_PORT": str(environ["SERVER_PORT"]), "wsgi.errors": sys.stderr}


class _Response:
    """The application's response, read a chunk at a time so that a slow download holds little memory."""

    def __init__(self, application: WSGIApplication, environ: WSGIEnvironment) -> None:
        self._parts: list[bytes] = []
        self._source: Iterable[bytes] = application(environ, self._start)
        self._rest: Iterator[bytes] = iter(self._source)
        self.read()

    def _start(self, status: str, headers: list[tuple[str, str]], _: Any = None) -> Callable[[bytes], None]:
        self.head: dict[str, Any] = {
            "type": "http.response.start",
            "status": int(status[:3]),
            "headers": [(name.encode("latin-1"), value.encode("latin-1")) for name, value in headers],
        }
        return self._parts.append

    def read(self) -> None:
        """Make the next chunk ready. This runs the application's code, so it belongs in a thread."""
        size = 0
        try:
            for part in self._rest:
                self._parts.append(part)
                size += len(part)
                if size >= CHUNK_SIZE:
                    break
        finally:
            self.finished = size < CHUNK_SIZE
            if self.finished and hasattr(self._source, "close"):
                self._source.close()

    async def send_ready(self, send: Send) -> None:
        """Send what has been read so far."""
        ready = b"".join(self._parts)
        self._parts.clear()
        for start in range(0, len(ready), CHUNK_SIZE):
            await send(
                {"type": "http.response.body", "body": ready[start : start + CHUNK_SIZE], "more_body": True}
            )


async def _discard_body(receive: Receive, is_optional: bool) -> None:
    """Wait out a refused request's body: a client that is cut off while it sends never reads the reason.

    One that asked first, with `Expect: 100-continue`, should now send nothing, and is not waited for.
    """
    with contextlib.suppress(TimeoutError):
        while (await asyncio.wait_for(receive(), 0.5 if is_optional else None)).get("more_body"):
            pass


class WsgiAdapter:
    """The ASGI application that serves a WSGI one, which must itself refuse a body over `max_body`."""

    def __init__(self, application: WSGIApplication, threads: int, max_body: int) -> None:
        self._application = application
        self.threads = ThreadPool(threads)
        self._max_body = max_body
        self._buffered = 0

    async def __call__(self, scope: Message, receive: Receive, send: Send) -> None:
        body = io.BytesIO()
        environ = _environ(scope, body)
        declared = int(environ.get("CONTENT_LENGTH", 0))
        application, received, unread = self._application, 0, True
        try:
            while unread and max(declared, received) <= self._max_body:
                message = await receive()
                if message["type"] == "http.disconnect":
                    return
                size = body.write(message["body"])
                received += size
                self._buffered += size
                unread = message["more_body"]
                if received > CHUNK_SIZE and self._buffered > MAX_BUFFERED:
                    application = _BUSY
                    break
            body.seek(0)
            environ["CONTENT_LENGTH"] = str(max(declared, received))
            response = await self.threads.run(lambda: _Response(application, environ))
        finally:
            body.close()
            self._buffered -= received

        if unread:  # whatever follows on this connection could be the body, or the next request
            response.head["headers"].append((b"connection", b"close"))
        await send(response.head)
        await response.send_ready(send)
        while not response.finished:
            await self.threads.run(response.read)
            await response.send_ready(send)
        if unread:
            await _discard_body(receive, "HTTP_EXPECT" in environ)
        await send({"type": "http.response.body"})
