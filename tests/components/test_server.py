import gzip
import json
import re
from base64 import b64decode
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from urllib.parse import quote, urlencode

import numpy as np
import plotly.graph_objects as go
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from benchmarks.measure import rough_shapes
from components.cards import VIEWS
from components.cards.figures import FIGURES
from components.panels import PANELS
from components.server import create_app, guards
from components.state.actions import ACTIONS
from components.state.keys import Pin
from rotor_core import Rotor, published
from rotor_core.model.shapes import PATHS
from tests.cases import random_rotors
from tests.links import any_edits, good_edits


def test_readouts_follow_the_switch_and_the_papers_scope(frame):
    for query, rotation, name in [
        ("", "0.7670", "As published"),
        ("formulas=exact", "0.8898", "Exact"),
        ("view=efficiency", "0.8898", "Exact"),
        ("pin1=k_off%3D1", "0.8898", "Exact"),
        ("k_off=1", "0.4119", "Exact"),
    ]:
        text = frame(query)["text"]
        assert (text["readout-rotation"], text["formulas-in-use"]) == (rotation, name)
    assert "release rate is outside the paper's formulas" in text["formulas-note"]


@pytest.mark.parametrize("view", VIEWS)
def test_every_chart_is_a_valid_plotly_figure(frame, view):
    for chart in frame(f"view={view}&pin1=load%3D1")["charts"].values():
        for axis in chart["layout"].values():
            if isinstance(axis, dict):
                axis.pop("extent", None)
        assert go.Figure(chart["data"], chart["layout"]).layout.xaxis.title.text


def test_the_efficiency_view_balances_its_budget_and_names_the_regions(frame):
    answer = frame("view=efficiency&barrier_p=0&load=1")
    chemical, work, heat = (float(answer["text"][f"budget-{name}"]) for name in ("chemical", "work", "heat"))
    assert chemical == pytest.approx(work + heat, rel=1e-3)
    assert work == float(answer["text"]["readout-power"])
    assert {note["text"] for note in frame("view=efficiency")["charts"]["map"]["layout"]["annotations"]} == {
        "Motor",
        "Pump",
        "Wasteful",
    }


def test_pins_are_drawn_by_the_same_formulas_as_the_rotor(frame):
    *_, pin = frame("k_off=1&pin1=load%3D2")["charts"]["fig-10"]["data"]
    assert pin["y"] == [pytest.approx(0.889837)]


def test_a_failed_action_keeps_the_state_and_says_why(frame):
    answer = frame("c2=1e-6", action="tune-power")
    assert (answer["query"], "give it a gradient" in answer["notice"]) == ("c2=1e-6", True)
    full = "&".join(f"pin{n}=load%3D{n}" for n in range(1, 5))
    assert "At most 4 rotors" in frame(full, action="pin")["notice"]


@pytest.mark.parametrize("query", ["load=0", "load=0&left_fraction=0.2&phi_p=3&delta_g0=-1&c1=3.68e-7"])
def test_the_ramp_gives_half_the_driving_energy(frame, query):
    assert frame(f"view=landscape&{query}", action="ramp")["text"]["readout-proton_flow"] == "2.303"


def test_two_visitors_never_see_each_others_state(client):
    def visit(load):
        own = client.application.test_client()
        answers = [own.post("/api/frame", json={"edits": [["load", str(load)]]}) for _ in range(10)]
        assert not any("Set-Cookie" in answer.headers for answer in answers)
        return {(answer.json["query"], answer.json["text"]["readout-rotation"]) for answer in answers}

    loads = [0.5, 1, 3, 4]
    with ThreadPoolExecutor(4) as pool:
        for load, seen in zip(loads, pool.map(visit, loads), strict=True):
            assert seen == {(f"load={load}", f"{published.rotation(Rotor(load=load)):#.4g}")}
    assert client.post("/api/frame", json={}).json["query"] == ""


