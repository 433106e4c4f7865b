"""Each lesson as its words say, with a finger on a phone and with a mouse on a projector."""

import re

import pytest
from selenium.webdriver.common.keys import Keys

from components.lessons import LESSONS, STEPS, TOUR
from components.registry import LINKS
from components.widgets.controls import control_state
from rotor_core.quantities import ALL_PARAMETERS
from tests.browser.pointer import COVERED, SCREENS, VISIBLE, Pointer
from tests.browser.test_access import violations
from tests.lessons import SOLUTIONS

RESULTS = "#readouts dl > div, #count-steps, #mean-steps, .graph, #ring"


def position_of(page, key, value):
    """Where a value of the model lies on its slider, in the units that the page now shows."""
    settings, _ = LINKS.read(f"{page.query}&{key}={value}")
    return control_state(ALL_PARAMETERS[key], settings, with_scale=False)["position"]


def numbers_in(text):
    return set(re.findall(r"-?\d+(?:\.\d+)?", text.replace("−", "-")))


def on_the_screen(page):
    """All words but the explanation's. The ring's sentence has those of its picture."""
    script = """
    const ring = document.querySelector("#card-ring:not([hidden]) #ring-summary")?.textContent;
    const fields = [...document.querySelectorAll("#controls input")].filter((e) => e.checkVisibility());
    const parts = ["#readouts", "#lesson-task"].map((part) => document.querySelector(part).innerText);
    return [ring, ...parts, ...fields.map((field) => field.value)].join(" ")"""
    return page.js(script)


@pytest.mark.parametrize("screen", SCREENS)
def test_each_lesson_runs_as_its_words_say(page, screen):
    size, mode = SCREENS[screen]
    page.resize(*size)
    page.open(f"lesson=gradient{mode}")
    pointer = Pointer(page, screen)
    for name, lesson in LESSONS.items():
        assert page.text("#lesson-task h2") == lesson.title
        assert page.js(VISIBLE, f"{RESULTS}, #lesson-feedback") == 0, name
        assert page.js(COVERED, "#lesson-task :is(h2, legend, button)") == [], name

        # The two screens take one wrong choice each.
        pick = list(lesson.responses)[list(SCREENS).index(screen)]
        pointer.press(f"[data-pick='{pick}']")
        for step, solution in zip(STEPS[name], SOLUTIONS[name], strict=True):
            assert page.js(VISIBLE, "#controls [role=slider]") == len(step.preset.values["controls"])
            assert page.js(VISIBLE, ".graph, #ring") == 1
            needed = f"{RESULTS}, #controls [role=slider], #lesson-task p, #lesson-why summary"
            assert page.js(COVERED, needed) == [], name
            assert page.js(VISIBLE, "#lesson-verdict p, #formulas, #card-choice, #seed-field") == 0

            for control, value in solution.items():
                pointer.drag_to(control, position_of(page, control, value))
            pointer.press("#lesson-why summary")
            assert page.js(COVERED, "#lesson-verdict p:first-of-type") == [], name
            feedback = page.get("#lesson-feedback").get_property("innerText")
            assert step.explanation in feedback
            if step is lesson:
                assert all(words in feedback for words in ("was wrong", lesson.responses[pick]))
            seen = page.text("#lesson-seen")
            assert seen, name
            assert seen.startswith(step.seen.partition("{")[0]), name
            assert numbers_in(seen) <= numbers_in(on_the_screen(page)), name
            pointer.press("#lesson-next" if name != "formula" else "[data-set='lesson=none']")
    assert page.slider("phi_d").is_displayed()


