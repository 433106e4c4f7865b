"""Pins, the projector, the QR code and a course page's frame."""

import html

import numpy as np
from selenium.webdriver.common.keys import Keys

from components.lessons import LESSONS
from tests.browser.servers import course_page


def test_pins_a_lesson_and_a_theme_open_the_same_in_a_new_page(page):
    page.open("lesson=stall&pick=1&controls=c1").panel("compare")
    for ph in "5", "7":
        page.click("[data-action=pin]")
        page.type("c1", ph)
    assert "Entry side c₁10⁻⁷10⁻⁶10⁻⁵" in page.text("#comparison")
    assert "Stall load (kT)2.3034.6056.908" in page.text("#comparison")
    page.choose("pin1=")
    page.panel("display")
    page.choose("theme=dark")
    page.panel("share")
    link, chart = page.copied("link"), page.get(".card:not([hidden]) .graph").get_attribute("id")
    assert page.scanned() == link
    curves = page.curves(chart)
    page.cdp("Storage.clearDataForOrigin", origin=page.base, storageTypes="all")
    page.load(link.removeprefix(f"{page.base}?")).click("[data-pick]")
    assert LESSONS["stall"].title in page.text("#lesson-task")
    assert [name for name in page.curves(chart) if name.startswith("pin")] == ["pin 2"]
    np.testing.assert_equal(page.curves(chart), curves)
    assert page.js("return getComputedStyle(document.documentElement).colorScheme") == "dark"


def test_pins_are_told_apart_and_one_click_restores_one(page):
    page.open("show=fig-10&pin1=load%3D3&pin2=c1%3D1e-5").panel("compare")
    pens = page.plot("fig-10", "plot._fullData.filter(t => t.mode === 'lines').map(t => t.line)")
    assert len({pen["color"] for pen in pens}) == len(pens)
    assert pens[-1]["dash"] != pens[-2]["dash"]
    assert "pin 1: U 3" in page.text("#fig-10-legend")
    assert "pin 2: c₁ 10⁻⁵" in page.text("#fig-10-legend")
    page.click("[data-action=restore-pin2]")
    assert (page.value("c1"), page.value("load")) == ("1e-5", "2")


def test_projector_mode_by_button(page):
    page.open().panel("display")
    page.choose("mode=projector")
    assert [card.get_attribute("id") for card in page.find_elements(".card:not([hidden])")] == ["card-fig-10"]
    assert page.plot("fig-10", "plot._fullData[0].line.width") > 5
    assert page.query == "mode=projector"


def test_the_qr_code_fills_the_screen_on_request(page):
    page.open("load=1&show=budget").panel("share")
    assert "this computer only" in page.text("#qr .warning")
    page.click("#qr [data-fill]")
    assert page.box("#qr img")["height"] > 0.75 * 768
    assert page.scanned() == f"{page.base}?load=1&show=budget"
    page.driver.switch_to.active_element.send_keys(Keys.ESCAPE)
    assert 100 < page.box("#qr img")["height"] < 300


def test_the_copied_link_has_a_value_that_was_typed_just_before(page):
    page.open("show=budget").panel("share")
    page.delay(150)
    page.field("load").send_keys(Keys.CONTROL, "a", Keys.NULL, "3")
    assert page.copied("link") == f"{page.base}?load=3&show=budget"


def test_an_embedded_figure_works_in_a_sandboxed_frame(page, tmp_path):
    page.open("figure=9").panel("share")
    code = page.copied("embed")
    assert "controls=load" in html.unescape(code)
    assert "allow-scripts" in code
    assert "allow-same-origin" not in code
    with course_page(tmp_path, code) as address:
        page.driver.get(address)
        page.driver.switch_to.frame(0)
        before = page.settle().paths("fig-9")
        page.type("load", "0")
        assert page.readout("rotation") == 1.636
        assert page.paths("fig-9") != before
        hidden = ("#tabs", "#tools", "#control-c1", "#fig-3")
        assert not any(page.get(part).is_displayed() for part in hidden)
        assert page.box("main")["top"] == 0  # the heading is there to be read aloud, and takes no room

        page.drag(page.slider("load"), 30, 620)  # ends below the frame
        load = page.value("load")
        page.mouse("Moved", *page.centre(page.get("#control-load .mark")), button="none")
        assert page.settle().value("load") == load != "0"

        page.click("#card-fig-9 .save")
        assert f"load={load} ".encode() in page.saved("csv")[1]
        assert page.saved("png")[1].startswith(b"\x89PNG")

        ours = page.driver.current_window_handle
        page.get("#full-page").click()
        (opened,) = page.until(lambda: set(page.driver.window_handles) - {ours})
        try:
            page.driver.switch_to.window(opened)
            assert page.settle().value("load") == load
            assert page.get("#tabs").is_displayed()
            assert page.js("return origin") != "null"
        finally:
            page.driver.close()
            page.driver.switch_to.window(ours)
