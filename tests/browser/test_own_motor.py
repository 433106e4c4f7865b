from pathlib import Path

import numpy as np
import pytest
from selenium.webdriver.common.keys import Keys

from components.cards.readouts import READOUTS
from components.state.link import read_link
from rotor_core import steady_state
from tests.browser.page import Page

SAMPLES = Path(__file__).parents[1] / "samples"


def knots(page, path="p_right"):
    """From the address, once it has caught up."""
    page.settle().driver.execute_async_script("setTimeout(arguments[0], 450)")
    return (read_link(page.query)[0].rotor.shapes or {}).get(path)


def upload(page, path):
    page.js("document.getElementById('upload-message').textContent = ''")
    page.get("#upload-file").send_keys(str(path))
    return page.until(lambda: page.text("#upload-message"))


def test_an_uploaded_and_edited_profile_travels_in_the_link(page, url, tmp_path):
    page.open("view=landscape").click("#open-upload")
    assert "Bridged 1 gap" in upload(page, SAMPLES / "wham.txt")
    assert page.get("#upload-unit").get_property("value") == "kcal/mol"
    page.click("#upload-apply")
    uploaded = knots(page)
    assert np.array(uploaded)[:, 1] == pytest.approx(np.array([0, 2.75, -3.5, -1]) / 0.59249, abs=1e-3)
    page.drag(page.get("#knots button:nth-child(2)"), 20, 60)
    assert knots(page)[1][1] < uploaded[1][1] - 1
    assert len(knots(page)) == 4
    page.panel("share")
    page.click("[data-copy=link]")
    link = page.get("#copy-text").get_property("value")
    exact = steady_state(read_link(link.partition("?")[2])[0].rotor).rotation
    assert page.readout("rotation") == pytest.approx(exact, rel=1e-3)
    with Page(url, tmp_path) as fresh:
        fresh.driver.get(link)
        assert [fresh.settle().readout(name) for name in READOUTS] == [
            page.readout(name) for name in READOUTS
        ]


def test_a_wrong_file_keeps_the_landscape_and_the_same_file_is_read_again(page, tmp_path):
    page.open("view=landscape&shapes=p_right:0_0,1_1").click("#open-upload")
    file = tmp_path / "<b>x=1+1.csv"
    file.write_text("0,1\n1,<i>\n")
    assert upload(page, file).startswith("<b>x=1+1.csv: Line 2: '<i>' is not a plain number")
    assert not page.get("#upload-apply").is_enabled()
    file.write_text("0,1\n1,500\n2,3.5\n")
    assert "check the energy unit" in upload(page, file)
    file.write_text("0,1\n1,2\n")
    assert "Read 2 rows" in upload(page, file)
    file.write_bytes(b"0" * 6_000_000)
    assert "limit of 5 MB" in upload(page, file)
    assert knots(page) == ((0, 0), (1, 1))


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

    def touch(kind, *points):
        page.cdp("Input.dispatchTouchEvent", type=kind, touchPoints=[{"x": a, "y": b} for a, b in points])

    touch("touchStart", (x, y - 20))
    touch("touchEnd")
    low = page.until(lambda: knots(page))[1][1]
    touch("touchStart", (x, y - 20))
    for step in range(1, 5):
        touch("touchMove", (x, y - 20 - 12 * step))
    touch("touchEnd")
    assert knots(page)[1][1] > low + 2


def test_the_ramp_beats_the_flat_rotor_and_undo_restores_the_tuning(page):
    page.open("view=landscape&load=0&g0=-15").get("#knots button")
    page.click("[data-action=ramp]")
    assert "your landscape: 2.3026" in page.curves("shaped-rotation")
    page.click("#knot-undo")
    assert (knots(page), page.value("g0")) == (None, "-15")


def test_a_click_on_the_map_moves_the_controls_and_tuning_finds_the_top(page):
    page.open("view=efficiency&phi_p=1&barrier_p=inf")
    x, y = page.plot(
        "map",
        "[plot._fullLayout.xaxis, plot._fullLayout.yaxis].map((a, i) => a._offset + a.c2p([1, -20][i]) "
        "+ plot.getBoundingClientRect()['xy'[i]])",
    )
    page.cdp("Input.dispatchMouseEvent", type="mouseMoved", x=x, y=y)
    page.settle().mouse("Pressed", x, y)
    page.mouse("Released", x, y)
    page.until(lambda: page.settle().value("load") != "2")
    assert [float(page.value(name)) for name in ("load", "g0")] == pytest.approx([1, -21], abs=0.15)
    page.click("[data-action=tune-power]")
    assert (page.readout("power"), round(float(page.value("load")), 4)) == (1.802, 2.2536)


def test_a_preset_shows_real_units_sources_and_the_force_that_it_needs(page):
    page.open("view=rotor").panel("organisms")
    page.choose("organism=chloroplast")
    page.until(lambda: "Seelert" in page.text("#real-world"))
    for words in ("at least 120 mV", "An assumption", "not fitted", "6\u202f240"):
        assert words in page.text("#real-world")
    assert page.text("#load-equivalent") == "43 pN·nm"
    assert page.text("#real-rotation").endswith("ATP/s")
    assert page.text("#ring-summary").startswith("A ring of 14 subunits")
