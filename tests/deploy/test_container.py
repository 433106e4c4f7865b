"""The container's server, with no proxy in front."""

import json
import os
import re
import select
import subprocess
import sys
from contextlib import ExitStack
from urllib.parse import urljoin, urlsplit

import psutil
import pytest
from dash.testing.wait import until

from components.launcher.cli import read_options
from components.launcher.resources import usable_cores
from rotor_core import Rotor, published
from tests.deploy.client import (
    HEALTH,
    LONG_LINK,
    answer,
    connect,
    fetch,
    stalled_download,
    stalled_upload,
    upload,
)
from tests.processes import CONTAINER, ROOT

pytestmark = pytest.mark.slow

DOCKERFILE = (ROOT / "Dockerfile").read_text()
HEALTH_CHECK, START = map(json.loads, re.findall(r"CMD (\[.*\])", DOCKERFILE))


def test_the_image_starts_the_tested_command_on_every_address_and_core(monkeypatch):
    assert ["python", *CONTAINER[1:]] == START
    monkeypatch.delenv("WEB_CONCURRENCY", raising=False)
    for name, value in re.findall(r"(\w+)=(\S+)", re.search(r"^ENV .*", DOCKERFILE, re.M)[0]):
        monkeypatch.setenv(name, value)
    options = read_options(START[2:])
    assert (options.host, options.port, options.workers) == ("0.0.0.0", 8050, usable_cores())


def test_the_health_check_passes_under_a_prefix(container):
    port = str(urlsplit(container[0]).port)
    assert subprocess.call([sys.executable, *HEALTH_CHECK[1:]], env=os.environ | {"PORT": port}) == 0


def test_limits_hold_under_a_cap_on_memory_and_time(container):
    url, _ = container
    for table in b"".join(b"%d 1\n" % i for i in range(100_000)), b"," * 5_000_000 + b"1":
        assert upload(url, table).status == 200
    for path, body, status in [
        (f"figures/11.csv?{LONG_LINK}", None, 200),
        ("?c1=" + "1" * 47_997, None, 200),
        ("?c1=" + "1" * 50_000, None, 414),
        ("?c1=" + "1" * 100_000, None, 414),
        ("api/frame", b"[" * 100_000, 400),
        ("api/frame", b" " * 130_000, 413),
        ("api/frame", b" " * 30_000_000, 413),
        ("healthz", None, 200),
    ]:
        assert fetch(url + path, body).status == status


def test_slow_downloads_and_stalled_uploads_hold_nobody_up(container, page):
    page.base, _ = container
    scripts = re.findall(r'<script src="([^"]+)"', fetch(page.base).read().decode())
    files = {urljoin(page.base, script): fetch(urljoin(page.base, script)).read() for script in scripts}
    largest = max(files, key=lambda url: len(files[url]))
    copies = 1 + 8_000_000 // len(files[largest])  # more than the system will buffer for the server
    with ExitStack() as stack:
        downloads = [stack.enter_context(stalled_download(largest, copies)) for _ in range(50)]
        uploads = [stack.enter_context(stalled_upload(f"{page.base}api/frame")) for _ in range(20)]
        until(lambda: len(select.select(downloads, [], [], 0)[0]) == 50, 20, poll=0.03)

        assert [fetch(urljoin(page.base, "/healthz")).status for _ in range(20)] == [200] * 20
        page.open()
        seen = set()
        page.drag(page.slider("c1"), 70, moves=40, each=lambda: seen.add(page.paths("fig-9")[0]))
        assert len(seen) > 10
        assert page.readout("rotation") == pytest.approx(
            published.rotation(Rotor(c1=float(page.value("c1")))), rel=1e-3
        )
        assert page.errors() == []

        # Nor were the slow ones thrown out to achieve that.
        assert select.select(uploads, [], [], 0)[0] == []
        with downloads[0].makefile("rb") as download:
            assert files[largest] in download.read(copies * len(files[largest]))


def test_a_worker_that_is_busy_when_a_hall_arrives_still_gets_its_share(container):
    url, server = container
    busy, _ = psutil.Process(server.pid).children()
    with ExitStack() as stack:
        busy.suspend()
        try:
            visitors = []
            for _ in range(100):
                visitors.append(stack.enter_context(connect(url, HEALTH)))
                select.select(visitors[-1:], [], [], 0.01)  # time for the other worker to take it, if it can
        finally:
            busy.resume()
        assert [answer(visitor).status for visitor in visitors] == [200] * 100
        held = {connection.raddr for connection in busy.net_connections()}
        assert 20 < sum(visitor.getsockname() in held for visitor in visitors) < 80
