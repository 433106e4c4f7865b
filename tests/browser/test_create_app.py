"""A Dash developer's additions, tested as they would test them: with `dash_duo`."""

import os
import shutil

import pytest
from dash import Input, Output, dcc, html
from dash.testing.composite import DashComposite
from dash.testing.wait import until
from flask import Flask
from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.keys import Keys

from components import create_app, figure, rotor_from_link
from rotor_core import Rotor, effective_diffusion, stall_load
from tests.browser.page import FLAGS
from tests.examples import worked_example
from tests.processes import free_port

DEV_TOOLS = {"debug": True, "use_reloader": False, "dev_tools_hot_reload": False}


class Duo(DashComposite):
    """Dash's own would let Selenium look for a driver on the internet, and the browser reach any host."""

    def get_webdriver(self):
        options = webdriver.ChromeOptions()
        options.binary_location = shutil.which("chromium") or ""
        for flag in (
            *FLAGS,
            "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
            "--window-size=1366,900",
        ):
            options.add_argument(flag)
        if hasattr(os, "geteuid") and os.geteuid() == 0:
            options.add_argument("--no-sandbox")
        options.set_capability("goog:loggingPrefs", {"browser": "SEVERE"})
        return webdriver.Chrome(options, Service(shutil.which("chromedriver")))

    def open(self, app, address="/", **options):
        # A port of the system's choosing, since Dash counts up from the same one in every test process.
        self.start_server(app, navigate=False, host="127.0.0.1", port=free_port(), **options)
        self.driver.get(f"http://127.0.0.1:{self.server.port}{address}")

    def settle(self):
        self.wait_for_element("main[aria-busy=false]")

    def field(self, name):
        return self.wait_for_element(f"#control-{name} input")

    def wait_for_query(self, query):
        until(lambda: self.driver.execute_script("return location.search.slice(1)") == query, 30)


@pytest.fixture
def dash_duo(dash_thread_server):
    """Anything in the browser's console, or among the dev tools' errors, fails the test."""
    with Duo(
        dash_thread_server, browser="chrome", percy_run=False, percy_finalize=False, wait_timeout=30
    ) as duo:
        yield duo
        assert duo.driver.get_log("browser") == []
        assert (
            duo.driver.execute_script("return document.querySelector('.test-devtools-error-count')") is None
        )


def spread(rotor):
    return f"Effective diffusion: {effective_diffusion(rotor):.3g} steps²/τ₀"


def test_the_callbacks_of_the_worked_example_with_the_dev_tools(dash_duo):
    example = {}
    exec(worked_example("Adding a callback"), example)
    dash_duo.open(example["app"], "/?barrier_p=0", **DEV_TOOLS)
    dash_duo.wait_for_element(".dash-debug-menu__outer")
    dash_duo.wait_for_text_to_equal("#spread", spread(Rotor(barrier_p=0)))
    dash_duo.field("load").send_keys(Keys.CONTROL, "a", Keys.NULL, "5", Keys.ENTER)
    dash_duo.wait_for_text_to_equal("#spread", spread(Rotor(barrier_p=0, load=5)))

    dash_duo.find_element("#stall").click()
    stall = float(stall_load(Rotor(barrier_p=0)))
    dash_duo.wait_for_query(f"barrier_p=0&load={stall}")
    assert float(dash_duo.field("load").get_property("value")) == pytest.approx(stall, rel=1e-5)

    # The dev tools check the properties of all that our own callbacks give.
    for opener in dash_duo.find_elements("#tools [data-panel]") + dash_duo.find_elements("#tabs button"):
        dash_duo.driver.execute_script("arguments[0].click()", opener)
        dash_duo.settle()


def test_clientside_callbacks_and_a_graph_in_a_mounted_app(dash_duo):
    app = create_app("/rotor/", server=Flask("host"))
    app.layout = html.Div(
        [html.Button("Pump", id="pump"), html.P(id="echo"), app.layout, dcc.Graph(id="own")]
    )
    app.clientside_callback("(link) => link", Output("echo", "children"), Input("link", "data"))
    app.clientside_callback("(link) => { document.body.title = link }", Input("link", "data"))
    app.clientside_callback(
        "() => 'load=8'", Output("link", "data"), Input("pump", "n_clicks"), prevent_initial_call=True
    )
    app.callback(Output("own", "figure"), Input("link", "data"))(
        lambda link: figure(9, rotor_from_link(link))
    )
    dash_duo.open(app, "/rotor/?load=3")
    dash_duo.wait_for_text_to_equal("#echo", "load=3")
    dash_duo.find_element("#pump").click()
    dash_duo.wait_for_query("load=8")
    dash_duo.wait_for_element("body[title='load=8']")
    dash_duo.wait_for_contains_text("#own .annotation", "load 8 kT")
    dash_duo.wait_for_element("#fig-9 .js-line")


@pytest.mark.parametrize("side", ["server", "browser"])
def test_a_callback_writes_the_link_as_the_page_loads(dash_duo, side):
    app = create_app("/")
    app.layout = html.Div([app.layout, dcc.Store(id="saved", data="load=4")])
    if side == "server":
        app.callback(Output("link", "data"), Input("saved", "data"))(lambda saved: saved)
    else:
        app.clientside_callback("(saved) => saved", Output("link", "data"), Input("saved", "data"))
    dash_duo.open(app, "/?load=1")
    dash_duo.wait_for_query("load=4")
    dash_duo.settle()
    assert dash_duo.field("load").get_property("value") == "4"
