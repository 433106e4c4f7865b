"""A slow download, a lost file and an upgrade under an open tab."""

import math

import pytest


def test_controls_readouts_and_the_ring_work_before_plotly_has_come(page, gateway):
    gateway.plotly_may_pass.clear()
    page.driver.get(f"{page.base}?view=rotor")
    page.until(lambda: page.text("#readout-rotation") == "0.8898")
    assert gateway.sent < 400_000
    ring = "return document.getElementById('ring-drawing').innerHTML"
    before = page.js(ring)
    page.until(lambda: page.js(ring) != before)
    page.enter("load", "0")
    page.until(lambda: page.text("#readout-rotation") == "1.636")
    page.drag(page.slider("load"), 40, release=False)
    page.until(lambda: page.readout("rotation") < 1)
    assert page.js("return window.Plotly") is None
    gateway.plotly_may_pass.set()
    page.release()
    assert page.paths("energy")


@pytest.mark.parametrize(
    "file",
    [
        *(
            "plotly.min.js",
            "js/live-updates/client.mjs",
            "01-base.css",
            "dash_renderer",
            "dash_html_components",
        ),
        *("async-dropdown", "async-mathjax", "_dash-layout", "_dash-dependencies"),
    ],
)
def test_it_recovers_from_a_lost_file_with_its_state(page, gateway, file):
    gateway.drops[file] = 1
    equations = "mathjax" in file
    page.driver.get(f"{page.base}?load=3&show={'theory' if equations else 'fig-9'}")
    page.get("mjx-container svg" if equations else "#fig-9 .js-line")
    page.get("#share-card")
    assert gateway.drops[file] == 0
    assert page.settle().value("load") == "3"
    assert page.js("return getComputedStyle(document.body).margin") == "0px"
    assert page.text("#notice") == ""
    assert not page.find_elements("#cannot-work")
    assert "502" in page.errors()[0]


def test_a_file_that_never_comes_gets_a_message_and_no_endless_reloading(page, gateway):
    gateway.drops["js/live-updates/client.mjs"] = 10
    page.driver.get(page.base)
    assert page.get(":is(#cannot-work, #notice) #reload").is_displayed()
    assert "did not arrive" in page.text(":has(> #reload)")
    page.until(lambda: page.js("return document.readyState") == "complete")
    assert gateway.visits == 4
    gateway.drops.clear()
    page.get("#reload").click()
    page.get("#fig-9 .js-line")
    assert "502" in page.errors()[0]


def test_a_browser_that_cannot_read_dashs_markdown_says_so_and_keeps_the_other_views(page, gateway):
    gateway.unreadable = "async-markdown"
    page.load("show=budget").get("[data-set='view=theory']").click()
    assert "too old for the Theory view" in page.text("#cannot-work")
    page.choose("view=figures")
    page.type("load", "0")
    assert page.readout("rotation") == 1.636
    assert "SyntaxError" in page.errors()[0]


def test_a_panel_that_was_opened_while_the_server_was_away_says_so_and_is_filled_later(page, gateway):
    page.load("load=3&show=budget")
    gateway.drops["/"] = math.inf
    page.get("#tools [data-panel=share]").click()
    page.until(lambda: "not answering" in page.text("#notice"))
    gateway.drops.clear()
    assert page.text("#qr .address").endswith("?load=3&show=budget")
    assert "502" in page.errors()[0]


def test_an_open_tab_survives_an_upgrade_with_its_state_and_its_last_edit(page, gateway):
    page.load("c1=1e-5&show=fig-9")
    gateway.upgrade(page)
    page.enter("load", "3")
    page.get("link[href*='0123456789']")
    assert page.settle().query == "c1=1e-5&load=3&show=fig-9"
    assert page.paths("fig-9")
    assert all("409" in error for error in page.errors())


@pytest.mark.parametrize("button", ["#tools [data-panel=share]", "[data-set='view=theory']"])
def test_any_request_tells_of_an_upgrade(page, gateway, button):
    page.load("load=3&show=budget")
    gateway.upgrade(page)
    page.get(button).click()
    page.get("link[href*='0123456789']")
    assert page.settle().value("load") == "3"
    page.errors()
