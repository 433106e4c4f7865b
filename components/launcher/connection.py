"""One visitor's connection, with the limits on size and silence that uvicorn leaves to a proxy."""

import time
from typing import Any

from uvicorn.protocols.http.httptools_impl import HttpToolsProtocol

LONGEST_ADDRESS = 65_000
"""The parser takes little more. A longer one is cut, and is still long enough for the application's 414."""

LARGEST_HEAD = 256_000

PATIENCE = 60.0
"""Seconds that a visitor may neither send nor read."""

PATIENCE_WHEN_FULL = 2.0
"""Seconds that a visitor may send nothing while others wait to connect."""

_HEAD_TOO_LARGE = (
    b"HTTP/1.1 431 Request Header Fields Too Large\r\nContent-Type: text/plain\r\nConnection: close\r\n\r\n"
    b"The link and the headers are larger than the limit of %d bytes; send less\n" % LARGEST_HEAD
)


class Connection(HttpToolsProtocol):
    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        self._last_active = time.monotonic()
        self._head_size = 0

    def data_received(self, data: bytes) -> None:
        self._last_active = time.monotonic()
        self._head_size += len(data)
        super().data_received(data)
        if self._head_size > LARGEST_HEAD and not self.transport.is_closing():
            self.transport.write(_HEAD_TOO_LARGE)
            self.transport.close()

    def on_url(self, url: bytes) -> None:
        super().on_url(url[: LONGEST_ADDRESS - len(self.url)])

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
    def _is_being_answered(self) -> bool:
        return self.cycle is not None and not self.cycle.more_body and not self.cycle.response_complete

    def drop_if_silent(self, others_wait: bool = False) -> None:
        """Hang up on a visitor who has kept the server waiting for too long."""
        if self.transport.get_write_buffer_size():
            patience = PATIENCE  # the system's buffers hide a slow reader's progress for many seconds
        elif self._is_being_answered:
            self._last_active = time.monotonic()
            return
        else:
            patience = PATIENCE_WHEN_FULL if others_wait else PATIENCE
        if time.monotonic() - self._last_active > patience:
            self.transport.abort()

    def shutdown(self) -> None:
        """Finish an answer that is under way, but do not wait for the rest of a request."""
        if self._is_being_answered:
            super().shutdown()
        else:
            self.transport.close()
