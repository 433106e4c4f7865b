import pytest
from selenium.webdriver.common.keys import Keys

from components.cards import VIEWS
from rotor_core import Rotor, published
from tests.processes import COMMAND, free_port, serving

ONE_FIGURE = "show=fig-9"
"""Quicker to draw than six."""


def rotation(**fields):
    return pytest.approx(published.rotation(Rotor(**fields)), rel=1e-3)


def test_typed_values_reach_the_link_on_or_off_the_sliders_grid(page):
    page.open(ONE_FIGURE)
    for name, text in [("c1", "3.7E-7"), ("g0", "−16.123"), ("barrier_p", "∞"), ("load", " 0,5 ")]:
        page.type(name, text)
    assert page.query == f"c1=3.7e-7&g0=-16.123&barrier_p=inf&load=0.5&{ONE_FIGURE}"
    assert page.readout("rotation") == rotation(c1=3.7e-7, g0=-16.123, barrier_p=float("inf"), load=0.5)
    page.click("#reset")
    assert page.query == ONE_FIGURE
    assert page.value("load") == "2"


@pytest.mark.parametrize("text", ["abc", "", "0", "<b>x</b>"])
def test_a_refused_value_keeps_the_figures_and_stays_to_be_mended(page, text):
    before = page.open(f"c1=1e-5&{ONE_FIGURE}").paths("fig-9")
    page.type("c1", text)
    assert "(c1) must be a number from 1e-30 to 100 mol/L" in page.text("#notice")
    assert text in page.text("#notice")
    assert (page.paths("fig-9"), page.query, page.value("c1")) == (before, f"c1=1e-5&{ONE_FIGURE}", text)
    page.type("load", "1")
    assert (page.text("#notice"), page.value("c1")) == ("", "1e-5")


def test_a_bad_link_says_so_and_applies_the_rest(page):
    page.open(f"{ONE_FIGURE}&load=1&g0=<b>x</b>")
    assert "(g0) must be a number from -60 to 60 kT; got “<b>x</b>”" in page.text("#notice")
    assert page.readout("rotation") == rotation(load=1)


def test_on_a_slow_network_a_good_value_survives_a_bad_one(page):
    page.open(ONE_FIGURE).delay(700)
    for text in ("1", "1.5", "3", "abc"):
        page.enter("load", text)
    assert page.settle().readout("rotation") == rotation(load=3)
    assert "“abc”" in page.text("#notice")


def test_arrow_keys_step_a_slider_and_its_field(page):
    page.open(ONE_FIGURE).slider("load").send_keys(Keys.ARROW_RIGHT * 3)
    assert page.settle().value("load") == "2.3"
    page.field("load").send_keys(Keys.ARROW_DOWN * 2)
    assert page.settle().value("load") == "2.1"
    page.slider("barrier_p").send_keys(Keys.END)
    assert page.settle().value("barrier_p") == "∞"
    page.field("barrier_p").send_keys(Keys.ARROW_DOWN)
    assert page.settle().value("barrier_p") == "25"
    page.slider("c1").send_keys(Keys.ARROW_RIGHT * 10)
    assert page.settle().slider("c1").get_attribute("aria-valuetext") == "pH 5, 1e-5 mol/L"
    assert page.slider("c1").accessible_name == "Entry side c₁"


def test_an_arrow_key_steps_from_what_has_been_typed(page):
    page.open(f"barrier_p=inf&{ONE_FIGURE}")
    page.field("load").send_keys(Keys.CONTROL, "a", Keys.NULL, "5", Keys.ARROW_UP)
    assert page.settle().value("load") == "5.1"
    page.field("barrier_p").send_keys(Keys.CONTROL, "a", Keys.NULL, Keys.DELETE, Keys.ARROW_UP)
    assert page.settle().value("barrier_p") == "25"


def test_what_the_page_prints_it_also_reads(page):
    page.open(ONE_FIGURE)
    for name, text in [("load", "3 kT"), ("c1", "10^-5"), ("c2", "1×10⁻⁷"), ("phi_p", "１．５")]:
        page.enter(name, text)
    assert page.settle().query == f"c1=1e-5&c2=1e-7&phi_p=1.5&load=3&{ONE_FIGURE}"
    page.type("c1", "7")
    assert page.value("c1") == "7"
    assert "pH 7" in page.text("#notice")


@pytest.mark.parametrize("size", [(1366, 768), (390, 844), (683, 330)], ids=str)
@pytest.mark.parametrize("units", ["model", "real"])
def test_a_field_shows_its_whole_value_and_the_link_keeps_every_digit(page, size, units):
    page.resize(*size)
    page.open(
        f"organism=chloroplast&units={units}&c2=1.23456789e-12&phi_p=-0.000123456789&seed=999999&show=ring"
    )
    page.js("document.getElementById('more-controls').open = true")
    fields = "[...document.querySelectorAll('[data-input] input')]"
    assert page.js(f"return {fields}.filter(f => f.scrollWidth > f.clientWidth).map(f => f.value)") == []
    shown = float(page.value("c2"))
    assert (10**-shown if units == "real" else shown) == pytest.approx(1.23456789e-12, rel=5e-3, abs=0)
    page.field("c2").send_keys(Keys.ENTER, Keys.TAB)
    assert "c2=1.23456789e-12" in page.settle().query


def test_field_slider_link_and_figures_agree_and_then_fall_silent(page):
    page.open(ONE_FIGURE).type("load", "1.234")
    page.drag(page.slider("load"), 30)
    assert float(page.value("load")) == float(page.slider("load").get_attribute("aria-valuenow")) > 3
    page.type("load", "0.777")
    assert page.query == f"load=0.777&{ONE_FIGURE}"
    page.js("performance.clearResourceTimings()")
    assert page.slider("load").get_attribute("aria-valuenow") == "0.777"
    assert page.settle().readout("rotation") == rotation(load=0.777)
    assert page.js("return performance.getEntriesByType('resource').length") == 0


def test_every_mark_has_its_label(page):
    marks = [mark.get_property("textContent") for mark in page.open(ONE_FIGURE).find_elements(".mark")]
    assert all(marks)
    assert [mark.text for mark in page.find_elements("#control-phi_p .mark")] == ["−10", "10"]


def test_reload_back_and_forward_show_what_the_address_says(page):
    page.open("load=1").choose("view=efficiency")
    page.type("load", "3")
    page.until(lambda: page.query == "view=efficiency&load=3")
    for move, load, view in [
        ("back", "1", "figures"),
        ("forward", "3", "efficiency"),
        ("refresh", "3", "efficiency"),
    ]:
        getattr(page.driver, move)()
        page.until(lambda load=load: page.settle().value("load") == load)
        assert page.get(f"#card-{VIEWS[view].cards[0].name}").is_displayed()


def test_it_recovers_when_the_server_comes_back(page):
    port = free_port()
    with serving(COMMAND, port) as (page.base, _):
        page.open(ONE_FIGURE).drag(page.slider("load"), 10, release=False)
    page.mouse("Moved", page.pointer[0] - 30, page.pointer[1])
    page.mouse("Released", page.pointer[0] - 30, page.pointer[1])
    page.until(lambda: "not answering" in page.text("#notice"))
    with serving(COMMAND, port):
        load = float(page.settle().value("load"))
        assert load < 1
        assert (page.text("#notice"), page.readout("rotation")) == ("", rotation(load=load))
    assert all("net::ERR" in error for error in page.errors())
