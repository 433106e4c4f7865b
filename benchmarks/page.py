"""The page in a real browser: dragging, animating and lasting."""

import statistics
import time
from collections.abc import Iterator
from functools import partial
from typing import Any

import psutil

from tests.browser.page import VISIT_EACH_VIEW
from tests.cases import rough_shapes
from tests.processes import COMMAND, CONTAINER, serving

from . import crowd
from .baseline import drag as probe
from .bodies import any_view
from .measure import row, serving_the_baseline
from .network import median_drag

_FRAME_RATE = """
const done = arguments[0], start = performance.now();
let frames = 0;
requestAnimationFrame(function count(now) {
  if (now - start < 8000) { frames++; requestAnimationFrame(count); } else done(frames / 8);
});"""


def dragging() -> Iterator[str]:
    with serving_the_baseline() as (baseline, _), serving(COMMAND) as (ours, _), probe.browser() as driver:
        drag = partial(median_drag, driver)

        floor = statistics.median(probe.floor(driver, baseline) for _ in range(3))
        for delay in 0, 30:
            old, new = drag(baseline, delay), drag(ours, delay)
            frames, settle = (0.7, 30) if delay else (0.4, 15)
            yield row(
                f"Frames a second over bare Plotly's, {delay} ms delay",
                f"{new['fps']:.0f} and {floor:.0f}",
                new["fps"] / floor,
                frames,
            )
            yield row(
                f"Times sooner settled, {delay} ms delay",
                f"{new['settle_ms']:.0f} and {old['settle_ms']:.0f} ms",
                old["settle_ms"] / max(new["settle_ms"], 1),
                settle,
            )
            if not delay:
                yield row(
                    "Times less server time for a cached redraw, just after a drag",
                    f"{new['server_ms']:.1f} and {old['server_ms']:.1f} ms",
                    old["server_ms"] / new["server_ms"],
                )
        shaped = drag(f"{ours}?shapes={rough_shapes(['p_right'])}", 0)
        yield row(
            "Frames a second over bare Plotly's, 100 knots on a path",
            f"{shaped['fps']:.0f} and {floor:.0f}",
            shaped["fps"] / floor,
            0.4,
        )


def noise_plots() -> Iterator[str]:
    """A drag on each plot of noise, dwells or a bead, beside one on the plot that Explore opens with."""
    plots = [f"x=load&y={key}" for key in ("randomness", "uncertainty_ratio", "back_steps")]
    plots += [f"x={key}&y=rotation" for key in ("drag_rigid", "drag_soft")]
    pages = [(f"view=explore&{plot}", "plot", "view=explore") for plot in plots]
    pages += [("show=dwells", "dwells", "view=explore"), ("show=ring,dwells", "dwells", "show=ring,plot")]
    with serving(COMMAND) as (url, _), probe.browser() as driver:
        for query, chart, beside in pages:
            usual = median_drag(driver, f"{url}?{beside}", chart="plot")["fps"]
            found = median_drag(driver, f"{url}?{query}", chart=chart)["fps"]
            measure = f"Frames a second of `{query}` over those of `{beside}`"
            yield row(measure, f"{found:.0f} and {usual:.0f}", found / usual, 0.7)


def animation() -> Iterator[str]:
    with serving(COMMAND) as (url, _), probe.browser() as driver:
        probe.load(driver, url)
        idle = driver.execute_async_script(_FRAME_RATE)
        driver.get(f"{url}?view=rotor")
        time.sleep(3)
        playing = driver.execute_async_script(_FRAME_RATE)
        yield row(
            "Rotor view's frame rate over the idle one", f"{playing:.1f} and {idle:.1f}", playing / idle, 0.9
        )


def _heap(driver: Any) -> float:
    driver.execute_cdp_cmd("HeapProfiler.collectGarbage", {})
    return driver.execute_cdp_cmd("Runtime.getHeapUsage", {})["usedSize"] / 1e6


def switching() -> Iterator[str]:
    with serving(COMMAND) as (url, _), probe.browser() as driver:
        probe.load(driver, url)
        heaps = []
        for rounds in 10, 40:
            for _ in range(rounds):
                driver.execute_async_script(VISIT_EACH_VIEW)
            heaps.append(_heap(driver))
        yield row(
            "Page's heap after 50 rounds of all views over that after 10",
            f"{heaps[1]:.1f} and {heaps[0]:.1f} MB",
            heaps[1] / heaps[0],
            most=1.15,
        )


def soak() -> Iterator[str]:
    """The Rotor view plays while five visitors drag, for ten minutes after one to warm up."""
    with serving(CONTAINER) as (url, server), probe.browser() as driver:
        driver.get(f"{url}?view=rotor")
        family = [psutil.Process(server.pid), *psutil.Process(server.pid).children()]
        samples, requests, failures = [], 0, 0
        for _ in range(11):
            result = crowd.visit(f"{url}api/frame", crowd.repeating(any_view), visitors=5, duration=60)
            requests, failures = requests + len(result.times), failures + result.failures
            samples.append((_heap(driver), sum(process.memory_info().rss for process in family) / 1e6))
        for name, first, last in zip(
            ("Page's heap", "Server's memory"), samples[0], samples[-1], strict=True
        ):
            yield row(
                f"{name} after ten minutes over that before",
                f"{last:.1f} and {first:.1f} MB",
                last / first,
                most=1.1,
            )
        yield row("Failed requests in the soak", f"of {requests:,}", failures, most=0)
