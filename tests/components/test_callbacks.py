"""No request to a callback gets a 500, unless a developer's own function is at fault."""

import copy
import gzip
import io
import json

import pytest
from dash import ALL, MATCH, Input, Output, State, ctx, html
from pydantic import validate_call

from components.webapp import create_app, limits
from tests import calls

ADDRESS = "/_dash-update-component"
POINTS = "x=load&data=0_1.6,2_0.9,4_0.2&free=g0"
GOOD = {
    "fit-link": POINTS,
    "fit-outcome": calls.call(create_app("/"), "fit-outcome.data", {"fit-run": 1, "link": POINTS}),
    "address": "http://127.0.0.1/",
    "wanted-file": {"kind": "csv", "card": "progress", "link": "", "run": [[0, 0, 0, 0]]},
    "worksheet-wanted": {"to": "save", "link": "show=progress", "run": [[0, 0, 0, 0]]},
}
UPLOAD = {"name": "a.dat", "contents": "data:;base64,MCAxCjEgMgoyIDA="}
WRONG_SHAPES = [None, 7, "{.", [], [[]], {}]
WRONG_VALUES = [
    *WRONG_SHAPES,
    *(True, -2, 10**400, 1e308, float("nan"), "", "\ud800", "%ED%A0%80=%00", "http://[", "é" * 600, [None]),
]
CALLBACKS = list(calls.server_callbacks(create_app("/")))


def good_request(app, name):
    values = {part: "pin1=load%3D1" for part in app.layout if part.rpartition("-")[2] == "link"}
    values |= {part: UPLOAD for part in app.layout if part.endswith("-file") and part != "made-file"}
    return calls.request_for(app, name, values | GOOD)


def places(value, path=()):
    """The path to each part of some JSON."""
    yield path
    if isinstance(value, dict | list):
        for key in value if isinstance(value, dict) else range(len(value)):
            yield from places(value[key], (*path, key))


def damaged(body, path, *replacement):
    """A copy with the part at `path` replaced, or else left out."""
    holder = whole = [copy.deepcopy(body)]
    *way, last = 0, *path
    for key in way:
        holder = holder[key]
    if replacement:
        (holder[last],) = replacement
    else:
        del holder[last]
    return whole[0] if whole else ""


def status(client, body):
    return client.post(ADDRESS, data=json.dumps(body), content_type="application/json").status_code


@pytest.mark.parametrize("name", CALLBACKS, ids=lambda name: name.strip(".")[:24])
class TestEveryCallback:
    def test_a_request_of_another_shape(self, app, client, name):
        body = good_request(app, name)
        assert status(client, body) in (200, 204)
        for path in places(body):
            is_first = not any(isinstance(key, int) and key > 0 for key in path)  # the others are alike
            if "value" not in path and is_first:
                assert status(client, damaged(body, path)) < 500, path
                for wrong in WRONG_SHAPES:
                    assert status(client, damaged(body, path, wrong)) < 500, (path, wrong)

    def test_values_of_another_kind(self, app, client, name):
        body = good_request(app, name)
        for path in (path for path in places(body) if "value" in path):
            # As if this value had just changed: a new file, for one, sets all other choices aside.
            changed = body[path[0]][path[1]]
            body["changedPropIds"] = [f"{changed['id']}.{changed['property']}"]
            assert status(client, damaged(body, path)) < 500, path
            for wrong in WRONG_VALUES:
                assert status(client, damaged(body, path, wrong)) < 500, (path, wrong)

    def test_only_a_file_may_make_a_request_large(self, app, client, name):
        body = good_request(app, name)
        has_file = UPLOAD in (given["value"] for given in body["inputs"])
        assert status(client, body | {"padding": " " * limits.MAX_BODY}) == (200 if has_file else 413)


def test_a_clientside_callback_cannot_be_called(app, client):
    names = app.callback_map.keys() - CALLBACKS
    assert {status(client, {"output": name, "inputs": [], "outputs": []}) for name in names} == {400}


@pytest.mark.parametrize(
    "body",
    ["[" * 100_000, "1" * 5000, '{"streamDownlink": 1}', '{"streamCancel": {}}', b"\xff"],
    ids=range(5),
)
def test_a_body_that_is_no_call(client, body):
    response = client.post(ADDRESS, data=body, content_type="application/json")
    assert (response.status_code, response.mimetype) == (400, "text/plain")
    assert "reload the page" in response.text


def gzipped(client, body):
    return client.post(ADDRESS, data=body, headers={"Content-Encoding": "gzip"})


