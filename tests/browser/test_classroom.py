import html
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from xml.etree import ElementTree

import numpy as np
import pytest
import segno
from selenium.webdriver.common.keys import Keys

from components.lessons import LESSONS
from tests.browser.page import Page


def copied(page, what):
    page.js("document.getElementById('copy-text').value = ''")
    page.click(f"[data-copy={what}]")
    return page.until(lambda: page.get("#copy-text").get_property("value"))


def test_a_walk_through_every_lesson(page):
    page.open().panel("lessons")
    page.click("#lesson-list a")
    for name, lesson in LESSONS.items():
        page.wait_for_text_to_equal("#lesson-task h2", lesson.title)
        shown = [
            box.get_attribute("id")[8:]
            for box in page.find_elements("#controls .control")
            if box.is_displayed()
        ]
        assert set(shown) == set(lesson.settings["controls"])
        assert page.get(f"#view-{lesson.settings.get('view', 'figures')}").is_displayed()
        assert not page.find_elements("#lesson-task [aria-pressed=true], #lesson-answer [open]")
        page.find_elements("[data-pick]")[lesson.answer].click()
        assert page.text("#lesson-task [aria-pressed=true]") == lesson.choices[lesson.answer]
        before = page.readout("rotation")
        for key, value in lesson.solution.items():
            page.type(key, str(value))
        assert page.readout("rotation") != before
        page.click("#lesson-answer summary")
        assert page.get("#lesson-answer details p:last-child").text == lesson.worded(lesson.explanation)
        page.until(lambda name=name: page.query.startswith(f"lesson={name}&"))

        page.panel("share")
        number, script = page.get("#share-figure").get_property("value"), {}
        exec(copied(page, "python"), script)
        page.panel("share")
        page.click("#tabs [data-set='view=figures']")
        for (x, y), computed in zip(
            page.curves(f"fig-{number}").values(), script["curves"].values(), strict=True
        ):
            assert np.array([x, y]) == pytest.approx(np.array([script["x"], computed]), rel=1e-6)
        page.click("#lesson-answer .footer > :last-child")
    assert page.slider("phi_d").is_displayed()


def test_pins_a_lesson_and_a_theme_open_the_same_in_a_fresh_browser(page, url, tmp_path):
    page.open("lesson=stall").panel("compare")
    for c1 in ("1e-5", "1e-7"):
        page.click("[data-action=pin]")
        page.type("c1", c1)
    page.until(lambda: "Protons in c₁10⁻⁷10⁻⁶10⁻⁵" in page.text("#comparison"))
    assert "Stall load2.3034.6056.908" in page.text("#comparison")
    page.choose("pin1=")
    page.panel("display")
    page.choose("theme=dark")
    page.panel("share")
    link = copied(page, "link")
    assert page.get("#qr img").get_attribute("src") == segno.make(link, micro=False).svg_data_uri(
        light="white", omitsize=True
    )
    with Page(url, tmp_path) as fresh:
        fresh.driver.get(link)
        fresh.settle().wait_for_text_to_equal("#lesson-task h2", "Load and stall")
        assert [name for name in fresh.curves("fig-6") if "pin" in name] == ["pin 2"]
        np.testing.assert_equal(fresh.curves("fig-6"), page.curves("fig-6"))
        assert fresh.js("return getComputedStyle(document.documentElement).colorScheme") == "dark"


def test_projector_mode_by_button(page):
    page.open().panel("display")
    page.choose("mode=projector")
    assert [card.get_attribute("id") for card in page.find_elements(".figure") if card.is_displayed()] == [
        "card-10"
    ]
    assert page.plot("fig-10", "plot._fullData[0].line.width") > 5
    page.until(lambda: page.query == "mode=projector")


def test_downloads_record_their_parameters(page):
    def saved(name):
        return page.until(lambda: next((file.read_bytes() for file in page.downloads.glob(name)), None))

    page.open("load=1.25&view=theory").panel("share")
    for kind in ("svg", "png", "csv"):
        page.click(f"[data-download={kind}]")
    words = "".join(ElementTree.fromstring(saved("figure-3.svg")).itertext())
    assert all(part in words for part in ("Figure 3.", "load=1.25", "Fick limit", page.base))
    assert saved("figure-3.png").startswith(b"\x89PNG")
    assert b"load=1.25" in saved("figure-3.csv")
    page.choose("view=figures")
    page.panel("share")
    page.click("#card-9 a")
    assert b"load=1.25" in saved("figure-9.csv")


def test_an_embedded_figure_works_in_a_sandboxed_frame(page, tmp_path):
    page.open("figure=9").panel("share")
    code = copied(page, "embed")
    assert "controls=load" in html.unescape(code)
    (tmp_path / "index.html").write_text(
        '<link rel="icon" href="data:,">' + code.replace("<iframe", '<iframe sandbox="allow-scripts"')
    )
    with ThreadingHTTPServer(
        ("127.0.0.1", 0), partial(SimpleHTTPRequestHandler, directory=tmp_path)
    ) as course:
        threading.Thread(target=course.serve_forever, daemon=True).start()
        try:
            page.driver.get(f"http://127.0.0.1:{course.server_port}/")
            page.driver.switch_to.frame(0)
            before = page.settle().paths("fig-9")
            page.type("load", "0")
            assert page.readout("rotation") == 1.636
            assert page.paths("fig-9") != before
            assert not any(page.get(part).is_displayed() for part in ("#top", "#control-c1", "#fig-3"))
        finally:
            course.shutdown()


def test_a_panel_takes_the_focus_and_escape_gives_it_back(page):
    page.open().get("#tools [data-panel=share]").send_keys(Keys.ENTER)
    assert page.js("return document.activeElement.closest('dialog').id") == "panel-share"
    page.driver.switch_to.active_element.send_keys(Keys.ESCAPE)
    focused = page.driver.switch_to.active_element
    assert (focused.text, focused.value_of_css_property("outline-style")) == ("Share", "solid")
    assert not page.get("#panel-share").is_displayed()
