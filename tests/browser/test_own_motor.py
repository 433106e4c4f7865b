import math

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


def test_a_click_on_the_map_moves_the_controls_and_tuning_finds_the_top(page):
    page.open("view=efficiency&phi_p=1&barrier_p=inf")
    x, y = page.point("map", 1, -20)
    page.mouse("Pressed", x, y)
    page.mouse("Released", x, y)
    page.until(lambda: page.settle().value("load") != "2")
    assert [float(page.value(name)) for name in ("load", "g0")] == pytest.approx([1, -21], abs=0.15)
    page.click("[data-action=tune-power]")
    assert (page.readout("power"), round(float(page.value("load")), 4)) == (1.802, 2.2536)


def test_a_preset_shows_real_units_sources_and_the_force_that_it_needs(page):
    page.open("view=rotor").panel("organisms")
    page.choose("organism=chloroplast")
    page.until(lambda: "Seelert" in page.text("#real-world"))
    for words in ("force of 120 mV", "An assumption", "flow with no load matches", "Rhodobacter"):
        assert words in page.text("#real-world")
    assert float(page.value("load")) == pytest.approx(3 * 90 / (2 * math.pi), abs=0.01)
    assert page.text("#real-rotation").endswith("ATP/s")
    assert page.text("#ring-summary").startswith("A ring of 14 subunits")
