"""The bodies of the requests that a browser would send, to us and to the baseline."""

import json
import random
from functools import cache

from components import create_app
from components.cards import VIEWS
from tests import frames

from .baseline.textbook_app import FIGURES, SLIDERS


@cache
def _screens(query: str) -> dict[str, object]:
    """What a browser with the benchmarks' window says of its charts during a drag."""
    return frames.screens(frames.ask(create_app("/").server.test_client(), query), 330, 290)


def dragging(rng: random.Random, query: str = "") -> bytes:
    """A frame of a drag that nobody has asked for before."""
    edits = [["c1", f"{10 ** rng.uniform(-7, -4):.3g}"], ["load", f"{rng.uniform(0, 4):.4f}"]]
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
