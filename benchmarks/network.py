"""The page on a student's share of a hall's Wi-Fi: 1 Mbit/s, and 60 ms a round trip."""

import statistics
import time
from collections.abc import Iterator
from typing import Any

from tests.processes import COMMAND, serving

from .baseline import drag as probe
from .measure import row

DELAY, MBIT = 60, 1
WATCHED = {
    "figures": "fig-9",
    "explore": "plot",
    "rotor": "energy",
    "efficiency": "trade",
    "landscape": "shaped-rotation",
}
"""In each view, a chart that moves with c₁."""
TRANSFERRED = "return performance.getEntries().reduce((sum, entry) => sum + (entry.transferSize ?? 0), 0)"
_WORKING = """
const text = (id) => document.getElementById(id)?.textContent;
return Boolean(text("readout-rotation") && Number(text("clock")?.split(" ")[1]) > 0 && !window.Plotly)"""


def median_drag(
    driver: Any, url: str, delay: int = 0, mbit: float = 0, chart: str = "fig-9"
) -> dict[str, float]:
    runs = [probe.drag(driver, url, "c1", delay, mbit, chart) for _ in range(3)]
    return {key: statistics.median(run[key] for run in runs) for key in runs[0]}


def dragging() -> Iterator[str]:
    with serving(COMMAND) as (url, _), probe.browser() as driver:
        for view, chart in WATCHED.items():
            page = f"{url}?view={view}" + ("&x=load&y=power" if view == "explore" else "")
            narrow = median_drag(driver, page, DELAY, MBIT, chart)
            size = narrow["kb"] / narrow["requests"]
            most = 5 if view in ("figures", "explore") else 8
            yield row(f"kB of a drag's frame, {view}", "gzip, with headers", size, most=most)
            if most == 5:
                wide = median_drag(driver, page, DELAY, 0, chart)
                yield row(
                    f"Frames a second at {MBIT} Mbit/s and {DELAY} ms over {DELAY} ms alone, {view}",
                    f"{narrow['fps']:.0f} and {wide['fps']:.0f}",
                    narrow["fps"] / wide["fps"],
                    0.7,
                )


def download() -> Iterator[str]:
    with serving(COMMAND) as (url, _), probe.browser() as driver:
        for visit, most in ("first", 2), ("second", 0.15):
            driver.get("about:blank")
            probe.load(driver, url)
            size = driver.execute_script(TRANSFERRED) / 1e6
            yield row(f"MB downloaded on a {visit} visit", "compressed", size, most=most)

        driver.get("about:blank")
        driver.execute_cdp_cmd("Network.enable", {})
        driver.execute_cdp_cmd("Network.clearBrowserCache", {})
        rate = MBIT * 125_000
        conditions = {
            "offline": False,
            "latency": DELAY,
            "downloadThroughput": rate,
            "uploadThroughput": rate,
        }
        driver.execute_cdp_cmd("Network.emulateNetworkConditions", conditions)
        start = time.perf_counter()
        driver.get(f"{url}?view=rotor")
        while not driver.execute_script(_WORKING):
            if time.perf_counter() > start + 30:
                raise TimeoutError("The ring did not turn before Plotly had arrived")
            time.sleep(0.02)
        yield row(
            "MB before controls, readouts and the ring work",
            f"after {time.perf_counter() - start:.1f} s at {MBIT} Mbit/s",
            driver.execute_script(TRANSFERRED) / 1e6,
            most=0.4,
        )
