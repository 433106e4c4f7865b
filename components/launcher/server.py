"""One serving process: it lets in as many connections as it has files for, and stops when it is told."""

import asyncio
import socket
import sys
from collections.abc import Callable
from types import FrameType
from typing import cast

import uvicorn

from .connection import Connection
from .resources import connection_limit
from .wsgi_adapter import WsgiAdapter

SHUTDOWN_TIMEOUT = 3
"""Seconds for responses to finish after a stop. Docker kills after 10."""

_KEEP_ALIVE = 30  # seconds; longer than in deploy/nginx.conf, so that the proxy is the one to hang up
_TICKS_A_SECOND = 10  # uvicorn's


class Server(uvicorn.Server):
    """uvicorn's server on open sockets. It calls `heartbeat` ten times a second, unless it hangs."""

    def __init__(
        self,
        adapter: WsgiAdapter,
        listeners: list[socket.socket],
        heartbeat: Callable[[], None] = lambda: None,
    ) -> None:
        config = uvicorn.Config(
            adapter,
            interface="asgi3",
            http=Connection,
            loop="asyncio",
            ws="none",
            lifespan="off",
            workers=1,  # or uvicorn reads WEB_CONCURRENCY itself
            log_level="error",
            access_log=False,
            proxy_headers=False,
            server_header=False,
            timeout_keep_alive=_KEEP_ALIVE,
            timeout_graceful_shutdown=SHUTDOWN_TIMEOUT + 2,  # for a computation that outlasts its visitor
        )
        super().__init__(config)
        self._listeners = listeners
        self._threads, self._heartbeat = adapter.threads, heartbeat
        self._capacity = connection_limit()
        self._connections = cast(set[Connection], self.server_state.connections)

    def serve_until_stopped(self) -> None:
        # Beside a costly request, a redraw waits this long after each of its hundreds of NumPy operations.
        sys.setswitchinterval(1e-4)
        self.run(sockets=[])

    async def startup(self, sockets: list[socket.socket] | None = None) -> None:
        await super().startup(sockets)
        # The event loop's own server cannot pause: out of files, it drops visitors or floods the log.
        self._accepting = [asyncio.create_task(self._accept(listener)) for listener in self._listeners]

    async def _accept(self, listener: socket.socket) -> None:
        loop = asyncio.get_running_loop()
        listener.setblocking(False)
        while True:
            await self._make_room()
            try:
                client, _ = await loop.sock_accept(listener)
                # Nagle's algorithm delays a response by 40 ms, and asyncio leaves it on on Windows and macOS.
                client.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
                await loop.connect_accepted_socket(
                    lambda: Connection(self.config, self.server_state, {}), client
                )
            except OSError:  # the visitor has left already, or the whole system is short of files
                await asyncio.sleep(0.01)

    async def _make_room(self) -> None:
        """Close connections until one more fits. Browsers keep spare ones, and reopen them as needed."""
        while len(self._connections) >= self._capacity:
            for connection in list(self._connections):
                connection.retire(within=0)  # its next response is its last
                connection.close_if_idle(is_full=True)
            await asyncio.sleep(0.05)

    async def on_tick(self, counter: int) -> bool:
        if counter % _TICKS_A_SECOND == 0:
            for connection in list(self._connections):
                connection.close_if_idle()
        if self._threads.is_responsive():
            self._heartbeat()
        return await super().on_tick(counter)

    def handle_exit(self, sig: int, frame: FrameType | None) -> None:
        """Stop on a signal. uvicorn's own handler raises it again afterwards, but a stop is no failure."""
        self.should_exit = True

    async def shutdown(self, sockets: list[socket.socket] | None = None) -> None:
        for task in self._accepting:
            task.cancel()
        await asyncio.wait(self._accepting)
        asyncio.get_running_loop().call_later(SHUTDOWN_TIMEOUT, self._abort_connections)
        await super().shutdown(self._listeners)

    def _abort_connections(self) -> None:
        for connection in list(self._connections):
            connection.transport.abort()
