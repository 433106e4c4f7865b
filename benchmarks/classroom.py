"""A class drags the same slider: 100 visitors on several screens, each along a path of their own."""

import gzip
import json
import random
from collections.abc import Generator, Iterator
from functools import partial
from typing import NamedTuple

from rotor_core.quantities import ALL_PARAMETERS
from tests import frames
from tests.processes import COMMAND, serving

from . import crowd
from .bodies import dragging_the_baseline
from .measure import row, serving_the_baseline

LINKS = {"lesson=pump": 50, "lesson=stall": 50, "": 30}
"""Each link → its target, in times the baseline's redraws."""
GRID = 0.05
"""The steps in which the browser's slider moves the load."""


class Device(NamedTuple):
    """A screen: a chart's axes on it in pixels, alone and among six, and how many of the six show."""

    alone: tuple[int, int]
    among_six: tuple[int, int]
    figures_on_screen: int
    small: bool = False


DEVICES = {
    360: Device((270, 150), (270, 150), 2, small=True),
    390: Device((300, 200), (300, 150), 2, small=True),
    412: Device((322, 230), (322, 150), 2, small=True),
    820: Device((390, 850), (400, 150), 4),
    1366: Device((920, 500), (255, 200), 6),
    1920: Device((1400, 760), (405, 320), 6),
}


def _visitor(link: str, frames_a_drag: int, rng: random.Random) -> Generator[bytes, bytes, None]:
    """The requests of a browser that opens the link and drags the load to and fro."""
    device, (low, high) = rng.choice(list(DEVICES.values())), ALL_PARAMETERS["load"].slider
    query = f"{link}&pick={rng.randint(1, 3)}" if link else ""
    while True:
        frame = frames.unpack(
            gzip.decompress((yield json.dumps({"query": query, "small": device.small}).encode()))
        )
        charts = frames.screens(frame, *(device.alone if link else device.among_six))
        names = list(charts)
        drag = {
            "moving": True,
            "small": device.small,
            "screens": {name: charts[name] for name in names[: device.figures_on_screen]},
            "offscreen": names[device.figures_on_screen :],
        }
        query, load = frame["query"], float(frame["controls"]["load"]["value"])
        target, speed = load, 1.0
        for _ in range(frames_a_drag):
            if load == target:
                target, speed = rng.uniform(low, high), rng.uniform(0.1, 0.6)
            load = min(max(target, load - speed), load + speed)
            edits = [["load", f"{round(load / GRID) * GRID:.2f}"]]
            response = yield json.dumps({"query": query, "edits": edits, **drag}).encode()
            query = frames.link_in(gzip.decompress(response))


def dragging() -> Iterator[str]:
    """Each server starts with an empty cache. The baseline has no cache."""
    with serving_the_baseline() as (url, _):
        old = crowd.visit(f"{url}_dash-update-component", crowd.repeating(dragging_the_baseline), 100, 15)
    yield row("A class of 100: the baseline's redraws a second", "it has no cache", old.rate)
    for link, target in LINKS.items():
        for manner, frames_a_drag, least in (
            ("one long drag", 10**9, target),
            ("letting go every 40 frames", 40, 0),
        ):
            with serving(COMMAND) as (url, _):
                new = crowd.visit(f"{url}api/frame", partial(_visitor, link, frames_a_drag), 100, 15)
            yield row(
                f"A class of 100 in `{link or '/'}`, {manner}: times the baseline's redraws, one process",
                f"{new.rate:.0f} a second; {new.waits}; {new.failures + new.turned_away} failed",
                new.rate / old.rate,
                *([least] if least else []),
            )