class TestNothingBreaksIt:
    @settings(max_examples=400)
    @given(
        st.lists(any_edits, max_size=8),
        st.lists(any_edits, max_size=4),
        st.sampled_from(list(VIEWS)),
        st.sampled_from(["", *ACTIONS]),
        st.sampled_from(["", *PANELS]),
        st.none()
        | st.dictionaries(
            st.sampled_from(["fig-3", "fig-5", "fig-11", "map", "shaped-rotation"]),
            st.tuples(*[st.floats(allow_nan=False, allow_infinity=False)] * 2),
        ),
    )
    def test_frames(self, frame, link, edits, view, action, panel, held):
        answer = frame(urlencode([("view", view), *link]), edits=edits, action=action, panel=panel, held=held)
        assert np.isfinite(float(answer["text"]["readout-rotation"]))

    @pytest.mark.parametrize("view", VIEWS)
    def test_extreme_rotors_give_no_blank_chart(self, frame, view):
        for rotor in random_rotors(40, 40):
            answer = frame(f"view={view}&{Pin().write(rotor)}")
            assert answer["notice"] == ""
            for chart in answer["charts"].values():
                first = chart["data"][0].get("z") or chart["data"][0]["y"]
                assert np.isfinite(np.frombuffer(b64decode(first["bdata"]), first["dtype"])).all()
                assert all(
                    low < high
                    for low, high in (chart["layout"][axis]["range"] for axis in ("xaxis", "yaxis"))
                )

    @given(
        st.lists(good_edits, max_size=8) | st.lists(any_edits, max_size=2),
        st.sampled_from(
            [*(f"figures/{n}.{kind}" for n in FIGURES for kind in ("csv", "py", "json")), "api/release", ""]
        ),
    )
    def test_links_on_every_route(self, client, link, route):
        response = client.get(f"/{route}?{urlencode(link)}")
        assert response.status_code in (200, 400)
        if response.is_json:
            json.loads(response.text, parse_constant=pytest.fail)

    JSON = st.recursive(
        st.none() | st.booleans() | st.floats() | st.text(max_size=5),
        lambda inner: (
            st.lists(inner, max_size=3)
            | st.dictionaries(
                st.sampled_from(["query", "edits", "held", "action", "panel", "page", "output", "inputs"]),
                inner,
            )
        ),
    )

    @settings(max_examples=500)
    @given(st.data(), st.sampled_from(["GET", "POST"]), st.binary() | JSON.map(json.dumps))
    def test_junk_on_every_route(self, client, data, method, body):
        rule = data.draw(st.sampled_from([rule.rule for rule in client.application.url_map.iter_rules()]))
        word = st.sampled_from(
            ["dash", "plotly", "9", "csv", "dcc/x.js", "dcc/async-slider.js.map", "a.v1m1.js"]
        ) | st.text(max_size=6)
        path = re.sub("<[^>]+>", lambda _: quote(data.draw(word)), rule)
        assert (
            client.open(
                "/" + path.lstrip("/"), method=method, data=body, content_type="application/json"
            ).status_code
            < 500
        )

    @given(
        st.binary() | st.just(b"0 1\n1 2\n2 0"),
        st.fixed_dictionaries(
            {}, optional=dict.fromkeys(["unit", "start", "stop"], st.text("01.-einfkT", max_size=4))
        ),
    )
    def test_uploads(self, client, data, choices):
        assert client.post(f"/api/profile?{urlencode(choices)}", data=data).json["message"]


class TestLimits:
    @pytest.mark.parametrize(
        ("path", "body", "status", "reason"),
        [
            ("/?c1=" + "1" * 48_000, None, 414, "48,000 characters"),
            ("/api/frame", b" " * 128_001, 413, "128,000 bytes"),
            ("/api/profile", b" " * (5 * 2**20 + 1), 413, "5,242,880 bytes"),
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
            ("/api/release?rotors=1000000", None, 400, "no setting “rotors”"),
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

    def test_the_largest_real_link_is_within_the_limits(self, frame):
        query = urlencode({"shapes": rough_shapes(PATHS, 60)}, safe=":;,")
        for _ in range(4):
            query = frame(query, action="pin")["query"]
        assert "pin4" in query
        assert frame(query, panel="share")["notice"] == ""

    def test_costly_requests_are_turned_away_while_ordinary_ones_are_served(self, client, frame):
        with ExitStack() as stack:
            for _ in range(guards.THREADS // 2):
                stack.enter_context(guards._admitted)
            stack.enter_context(guards._costly)
            assert client.get("/api/release").status_code == 429
            assert frame("load=1")["query"] == "load=1"
        assert client.get("/api/release").status_code == 200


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
        response = client.get(url, headers={"Accept-Encoding": "gzip"})
        assert url.startswith("/rotor/")
        assert gzip.decompress(response.data)
        assert response.cache_control.max_age == 31536000
    assert [client.get(path).status_code for path in ("/healthz", "/rotor/healthz", "/rotor/x")] == [
        200,
        200,
        404,
    ]
