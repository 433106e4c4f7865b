"""The Efficiency view's map, and its button for tuning."""

import pytest

from rotor_core import ORGANISMS


def test_a_click_on_the_map_moves_the_controls_and_tuning_finds_the_top(page):
    page.open("view=efficiency&phi_p=1&barrier_p=inf")
    x, y = page.point("map", 1, -20)
    page.mouse("Pressed", x, y)
    page.mouse("Released", x, y)
    page.until(lambda: page.settle().value("load") != "2")
    assert [float(page.value(name)) for name in ("load", "g0")] == pytest.approx([1, -21], abs=0.15)
    page.click("[data-action=tune-power]")
    assert (page.readout("power"), round(float(page.value("load")), 4)) == (1.802, 2.2536)


def test_tuning_can_be_undone(page):
    before = page.open("view=efficiency&g0=-14&load=1").query
    for action in "tune-power", "tune-speed":
        page.click(f"[data-action={action}]")
        assert page.query != before
        page.click("#undo")
        assert page.query == before


def test_display_switches_to_real_units_and_the_map_is_then_clicked_in_torque(page):
    page.open("view=efficiency").panel("display")
    page.click("#panel-display [data-set='units=real']")
    page.click("#panel-display header button")
    assert (page.text("#map .xtitle"), page.text("#title-budget")) == (
        "Torque (pN·nm)",
        "Energy budget (pN·nm/s)",
    )
    for kind in "Pressed", "Released":
        page.mouse(kind, *page.point("map", 25, -20))
    page.until(lambda: page.settle().value("load") != "13.1")
    assert float(page.value("load")) == pytest.approx(25, abs=0.3)


def test_one_button_gives_an_old_link_the_measured_speed(page):
    assert (
        page.open("organism=chloroplast&view=efficiency")
        .text("#real-rotation")
        .startswith("3\u202f590 rev/s")
    )
    page.click("#measured-speed")
    assert float(page.value("rotational_diffusion")) == ORGANISMS["chloroplast"].units.rotational_diffusion
    assert not page.get("#speed-note").is_displayed()
