import pytest
from selenium.webdriver.common.keys import Keys

from benchmarks.measure import COMMAND, free_port, serving
from rotor_core import Rotor, published


def rotation(**fields):
    return pytest.approx(published.rotation(Rotor(**fields)), rel=1e-3)


def test_typed_values_reach_the_link_on_or_off_the_sliders_grid(page):
    page.open()
    for name, text in [("c1", "3.7E-7"), ("g0", "−16.123"), ("barrier_p", "∞"), ("load", " 0,5 ")]:
        page.type(name, text)
    page.until(lambda: page.query == "c1=3.7e-7&g0=-16.123&barrier_p=inf&load=0.5")
    assert page.readout("rotation") == rotation(c1=3.7e-7, g0=-16.123, barrier_p=float("inf"), load=0.5)
    page.click("#reset")
    page.until(lambda: page.query == "")
    assert page.value("load") == "2"


@pytest.mark.parametrize("text", ["abc", "", "0", "<b>x</b>"])
def test_a_refused_value_keeps_the_figures_and_stays_to_be_mended(page, text):
    before = page.open("c1=1e-5").paths("fig-9")
    page.type("c1", text)
    assert "(c1) must be a number from 1e-30 to 100 mol/L" in page.text("#notice")
    assert text in page.text("#notice")
    assert (page.paths("fig-9"), page.query, page.value("c1")) == (before, "c1=1e-5", text)
    page.type("load", "1")
    assert (page.text("#notice"), page.value("c1")) == ("", "1e-5")


def test_a_bad_link_says_so_and_applies_the_rest(page):
    page.open("load=1&g0=<b>x</b>")
    assert "(g0) must be a number from -60 to 60 kT; got “<b>x</b>”" in page.text("#notice")
    assert page.readout("rotation") == rotation(load=1)


def test_on_a_slow_network_a_good_value_survives_a_bad_one(page):
    page.open().delay(700)
    for text in ("1", "1.5", "3", "abc"):
        page.enter("load", text)
    assert page.settle().readout("rotation") == rotation(load=3)
    assert "“abc”" in page.text("#notice")


def test_arrow_keys_step_a_slider_and_its_field(page):
    page.open().slider("load").send_keys(Keys.ARROW_RIGHT * 3)
    assert page.settle().value("load") == "2.3"
    page.field("load").send_keys(Keys.ARROW_DOWN * 2)
    assert page.settle().value("load") == "2.1"
    page.slider("barrier_p").send_keys(Keys.END)
    assert page.settle().value("barrier_p") == "∞"
    page.field("barrier_p").send_keys(Keys.ARROW_DOWN)
    assert page.settle().value("barrier_p") == "25"
    page.slider("c1").send_keys(Keys.ARROW_RIGHT * 10)
    assert page.settle().slider("c1").get_attribute("aria-valuetext") == "pH 5, 1e-5 mol/L"
    assert page.slider("c1").accessible_name == "Protons in c₁"


def test_field_slider_link_and_figures_agree_and_then_fall_silent(page):
    page.open().type("load", "1.234")
    page.drag(page.slider("load"), 30)
    assert float(page.value("load")) == float(page.slider("load").get_attribute("aria-valuenow")) > 3
    page.type("load", "0.777")
    page.until(lambda: page.query == "load=0.777")
    requests = page.js("return performance.getEntriesByType('resource').length")
    assert page.slider("load").get_attribute("aria-valuenow") == "0.777"
    assert page.settle().readout("rotation") == rotation(load=0.777)
    assert page.js("return performance.getEntriesByType('resource').length") == requests


def test_every_mark_has_its_label(page):
    marks = [mark.get_property("textContent") for mark in page.open().find_elements(".mark")]
    assert all(marks)
    assert marks[6:8] == ["−10", "10"]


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
        assert page.get(f"#view-{view}").is_displayed()


def test_it_recovers_when_the_server_comes_back(page):
    port = free_port()
    with serving(COMMAND, port) as (page.base, _):
        page.open().drag(page.slider("load"), 10, release=False)
    page.mouse("Moved", page.hand[0] - 30, page.hand[1])
    page.mouse("Released", page.hand[0] - 30, page.hand[1])
    page.until(lambda: "not answering" in page.text("#notice"))
    with serving(COMMAND, port):
        load = float(page.settle().value("load"))
        assert load < 1
        assert (page.text("#notice"), page.readout("rotation")) == ("", rotation(load=load))
    assert all("net::ERR" in error for error in page.errors())
