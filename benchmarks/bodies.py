"""The bodies of the requests that a browser would send, to us and to the baseline."""

import json
import random
from functools import cache

from components.cards import VIEWS
from components.page.live_updates import respond
from components.page.messages import Update

from .baseline.textbook_app import FIGURES, SLIDERS

PIXELS = {"xaxis": 330, "yaxis": 290, "yaxis2": 80}
"""Of a figure in the benchmarks' window."""


@cache
def _screens(query: str) -> dict[str, object]:
    """What the browser says of its charts during a drag."""
    screens: dict[str, object] = {}
    for name, drawing in respond(Update(query=query))["charts"].items():
        axes = {key: axis for key, axis in drawing["layout"].items() if key in PIXELS}
        screens[name] = {
            "signature": drawing["signature"],
            "axes": {key: [*axis["range"], PIXELS[key]] for key, axis in axes.items()},
            "logs": [key for key, axis in axes.items() if axis["type"] == "log"],
        }
    return screens


def dragging(rng: random.Random, query: str = "") -> bytes:
    edits = [["c1", f"{10 ** rng.uniform(-7, -4):.3g}"], ["load", f"{rng.uniform(0, 4):.2f}"]]
    return json.dumps({"query": query, "edits": edits, "moving": True, "screens": _screens(query)}).encode()


def any_view(rng: random.Random) -> bytes:
    return dragging(rng, f"view={rng.choice(list(VIEWS))}")


def dragging_the_baseline(rng: random.Random) -> bytes:
    outputs = [*((f"fig-{number}", "figure") for number in FIGURES), ("readout-rotation", "children")]
    values = {name: start for name, (_, _, start) in SLIDERS.items()}
    values |= {"c1": rng.uniform(-7, -4), "load": rng.uniform(0, 4)}
    call = {
        "output": ".." + "...".join(map(".".join, outputs)) + "..",
        "outputs": [{"id": name, "property": part} for name, part in outputs],
        "inputs": [{"id": name, "property": "value", "value": value} for name, value in values.items()],
        "changedPropIds": ["c1.value"],
    }
    return json.dumps(call).encode()
