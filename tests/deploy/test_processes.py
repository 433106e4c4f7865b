"""Starting and stopping the real command, also under what other systems impose."""

import os
import resource
import signal
import subprocess
import sys
from contextlib import ExitStack, contextmanager

import psutil
import pytest
from dash.testing.wait import until

from components.concurrency import THREADS
from components.launcher.workers import MAX_RESTARTS
from tests.deploy.client import HEALTH, answer, connect, fetch, stalled_upload, upload
from tests.processes import COMMAND, ROOT, free_port, wait_until_up

pytestmark = pytest.mark.slow

# What the server's own modules find on Windows. The libraries, and the event loop, stay those of Linux.
AS_ON_WINDOWS = """
import os, signal, socket, sys, types
from components.launcher import cli, listening, resources

windows = types.SimpleNamespace(platform="win32", stderr=sys.stderr, exit=sys.exit)
cli.sys = listening.sys = resources.sys = windows
sys.modules["resource"] = None
socket.SO_EXCLUSIVEADDRUSE = socket.SO_KEEPALIVE
del os.fork, os.sched_getaffinity, signal.pthread_sigmask, socket.SO_REUSEPORT
cli.main()
"""

ABLE_TO_HANG = """
import threading
from components.launcher import cli, workers
from components.webapp import create_app

app = create_app("/")
app.server.add_url_rule("/hang", "hang", threading.Event().wait)
cli.create_app = lambda prefix: app
workers.HANG_TIMEOUT = 3
cli.main()
"""

REPORTING_WRITES = """
import os, sys
from components.launcher import cli

def report(event, details):
    if event == "open" and details[2] & (os.O_WRONLY | os.O_RDWR) and details[0] != os.devnull:
        print("wrote", details[0], file=sys.stderr)

sys.addaudithook(report)
cli.main()
"""


@contextmanager
def started(*command, host="127.0.0.1"):
    """The address and the process, which leads a group of its own as it would in a terminal."""
    port = free_port()
    env = os.environ | {"HOST": host, "PORT": str(port), "URL_PREFIX": "/", "WEB_CONCURRENCY": ""}
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen(command, cwd=ROOT, env=env, text=True, process_group=0, **pipes) as process:
        try:
            wait_until_up(process, url := f"http://127.0.0.1:{port}/")
            yield url, process
        finally:
            process.kill()


def workers_of(process, number=2):
    def living():
        workers = psutil.Process(process.pid).children()
        return len(workers) == number and workers

    return until(living, 20, poll=0.01)


@pytest.mark.parametrize("workers", [1, 2])
@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM], ids=["Ctrl+C", "SIGTERM"])
def test_it_writes_no_file_and_stops_cleanly_while_visitors_are_connected(workers, stop):
    command = [sys.executable, "-B", "-c", REPORTING_WRITES, f"--workers={workers}"]
    with (
        started(*command, host="x86_64-conda-linux-gnu") as (url, process),
        stalled_upload(f"{url}api/frame", sent=4_000_000, promised=5_000_000),
        connect(url, HEALTH) as idle,
    ):
        assert answer(idle).status == 200
        assert fetch(f"{url}api/frame", b"{}").status == 200
        assert upload(url, b"0 1\n1 2\n" + b"#" * 1_000_000).status == 200
        (os.killpg if stop == signal.SIGINT else os.kill)(process.pid, stop)
        assert process.communicate(timeout=20) == (f"Brownian Rotor is at {url} (Ctrl+C stops it)\n", "")
        assert process.returncode == 0


def test_a_worker_that_ends_is_replaced_but_not_for_ever():
    with started(*COMMAND, "--workers=2") as (url, process):
        for _ in range(2 * MAX_RESTARTS):
            workers_of(process)[0].kill()
            assert process.stderr.readline() == "A worker ended with status -9; starting another\n"
        assert [fetch(f"{url}healthz").status for _ in range(20)] == [200] * 20
        workers_of(process)[0].kill()
        assert process.stderr.read().startswith("The workers keep ending")
        assert process.wait(20) == 1


def hung(process):
    """Whether the server's next two lines say that a worker has hung, and is replaced."""
    return [process.stderr.readline() for _ in range(2)] == [
        "A worker has not responded for 3 seconds; ending it\n",
        "A worker ended with status -9; starting another\n",
    ]


def test_a_suspended_worker_is_replaced_and_those_who_waited_for_it_are_served():
    with started(sys.executable, "-c", ABLE_TO_HANG, "--workers=2") as (url, process), ExitStack() as stack:
        suspended, other = workers_of(process)
        suspended.suspend()
        stack.callback(lambda: suspended.is_running() and suspended.kill())
        visitors = [stack.enter_context(connect(url, HEALTH)) for _ in range(12)]
        assert [answer(visitor).status for visitor in visitors] == [200] * 12
        assert hung(process)
        assert (suspended.is_running(), other in workers_of(process)) == (False, True)


def test_a_worker_whose_threads_all_hang_is_replaced():
    with started(sys.executable, "-c", ABLE_TO_HANG, "--workers=2") as (url, process), ExitStack() as stack:
        for _ in range(2 * THREADS):  # one of the two gets at least half
            stack.enter_context(connect(url, HEALTH.replace(b"healthz", b"hang")))
        assert hung(process)


def test_workers_do_not_outlive_a_killed_parent():
    with started(*COMMAND, "--workers=2") as (_, process):
        workers_of(process)
        process.kill()
        assert process.communicate(timeout=20)[1] == ""  # the pipes close with the last worker


@pytest.mark.parametrize("hard", [256, 4096], ids=["and no more", "as on macOS"])
def test_a_hundred_browsers_are_served_with_256_open_files(hard):
    own_soft, own_hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    resource.setrlimit(resource.RLIMIT_NOFILE, (max(own_soft, 1024), own_hard))
    with started("prlimit", f"--nofile=256:{hard}", *COMMAND) as (url, process), ExitStack() as stack:
        visitors = [stack.enter_context(connect(url, HEALTH)) for _ in range(600)]  # six for each browser
        assert [answer(visitor).status for visitor in visitors] == [200] * 600
        if hard > 256:  # none had to make room
            visitors[0].sendall(HEALTH)
            assert answer(visitors[0]).status == 200
        process.terminate()
        assert process.communicate(timeout=20)[1] == ""


def test_it_serves_from_one_process_as_on_windows():
    with started(sys.executable, "-c", AS_ON_WINDOWS, "--workers=2") as (url, process):
        assert fetch(f"{url}api/frame", b"{}").status == 200
        process.send_signal(signal.SIGINT)
        assert process.communicate(timeout=20)[1] == (
            "Only Linux shares a port evenly among workers, so using one\n"
        )
        assert process.returncode == 0


def test_the_wsgi_application_is_there_for_other_servers():
    from app import server

    assert server.test_client().post("/api/frame", json={}).status_code == 200
