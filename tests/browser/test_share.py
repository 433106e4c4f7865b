"""Share's link, its QR code, and its frame for a course page."""

import html

from selenium.webdriver.common.keys import Keys

from tests.browser.servers import course_page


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
