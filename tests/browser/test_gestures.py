"""A gesture does what the user meant, and nothing else."""

import math
import time

import pytest

PHONE = (390, 844)
SCROLLED = "return ['controls', 'view'].reduce((sum, id) => sum + document.getElementById(id).scrollTop, 0)"


def click(page, x, y, clicks=1):
    page.mouse("Pressed", x, y, clicks)
    page.mouse("Released", x, y, clicks)


@pytest.mark.parametrize(
    ("query", "start"),
    [
        ("view=efficiency", "#control-c1 .track"),
        ("view=efficiency", "#control-c1 [role=slider]"),
        ("view=efficiency", "#map"),
        ("view=efficiency", "#map .drag-handle"),
        ("view=landscape", "#editor .ytitle"),
        ("show=fig-9,fig-10,fig-11", "#fig-9 .drag-handle"),
    ],
)
def test_scrolling_with_a_finger_changes_nothing(page, query, start):
    page.resize(*PHONE)
    before = page.open(query).query
    x, y = page.centre(page.get(start))
    scrolled = page.js(SCROLLED)
    page.swipe(x, y, 9, -70)
    assert page.js(SCROLLED) > scrolled + 20
    assert page.query == before
    assert not page.find_elements(".unzoom:not([hidden])")


def test_a_finger_scrolls_over_a_chart_on_a_laptop_with_a_touch_screen_too(page):
    page.resize(1024, 768, touch=False)
    page.open().swipe(*page.centre(page.get("#fig-6")), 30, -90)
    assert page.js(SCROLLED) > 20
    assert not page.find_elements(".unzoom:not([hidden])")


@pytest.mark.parametrize("size", [PHONE, (844, 390)], ids=str)
def test_a_finger_drags_a_slider_or_a_dot_and_taps_a_track(page, size):
    page.resize(*size)
    page.open("show=fig-10").swipe(*page.centre(page.slider("c1")), 40, 4)
    assert float(page.value("c1")) > 1e-5
    x, y = page.centre(page.get("#control-c1 .track"))
    page.tap(x, y)
    assert float(page.value("c1")) == pytest.approx(1e-7, rel=0.1)
    page.swipe(*page.centre(page.get("#fig-10 .drag-handle")), 50, 0)
    assert float(page.value("load")) > 2.5


@pytest.mark.parametrize("size", [PHONE, (360, 640)], ids=str)
@pytest.mark.parametrize("change", [0.5, -0.5])
def test_a_finger_moves_the_load_by_half_a_kt(page, size, change):
    page.resize(*size)
    page.open("show=budget&controls=load")
    page.swipe(*page.centre(page.slider("load")), page.box("#control-load .track")["width"] * change / 20, 1)
    assert float(page.value("load")) == pytest.approx(2 + change, abs=0.051)


@pytest.mark.parametrize(("across", "down", "seconds"), [(5, 0, 0.08), (2, 1, 0.4), (4, 4, 0.4)])
def test_a_tap_that_wanders_does_not_nudge_a_slider(page, across, down, seconds):
    page.resize(*PHONE)
    x, y = page.centre(page.open("show=budget&controls=load").slider("load"))
    touches = {"Start": [{"x": x, "y": y}], "Move": [{"x": x + across, "y": y + down}], "End": []}
    for i, (kind, points) in enumerate(touches.items()):  # with its own times, however busy the machine is
        page.cdp(
            "Input.dispatchTouchEvent",
            type=f"touch{kind}",
            touchPoints=points,
            timestamp=2e9 + i * seconds / 2,
        )
    assert page.settle().value("load") == "2"


def test_a_tap_on_the_map_goes_there(page):
    page.resize(*PHONE)
    page.open("show=map").tap(*page.point("map", 6, -10))
    assert [float(page.value(name)) for name in ("load", "g0")] == pytest.approx([6, -10], abs=0.15)


