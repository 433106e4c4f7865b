"""The Efficiency view's map, and its button for tuning."""

import pytest


def test_a_click_on_the_map_moves_the_controls_and_tuning_finds_the_top(page):
    page.open("view=efficiency&phi_p=1&barrier_p=inf")
    x, y = page.point("map", 1, -20)
    page.mouse("Pressed", x, y)
    page.mouse("Released", x, y)
    page.until(lambda: page.settle().value("load") != "2")
    assert [float(page.value(name)) for name in ("load", "g0")] == pytest.approx([1, -21], abs=0.15)
    page.click("[data-action=tune-power]")
    assert (page.readout("power"), round(float(page.value("load")), 4)) == (1.802, 2.2536)
