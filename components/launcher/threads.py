"""The threads in which the event loop runs the application."""

import asyncio
import queue
import threading
from collections.abc import Callable
from typing import Any, TypeVar

Result = TypeVar("Result")


class ThreadPool:
    """A pool like `run_in_executor`'s, less its second future and its locks, which slow every redraw.

    Its threads start on demand, so none exists yet when workers are forked.
    """

    def __init__(self, size: int) -> None:
        self._size = size
        self._started = 0
        self._unfinished = 0
        self._has_finished_one = False
        self._jobs: queue.SimpleQueue[tuple[Callable[[], Any], asyncio.Future[Any]]] = queue.SimpleQueue()

    async def run(self, function: Callable[[], Result]) -> Result:
        """Call a function in one of the threads, and return its result."""
        self._unfinished += 1
        try:
            if self._started < min(self._unfinished, self._size):
                threading.Thread(target=self._work, daemon=True).start()
                self._started += 1
            future: asyncio.Future[Result] = asyncio.get_running_loop().create_future()
            self._jobs.put((function, future))
            return await future
        finally:
            self._unfinished -= 1
            self._has_finished_one = True

    def is_responsive(self) -> bool:
        """Whether a thread is free, or one has finished its work since this was last asked."""
        has_finished_one, self._has_finished_one = self._has_finished_one, False
        return has_finished_one or self._unfinished < self._size

    def _work(self) -> None:
        while True:
            _resolve(*self._jobs.get())


def _resolve(function: Callable[[], Any], future: asyncio.Future[Any]) -> None:
    try:
        future.get_loop().call_soon_threadsafe(future.set_result, function())
    except Exception as error:
        future.get_loop().call_soon_threadsafe(future.set_exception, error)