def test_a_right_click_ends_a_drag(page):
    page.open("show=fig-9").drag(page.slider("load"), 20, release=False)
    x, y = page.pointer
    page.cdp(
        "Input.dispatchMouseEvent", type="mousePressed", x=x, y=y, button="right", buttons=3, clickCount=1
    )
    load = page.settle().value("load")
    page.mouse("Moved", x + 60, y)
    page.mouse("Released", x + 60, y, button="right")
    page.mouse("Released", x + 60, y)
    assert page.settle().value("load") == load != "2"
    assert page.query == f"load={load}&show=fig-9"


def test_a_drag_selects_no_text(page):
    page.open("show=fig-9").drag(page.slider("load"), 400, -200)
    assert page.js("return String(getSelection())") == ""


def test_zooming_the_map_and_a_double_click_to_unzoom_leave_the_rotor_alone(page):
    whole = page.open("show=map").ranges("map")
    page.drag(page.get("#map"), 120, 90)
    assert page.ranges("map") != whole
    time.sleep(0.5)  # faster than a person, the drag's own press would count as the first of three clicks
    x, y = page.centre(page.get("#map"))
    for clicks in (1, 2):
        click(page, x, y, clicks)
    assert page.settle().ranges("map") == whole
    assert page.query == "show=map"


@pytest.mark.parametrize(
    ("chart", "place", "field", "value"),
    [("fig-10", 4, "load", 4), ("fig-9", -20, "g0", -20), ("fig-3", 1e9, "g0", -20.72)],
)
def test_a_dragged_dot_follows_the_hand_and_moves_its_slider(page, chart, place, field, value):
    x_range = page.open(f"show={chart}").ranges(chart)[0]
    handle, (target, _) = page.get(f"#{chart} .drag-handle"), page.point(chart, place, 0)
    page.drag(handle, target - page.centre(handle)[0], 25, release=False)
    assert page.settle().centre(page.get(f"#{chart} .point"))[0] == pytest.approx(target, abs=2)
    page.release()
    assert float(page.slider(field).get_attribute("aria-valuenow")) == pytest.approx(value, abs=0.05)
    assert page.ranges(chart)[0] == x_range


RECORD_REQUESTS = """
const plain = window.fetch;
window.sent = [];
window.fetch = (address, options) => (sent.push(JSON.parse(options.body)), plain(address, options));
"""


def test_a_drag_on_a_phone_computes_only_the_charts_on_the_screen(page):
    page.discard()
    page.resize(*PHONE)
    page.open("formulas=exact").js(RECORD_REQUESTS)
    first, scrolled_to, unseen = "fig-3", "fig-11", "fig-9"
    before = {chart: page.paths(chart) for chart in (first, scrolled_to, unseen)}
    page.drag(page.slider("c1"), 40, release=False)
    page.until(lambda: page.paths(first) != before[first])
    request = page.js("return sent.at(-1)")
    assert (first in request["screens"], {scrolled_to, unseen} <= set(request["offscreen"])) == (True, True)
    assert not set(request["offscreen"]) & set(request["screens"])
    assert page.paths(scrolled_to) == before[scrolled_to]

    page.js("document.getElementById(arguments[0]).scrollIntoView()", scrolled_to)
    page.until(lambda: page.paths(scrolled_to) != before[scrolled_to])
    assert page.paths(unseen) == before[unseen]
    page.release()
    assert page.paths(unseen) != before[unseen]


@pytest.mark.parametrize(("name", "grid"), [("load", 0.05), ("subunits", 1)])
def test_a_dragged_slider_stops_at_round_values_which_a_class_shares(page, name, grid):
    page.open(f"show=budget&controls={name}")
    seen = []
    thumb = page.slider(name)
    page.drag(
        thumb, 61, moves=9, each=lambda: seen.append(float(thumb.get_attribute("aria-valuenow")) / grid)
    )
    assert seen == pytest.approx([round(steps) for steps in seen])
    assert math.gcd(*map(round, seen)) == 1  # and at no coarser ones
