"""A WSGI application behind an event loop, which does all the waiting for visitors.

A request gets a thread only when its last byte has arrived, and gives it back before its answer is sent.
The adapters of uvicorn and a2wsgi do not bound a body, or hold a thread while a slow visitor sends or reads.
"""

import io
import sys
from collections.abc import Awaitable, Callable, Iterable, Iterator, Mapping
from typing import Any
from urllib.parse import unquote_to_bytes
from wsgiref.types import WSGIApplication, WSGIEnvironment

from werkzeug.wrappers import Response

from .threads import Threads

Message = Mapping[str, Any]
Receive = Callable[[], Awaitable[Message]]
Send = Callable[[Message], Awaitable[None]]

PIECE = 128 * 1024
"""Bytes of an answer that are handed to the network at a time."""

ROOM_FOR_BODIES = 256_000_000
"""Bytes of request bodies that one process holds at once. Those smaller than a piece always get in."""

_BUSY = Response(
    "The server is busy with other uploads; try again in a moment\n",
    429,
    {"Access-Control-Allow-Origin": "*"},
)


def _environment(scope: Message) -> WSGIEnvironment:
    host, port = scope["server"] or ("localhost", 80)
    environment = {
        "REQUEST_METHOD": scope["method"],
        "SCRIPT_NAME": "",
        "PATH_INFO": unquote_to_bytes(scope["raw_path"]).decode("latin-1"),
        "QUERY_STRING": scope["query_string"].decode("latin-1"),
        "SERVER_NAME": host,
        "SERVER_PORT": str(port),
        "SERVER_PROTOCOL": f"HTTP/{scope['http_version']}",
        "REMOTE_ADDR": scope["client"][0] if scope["client"] else "",
        "wsgi.version": (1, 0),
        "wsgi.url_scheme": scope["scheme"],
        "wsgi.errors": sys.stderr,
        "wsgi.multithread": True,
        "wsgi.multiprocess": True,
        "wsgi.run_once": False,
    }
    for name, value in scope["headers"]:
        # An underscore would pass for a hyphen, and the body is no longer in chunks when it is handed on.
        if b"_" in name or name == b"transfer-encoding":
            continue
        key, text = name.decode("latin-1").upper().replace("-", "_"), value.decode("latin-1")
        if key not in ("CONTENT_TYPE", "CONTENT_LENGTH"):
            key = f"HTTP_{key}"
        environment[key] = f"{environment[key]},{text}" if key in environment else text
    return environment


class _Answer:
    """The application's answer, read a piece at a time so that a slow download holds little memory."""

    def __init__(self, application: WSGIApplication, environment: WSGIEnvironment) -> None:
        self.finished = False
        self._parts: list[bytes] = []
        self._source: Iterable[bytes] = application(environment, self._start)
        self._rest: Iterator[bytes] = iter(self._source)
        self.read()

    def _start(self, status: str, headers: list[tuple[str, str]], _: Any = None) -> Callable[[bytes], None]:
        self.head = {
            "type": "http.response.start",
            "status": int(status[:3]),
            "headers": [(name.encode("latin-1"), value.encode("latin-1")) for name, value in headers],
        }
        return self._parts.append

    def read(self) -> None:
        """Make the next piece ready. This runs the application's code, so it belongs in a thread."""
        size = 0
        try:
            for part in self._rest:
                self._parts.append(part)
                size += len(part)
                if size >= PIECE:
                    return
        except BaseException:
            self._finish()
            raise
        self._finish()

    def _finish(self) -> None:
        self.finished = True
        if hasattr(self._source, "close"):
            self._source.close()

    async def send_ready(self, send: Send) -> None:
        ready = b"".join(self._parts)
        self._parts.clear()
        for start in range(0, len(ready), PIECE):
            await send(
                {"type": "http.response.body", "body": ready[start : start + PIECE], "more_body": True}
            )


class WsgiAdapter:
    """The ASGI application that serves a WSGI one, which must itself refuse a body over `largest_body`."""

    def __init__(self, application: WSGIApplication, threads: int, largest_body: int) -> None:
        self._application = application
        self._threads = Threads(threads)
        self._largest_body = largest_body
        self._held = 0

    async def __call__(self, scope: Message, receive: Receive, send: Send) -> None:
        environment = _environment(scope)
        declared = int(environment.get("CONTENT_LENGTH", 0))
        application, body, unread = self._application, io.BytesIO(), True
        received = 0
        try:
            while unread and max(declared, received) <= self._largest_body:
                message = await receive()
                if message["type"] == "http.disconnect":
                    return
                size = body.write(message["body"])
                received += size
                self._held += size
                unread = message["more_body"]
                if received > PIECE and self._held > ROOM_FOR_BODIES:
                    application = _BUSY
                    break
            body.seek(0)
            environment["wsgi.input"] = body
            environment["CONTENT_LENGTH"] = str(max(declared, received))
            answer = await self._threads.run(lambda: _Answer(application, environment))
        finally:
            body.close()
            self._held -= received

        await send(answer.head)
        await answer.send_ready(send)
        while not answer.finished:
            await self._threads.run(answer.read)
            await answer.send_ready(send)
        # Hanging up on someone who is still sending would lose them the refusal and its reason.
        while unread:
            unread = (await receive()).get("more_body", False)
        await send({"type": "http.response.body"})
