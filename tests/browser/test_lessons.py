"""Each lesson as its words say, with a finger on a phone and with a mouse on a projector."""

import math
import re

import pytest
from selenium.webdriver.common.keys import Keys

from components.lessons import LESSONS, TOUR
from rotor_core.quantities import ALL_PARAMETERS
from tests.browser.test_access import violations
from tests.lessons import SOLUTIONS

SCREENS = {"phone": ((390, 844), ""), "projector": ((1920, 1080), "&mode=projector")}
RESULTS = "[id^=readout-], #count-steps, #mean-steps, .graph, #ring"
# Visible means that both its top and its bottom can be pointed at.
COVERED = """
return [...document.querySelectorAll(arguments[0])].filter((e) => e.checkVisibility()).filter((e) => {
  const { x, width, top, bottom } = e.getBoundingClientRect();
  const isFree = (y) => e.parentElement.contains(document.elementFromPoint(x + width / 2, y));
  return ![top + 3, bottom - 3].every(isFree);
}).map((e) => e.id || e.outerHTML.slice(0, 60));
"""
VISIBLE = "return [...document.querySelectorAll(arguments[0])].filter((e) => e.checkVisibility()).length"


class Pointer:
    def __init__(self, page, screen):
        self.page, self.is_finger = page, screen == "phone"

    def press(self, selector):
        point = self.page.centre(self.page.get(selector))
        if self.is_finger:
            return self.page.tap(*point)
        for kind in ("Pressed", "Released"):
            self.page.mouse(kind, *point)
        self.page.settle()

    def drag_to(self, name, value):
        thumb = self.page.slider(name)
        low, high, now = (float(thumb.get_attribute(f"aria-value{end}")) for end in ("min", "max", "now"))
        wanted = math.log10(value) if ALL_PARAMETERS[name].logarithmic else value
        across = (wanted - now) / (high - low) * self.page.box(f"#control-{name} .track")["width"]
        if self.is_finger:
            self.page.swipe(*self.page.centre(thumb), across, 0, moves=2)
        else:
            self.page.drag(thumb, across, moves=2)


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
        assert page.js(VISIBLE, "#controls [role=slider]") == len(SOLUTIONS[name])
        assert page.js(VISIBLE, ".graph, #ring") == 1
        assert page.js(COVERED, f"{RESULTS}, #controls [role=slider], #lesson-task p") == [], name
        assert page.js(VISIBLE, "#lesson-verdict p, #formulas, #card-choice, #seed-field") == 0

        for control, value in SOLUTIONS[name].items():
            pointer.drag_to(control, value)
        pointer.press("#lesson-why summary")
        assert page.js(COVERED, "#lesson-verdict p:first-of-type") == [], name
        feedback = page.get("#lesson-feedback").get_property("innerText")
        assert all(words in feedback for words in ("was wrong", lesson.responses[pick], lesson.explanation))
        assert page.text("#lesson-seen").startswith(lesson.seen.partition("{")[0]), name
        assert numbers_in(feedback) <= numbers_in(on_the_screen(page)), name
        pointer.press("#lesson-onward button:last-child" if name != "formula" else "[data-set='lesson=none']")
    assert page.slider("phi_d").is_displayed()


def test_the_welcome_leads_through_the_tour_and_then_goes(page):
    page.resize(390, 844)
    page.load().js("localStorage.clear()")
    page.load().discard()
    pointer = Pointer(page, "phone")
    assert page.js(COVERED, "#welcome button") == []
    pointer.press("#welcome button")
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
        f"lesson={name}&pick=1" for name in LESSONS
    ]
    for query in ["lesson=stall", *steps[half::2]]:
        assert violations(page.open(f"{query}&theme={theme}"), "#app", theme) == [], query
