"""The recipes that docs/deployment.md shows. Those for other sites' pages run behind the real firewall."""

import re
from contextlib import contextmanager

import pytest
from selenium.webdriver.common.action_chains import ActionChains
from werkzeug.serving import make_server
from werkzeug.wrappers import Response

from components.panels.share import SANDBOX
from tests.browser.servers import in_the_background
from tests.deploy.proxies import apache, recipe
from tests.processes import ROOT

# All that a deck does with a clicker is to listen for its keys.
DECK = '<script>var slide = 1; addEventListener("keydown", (e) => (slide += e.key === "PageDown"))</script>'


@pytest.mark.parametrize(
    "name", ["apache.conf", "jupyter_server_config.py", "course-page.html", "slide.html"]
)
def test_the_docs_show_the_recipe_that_is_tested(name):
    assert f"\n{recipe(name)}```" in (ROOT / "docs/deployment.md").read_text(encoding="utf-8")


@pytest.mark.parametrize("name", ["course-page.html", "slide.html"])
def test_a_recipes_frame_allows_what_shares_embed_code_does(name):
    assert re.findall('sandbox="(.*?)"', recipe(name)) == [SANDBOX]


@pytest.fixture(scope="module")
def dashboard(plain_server, tmp_path_factory):
    with apache(plain_server, recipe("apache.conf"), tmp_path_factory.mktemp("apache") / "error.log") as url:
        yield url


@contextmanager
def inside_the_frame(page, markup, dashboard):
    """Open the markup on another site, and enter its frame."""
    markup = '<link rel="icon" href="data:,">' + markup.replace("https://example.edu/rotor/", dashboard)
    with in_the_background(
        make_server("127.0.0.1", 0, Response(markup, mimetype="text/html"), threaded=True)
    ) as site:
        page.driver.get(site)
        page.driver.switch_to.frame(0)
        page.get(".js-line")
        page.settle()
        yield
        assert page.errors() == []


@pytest.mark.slow
def test_the_course_pages_frame_redraws_and_saves(page, dashboard):
    with inside_the_frame(page, recipe("course-page.html"), dashboard):
        before = page.paths("fig-9")
        page.type("load", "0")
        assert (page.js("return origin"), page.readout("rotation")) == ("null", 1.636)
        assert page.paths("fig-9") != before
        page.click("#card-fig-9 .save")
        assert b"load=0 " in page.saved("csv")[1]


@pytest.mark.slow
def test_after_a_drag_on_the_slide_a_clicker_turns_the_page(page, dashboard):
    with inside_the_frame(page, DECK + recipe("slide.html"), dashboard):
        before = page.value("load")
        ActionChains(page.driver).drag_and_drop_by_offset(page.slider("load"), 40, 0).perform()
        dragged = page.settle().value("load")
        for kind in "rawKeyDown", "keyUp":  # to whatever has the focus, as from a real keyboard
            page.cdp("Input.dispatchKeyEvent", type=kind, key="PageDown", windowsVirtualKeyCode=34)
        assert page.settle().value("load") == dragged != before
        page.driver.switch_to.default_content()
        assert page.js("return slide") == 2
