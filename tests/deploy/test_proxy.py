"""The container's server behind nginx, with the configuration in deploy/."""

import re
import resource
from contextlib import ExitStack
from urllib.parse import urljoin

import psutil
import pytest

from components.webapp import create_app
from rotor_core import Rotor, published
from tests.deploy.client import LONG_LINK, answer, connect, fetch, upload
from tests.deploy.proxies import nginx
from tests.processes import CONTAINER, ROOT, serving

pytestmark = pytest.mark.slow

CONFIGURATION = (ROOT / "deploy/nginx.conf").read_text()


@pytest.fixture
def proxy(container, tmp_path):
    with nginx(tmp_path, container[0]) as url:
        yield url


@pytest.mark.parametrize("stop", ["terminate", "kill"])
def test_a_visitor_does_not_notice_when_a_server_stops_in_mid_drag(container, page, tmp_path, stop):
    with (
        serving(["env", "WEB_CONCURRENCY=2", *CONTAINER], prefix="/rotor/") as (doomed, server),
        nginx(tmp_path, doomed, container[0]) as page.base,
    ):
        family = psutil.Process(server.pid)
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
        assert server.wait(timeout=20) == (0 if stop == "terminate" else -9)
        assert len(set(seen[25:])) > 10
        assert page.readout("rotation") == pytest.approx(
            published.rotation(Rotor(c1=float(page.value("c1")))), rel=1e-3
        )
        assert (page.js("return notices"), page.errors()) == (0, [])


def test_links_downloads_uploads_and_the_cache_work_under_the_prefix(proxy, page):
    page.base = url = proxy
    page.open(f"load=1&{LONG_LINK}").panel("share")
    link = page.until(lambda: page.get("#copy-link").get_attribute("data-copy"))
    assert link.startswith(f"{url}?load=1&pin1=")
    page.click("#save-csv")
    table = page.until(lambda: b"".join(file.read_bytes() for file in page.downloads.glob("*.csv")))
    assert b"load=1 " in table
    assert b"load=1 " in fetch(f"{url}figures/9.csv?load=1&{LONG_LINK}").read()
    icon = page.get("link[rel=icon]").get_attribute("href")
    assert page.errors() == []
    assert [fetch(icon).headers["X-Cache"] for _ in range(2)][-1] == "HIT"
    assert b"Read 2 rows" in upload(url, b"0 1\n1 2\n" + b"#" * 4_000_000).read()


def test_the_proxy_holds_more_connections_than_docker_gives_it_files(container, tmp_path):
    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    resource.setrlimit(resource.RLIMIT_NOFILE, (max(soft, 2048), hard))
    with nginx(tmp_path, container[0], wrapper=["prlimit", "--nofile=1024:"]) as url, ExitStack() as stack:
        for _ in range(1200):
            stack.enter_context(connect(url, b"GET /rotor/"))
        assert fetch(f"{url}healthz").status == 200


def test_the_proxy_takes_the_largest_body_that_the_application_does_and_keeps_it_in_memory():
    megabytes = re.findall(r"client_(?:max_body|body_buffer)_size (\d+)m;", CONFIGURATION)
    largest = create_app().server.config["MAX_CONTENT_LENGTH"]
    assert [int(size) * 2**20 >= largest for size in megabytes] == [True, True]


@pytest.mark.parametrize("path", ["/", "/rotor"])
@pytest.mark.parametrize("query", ["", "?lesson=stall&c1=1e%2B3"])
def test_a_redirect_keeps_the_query_and_the_scheme_of_a_proxy_further_out(proxy, path, query):
    with connect(proxy, f"GET {path}{query} HTTP/1.1\r\nHost: localhost\r\n\r\n".encode()) as visitor:
        location = answer(visitor).headers["Location"]
    assert urljoin(f"https://localhost:8443{path}", location) == f"https://localhost:8443/rotor/{query}"
