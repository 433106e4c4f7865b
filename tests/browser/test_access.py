"""Screen readers, the keyboard and forced colours."""

import io
from pathlib import Path

import numpy as np
import pytest
from PIL import Image
from selenium.webdriver import ActionChains
from selenium.webdriver.common.keys import Keys

from components.cards import CARDS, VIEWS
from components.panels import PANELS

AXE = Path(__file__).parents[2] / "node_modules/axe-core/axe.min.js"
AUDIT = """
const [part, options, done] = arguments;
axe.run(part, {...options, resultTypes: ["violations"]}).then(({violations}) =>
  done(violations.map(v => [v.id, v.nodes.map(node => node.html.slice(0, 150))])));
"""
# A theme changes nothing but colours.
RULES = {"light": {}, "dark": {"runOnly": ["color-contrast", "link-in-text-block"]}}
WATCH_THE_FOCUS = """
const operable = "a[href], button, input, select, textarea, summary, [role=slider], [role=switch], .graph";
const parts = [...document.querySelector(arguments[0]).querySelectorAll(operable)];
window.unreached = new Set(parts.filter(part => part.checkVisibility() && !part.disabled));
document.onkeyup = ({target}) => {
  const marked = [target, target.parentElement].some(part => getComputedStyle(part).outlineStyle !== "none");
  if (marked) unreached.delete(target);
};
const formulas = document.querySelectorAll(`${arguments[0]} mjx-container`); // the key stops at these too
return unreached.size + formulas.length;
"""
IN_NO_VIEW = [name for name, card in CARDS.items() if not any(card in view.cards for view in VIEWS.values())]


def violations(page, part, theme):
    if not page.js("return Boolean(window.axe)"):
        page.js(AXE.read_text())
    page.js("document.querySelectorAll('details').forEach(fold => fold.open = true)")
    return page.driver.execute_async_script(AUDIT, part, RULES[theme])


def open_panel(page, name):
    """From wherever its button is. A dialog for tables gets one."""
    page.js(f"document.querySelector('[data-panel={name}]').click()")
    if page.settle().find_elements(f"#{name}-paste"):
        page.paste(f"#{name}-paste", "x,y\n0,1\n1,3\n2,2")
        page.get(f"#{name}-rows table")
    page.settle()


@pytest.mark.parametrize("theme", RULES)
@pytest.mark.parametrize(
    ("query", "part"),
    [
        *((f"view={view}", "main") for view in VIEWS),
        (f"show={','.join(IN_NO_VIEW)}", "html"),
        ("lesson=binding&c1=x", "html"),
        ("mode=projector", "html"),
        ("mode=embed", "html"),
    ],
)
def test_axe_finds_nothing_in_any_view(page, query, part, theme):
    page.open(f"{query}&theme={theme}&units=real")
    assert violations(page, part, theme) == []


@pytest.mark.parametrize("theme", RULES)
def test_axe_finds_nothing_in_any_panel(page, theme):
    page.open(f"theme={theme}&organism=e_coli&pin1=load%3D1&show=budget")
    found = {}
    for name in PANELS:
        open_panel(page, name)
        found[name] = violations(page, f"#panel-{name}", theme)
    assert found == {name: [] for name in PANELS}


def unreached_by_tab(page, part):
    count = page.js(WATCH_THE_FOCUS, part)
    assert count
    ActionChains(page.driver).send_keys(Keys.TAB * (count + 4)).perform()
    return page.js("document.onkeyup = null; return [...unreached].map(part => part.outerHTML.slice(0, 100))")


@pytest.mark.parametrize("view", VIEWS)
def test_the_tab_key_reaches_and_marks_all_of_a_view(page, view):
    page.open(f"view={view}").js("document.getElementById('view').focus()")
    assert unreached_by_tab(page, "#view") == []


def test_the_tab_key_reaches_the_header_and_the_controls(page):
    page.open("show=budget").js("document.querySelector('#more-controls').open = true")
    page.get("h1").click()
    assert unreached_by_tab(page, "#app") == []


def test_a_panel_takes_the_focus_and_escape_gives_it_back(page):
    page.open("show=budget").get("#tools [data-panel=share]").send_keys(Keys.ENTER)
    assert page.js("return document.activeElement.closest('dialog').id") == "panel-share"
    page.driver.switch_to.active_element.send_keys(Keys.ESCAPE)
    focused = page.driver.switch_to.active_element
    assert (focused.text, focused.value_of_css_property("outline-style")) == ("Share", "solid")
    assert not page.get("#panel-share").is_displayed()


def test_the_focus_survives_a_button_that_its_panel_replaces(page):
    page.open("show=budget&pin1=load%3D1&pin2=load%3D3").panel("compare")
    page.get("[data-set='pin2=']").send_keys(Keys.ENTER)
    page.settle()
    ActionChains(page.driver).send_keys(Keys.ESCAPE).perform()
    assert page.driver.switch_to.active_element.text == "Compare"


def test_a_card_is_saved_by_keyboard_alone(page):
    page.open("show=fig-9,fig-10").get("#card-fig-9 .save").send_keys(Keys.ENTER)

    def press(*keys):
        for key in keys:
            ActionChains(page.settle().driver).send_keys(key).perform()

    press(Keys.TAB * 3, Keys.ENTER)
    page.until(lambda: page.js("return document.activeElement.value") == "fig-9")
    press(Keys.ARROW_DOWN, Keys.SPACE)
    page.until(lambda: page.js("return document.activeElement.id") == "share-card")
    press(Keys.TAB * 3, Keys.ENTER)
    page.until(lambda: list(page.downloads.glob("figure-10.csv")))[0].unlink()


def test_forced_colours_show_the_tracks_and_what_is_pressed(page):
    page.open("show=fig-9").emulate(forced_colors="active")
    picture = Image.open(io.BytesIO(page.settle().driver.get_screenshot_as_png())).convert("L")

    def shades(selector):
        box = page.box(selector)
        return np.array(
            picture.crop([round(box[side]) for side in ("left", "top", "right", "bottom")]), float
        )

    assert np.ptp(shades("#control-load .track"), axis=0).min() > 100  # along its whole length
    assert np.ptp(shades("#card-fig-9 .save")) > 100
    for group, state in [("#formulas", "aria-pressed"), ("#tabs", "aria-current")]:
        on, off = (np.median(shades(f"{group} [{state}={value}]")) for value in ("true", "false"))
        assert abs(on - off) > 100
