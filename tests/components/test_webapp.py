"""Limits, headers and static files."""

import gzip
import json
import mimetypes
import re
import threading
from concurrent.futures import FIRST_EXCEPTION, ThreadPoolExecutor, wait
from contextlib import ExitStack
from pathlib import PurePosixPath
from urllib.parse import urlencode, urljoin

import pytest

from components import concurrency
from components.page.frame import draw
from components.webapp import create_app, limits
from rotor_core.model.shapes import PATHS
from tests import calls, frames
from tests.cases import rough_shapes

ROUGH = urlencode({"shapes": rough_shapes(PATHS, 60)}, safe=":;,")


class TestLimits:
    @pytest.mark.parametrize(
        ("path", "body", "status", "reason"),
        [
            ("/?c1=" + "1" * 48_000, None, 414, "48,000 characters"),
            ("/api/frame", b" " * 128_001, 413, "128,000 bytes"),
            ("/_dash-update-component", b" " * (limits.MAX_UPLOAD + 1), 413, f"{limits.MAX_UPLOAD:,} bytes"),
            (
                "/api/frame",
                json.dumps({"query": "x" * 48_001}),
                400,
                "query: String should have at most 48000",
            ),
            (
                "/api/frame",
                json.dumps({"edits": [["c1", "1"]] * 21}),
                400,
                "edits: List should have at most 20",
            ),
            ("/api/frame", json.dumps({"map_size": 10_000}), 400, "map_size: Extra inputs"),
            ("/figures/9.csv?lod=3", None, 400, "no setting “lod”"),
            ("/figures/9.csv?pin5=load%3D1", None, 400, "at most 4 pins"),
            ("/figures/9.csv?shapes=p_right:" + "0_0," * 100 + "1_0", None, 400, "2 to 100 knots"),
            ("/figures/4.csv", None, 404, "The figures are 3, 5, 6"),
        ],
        ids=lambda value: str(value)[:20],
    )
    def test_past_a_limit_comes_the_reason(self, client, path, body, status, reason):
        response = client.get(path) if body is None else client.post(path, data=body)
        assert (response.status_code, response.mimetype) == (status, "text/plain")
        assert reason in response.text

    def test_the_largest_real_link_is_within_the_limits(self, app, frame):
        query = ROUGH
        for load in range(4):
            query = frame(query, edits=[["load", str(load)]], action="pin")["query"]
        assert "pin4" in query
        assert frame(query)["notice"] == ""
        shared = calls.call(app, "copy-link.data-copy", {"share-link": query, "address": "http://127.0.0.1/"})
        assert shared == f"http://127.0.0.1/?{query}"

    def test_costly_requests_are_turned_away_while_ordinary_ones_are_served(self, app, client, frame):
        def statuses():
            return {
                calls.post(app, "film.data", {"release": 1}).status_code,
                calls.post(app, "comparison.children", {"compare-link": ROUGH}).status_code,
                client.get(f"/figures/9.csv?{ROUGH}").status_code,
                frames.post(client, ROUGH).status_code,
                frames.post(client, action="tune-power").status_code,
            }

        def compute_at_length():
            with concurrency.concurrency_limit(costly=True):
                may_finish.wait(60)

        may_finish = threading.Event()
        with ThreadPoolExecutor(concurrency.THREADS) as pool, ExitStack() as stack:
            stack.callback(may_finish.set)
            others = [pool.submit(compute_at_length) for _ in range(concurrency.THREADS)]
            wait(others, 60, FIRST_EXCEPTION)  # one has been turned away, so the queue is full
            assert statuses() == {429}
            assert frame("load=1")["query"] == "load=1"
            assert calls.call(app, "comparison.children", {"compare-link": "pin1=load%3D1"})
        assert statuses() == {200}

    def test_an_ordinary_frame_does_not_wait_for_a_costly_one_that_is_being_solved(self, app, monkeypatch):
        is_solving, may_go_on = threading.Event(), threading.Event()

        def stalling(inputs):
            if inputs.settings.rotor.shapes:
                is_solving.set()
                may_go_on.wait()
            return draw(inputs)

        monkeypatch.setattr("components.page.cache.draw", stalling)
        with ThreadPoolExecutor() as pool, ExitStack() as stack:
            stack.callback(may_go_on.set)
            pool.submit(frames.ask, app.server.test_client(), f"{ROUGH}&load=1.2345")  # new to the cache
            assert is_solving.wait(60)
            ordinary = pool.submit(frames.ask, app.server.test_client(), "load=1.2345")
            assert ordinary.result(60)["query"] == "load=1.2345"


def test_headers_allow_embedding_and_no_foreign_script(client):
    response = client.get("/")
    policy = response.headers["Content-Security-Policy"]
    assert re.search(r"script-src 'self'( 'sha256-[^']+')*;", policy)
    assert "frame-ancestors" not in policy
    assert "X-Frame-Options" not in response.headers
    assert response.headers["X-Content-Type-Options"] == "nosniff"
    assert '"ui":false' in response.text
    assert not client.application.debug


@pytest.mark.parametrize("prefix", ["rotor", "/rotor", "/rotor/"])
def test_under_a_prefix_static_files_are_compressed_and_cached(prefix):
    client = create_app(prefix).server.test_client()
    files = re.findall(r'(?:src|href)="([^"]+)"', client.get("/rotor/").text)
    assert len(files) > 10
    for url in files:
        response = client.get(urljoin("/rotor/", url), headers={"Accept-Encoding": "gzip"})
        assert gzip.decompress(response.data)
        assert response.cache_control.max_age == 31536000
    assert [client.get(path).status_code for path in ("/healthz", "/rotor/healthz", "/rotor/x")] == [
        200,
        200,
        404,
    ]


def test_files_have_their_own_type_whatever_a_windows_registry_says(client, monkeypatch):
    types = {".js": "text/javascript", ".mjs": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}
    mimetypes.guess_type("a.js")  # the first use reads the system's table
    for suffix in types:
        monkeypatch.setitem(mimetypes.types_map, suffix, "text/plain")
    assert mimetypes.guess_type("a.js")[0] == "text/plain"
    files = re.findall(r'(?:src|href)="([^"?]+)', client.get("/").text)
    files = [urljoin("/", url) for url in files]
    files += [
        files[0].replace("icon.svg", "plotly.min.js"),
        "/_dash-component-suites/dash/dcc/async-mathjax.js",
    ]
    served = {
        (PurePosixPath(url).suffix, client.get(url).mimetype) for url in files if not url.endswith(".ico")
    }
    assert served == set(types.items())


def test_a_tab_of_another_release_is_told_to_reload(client):
    of_release_1 = {"query": "load=3", "edits": [], "held": None, "panel": "", "page": "http://127.0.0.1/"}
    for update, status in (of_release_1, 400), ({"release": "0123456789"}, 409):
        response = client.post("/api/frame", json=update)
        assert (response.status_code, "Reload this page" in response.text) == (status, True)
