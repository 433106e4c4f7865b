"""Several serving processes, forked from one that has loaded the application. Linux only."""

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

_STOP_SIGNALS = {signal.SIGINT, signal.SIGTERM}


def _work(adapter: WsgiAdapter, sockets: list[list[socket.socket]], number: int, parent: int) -> None:
    server = Server(adapter, sockets.pop(number), parent)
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

    def start(number: int) -> None:
        # A signal in the middle of the fork would leave a worker that nobody knows of.
        signal.pthread_sigmask(signal.SIG_BLOCK, _STOP_SIGNALS)
        try:
            worker = fork.Process(target=_work, args=(adapter, sockets, number, os.getpid()))
            worker.start()
            workers[number] = worker
        finally:
            signal.pthread_sigmask(signal.SIG_UNBLOCK, _STOP_SIGNALS)

    try:
        for number in range(len(sockets)):
            start(number)
        while True:
            multiprocessing.connection.wait([worker.sentinel for worker in workers.values()])
            for number, worker in list(workers.items()):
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
