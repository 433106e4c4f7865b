"""Pinned rotors, on the charts and in Compare."""

import numpy as np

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
