"""With real units, τ₀ shows only in the six figures, Theory and the small print under a number."""

import pytest

from components.cards import CARDS, VIEWS
from components.lessons import STEPS
from components.panels import PANELS
from tests.browser.test_access import open_panel

# All that can be seen or is read aloud, with every fold open: texts, menus, tooltips and labels.
WITH_TAU0 = """
const allowed = "[id^=card-fig-], #card-theory, #readouts :is(.model, .exact), .control .equivalent";
for (const fold of document.querySelectorAll("details")) fold.open = true;
const isShown = (part) => (part.closest("select") ?? part).checkVisibility() && !part.closest(allowed);
const wordsOf = (part) => [
  ...[...part.childNodes].filter((node) => node.data).map((node) => node.data),
  ...["title", "aria-label", "aria-valuetext", "placeholder"].map((name) => part.getAttribute(name) ?? ""),
];
const parts = [...document.querySelectorAll("#app *")].filter(isShown);
return parts.flatMap(wordsOf).filter((words) => /τ₀|τ0|tau0/.test(words));
"""
ALL_READOUTS = "readouts=rotation,proton_flow,power,atp_rate,entropy_production"
ROTOR = "units=real&k_off=30&pin1=load%3D1%26k_off%3D3"
ROTOR += "&data=1_1_0.1,3_2_0.1,6_2_0.2&data_axes=pmf,rotation,model"


def test_the_search_finds_it_in_the_models_units(page):
    assert page.open("view=efficiency").js(WITH_TAU0)


@pytest.mark.parametrize(
    "shown", [*(f"view={view}" for view in VIEWS), f"show={','.join(CARDS)}&{ALL_READOUTS}"]
)
def test_no_view_has_it(page, shown):
    assert page.open(f"{ROTOR}&{shown}").js(WITH_TAU0) == []


def test_no_panel_has_it(page):
    page.discard()
    page.open(f"{ROTOR}&view=explore")
    for name in PANELS:
        open_panel(page, name)
        if name == "worksheet":
            page.click("#worksheet-record")
        assert page.js(WITH_TAU0) == [], name


def test_neither_the_fit_nor_the_film_has_it(page):
    page.discard()
    page.open(f"{ROTOR}&show=fit,densities&free=k_off").click("#fit-run")
    page.get("#fit-result table")
    page.get("#release").click()
    page.until(lambda: page.text("#film-clock"))
    assert page.js(WITH_TAU0) == []


@pytest.mark.parametrize("lesson", STEPS)
def test_no_lesson_has_it(page, lesson):
    for step in range(1, len(STEPS[lesson]) + 1):
        for pick in ["none"] if lesson == "tour" else ["none", "skip"]:
            page.open(f"lesson={lesson}&step={step}&pick={pick}&units=real&formulas=exact")
            assert page.js("return document.documentElement.dataset.units") == "real"
            assert page.js(WITH_TAU0) == [], (step, pick)
