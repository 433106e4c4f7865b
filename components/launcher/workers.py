"""Several serving processes, forked from one that has loaded the application. Linux only."""

import mmap
import multiprocessing
import multiprocessing.connection
import os
import signal
import socket
import sys
import time
from itertools import chain
from multiprocessing.process import BaseProcess

from .server import SHUTDOWN_TIMEOUT, Server
from .wsgi_adapter import WsgiAdapter

MAX_RESTARTS = 5
"""The most restarts in a minute, for each worker. More means a fault that a new process will not cure."""

HANG_TIMEOUT = 10
"""Seconds without a heartbeat after which a worker is replaced."""

_STOP_SIGNALS = {signal.SIGINT, signal.SIGTERM}


def _work(
    adapter: WsgiAdapter, sockets: list[list[socket.socket]], number: int, parent: int, silence: mmap.mmap
) -> None:
    def heartbeat() -> None:
        silence[number] = 0
        if os.getppid() != parent:  # it was killed, and could not stop its workers
            server.should_exit = True

    server = Server(adapter, sockets.pop(number), heartbeat)
    for listener in chain(*sockets):
        listener.close()
    for stop in _STOP_SIGNALS:
        signal.signal(stop, server.handle_exit)
    signal.pthread_sigmask(signal.SIG_UNBLOCK, _STOP_SIGNALS)
    server.serve_until_stopped()


def supervise(adapter: WsgiAdapter, sockets: list[list[socket.socket]]) -> None:
    """Keep a worker on each list of sockets, until a signal raises SystemExit here.

    The sockets stay open in this process, so visitors wait for a replacement instead of being refused.
    """
    fork = multiprocessing.get_context("fork")
    workers: dict[int, BaseProcess] = {}
    restarts: list[float] = []
    # The seconds since each worker's heartbeat, in shared memory. They are counted, not read from a clock,
    # so that no worker is blamed for a time in which the whole server was paused.
    silence = mmap.mmap(-1, len(sockets))

    def start(number: int) -> None:
        silence[number] = 0
        # A signal in the middle of the fork would leave a worker that nobody knows of.
        signal.pthread_sigmask(signal.SIG_BLOCK, _STOP_SIGNALS)
        try:
            worker = fork.Process(target=_work, args=(adapter, sockets, number, os.getpid(), silence))
            worker.start()
            workers[number] = worker
        finally:
            signal.pthread_sigmask(signal.SIG_UNBLOCK, _STOP_SIGNALS)

    try:
        for number in range(len(sockets)):
            start(number)
        while True:
            ended = multiprocessing.connection.wait(
                [worker.sentinel for worker in workers.values()], timeout=1
            )
            for number, worker in list(workers.items()):
                silence[number] += 0 if ended else 1
                if silence[number] > HANG_TIMEOUT:
                    print(
                        f"A worker has not responded for {HANG_TIMEOUT} seconds; ending it", file=sys.stderr
                    )
                    worker.kill()
                    worker.join()
                if worker.is_alive():
                    continue
                now = time.monotonic()
                restarts = [moment for moment in restarts if now - moment < 60] + [now]
                if len(restarts) > MAX_RESTARTS * len(sockets):
                    sys.exit("The workers keep ending; check the memory limit, or use fewer with --workers")
                print(f"A worker ended with status {worker.exitcode}; starting another", file=sys.stderr)
                start(number)
    finally:
        _stop(list(workers.values()), sockets)


def _stop(workers: list[BaseProcess], sockets: list[list[socket.socket]]) -> None:
    for stop in _STOP_SIGNALS:
        signal.signal(stop, signal.SIG_IGN)
    for listener in chain(*sockets):
        listener.close()
    for worker in workers:
        worker.terminate()
    deadline = time.monotonic() + 2 * SHUTDOWN_TIMEOUT
    for worker in workers:
        worker.join(max(0, deadline - time.monotonic()))
        worker.kill()
        worker.join()
