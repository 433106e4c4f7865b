"""The container's server, alone and behind nginx with the configuration in deploy/."""

import select
import shutil
import socket
import subprocess
import sys
import urllib.error
import urllib.request
from contextlib import ExitStack
from urllib.parse import urlencode

import psutil
import pytest
from dash.testing.wait import until

from benchmarks.measure import CONTAINER, ROOT, free_port, rough_shapes, serving, wait_until_up
from rotor_core import Rotor, published
from rotor_core.model.shapes import PATHS
from tests.browser.page import Page

LONG_LINK = urlencode({f"pin{n}": f"shapes={rough_shapes(PATHS, 60, n)}" for n in range(1, 5)}, safe=":;,")


def fetch(url, body=None):
    try:
        return urllib.request.urlopen(url, body, timeout=30)
    except urllib.error.HTTPError as refusal:
        return refusal


@pytest.fixture
def proxy(tmp_path):
    """The proxy's address, and the two servers behind it."""
    nginx = shutil.which("nginx") or shutil.which("nginx", path=f"{sys.prefix}/usr/sbin")
    assert nginx, "nginx is missing; `python run.py test` says how to get it"
    with ExitStack() as stack:
        ports, port = [free_port(), free_port()], free_port()
        servers = [stack.enter_context(serving(CONTAINER, own, "/rotor/"))[1] for own in ports]
        text = (ROOT / "deploy/nginx.conf").read_text()
        line = next(line for line in text.splitlines() if "server rotor:8050" in line)
        text = text.replace(line, "".join(line.replace("rotor:8050", f"127.0.0.1:{own}") for own in ports))
        (tmp_path / "nginx.conf").write_text(
            text.replace("/tmp/", f"{tmp_path}/").replace("listen 8080", f"listen 127.0.0.1:{port}")
        )
        settings = "daemon off; master_process off;"  # one process, of this user
        process = stack.enter_context(
            subprocess.Popen([nginx, "-e", "stderr", "-c", tmp_path / "nginx.conf", "-g", settings])
        )
        stack.callback(process.terminate)
        wait_until_up(process, url := f"http://127.0.0.1:{port}/rotor/")
        yield url, servers


@pytest.mark.parametrize("stop", ["terminate", "kill"])
def test_a_visitor_does_not_notice_when_a_server_stops_in_mid_drag(proxy, tmp_path, stop):
    url, servers = proxy
    family = psutil.Process(servers[0].pid)
    with Page(url, tmp_path) as page:
        page.open()
        page.js(
            "window.notices = 0; new MutationObserver(() => "
            "notices++).observe(document.getElementById('notice'), {childList: true})"
        )
        seen = []

        def look():
            seen.append(page.paths("fig-9")[0])
            if len(seen) == 20:
                for process in [*(family.children() if stop == "kill" else []), family]:
                    getattr(process, stop)()

        page.drag(page.slider("c1"), 70, moves=70, each=look)
        assert servers[0].wait(timeout=20) == (0 if stop == "terminate" else -9)
        assert len(set(seen[25:])) > 10
        assert page.readout("rotation") == pytest.approx(
            published.rotation(Rotor(c1=float(page.value("c1")))), rel=1e-3
        )
        assert (page.js("return notices"), page.errors()) == (0, [])


def test_links_downloads_uploads_and_the_cache_work_under_the_prefix(proxy, tmp_path):
    url, _ = proxy
    with Page(url, tmp_path) as page:
        page.open(f"load=1&{LONG_LINK}").panel("share")
        page.click("[data-copy=link]")
        assert page.get("#copy-text").get_property("value").startswith(f"{url}?load=1&pin1=")
        assert b"load=1 " in fetch(page.get("#card-9 a").get_attribute("href")).read()
        icon = page.get("link[rel=icon]").get_attribute("href")
        assert page.errors() == []
    assert [fetch(icon).headers["X-Cache"] for _ in range(2)][-1] == "HIT"
    assert b"Read 2 rows" in fetch(f"{url}api/profile", b"0 1\n1 2\n" + b"#" * 4_000_000).read()
    assert fetch(url.rstrip("/")).url == url


def test_limits_hold_under_a_cap_on_memory_and_time():
    capped = ["prlimit", f"--data={1500 * 2**20}", "--cpu=60", *CONTAINER]
    with serving(capped) as (url, _):
        rows = b"".join(b"%d 1\n" % i for i in range(100_000))
        for path, body, status in [
            (f"figures/11.csv?{LONG_LINK}", None, 200),
            ("api/profile", rows, 200),
            ("api/profile", b"," * 5_000_000 + b"1", 200),
            ("?c1=" + "1" * 50_000, None, 414),
            ("api/frame", b"[" * 100_000, 400),
            ("api/frame", b" " * 130_000, 413),
            ("healthz", None, 200),
        ]:
            assert fetch(url + path, body).status == status


def test_a_worker_that_is_busy_when_a_hall_arrives_still_gets_its_share():
    def sockets(worker, status):
        return sum(connection.status == status for connection in worker.net_connections())

    port = free_port()
    with serving(["env", "WEB_CONCURRENCY=2", *CONTAINER], port) as (_, server), ExitStack() as visitors:
        workers = psutil.Process(server.pid).children
        until(lambda: [sockets(worker, "LISTEN") for worker in workers()] == [1, 1], 20)
        (busy := workers()[0]).suspend()
        try:
            for _ in range(100):
                visitor = visitors.enter_context(socket.create_connection(("127.0.0.1", port)))
                visitor.sendall(b"GET /healthz HTTP/1.1\r\nHost: localhost\r\n\r\n")
                select.select([visitor], [], [], 0.02)  # time for the other worker to take it, if it can
        finally:
            busy.resume()
        until(lambda: sum(sockets(worker, "ESTABLISHED") for worker in workers()) == 100, 20)
        assert 20 < sockets(busy, "ESTABLISHED") < 80
