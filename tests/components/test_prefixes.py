"""The dashboard under a path: one that is set, one that a proxy strips, and one that it passes on."""

import json
import re
from urllib.parse import urljoin

import pytest
from flask import Flask
from werkzeug.middleware.dispatcher import DispatcherMiddleware
from werkzeug.test import Client

from components import create_app
from tests import frames

BROWSER = {"Accept": "text/html,application/xhtml+xml,*/*;q=0.8"}
PREFIXES = ["/rotor/", "/user/ann@uni.edu/proxy/8050/", "/figures/api/assets/", "/user/ren%C3%A9%20o%27b/"]


def addresses(page):
    """Those that the index page names, and that of Dash's first request."""
    config = json.loads(re.search(r'id="_dash-config"[^>]*>(.*?)</script>', page)[1])
    return [*re.findall(r'(?:src|href)="([^"]+)"', page), f"{config['requests_pathname_prefix']}_dash-layout"]


def assert_it_works(client, prefix):
    """As a browser at this path finds it."""
    urls = [urljoin(prefix, url) for url in addresses(client.get(prefix).text)]
    assert len(urls) > 10
    for url in [*urls, f"{prefix}figures/9.csv", f"{prefix}healthz"]:
        assert (url.startswith(prefix), client.head(url).status_code) == (True, 200), url
    assert frames.ask(client, "load=3", prefix)["query"] == "load=3"
    assert client.options(f"{prefix}api/frame").access_control_allow_headers


def stripping(prefix, server):
    """A client behind a proxy that takes this prefix off, and says nothing of it."""

    def forward(environ, start_response):
        return server(environ | {"SCRIPT_NAME": ""}, start_response)

    return Client(DispatcherMiddleware(Flask("elsewhere"), {prefix.rstrip("/"): forward}))


@pytest.mark.parametrize("prefix", PREFIXES)
def test_a_prefix_that_is_passed_on_works_whether_or_not_it_is_set(client, prefix):
    assert_it_works(client, prefix)
    assert_it_works(create_app(prefix).server.test_client(), prefix)


@pytest.mark.parametrize("inner", ["/", "/rotor/"])
def test_a_prefix_that_is_stripped_needs_no_setting(inner):
    assert_it_works(stripping("/user/ann@uni.edu/", create_app(inner).server), f"/user/ann@uni.edu{inner}")


@pytest.mark.parametrize("query", ["", "?lesson=stall&pin1=load%3D1"])
@pytest.mark.parametrize("is_set", [False, True])
@pytest.mark.parametrize("path", ["/rotor", "/tools/rotor-2.0", "/user/ann@uni.edu", "/a/ren%C3%A9"])
def test_a_missing_slash_is_added_whatever_a_proxy_hides(client, path, is_set, query):
    client = create_app(path).server.test_client() if is_set else client
    response = client.get(path + query, headers=BROWSER)
    assert response.status_code == 308
    seen = f"https://uni.edu:8443/stripped{path}"
    assert urljoin(seen, response.location) == f"{seen}/{query}"


def test_what_does_not_exist_is_still_missing(client):
    assert client.get("/nothing").status_code == 404
    for path in (
        "/favicon.ico",
        "/rotor/figures/9.png",
        "/rotor/assets/0123456789/main.mjs",
        "/a" * 20_000 + "/",
    ):
        assert client.get(path, headers=BROWSER).status_code == 404
    assert create_app("/rotor/").server.test_client().get("/other/", headers=BROWSER).status_code == 404


def test_a_developers_route_works_under_an_unknown_prefix_too():
    server = create_app("/").server
    server.get("/mine/<word>/")(lambda word: word)
    client = server.test_client()
    assert [client.get(f"{prefix}/mine/hello/").text for prefix in ("", "/rotor")] == ["hello"] * 2
    assert client.get("/mine/hello", follow_redirects=True).text == "hello"


@pytest.mark.parametrize(
    ("variables", "served", "asked"),
    [
        ({"DASH_REQUESTS_PATHNAME_PREFIX": "/user/a@b/"}, "/", "/user/a@b/"),
        ({"DASH_URL_BASE_PATHNAME": "/base/"}, "/base/", "./"),
        ({"DASH_URL_BASE_PATHNAME": "/base/", "URL_PREFIX": "/"}, "/base/", "./"),  # as in the container
        ({"DASH_URL_BASE_PATHNAME": "/base/", "URL_PREFIX": "/ours/"}, "/ours/", "./"),
        ({"DASH_ROUTES_PATHNAME_PREFIX": "/in/"}, "/in/", "./"),
        (
            {"DASH_ROUTES_PATHNAME_PREFIX": "/in/", "DASH_REQUESTS_PATHNAME_PREFIX": "/out/in/"},
            "/in/",
            "/out/in/",
        ),
        ({"URL_PREFIX": "/in/", "DASH_REQUESTS_PATHNAME_PREFIX": "/out/in/"}, "/in/", "/out/in/"),
    ],
    ids=lambda value: " ".join(value) if isinstance(value, dict) else "",
)
def test_dashs_variables_are_honoured(variables, served, asked, monkeypatch):
    for name, value in variables.items():
        monkeypatch.setenv(name, value)
    app = create_app()
    assert app.config.routes_pathname_prefix == served
    client = app.server.test_client()
    assert all(url.startswith(asked) for url in addresses(client.get(served).text))
    if asked == "./":
        assert_it_works(client, served)
    else:
        assert_it_works(stripping(asked.removesuffix(served), app.server), asked)
