"""A browser's dark mode and font size, a screen reader's value, other scripts' digits and a clicker."""

import io

import numpy as np
import pytest
from PIL import Image
from selenium.webdriver import ActionChains
from selenium.webdriver.common.keys import Keys

from tests.browser.servers import course_page

SPOKEN_AFTER_A_KEY = """
arguments[0].dispatchEvent(new KeyboardEvent("keydown", { key: arguments[1] }));
return arguments[0].ariaValueText;
"""
RECORD_SPOKEN = """
const thumb = arguments[0];
window.spoken = [];
const note = () => spoken.push([thumb.ariaValueNow, thumb.ariaValueText]);
new MutationObserver(note).observe(thumb, { attributes: true });
"""
OVERFLOWING = """
const readouts = [...document.querySelectorAll("#readouts dl > div")];
return readouts.filter((each) => each.scrollWidth > each.clientWidth + 2).map((each) => each.id);
"""
SIZE = "return parseFloat(getComputedStyle(document.querySelector(arguments[0])).fontSize)"


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_a_forced_dark_mode_leaves_the_colours_alone(page, theme):
    def picture():
        return np.array(Image.open(io.BytesIO(page.settle().driver.get_screenshot_as_png())), int)

    page.open(f"show=fig-9&theme={theme}")
    plain = picture()
    page.emulate(prefers_color_scheme="dark")  # as on a phone whose browser darkens pages
    page.cdp("Emulation.setAutoDarkModeOverride", enabled=True)
    try:
        assert np.mean(abs(picture() - plain) > 30) < 0.001
    finally:
        page.cdp("Emulation.setAutoDarkModeOverride")


@pytest.mark.parametrize("size", [(1366, 768), (1920, 1080), (390, 844)], ids=str)
def test_text_follows_the_default_font_size(page, size):
    page.resize(*size)
    page.open("lesson=stall&pick=1")
    parts = "#lesson-task p:last-child", "#readouts dt"
    before = [page.js(SIZE, part) for part in parts]
    page.cdp("Page.setFontSizes", fontSizes={"standard": 24})
    try:
        page.settle()
        assert [page.js(SIZE, part) for part in parts] == pytest.approx(
            [1.5 * each for each in before], rel=0.01
        )
        assert page.js("return document.documentElement.scrollWidth") <= size[0]
        assert page.open("show=fig-9").js(OVERFLOWING) == []
    finally:
        page.cdp("Page.setFontSizes", fontSizes={"standard": 16})


@pytest.mark.parametrize(
    ("text", "read"),
    [("٣", "3"), ("٣٫٥", "3.5"), ("३", "3"), ("\u200f-۱٫۲۵", "-1.25"), ("৪,৫ kT", "4.5"), ("１。５", "1.5")],
)
def test_other_scripts_digits_are_read_as_meant(page, text, read):
    page.open("show=budget").paste("#load-field", text)
    page.field("load").send_keys(Keys.ENTER)
    assert (page.settle().value("load"), page.text("#notice")) == (read, "")


def test_a_sliders_spoken_value_is_never_stale(page):
    page.discard()
    thumb = page.open("show=budget").slider("load")
    page.delay(150)
    page.js(RECORD_SPOKEN, thumb)
    assert page.js(SPOKEN_AFTER_A_KEY, thumb, "ArrowRight") == "2.1 kT"
    for _ in range(8):  # answers for the earlier values come in meanwhile
        thumb.send_keys(Keys.ARROW_RIGHT)
    spoken = page.settle().js("return spoken")
    assert [pair for pair in spoken if f"{pair[0]} kT" not in pair[1]] == []
    assert spoken[-1][0] == "2.9"


def test_after_a_drag_a_clicker_turns_the_slides_and_changes_no_value(page, tmp_path):
    page.open("show=fig-9").panel("share")
    deck = f"{page.copied('embed')}<script>keys = []; onkeydown = (event) => keys.push(event.key)</script>"
    with course_page(tmp_path, deck) as address:
        page.driver.get(address)
        page.driver.switch_to.frame(0)
        page.settle().drag(page.slider("load"), 30)
        load = page.value("load")
        ActionChains(page.driver).send_keys(Keys.PAGE_DOWN, Keys.ARROW_RIGHT).perform()
        assert page.settle().value("load") == load != "2"
        page.driver.switch_to.default_content()
        assert page.js("return keys") == ["PageDown", "ArrowRight"]