def as_a_form(client, body, name="callback"):
    return client.post(ADDRESS, data={name: (io.BytesIO(body), "callback.json")})


def test_a_developers_callback_may_compress_its_requests():
    app = create_app("/")
    app.callback(Output("welcome", "title"), Input("link", "data"), compress_payload=True)(len)
    call = calls.request_for(app, "welcome.title", {"link": "x" * 1_000_000})
    response = gzipped(app.server.test_client(), gzip.compress(json.dumps(call).encode()))
    assert response.json["response"] == {"welcome": {"title": 1_000_000}}


@pytest.mark.parametrize(
    "send", [lambda client, body: gzipped(client, gzip.compress(body)), as_a_form], ids=["gzip", "form"]
)
def test_a_wrapped_request_has_the_answer_and_the_limits_of_a_plain_one(app, client, send):
    call = calls.request_for(app, calls.named(app, "comparison.children"), {"compare-link": "pin1=load%3D1"})
    body = json.dumps(call).encode()
    assert send(client, body).json == client.post(ADDRESS, json=call).json
    assert send(client, body.ljust(limits.MAX_BODY + 1)).status_code == 413
    assert send(client, body.ljust(limits.MAX_UPLOAD + 1)).status_code == 413
    assert send(client, b"[]").status_code == 400


def test_a_damaged_wrapping_is_refused(app, client):
    body = json.dumps(good_request(app, CALLBACKS[0])).encode()
    whole = gzip.compress(body)
    assert {gzipped(client, data).status_code for data in (body, whole[:-4], whole + b"more", b"")} == {400}
    assert as_a_form(client, body, name="other").status_code == 400
    for kind in "multipart/form-data", "multipart/form-data; boundary=b":
        assert client.post(ADDRESS, data=body, content_type=kind).status_code == 400
    refusal = client.post(ADDRESS, data=body, headers={"Content-Encoding": "br"})
    assert (refusal.status_code, refusal.headers["Accept-Encoding"]) == (415, "gzip")


def test_a_refusal_says_why_and_prints_nothing(app, capsys):
    response = calls.post(app, "comparison.children", {"compare-link": "x" * 48_001})
    assert (response.status_code, "at most 48000 characters" in response.text) == (400, True)
    assert capsys.readouterr() == ("", "")


@validate_call
def _takes_a_number(link: int):
    return link


@pytest.mark.parametrize(
    ("function", "error"),
    [
        (lambda link: 1 / 0, "division by zero"),
        (lambda link: {}["missing"], "missing"),
        (lambda link: open("no such file"), "no such file"),  # noqa: SIM115
        (lambda link: object(), "not JSON serializable"),
        (_takes_a_number, "valid integer"),
    ],
)
def test_a_developers_own_fault_surfaces_as_usual(function, error):
    app = create_app("/")
    app.callback(Output("welcome", "title"), Input("link", "data"))(function)
    assert calls.post(app, "welcome.title", {"link": "load=3"}).status_code == 500
    app.server.testing = True
    with pytest.raises(Exception, match=error):
        calls.post(app, "welcome.title", {"link": "load=3"})


def test_a_developers_patterns_and_callbacks_without_output_pass_the_check():
    app, heard = create_app("/"), []
    app.layout = html.Div([app.layout, html.P(id={"row": 1}), html.Button(id={"set": 1})])
    app.callback(Input("link", "data"))(heard.append)

    @app.callback(
        Output({"row": MATCH}, "title"), Input({"row": MATCH}, "id"), State({"set": ALL}, "n_clicks")
    )
    def count(row, clicks):
        return f"{ctx.triggered_id['row']}: {clicks}"

    client, (silent, patterned) = app.server.test_client(), list(app.callback_map)[-2:]
    assert (
        status(client, {"output": silent, "inputs": [{"id": "link", "property": "data", "value": "x"}]})
        == 204
    )
    assert heard == ["x"]
    body = {
        "output": patterned,
        "outputs": {"id": {"row": 1}, "property": "title"},
        "inputs": [{"id": {"row": 1}, "property": "id", "value": {"row": 1}}],
        "state": [[{"id": {"set": 1}, "property": "n_clicks", "value": 4}]],
        "changedPropIds": ['{"row":1}.id'],
    }
    assert client.post(ADDRESS, json=body).json["response"] == {'{"row":1}': {"title": "1: [4]"}}
    assert status(client, damaged(body, ("outputs", "id"), {"set": 1})) == 400
    assert status(client, damaged(body, ("outputs", "id"), {"row": 1, "more": 1})) == 400
