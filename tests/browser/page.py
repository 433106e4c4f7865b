"""The dashboard in a real Chromium, which can reach no host but this one."""

import base64
import io
import os
import shutil
import time
from contextlib import contextmanager

import numpy as np
import zxingcpp
from dash.testing.browser import Browser
from dash.testing.wait import until
from PIL import Image
from pypdf import PdfReader
from selenium import webdriver
from selenium.common import JavascriptException, TimeoutException
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.keys import Keys

LAPTOP = (1366, 768)
FLAGS = [
    *("--headless", "--no-first-run", "--window-size=1600,1100"),
    *(f"--disable-{part}" for part in ("gpu", "quic", "background-networking", "component-update", "sync")),
]
VISIT_EACH_VIEW = """
const done = arguments[0];
const pause = () => new Promise((resolve) => setTimeout(resolve));
(async () => {
  for (const view of ["rotor", "explore", "efficiency", "landscape", "theory", "figures"]) {
    document.querySelector(`#tabs [data-set="view=${view}"]`).click();
    while (document.documentElement.dataset.view !== view) await pause();
    await new Promise(requestAnimationFrame);
  }
  done();
})();
"""
# A chart takes its size in the paint after its card appears, and that may start more work.
# Equations are typeset after the page has come to rest.
SETTLE = """
const done = arguments[arguments.length - 1], deadline = Date.now() + 60000;
const isIdle = () =>
  document.querySelector("main")?.ariaBusy === "false" &&
  !document.querySelector("#card-theory:not([hidden]):not(:has(#derivation mjx-container))");
const pause = () => new Promise((resolve) => setTimeout(resolve, 4));
(async () => {
  do {
    while (!isIdle() && Date.now() < deadline) await pause();
    for (let paints = 0; paints < 2; paints++) await new Promise(requestAnimationFrame).then(pause);
  } while (!isIdle() && Date.now() < deadline);
  done(isIdle());
})();
"""
FOLLOW_LINK = """
if (location.origin + location.pathname !== arguments[0] || !document.documentElement.dataset.view)
  return false;
document.activeElement.blur();
document.querySelector("dialog[open] header button")?.click();
document.querySelector(".filling [data-fill]")?.click();
for (const fold of document.querySelectorAll("details")) fold.open = false;
for (const part of document.querySelectorAll("html, #controls, #view")) part.scrollTo(0, 0);
history.replaceState(null, "", arguments[1]);
dispatchEvent(new PopStateEvent("popstate"));
return true;
"""
# The page writes its address a few times a second at most.
ADDRESS = """
const done = arguments[0], deadline = Date.now() + 3000;
(function look() {
  const query = location.search.slice(1), link = window.dash_component_api?.getLayout("link")?.props.data;
  if (query === (link ?? query) || Date.now() > deadline) done(query);
  else setTimeout(look, 10);
})();
"""
# The window's name is where the page counts its reloads.
FORGET = """
window.name = "";
if (/http|file/.test(location.protocol))
  for (const storage of [localStorage, sessionStorage]) storage.clear();
"""
# What these change is read as the page starts, or outlives it.
NEEDS_A_LOAD = ("Emulation.setEmulatedMedia", "Network.setBlockedURLs", "Page.addScript")


