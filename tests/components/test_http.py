"""Responses as RFC 9110 has them, and the header by which the page knows its server."""

import gzip
import re
import shutil
import subprocess
import sys
from urllib.parse import urljoin

import brotli
import pytest
from flask import Flask

from components import create_app
from tests.processes import ROOT

GZIP = {"Accept-Encoding": "gzip"}


@pytest.fixture(scope="module", params=["main.mjs", "plotly.min.js", "Dash's", "Dash's, loaded later"])
def file(request, client):
    addresses = [urljoin("/", url) for url in re.findall(r'src="([^"]+)"', client.get("/").text)]
    if request.param == "Dash's":
        return next(url for url in addresses if "dash_renderer" in url)
    if request.param == "Dash's, loaded later":
        return "/_dash-component-suites/dash/dcc/async-markdown.js"
    return urljoin(next(url for url in addresses if "main.mjs" in url), request.param)


@pytest.mark.parametrize(("own", "other"), [(GZIP, {}), ({}, GZIP)], ids=["gzipped", "plain"])
class TestAStaticFile:
    def test_a_request_for_a_part_gets_the_whole(self, client, file, own, other):
        whole = client.get(file, headers=own)
        assert "Accept-Ranges" not in whole.headers
        for condition in {}, {"If-Range": whole.headers["ETag"]}:
            again = client.get(file, headers=own | condition | {"Range": "bytes=100-"})
            assert (again.status_code, again.data) == (200, whole.data)

    def test_a_304_and_a_head_have_the_headers_of_the_200(self, client, file, own, other):
        whole = client.get(file, headers=own)
        etag = whole.headers["ETag"]
        for method, headers, status in [
            ("GET", {"If-None-Match": etag}, 304),
            ("GET", {"If-None-Match": f'"old", W/{etag}', "Range": "bytes=0-9"}, 304),
            ("HEAD", {"Range": "bytes=0-9"}, 200),
        ]:
            response = client.open(file, method=method, headers=own | headers)
            assert (response.status_code, len(response.data)) == (status, 0)
            assert "Accept-Encoding" in response.vary
            assert "Date" not in response.headers  # the server adds one
            for name in "ETag", "Cache-Control", "Rotor-Release":
                assert response.headers.get(name) == whole.headers.get(name)
        assert client.head(file, headers=own).content_length == len(whole.data)
        assert client.get(file, headers=other | {"If-None-Match": etag}).status_code == 200


@pytest.mark.parametrize(
    ("accepted", "is_gzipped"),
    [
        ("gzip", True),
        ("zstd, GZIP;q=0.1", True),
        ("*", True),
        ("gzip;q=0", False),
        ("*, gzip;q=0.0", False),
        ("", False),
    ],
)
def test_gzip_is_sent_only_to_a_client_that_accepts_it(client, accepted, is_gzipped):
    icon = urljoin("/", re.search(r'href="(.*icon.svg)"', client.get("/").text)[1])
    for path, body in (icon, None), ("/_dash-layout", None), ("/figures/9.csv", None), ("/api/frame", {}):
        request = {"method": "GET" if body is None else "POST", "json": body}
        response = client.open(path, headers={"Accept-Encoding": accepted}, **request)
        assert response.content_encoding == ("gzip" if is_gzipped else None), path
        assert (gzip.decompress(response.data) if is_gzipped else response.data) == client.open(
            path, **request
        ).data
        assert "Accept-Encoding" in response.vary or response.cache_control.no_store


def test_a_wrong_method_is_told_the_right_ones(client):
    response = client.get("/api/frame")
    assert (response.status_code, set(response.allow)) == (405, {"POST", "OPTIONS"})


@pytest.mark.parametrize("path", ["/api/frame", "/_dash-update-component"])
def test_a_sandboxed_frame_may_send_json(client, path):
    asking = {
        "Origin": "null",
        "Access-Control-Request-Method": "POST",
        "Access-Control-Request-Headers": "content-type",
    }
    response = client.options(path, headers=asking)
    assert (response.status_code, response.access_control_allow_origin) == (200, "*")
    assert set(response.access_control_allow_headers) == {"*"}
    assert response.access_control_max_age >= 3600  # or a drag would wait for many


@pytest.mark.parametrize("is_mounted", [False, True])
def test_every_response_names_the_release(is_mounted, monkeypatch):
    monkeypatch.setattr("components.cards.export.as_csv", lambda *_: 1 / 0)
    client = create_app("/rotor/", server=Flask("host") if is_mounted else None).server.test_client()
    page = client.get("/rotor/")
    release = re.search(r"assets/(\w+)/", page.text)[1]
    responses = [
        page,
        client.get("/rotor"),
        client.post("/rotor/api/frame", json={}),
        client.post("/rotor/_dash-update-component", json={}),
        client.get("/rotor/figures/4.csv"),
        client.post("/rotor/api/frame", data=bytes(200_000)),
        client.get("/rotor/?" + "x" * 50_000),
        client.get("/rotor/figures/9.csv"),
    ]
    if not is_mounted:
        responses += [client.get("/nothing"), client.get("/rotor/api/frame")]
    assert [each.status_code for each in responses] == [200, 308, 200, 400, 404, 413, 414, 500, 404, 405][
        : len(responses)
    ]
    for response in responses:
        assert response.headers.getlist("Rotor-Release") == [release]
        assert "Rotor-Release" in response.access_control_expose_headers


def test_a_developers_own_route_is_not_opened_to_other_sites():
    server = create_app("/").server
    server.get("/grades")(lambda: "A")
    assert server.test_client().get("/grades").access_control_allow_origin is None


def test_a_change_to_any_part_of_the_product_is_another_release(tmp_path):
    for folder in "rotor_core", "components", "assets":
        shutil.copytree(ROOT / folder, tmp_path / folder)
    script = """
from pathlib import Path
from components.webapp.static import release

def fresh():
    release.cache_clear()
    return release()

first = fresh()
for clutter in "components/.DS_Store", "assets/main.mjs~", "rotor_core/__pycache__/old.pyc":
    Path(clutter).parent.mkdir(exist_ok=True)
    Path(clutter).touch()
assert fresh() == first

files = [path for path in Path().rglob("[!.]*.*[!~]") if "__pycache__" not in path.parts]
seen = [first]
for path in {(path.parts[0], path.suffix): path for path in files}.values():
    path.write_bytes(path.read_bytes() + b" ")
    seen.append(fresh())
Path("assets/main.mjs").rename("assets/main2.mjs")
assert len({*seen, fresh()}) == len(seen) + 1 > 8
print(first)
"""
    first = subprocess.check_output([sys.executable, "-c", script], cwd=tmp_path, text=True).strip()
    assert first == create_app("/").server.test_client().get("/").headers["Rotor-Release"]


@pytest.mark.parametrize(
    ("accepted", "encoding"),
    [("gzip, deflate, br, zstd", "br"), ("br;q=0.5, gzip", "gzip"), ("br;q=0", None)],
)
def test_a_static_file_comes_as_brotli_to_a_client_that_likes_it_best(client, accepted, encoding):
    path = urljoin("/", re.search(r'href="(.*icon.svg)"', client.get("/").text)[1])
    response = client.get(path, headers={"Accept-Encoding": accepted})
    assert response.content_encoding == encoding
    assert {"br": brotli.decompress, "gzip": gzip.decompress, None: bytes}[encoding](response.data) == (
        client.get(path).data
    )
