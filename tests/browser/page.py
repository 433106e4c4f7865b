"""The dashboard in a real Chromium, which can reach no host but this one."""

import os
import shutil

import numpy as np
from dash.testing.browser import Browser
from dash.testing.wait import until
from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.keys import Keys

from benchmarks.baseline.drag import FLAGS


class Page(Browser):
    def __init__(self, base, downloads):
        self.base, self.downloads = base, downloads
        self._started = self._start()  # here, since Dash would retry a missing browser for half a minute
        super().__init__("chrome", percy_run=False, percy_finalize=False)
        self.driver.implicitly_wait(0)
        self.driver.set_script_timeout(120)

    def _start(self):
        options = webdriver.ChromeOptions()
        options.binary_location = shutil.which("chromium") or ""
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
        return self.driver.execute_cdp_cmd(command, arguments)

    def js(self, script, *arguments):
        return self.driver.execute_script(script, *arguments)

    def errors(self):
        return [entry["message"] for entry in self.driver.get_log("browser")]

    def start_afresh(self):
        self.driver.get("about:blank")
        self.resize(1366, 768)
        self.cdp("Network.disable")  # ends any delay
        self.cdp("Emulation.setEmulatedMedia", features=[])
        self.errors()

    def resize(self, width, height):
        self.cdp(
            "Emulation.setDeviceMetricsOverride",
            width=width,
            height=height,
            deviceScaleFactor=1,
            mobile=width < 500,
        )
        self.cdp("Emulation.setTouchEmulationEnabled", enabled=width < 500)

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
        return until(condition, timeout, poll=0.03)

    def open(self, query=""):
        self.driver.get(f"{self.base}?{query}" if query else self.base)
        return self.settle()

    def settle(self):
        """Wait until every change has been answered and drawn."""
        self.until(lambda: self.js("return document.querySelector('main')?.ariaBusy === 'false'"))
        self.driver.execute_async_script(
            "requestAnimationFrame(() => setTimeout(() => requestAnimationFrame(arguments[0]), 30))"
        )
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
        self.click(f"#tools [data-panel={name}]")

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
        return self.js("return location.search.slice(1)")

    def centre(self, element):
        script = (
            "arguments[0].scrollIntoView({block: 'nearest'}); const b = "
            "arguments[0].getBoundingClientRect(); "
        )
        return self.js(script + "return [b.x + b.width / 2, b.y + b.height / 2]", element)

    def mouse(self, kind, x, y, clicks=1):
        self.cdp("Input.dispatchMouseEvent", type=f"mouse{kind}", x=x, y=y, button="left", clickCount=clicks)

    def drag(self, element, across, down=0, moves=10, release=True, each=lambda: None):
        x, y = self.centre(element)
        self.mouse("Pressed", x, y)
        for share in np.linspace(0, 1, moves + 1)[1:]:
            self.mouse("Moved", x + across * share, y + down * share)
            each()
        self.hand = x + across, y + down
        if release:
            self.release()

    def release(self):
        self.mouse("Released", *self.hand)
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

    def paths(self, chart):
        return self.plot(chart, "[...plot.querySelectorAll('.js-line')].map(path => path.getAttribute('d'))")

    def heap(self):
        self.cdp("HeapProfiler.collectGarbage")
        return self.cdp("Runtime.getHeapUsage")["usedSize"]
