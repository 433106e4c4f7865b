"""The Organisms panel."""

import math

import pytest


def test_a_preset_shows_real_units_sources_and_the_force_that_it_needs(page):
    page.open("view=rotor").panel("organisms")
    page.choose("organism=chloroplast")
    page.until(lambda: "Seelert" in page.text("#real-world"))
    for words in ("force of 120 mV", "An assumption", "flow with no load matches", "Rhodobacter"):
        assert words in page.text("#real-world")
    assert float(page.value("load")) == pytest.approx(3 * 90 / (2 * math.pi), abs=0.01)
    assert page.text("#real-rotation").endswith("ATP/s")
    assert page.text("#ring-summary").startswith("A ring of 14 subunits")
