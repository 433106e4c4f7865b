"""Threads that work for the event loop."""

import asyncio
import queue
import threading
from collections.abc import Callable
from typing import Any, TypeVar

Result = TypeVar("Result")


class Threads:
    """Like `run_in_executor`, less its second future and its locks, which slow every frame of a drag.

    They start on demand, so none exists yet when workers are forked.
    """

    def __init__(self, most: int) -> None:
        self._most = most
        self._started = 0
        self._unfinished = 0
        self._jobs: queue.SimpleQueue[tuple[Callable[[], Any], asyncio.Future[Any]]] = queue.SimpleQueue()

    async def run(self, work: Callable[[], Result]) -> Result:
        self._unfinished += 1
        try:
            if self._started < min(self._unfinished, self._most):
                threading.Thread(target=self._serve, daemon=True).start()
                self._started += 1
            outcome: asyncio.Future[Result] = asyncio.get_running_loop().create_future()
            self._jobs.put((work, outcome))
            return await outcome
        finally:
            self._unfinished -= 1

    def _serve(self) -> None:
        while True:
            self._do(*self._jobs.get())

    @staticmethod
    def _do(work: Callable[[], Any], outcome: asyncio.Future[Any]) -> None:
        try:
            result = work()
        except Exception as error:
            outcome.get_loop().call_soon_threadsafe(outcome.set_exception, error)
        else:
            outcome.get_loop().call_soon_threadsafe(outcome.set_result, result)
