"""The main things that a visitor does, in Firefox. They are one test, so that only one Firefox starts."""

from xml.etree import ElementTree

import pytest

from rotor_core import Rotor, published
from tests.browser.firefox import firefox


def curves(page):
    return page.each("#fig-9 .js-line", "element.getAttribute('d')")


def assert_readout_is_that_of(page, **fields):
    (shown,) = page.each("#readout-rotation", "element.textContent")
    assert float(shown) == pytest.approx(published.rotation(Rotor(**fields)), rel=1e-3)


def load(page, url):
    page.open(f"{url}?load=1.25")
    page.until(lambda: curves(page))
    assert_readout_is_that_of(page, load=1.25)


def drag(page):
    page.press("#control-c1 [role=slider]")
    for _ in range(4):
        before = curves(page)
        page.move(12)
        page.until(lambda before=before: curves(page) != before)  # while the button is still down
    page.release()
    (c1,) = page.each("#control-c1 input", "Number(element.value)")
    assert c1 > Rotor().c1
    assert_readout_is_that_of(page, load=1.25, c1=c1)


def type_a_value(page):
    page.type("#control-c1 input", "3.7e-7")
    assert_readout_is_that_of(page, load=1.25, c1=3.7e-7)
    page.until(lambda: "c1=3.7e-7" in page.js("location.search"))


def open_each_view(page):
    def words():
        return page.js("document.querySelector('main').innerText")

    tabs = len(page.each("#tabs button", "true"))
    assert tabs >= 5
    seen = {words()}
    for number in [*range(2, tabs + 1), 1]:
        before = words()
        page.click(f"#tabs button:nth-of-type({number})")
        page.until(lambda before=before: words() != before)
        seen.add(words())
        assert page.each("#notice", "element.textContent") == [""]
    assert len(seen) >= tabs
    page.until(lambda: curves(page))


def export(page):
    page.click("#tools [data-panel=share]")
    page.until(lambda: page.each("#qr img", "element.complete") == [True])
    page.click("#save-svg")
    picture = page.until(lambda: b"".join(file.read_bytes() for file in page.downloads.glob("*.svg")))
    assert "load=1.25" in "".join(ElementTree.fromstring(picture).itertext())


def test_a_visitor_loads_drags_types_opens_each_view_and_exports(url, tmp_path):
    with firefox(tmp_path) as page:
        load(page, url)
        drag(page)
        type_a_value(page)
        open_each_view(page)
        export(page)
        # The last of these shows that the console is being heard.
        page.js("console.error('the end')")
        assert page.until(page.errors) == ["the end"]
