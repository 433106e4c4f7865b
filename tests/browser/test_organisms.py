"""The Organisms panel."""

import math
import re

import pytest


def test_a_preset_shows_real_units_sources_and_the_force_that_it_needs(page):
    page.open("load=3").panel("organisms")
    page.choose("organism=chloroplast")
    page.until(lambda: "Seelert" in page.text("#real-world"))
    for words in ("force of 120 mV", "An assumption", "flow with no load matches"):
        assert words in page.text("#real-world")
    assert float(page.value("load")) == pytest.approx(3 * 90 / (2 * math.pi), abs=0.01)
    assert page.text("#real-rotation").endswith("ATP/s")
    assert page.text("#ring-summary").startswith("A ring of 14 subunits")
    assert page.get("#count-atp").is_displayed()
    page.click("#undo")
    assert page.query == "load=3"


def test_its_link_opens_theory_on_what_the_model_gets_wrong(page):
    page.open().panel("organisms")
    page.click("#real-world a")
    page.until(lambda: page.find_elements("#model-limits") and 0 < page.box("#model-limits h2")["top"] < 400)
    assert not page.get("#panel-organisms").is_displayed()


def test_in_a_lesson_it_waits_for_the_prediction_and_reset_undoes_it(page):
    page.open("lesson=pump").panel("organisms")
    assert not page.get("#organism-choice").is_displayed()
    page.panel("organisms")
    page.click("[data-pick='1']")
    page.type("load", "8")
    page.panel("organisms")
    page.choose("organism=e_coli")
    assert page.js("return document.activeElement.dataset.set") == "organism=e_coli"
    assert (page.get("#lesson-astray").is_displayed(), page.get("#lesson-why").is_displayed()) == (
        True,
        False,
    )
    page.panel("organisms")
    page.click("#lesson-reset")
    label, unit = (page.text(f"#control-load .{part}") for part in ("name", "unit"))
    assert re.search(rf"Raise {label} to \d+ {unit}\.", page.text("#lesson-task"))
    page.click("#undo")
    assert "organism=e_coli" in page.query
