"""One visitor's connection, with the limits on size and idle time that uvicorn leaves to a proxy."""

import time
from typing import Any

from uvicorn.protocols.http.httptools_impl import STATUS_LINE, HttpToolsProtocol

from ..webapp.middleware import COMMON_HEADERS

MAX_URL = 65_000
"""The bytes of a URL that are kept. The parser takes little more, and the application refuses far less."""

MAX_HEAD = 256_000
"""The most bytes in a request line and its headers."""

IDLE_TIMEOUT = 60.0
"""Seconds that a visitor may neither send nor read."""

IDLE_TIMEOUT_WHEN_FULL = 2.0
"""Seconds that a visitor may send nothing while others wait to connect."""

_HEAD_TOO_LARGE = f"The link and the headers are larger than the limit of {MAX_HEAD:,} bytes; send less"


class Connection(HttpToolsProtocol):
    """uvicorn's HTTP/1.1 protocol, which here also bounds the headers and times out an idle client."""

    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        self._last_active = time.monotonic()
        self._head_size = 0

    def data_received(self, data: bytes) -> None:
        self._last_active = time.monotonic()
        self._head_size += len(data)
        super().data_received(data)
        if self._head_size > MAX_HEAD and not self.transport.is_closing():
            self._refuse(431, _HEAD_TOO_LARGE)

    def send_400_response(self, msg: str) -> None:
        self._refuse(400, msg)

    def _refuse(self, status: int, reason: str) -> None:
        """Answer a request that cannot reach the application, and close the connection."""
        headers = {name.decode(): value.decode() for name, value in self.server_state.default_headers}
        headers |= COMMON_HEADERS | {"Content-Type": "text/plain", "Connection": "close"}
        head = "".join(f"{name}: {value}\r\n" for name, value in headers.items())
        self.transport.write(STATUS_LINE[status] + f"{head}\r\n{reason}\n".encode())
        self.transport.close()

    def on_url(self, url: bytes) -> None:
        super().on_url(url[: MAX_URL - len(self.url)])

    def on_headers_complete(self) -> None:
        hosts = sum(name == b"host" for name, _ in self.headers)
        if hosts > 1 or (hosts == 0 and self.parser.get_http_version() == "1.1"):
            raise ValueError("HTTP/1.1 needs one Host header")  # uvicorn answers with a 400
        super().on_headers_complete()

    def on_body(self, body: bytes) -> None:
        self._head_size = 0
        super().on_body(body)

    def on_message_complete(self) -> None:
        self._head_size = 0
        super().on_message_complete()

    def on_response_complete(self) -> None:
        self._last_active = time.monotonic()
        super().on_response_complete()

    def resume_writing(self) -> None:
        self._last_active = time.monotonic()
        super().resume_writing()

    @property
    def _is_responding(self) -> bool:
        return self.cycle is not None and not self.cycle.more_body and not self.cycle.response_complete

    def close_if_idle(self, is_full: bool = False) -> None:
        """Close the connection if its client has kept the server waiting for too long."""
        if self.transport.get_write_buffer_size():
            timeout = IDLE_TIMEOUT  # the system's buffers hide a slow reader's progress for many seconds
        elif self._is_responding:
            self._last_active = time.monotonic()
            return
        else:
            timeout = IDLE_TIMEOUT_WHEN_FULL if is_full else IDLE_TIMEOUT
        if time.monotonic() - self._last_active > timeout:
            self.transport.abort()

    def shutdown(self) -> None:
        """Finish a response that is under way, but do not wait for the rest of a request."""
        if self._is_responding:
            super().shutdown()
        else:
            self.transport.close()
