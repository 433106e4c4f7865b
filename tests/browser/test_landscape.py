"""The editor of the paths' shapes."""

import pytest
from selenium.webdriver.common.keys import Keys

from components.registry import LINKS


def knots(page, path="p_right"):
    return (LINKS.read(page.settle().query)[0].rotor.shapes or {}).get(path)


def test_knots_by_keyboard_with_undo(page):
    page.open("view=landscape").get("#knots button")
    page.get("#knot-add").send_keys(Keys.ENTER)
    page.driver.switch_to.active_element.send_keys(Keys.ARROW_UP, Keys.ARROW_RIGHT, Keys.SHIFT, Keys.ARROW_UP)
    assert knots(page) == ((0, 0), (0.51, 1.1), (1, 0))
    page.driver.switch_to.active_element.send_keys(Keys.DELETE)
    assert knots(page) == ((0, 0), (1, 0))
    page.click("#knot-undo")
    assert knots(page) == ((0, 0), (0.51, 1.1), (1, 0))


def test_knots_by_touch(page):
    page.resize(390, 844)
    x, y = page.open("view=landscape").centre(page.get("#editor"))

    page.tap(x + 60, y - 20)
    low = knots(page)[1][1]
    page.swipe(x + 60, y - 20, 0, -48)
    assert knots(page)[1][1] > low + 2


def test_the_ramp_beats_the_flat_rotor_and_undo_restores_the_tuning(page):
    page.open("view=landscape&load=0&g0=-15").get("#knots button")
    page.click("[data-action=ramp]")
    assert "your landscape: 2.3026" in page.curves("shaped-rotation")
    page.click("#knot-undo")
    assert (knots(page), page.value("g0")) == (None, "-15")


def test_the_editor_shows_the_whole_cycle_and_says_what_a_button_changed(page):
    page.open("view=landscape&g0=-15").click("[data-action=ramp]")
    said = page.text("#editor-state")
    assert "shaped “Protonated, working”" in said
    assert "moved the binding energy from −15 to" in said
    page.click("[data-action=flat]")
    curves = page.curves("editor")
    assert not curves["Protonated, working"][1].any()
    assert curves["Empty, working"][1].any()
    assert "flattened “Protonated, working”. Shaped: " in page.text("#editor-state")
    assert "Empty, working" in page.text("#editor-state")


def test_only_a_click_inside_the_axes_adds_a_knot(page):
    before = page.open("view=landscape").query
    graph, (x, y) = page.box("#editor"), page.point("editor", 0.75, 2)
    titles = [page.centre(page.get(f"#editor .{axis}title")) for axis in "xy"]
    for place in [*titles, (x, graph["bottom"] - 25), (x, graph["top"] + 2), (graph["right"] - 3, y)]:
        for kind in "Pressed", "Released":
            page.mouse(kind, *place)
        assert page.settle().query == before
    for kind in "Pressed", "Released":
        page.mouse(kind, x, y)
    assert knots(page)[1] == pytest.approx((0.5, 2), abs=0.05)


def test_the_invitation_stands_at_a_knot_until_that_is_dragged(page):
    page.open("view=landscape").drag(page.get("#knots [data-invitation]"), 0, 40)
    assert knots(page)[1][1] < -1
    assert not page.find_elements("[data-invitation]")


def test_a_tap_beside_a_knots_centre_does_not_move_it(page):
    page.resize(390, 844)
    x, y = page.centre(page.open("view=landscape").get("#knots button"))
    page.swipe(x, y + 15, 1, 2)
    assert knots(page) is None
