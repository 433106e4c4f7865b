"""The welcome's turning ring and its way to ATP. test_lessons.py has its way to the tour."""

import math

import pytest

from tests.browser.pointer import COVERED

RING = "const [turning] = document.getElementById('welcome-ring').getAnimations();"
RATE = f"{RING} return turning ? turning.ready.then(() => turning.playbackRate) : null"
# How far the subunit on the near side moves to the right while the animation's time goes forwards.
NEAR_SIDE_MOVES = f"""{RING}
return [1e9, 1e9 + 500].map((time) => {{
  turning.currentTime = time;
  return document.querySelector("#welcome-ring span").getBoundingClientRect().x;
}}).reduce((before, after) => after - before);
"""


@pytest.fixture
def welcomed(page):
    page.open().js("localStorage.clear(); delete document.documentElement.dataset.welcomed")
    return page.settle()


def test_the_ring_turns_with_the_rotation_and_stops_at_the_stall(welcomed):
    page = welcomed
    per_step = page.js(RATE) / page.readout("rotation")
    assert per_step > 1
    assert page.js(NEAR_SIDE_MOVES) < 0, "as a motor's does in the Rotor view"
    page.type("load", str(math.log(100)))
    assert page.js(RATE) == pytest.approx(0, abs=1e-3)
    page.type("load", "8")
    assert page.js(RATE) == pytest.approx(per_step * page.readout("rotation"))
    assert page.js(RATE) < 0
    page.drag(page.slider("load"), -100, release=False)
    page.until(lambda: page.js(RATE) > 0)
    page.release()


def test_a_new_rate_goes_on_from_where_the_ring_is(welcomed):
    assert welcomed.open("show=budget&c1=1e-8&load=0").js(RATE) == pytest.approx(0, abs=1e-9)
    welcomed.js(f"{RING} turning.currentTime = 5e8")
    assert welcomed.open("show=budget&c1=1e-8&load=-1e-4").js(RATE) > 0
    assert welcomed.js(f"{RING} return turning.currentTime") == pytest.approx(5e8, abs=100)


def test_nothing_turns_while_it_is_hidden_or_motion_is_unwanted(welcomed):
    assert welcomed.open("lesson=stall").js(RATE) is None
    assert welcomed.open("load=8").js(RATE) < 0
    welcomed.emulate(prefers_reduced_motion="reduce")
    assert welcomed.js(RATE) is None


def test_one_button_shows_a_mitochondrion_making_atp_and_can_be_undone(welcomed):
    page = welcomed.open("load=3")
    page.click("#welcome [data-undo]")
    assert "matrix" in page.text("#ring-exit")
    assert page.get("#count-atp").is_displayed()
    assert page.readout("rotation") > 0
    page.click("#undo")
    assert page.query == "load=3"


@pytest.mark.parametrize("size", [(360, 560), (390, 664), (844, 390), (1366, 768)], ids=str)
def test_it_says_what_this_is_on_any_screen(welcomed, size):
    welcomed.resize(*size)
    assert welcomed.settle().js(COVERED, "#welcome :is(p, button), #control-c1 [role=slider]") == []
    assert "This is ATP synthase" in welcomed.get("#welcome p").text
