"""Whatever a link or a request holds, the server does not fail."""

import base64
import json
import re
from urllib.parse import quote, urlencode

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from components.cards import CARDS, VIEWS
from components.cards.figures.figure_card import FIGURES
from components.registry import ACTIONS, LINKS
from components.state.pins import Pin, Pinned
from tests import calls
from tests.cases import random_rotors
from tests.links import any_edits, good_edits

CHARTS = [name for name, card in CARDS.items() if card.chart]
ENDS = st.floats(-1e150, 1e150) | st.floats(-100, 100)
SCREENS = st.dictionaries(
    st.sampled_from(CHARTS),
    st.fixed_dictionaries(
        {
            "signature": st.integers(),
            "axes": st.fixed_dictionaries(
                dict.fromkeys(["xaxis", "yaxis"], st.tuples(ENDS, ENDS, st.floats(1, 1e5)))
            ),
            "logs": st.lists(st.sampled_from(["xaxis", "yaxis"]), max_size=2),
        }
    ),
    max_size=4,
)
JSON = st.recursive(
    st.none() | st.booleans() | st.floats() | st.text(max_size=5),
    lambda inner: (
        st.lists(inner, max_size=3)
        | st.dictionaries(
            st.sampled_from(["query", "edits", "screens", "action", "moving", "page", "output", "inputs"]),
            inner,
        )
    ),
    max_leaves=8,
)


@settings(max_examples=400)
@given(
    st.lists(any_edits, max_size=8),
    st.lists(any_edits, max_size=4),
    st.sampled_from(list(VIEWS)),
    st.sampled_from(["", *ACTIONS]),
    st.booleans(),
    SCREENS,
)
def test_frames(frame, link, edits, view, action, moving, screens):
    query = urlencode([("view", view), *link])
    answer = frame(query, edits=edits, action=action, moving=moving, screens=screens)
    chosen = LINKS.read(answer["query"])[0].readouts  # a lesson chooses some too
    if not (moving and chosen) or "rotation" in chosen:
        assert np.isfinite(float(answer["text"]["readout-rotation"].replace(",", ".")))


@pytest.mark.parametrize("card", CHARTS)
def test_any_part_of_a_chart_on_the_screen(frame, card):
    spans = [
        (0, 0),
        (3, -3),
        (0, 1e-310),
        (1, 1 + 1e-15),
        (-1e150, 1e150),
        (70, 80),
        (-400, -399),
        (399, 400),
    ]
    for number, span in enumerate(spans):
        axes = dict.fromkeys(["xaxis", "yaxis", "yaxis2"], (*span, 1e5 if number % 2 else 1))
        for logs in [], list(axes):
            screen = {"signature": 0, "axes": axes, "logs": logs}
            assert card in frame(f"show={card}", moving=True, screens={card: screen})["charts"]


@pytest.mark.parametrize("card", CARDS)
def test_a_dot_dragged_anywhere(frame, card):
    places = [
        "0 0",
        "-1e150 1e150",
        "1e150 -1e150",
        "5e-324 -0",
        "inf 1",
        "nan nan",
        "1",
        "",
        "1e999 1",
        "x y",
    ]
    dots = {
        trace["name"]
        for chart in frame(f"show={card}")["charts"].values()
        for trace in chart["data"]
        if len(trace["y"]) == 1
    }
    for dot in ["", *sorted(dots)] if CARDS[card].on_drag else [""]:
        for place in places if CARDS[card].on_drag else places[:1]:
            answer = frame(f"show={card}", charts=False, edits=[[f"@{card}/{dot}", place]], moving=True)
            assert bool(answer["refused"]) == bool(answer["notice"])
            assert LINKS.read(answer["query"])[1] == []


@pytest.mark.parametrize("view", VIEWS)
def test_extreme_rotors_give_no_blank_chart(frame, view):
    for rotor in random_rotors(40, 40):
        answer = frame(f"view={view}&{Pin().write(Pinned(rotor))}")
        assert answer["notice"] == ""
        for chart in answer["charts"].values():
            first = chart["data"][0]
            assert np.isfinite(first.get("z", first["y"])).all()
            assert all(
                low < high for low, high in (chart["layout"][axis]["range"] for axis in ("xaxis", "yaxis"))
            )


@given(
    st.lists(good_edits, max_size=8) | st.lists(any_edits, max_size=2),
    st.sampled_from([*(f"figures/{n}.{kind}" for n in FIGURES for kind in ("csv", "py")), "explore.csv", ""]),
)
def test_links_on_every_route(client, link, route):
    assert client.get(f"/{route}?{urlencode(link)}").status_code in (200, 400)


@given(st.lists(good_edits, max_size=8) | st.lists(any_edits, max_size=2), st.data())
def test_links_in_every_callback(app, client, link, data):
    query = urlencode(link)
    wanted = {"kind": "csv", "card": data.draw(st.sampled_from(CHARTS)), "link": query}
    values = {part: query for part in app.layout if part.rpartition("-")[2] == "link"}
    values |= {
        "address": "http://127.0.0.1/",
        "wanted-file": wanted,
        "worksheet-wanted": {"to": "save", "link": query},
    }
    name = data.draw(st.sampled_from(list(calls.server_callbacks(app))))
    response = client.post("/_dash-update-component", json=calls.request_for(app, name, values))
    assert response.status_code in (200, 204), response.text
    json.loads(response.text or "0", parse_constant=pytest.fail)


@settings(max_examples=500)
@given(st.data(), st.sampled_from(["GET", "POST"]), st.binary() | JSON.map(json.dumps))
def test_junk_on_every_route(client, data, method, body):
    rule = data.draw(st.sampled_from([rule.rule for rule in client.application.url_map.iter_rules()]))
    word = st.sampled_from(
        ["dash", "plotly", "9", "csv", "dcc/x.js", "dcc/async-slider.js.map", "a.v1m1.js"]
    ) | st.text(max_size=6)
    path = "/" + re.sub("<[^>]+>", lambda _: quote(data.draw(word)), rule).lstrip("/")
    assert client.open(path, method=method, data=body, content_type="application/json").status_code < 500


@given(
    st.binary() | st.just(b"0 1\n1 2\n2 0"),
    st.fixed_dictionaries(
        {},
        optional=dict.fromkeys(
            ["profile-unit", "profile-start", "profile-stop"], st.text("01.-einfkT", max_size=4)
        ),
    ),
    st.sampled_from(["profile-file.data", "profile-unit.value"]),
)
def test_uploads(app, client, data, choices, changed):
    upload = {"name": "fes.dat", "contents": "data:;base64," + base64.b64encode(data).decode()}
    values = {
        "profile-link": "",
        "profile-file": upload,
        "profile-column-0": "0",
        "profile-column-1": "1",
    } | choices
    body = calls.request_for(app, calls.named(app, "profile-message.children"), values)
    response = client.post("/_dash-update-component", json=body | {"changedPropIds": [changed]})
    assert response.json["response"]["profile-message"]["children"]
