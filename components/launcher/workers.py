"""Several serving processes, forked from one that has loaded the application. Linux only."""

import multiprocessing
import multiprocessing.connection
import os
import signal
import socket
import sys
import time
from multiprocessing.process import BaseProcess

from .server import GRACE, Process
from .wsgi_adapter import WsgiAdapter

MOST_REPLACEMENTS = 5
"""For each worker in a minute. More means a fault that a new process will not cure."""

_STOPS = {signal.SIGINT, signal.SIGTERM}


def _work(adapter: WsgiAdapter, shares: list[list[socket.socket]], own: int, parent: int) -> None:
    for number, share in enumerate(shares):
        if number != own:
            for listener in share:
                listener.close()
    process = Process(adapter, shares[own], parent)
    for stop in _STOPS:
        signal.signal(stop, process.handle_exit)
    signal.pthread_sigmask(signal.SIG_UNBLOCK, _STOPS)
    process.serve_until_stopped()


def supervise(adapter: WsgiAdapter, shares: list[list[socket.socket]]) -> None:
    """Keep a worker on each share of the sockets, until a signal raises SystemExit here.

    The sockets stay open in this process, so visitors wait for a replacement instead of being refused.
    """
    workers: dict[int, BaseProcess] = {}
    replaced: list[float] = []

    def start(number: int) -> None:
        # A signal in the middle of the fork would leave a worker that nobody knows of.
        signal.pthread_sigmask(signal.SIG_BLOCK, _STOPS)
        try:
            worker = multiprocessing.get_context("fork").Process(
                target=_work, args=(adapter, shares, number, os.getpid())
            )
            worker.start()
            workers[number] = worker
        finally:
            signal.pthread_sigmask(signal.SIG_UNBLOCK, _STOPS)

    try:
        for number in range(len(shares)):
            start(number)
        while True:
            multiprocessing.connection.wait([worker.sentinel for worker in workers.values()])
            for number, worker in list(workers.items()):
                if worker.is_alive():
                    continue
                now = time.monotonic()
                replaced = [moment for moment in replaced if now - moment < 60] + [now]
                if len(replaced) > MOST_REPLACEMENTS * len(shares):
                    sys.exit("The workers keep ending; check the memory limit, or use fewer with --workers")
                print(f"A worker ended with status {worker.exitcode}; starting another", file=sys.stderr)
                start(number)
    finally:
        _stop(list(workers.values()), shares)


def _stop(workers: list[BaseProcess], shares: list[list[socket.socket]]) -> None:
    for stop in _STOPS:
        signal.signal(stop, signal.SIG_IGN)
    for share in shares:
        for listener in share:
            listener.close()
    for worker in workers:
        worker.terminate()
    deadline = time.monotonic() + 2 * GRACE
    for worker in workers:
        worker.join(max(0, deadline - time.monotonic()))
        worker.kill()
        worker.join()
