"""Pinned rotors, on the charts and in Compare."""

import numpy as np
import pytest

from components.lessons import LESSONS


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


def test_a_double_click_gives_one_pin_and_what_a_pins_buttons_do_can_be_undone(page):
    page.open("show=fig-10&load=3").panel("compare")
    page.js("arguments[0].click(); arguments[0].click()", page.get("[data-action=pin]"))
    page.type("load", "4")
    before = page.query
    assert before.count("pin") == 1
    for button in "[data-action=restore-pin1]", "[data-set='pin1=']":
        page.click(button)
        assert page.query != before
        page.click("#undo")
        assert page.query == before


@pytest.mark.parametrize(("pins", "units"), [(1, "real"), (2, "model"), (2, "real"), (4, "real")])
def test_on_a_phone_compare_cuts_off_no_number(page, pins, units):
    page.resize(390, 664)
    rotors = "&".join(f"pin{n}=g0%3D-1{n}%26c1%3D3e-{n + 4}" for n in range(1, pins + 1))
    page.open(f"show=fig-10&units={units}&{rotors}").panel("compare")
    edge = page.box("#comparison")["right"]
    assert page.box("#comparison table")["right"] <= edge + 0.5
    assert page.js("return arguments[0].scrollWidth <= arguments[0].clientWidth", page.get("#comparison"))