@pytest.mark.parametrize("screen", SCREENS)
def test_a_voltage_does_what_a_ph_difference_does(page, screen):
    size, mode = SCREENS[screen]
    page.resize(*size)
    page.open(f"lesson=voltage{mode}")
    pointer = Pointer(page, screen)
    pointer.press("[data-pick='1']")
    assert (page.value("delta_g0"), page.value("c1"), page.readout("rotation")) == ("0", "7", 0)
    pointer.drag_to("delta_g0", 59)
    assert float(page.value("delta_g0")) == pytest.approx(59, abs=1)
    by_voltage = page.readout("stall_load")
    assert page.readout("rotation") > 0

    pointer.press_words("Next step")
    pointer.drag_to("c1", 6)
    assert page.value("delta_g0") == "0"
    assert page.readout("stall_load") == pytest.approx(by_voltage, rel=0.02)
    pointer.drag_to("delta_g0", 59)
    assert page.readout("driving_force") == pytest.approx(2 * by_voltage, rel=0.02)

    pointer.press_words("Next step")
    page.until(lambda: float(page.text("#count-atp")) > 0, timeout=60)
    pointer.drag_to("delta_g0", 0)
    pointer.drag_to("c1", 7)
    assert page.readout("driving_force") == pytest.approx(0, abs=0.05)
    assert page.readout("rotation") < 0
    made = float(page.text("#count-atp").replace("−", "-"))
    page.until(lambda: float(page.text("#count-atp").replace("−", "-")) < made, timeout=60)


def test_the_welcome_can_be_closed_and_stays_closed(page):
    page.load().js("localStorage.clear()")
    page.load().discard()
    assert page.js(COVERED, "#welcome :is(.enzyme-thumbnail, button), #paper") == []
    assert page.js(VISIBLE, "#welcome .enzyme-thumbnail, #paper") == 2
    assert "Bauer and Nadler" in page.text("#paper")
    page.get("#close-welcome").send_keys(Keys.ENTER)
    assert not page.get("#welcome").is_displayed()
    assert not page.load().get("#welcome").is_displayed()
    page.js("localStorage.clear()")


def test_the_welcome_leads_through_the_tour_and_then_goes(page):
    page.resize(390, 844)
    page.load().js("localStorage.clear()")
    page.load().discard()
    pointer = Pointer(page, "phone")
    assert page.js(COVERED, "#welcome button") == []
    pointer.press("#welcome .primary")
    for step in TOUR:
        assert page.text("#lesson-task h2") == step.title
        assert page.js(COVERED, f"{RESULTS}, [role=slider], #lesson-task p, #lesson-next") == [], step.title
        pointer.press("#lesson-next")
    assert page.text("#lesson-task h2") == LESSONS["gradient"].title
    assert not page.load().get("#welcome").is_displayed()
    page.js("localStorage.clear()")


def test_a_lesson_by_keyboard_and_without_choosing(page):
    page.open("lesson=pump")
    page.get("#lesson-skip").send_keys(Keys.ENTER)
    page.until(lambda: page.settle().js("return document.activeElement.id") == "lesson-task")
    page.driver.switch_to.active_element.send_keys(Keys.TAB, Keys.TAB)
    page.driver.switch_to.active_element.send_keys(Keys.PAGE_UP * 6)
    assert page.settle().readout("rotation") < 0
    page.get("#lesson-why summary").send_keys(Keys.ENTER)
    assert all(
        response in page.get("#lesson-verdict").text for response in LESSONS["pump"].responses.values()
    )


def test_a_translated_lesson_gives_way_to_the_next(page):
    translate = """
    const walker = document.createTreeWalker(document.getElementById("controls"), NodeFilter.SHOW_TEXT);
    const texts = [];
    while (walker.nextNode()) texts.push(walker.currentNode);
    for (const text of texts)
      text.replaceWith(Object.assign(document.createElement("font"), { textContent: text.data }));"""
    page.open("lesson=stall").discard()
    page.js(translate)
    page.click("[data-pick='1'] font")
    page.js(translate)
    page.click("#lesson-next font")
    words = page.get("#controls").text
    assert (LESSONS["leak"].question in words, LESSONS["stall"].question in words) == (True, False)


@pytest.mark.parametrize(("theme", "half"), [("light", 0), ("dark", 1)])
def test_axe_finds_nothing_in_any_step(page, theme, half):
    """Every kind of step in both themes, and every step in one."""
    steps = [f"lesson=tour&step={n + 1}" for n in range(len(TOUR))] + [
        f"lesson={name}&pick=1&step={n + 1}" for name in LESSONS for n in range(len(STEPS[name]))
    ]
    for query in ["lesson=stall", *steps[half::2]]:
        assert violations(page.open(f"{query}&theme={theme}"), "#app", theme) == [], query