class Page(Browser):
    def __init__(self, base, downloads):
        self.base, self.downloads = base, downloads
        self._size = None
        self._must_load = self._is_altered = False
        self._started = self._start()  # here, since Dash would retry a missing browser for half a minute
        super().__init__("chrome", percy_run=False, percy_finalize=False)
        self.driver.implicitly_wait(0)
        self.driver.set_script_timeout(120)

    def _start(self):
        options = webdriver.ChromeOptions()
        options.binary_location = shutil.which("chromium") or ""
        options.page_load_strategy = "eager"  # the page works before Plotly has come
        as_root = hasattr(os, "geteuid") and os.geteuid() == 0
        for flag in [
            *FLAGS,
            "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
            *["--no-sandbox"] * as_root,
        ]:
            options.add_argument(flag)
        options.add_experimental_option("prefs", {"download.default_directory": str(self.downloads)})
        options.set_capability("goog:loggingPrefs", {"browser": "SEVERE"})
        return webdriver.Chrome(options, Service(shutil.which("chromedriver")))

    def get_webdriver(self):
        return self._started

    def cdp(self, command, **arguments):
        if command.startswith(NEEDS_A_LOAD):
            self._must_load = self._is_altered = True
        return self.driver.execute_cdp_cmd(command, arguments)

    def js(self, script, *arguments):
        return self.driver.execute_script(script, *arguments)

    def errors(self):
        return [entry["message"] for entry in self.driver.get_log("browser")]

    def start_afresh(self, keep_the_page=True):
        """Undo what a test did. The page stays loaded if it can, at a card that does no work."""
        self.driver.switch_to.default_content()
        self.cdp("Network.disable")  # ends any delay
        self.js(FORGET)
        is_paused = self.js("return document.getElementById('play')?.textContent === 'Play'")
        if keep_the_page and not self._is_altered and not is_paused and self._follow("show=budget"):
            self.settle()
        else:
            self.driver.get("about:blank")
            self.cdp("Emulation.setEmulatedMedia", media="", features=[])
            self._is_altered = False
        self.resize(*LAPTOP)
        self.errors()

    def discard(self):
        """For a test that tampers with the page: the next test gets a new one."""
        self._is_altered = True

    def resize(self, width, height, touch=None):
        """A phone's size, either way up, is a touch screen. A smaller one is a zoomed window."""
        short, long = sorted((width, height))
        if touch is None:
            touch = 360 <= short < 500 and long > 600
        if self._size != (width, height, touch):
            self._size = (width, height, touch)
            metrics = {"width": width, "height": height, "deviceScaleFactor": 1, "mobile": touch}
            self.cdp("Emulation.setDeviceMetricsOverride", **metrics)
            self.cdp("Emulation.setTouchEmulationEnabled", enabled=touch)

    def emulate(self, **features):
        """Media features, such as `forced_colors="active"`."""
        named = [{"name": name.replace("_", "-"), "value": value} for name, value in features.items()]
        self.cdp("Emulation.setEmulatedMedia", features=named)

    @contextmanager
    def starting_with(self, script):
        """Run this in each page that is loaded, before the page's own scripts."""
        added = self.cdp("Page.addScriptToEvaluateOnNewDocument", source=script)
        try:
            yield
        finally:
            self.cdp("Page.removeScriptToEvaluateOnNewDocument", **added)

    def delay(self, milliseconds):
        self.cdp("Network.enable")
        self.cdp(
            "Network.emulateNetworkConditions",
            offline=False,
            latency=milliseconds,
            downloadThroughput=-1,
            uploadThroughput=-1,
        )

    def until(self, condition, timeout=20):
        return until(condition, timeout, poll=0.02)

    def _address(self, query):
        return f"{self.base}?{query}" if query else self.base

    def _follow(self, query):
        return self.js(FOLLOW_LINK, self.base, self._address(query))

    def open(self, query=""):
        """Open a link as the Back button would, which takes a fraction of the time of `load`."""
        if self._must_load or not self._follow(query):
            return self.load(query)
        return self.settle()

    def load(self, query=""):
        """Open a link in a new page."""
        self._must_load = False
        self.driver.get(self._address(query))
        return self.settle()

    def settle(self):
        """Wait until every change has been answered and drawn."""
        try:
            is_idle = self.driver.execute_async_script(SETTLE)
        except (JavascriptException, TimeoutException):  # the page has reloaded itself
            is_idle = self.driver.execute_async_script(SETTLE)
        assert is_idle, "The page stays busy"
        return self

    def wait_for_plotly(self):
        """Wait for Plotly and for the frame that it brings. With no chart shown, `settle` does not."""
        self.until(lambda: self.js("return Boolean(window.Plotly)"))
        return self.settle()

    def python_is(self, state):
        """Wait until the edition with no server is "starting", "running" or "stopped"."""
        self.until(lambda: self.js("return document.documentElement.dataset.python") == state, timeout=90)
        return self

    def get(self, selector):
        return self.until(lambda: self.find_elements(selector))[0]

    def text(self, selector):
        return self.get(selector).get_property("textContent")

    def click(self, selector):
        self.get(selector).click()
        self.settle()

    def choose(self, setting):
        self.click(f"[data-set='{setting}']")

    def panel(self, name):
        """Press the first visible button that opens or closes it."""
        buttons = self.find_elements(f"[data-panel={name}]")
        next(button for button in buttons if button.is_displayed()).click()
        self.settle()

    def select(self, menu, text):
        """Choose from a `dcc.Dropdown`."""
        self.get(menu).click()
        self.until(lambda: [o for o in self.find_elements("[role=option]") if o.text == text])[0].click()
        self.settle()

    def copied(self, what):
        """Press one of Share's buttons for copying."""
        self.click(f"#copy-{what}")
        assert self.text("#panel-share .copied") == "Copied."
        return self.get("#panel-share .copy-text").get_property("value")

    def saved(self, kind):
        """Press one of Share's buttons for saving: the file's name and its bytes."""
        return self.downloaded(f"#save-{kind}", kind)

    def saved_sheet(self):
        """Press the worksheet's button for saving: the file's text."""
        return self.downloaded("#worksheet-save", "html")[1].decode()

    def downloaded(self, button, kind):
        """Press a button that saves a file of this kind: its name and its bytes."""
        self.get(button).click()
        (file,) = self.until(lambda: [f for f in self.downloads.glob(f"*.{kind}") if f.stat().st_size])
        content = file.read_bytes()
        file.unlink()
        return file.name, content

    def field(self, name):
        return self.get(f"#control-{name} input")

    def slider(self, name):
        return self.get(f"#control-{name} [role=slider]")

    def value(self, name):
        return self.field(name).get_property("value")

    def enter(self, name, text):
        self.field(name).send_keys(Keys.CONTROL, "a", Keys.NULL, Keys.DELETE, text, Keys.ENTER)

    def type(self, name, text):
        self.enter(name, text)
        self.settle()

    def readout(self, name):
        return float(self.text(f"#readout-{name}"))

    @property
    def query(self):
        return self.driver.execute_async_script(ADDRESS)

    def centre(self, element):
        script = (
            "arguments[0].scrollIntoView({block: 'nearest'}); const b = "
            "arguments[0].getBoundingClientRect(); "
        )
        return self.js(script + "return [b.x + b.width / 2, b.y + b.height / 2]", element)

    def box(self, selector):
        """Its `left`, `right`, `top`, `bottom`, `width` and `height` in the window."""
        return self.js("return arguments[0].getBoundingClientRect().toJSON()", self.get(selector))

    def mouse(self, kind, x, y, clicks=1, button="left"):
        self.cdp("Input.dispatchMouseEvent", type=f"mouse{kind}", x=x, y=y, button=button, clickCount=clicks)

    def touch(self, kind, *points):
        """A real touch event, "Start", "Move" or "End", from which the browser makes taps and scrolls."""
        self.cdp(
            "Input.dispatchTouchEvent", type=f"touch{kind}", touchPoints=[{"x": x, "y": y} for x, y in points]
        )

    def tap(self, x, y):
        self.touch("Start", (x, y))
        self.touch("End")
        self.settle()

    def swipe(self, x, y, across, down, moves=6):
        self.touch("Start", (x, y))
        for share in np.linspace(0, 1, moves + 1)[1:]:
            self.touch("Move", (x + across * share, y + down * share))
        time.sleep(0.15)  # a finger that lifts at speed flings, and the next tap only stops the fling
        self.touch("End")
        self.settle()

    def drag(self, element, across, down=0, moves=4, release=True, each=lambda: None):
        x, y = self.centre(element)
        self.mouse("Pressed", x, y)
        for share in np.linspace(0, 1, moves + 1)[1:]:
            self.mouse("Moved", x + across * share, y + down * share)
            each()
        self.pointer = x + across, y + down
        if release:
            self.release()

    def release(self):
        self.mouse("Released", *self.pointer)
        self.settle()

    def plot(self, chart, expression):
        return self.js(
            f"const plot = document.querySelector('#{chart} .js-plotly-plot'); return {expression}"
        )

    def curves(self, chart):
        """Name → (x, y) of each plotted line."""
        traces = self.plot(
            chart, "plot._fullData.filter(t => t.mode === 'lines').map(t => [t.name, t.x, t.y])"
        )
        return {name: (np.array(x, float), np.array(y, float)) for name, x, y in traces}

    def ranges(self, chart):
        return self.plot(chart, "[plot._fullLayout.xaxis.range, plot._fullLayout.yaxis.range]")

    def point(self, chart, x, y):
        """Where these values of a chart lie in the window."""
        axes = "[plot._fullLayout.xaxis, plot._fullLayout.yaxis]"
        pixel = f"axis._offset + axis.c2p([{x}, {y}][i]) + plot.getBoundingClientRect()['xy'[i]]"
        return self.plot(chart, f"{axes}.map((axis, i) => {pixel})")

    def paths(self, chart):
        return self.plot(chart, "[...plot.querySelectorAll('.js-line')].map(path => path.getAttribute('d'))")

    def scanned(self):
        """What a camera reads from the one QR code on the screen."""
        (code,) = zxingcpp.read_barcodes(Image.open(io.BytesIO(self.driver.get_screenshot_as_png())))
        return code.text

    def paste(self, selector, text):
        """In place of what the field holds."""
        self.get(selector).send_keys(Keys.CONTROL, "a", Keys.NULL, Keys.DELETE)
        self.cdp("Input.insertText", text=text)

    def printed(self):
        """The text of each page."""
        pdf = PdfReader(io.BytesIO(base64.b64decode(self.cdp("Page.printToPDF")["data"])))
        return [sheet.extract_text() for sheet in pdf.pages]
