"""Random links, the model's results for them, and ways to read what the page answers."""

import math
import random
import re
from urllib.parse import urlencode

import pytest

from components import rotor_from_link
from components.state.number_format import read_number
from rotor_core import ORGANISMS, published, stall_load, steady_state
from rotor_core.published.scope import beyond_scope
from rotor_core.quantities import ALL_PARAMETERS

NUMBER = "([−0-9][0-9.×⁻⁰¹²³⁴⁵⁶⁷⁸⁹\u202f]*(?<![.]))"
BEYOND_THE_PAPER = ("barrier_d", "k_off", "diffusion_ratio")


def random_link(seed):
    """Sliders anywhere, but often at an end; half of the rotors are within the paper's scope."""
    chance, values = random.Random(seed), {}
    for name, declared in ALL_PARAMETERS.items():
        if chance.random() < (0.2 if name in BEYOND_THE_PAPER else 0.4):
            low, high = map(math.log10 if declared.logarithmic else float, declared.slider)
            place = chance.choice([low, high, *(chance.uniform(low, high) for _ in range(4))])
            values[name] = round(place) if declared.whole else 10**place if declared.logarithmic else place
    for share, name, options in [
        (0.3, "formulas", ["exact"]),
        (0.3, "units", ["real"]),
        (0.2, "atp", ["on"]),
        (0.2, "organism", list(ORGANISMS)),
        (0.2, "barrier_p", ["inf"]),
        (0.1, "c2", [values.get("c1", 1e-6)]),
        (0.2, "shapes", ["p_right:0_0,0.4_3,1_0", "d_left:0_1,1_-2"]),
    ]:
        if chance.random() < share:
            values[name] = chance.choice(options)
    return urlencode(values | {"pin2": f"load={chance.uniform(-2, 6):.2f}"})


LINKS_TO_TRY = pytest.mark.parametrize("query", [pytest.param(random_link(n), id=str(n)) for n in range(25)])


def results(rotor, as_published=False):
    """Straight from the model."""
    drive = math.log(rotor.c1 / rotor.c2) - rotor.delta_g0
    state = steady_state(rotor)
    found = {
        name: getattr(state, name) for name in ("proton_flow", "rotation", "coupling", "power", "efficiency")
    }
    if as_published:
        rotation = published.rotation(rotor)
        found |= {
            "proton_flow": published.proton_flow(rotor),
            "rotation": rotation,
            "power": rotor.load * rotation,
        }
    return found | {"driving_force": drive, "stall_load": stall_load(rotor)}


def is_published(query):
    return "formulas=exact" not in query and not beyond_scope(rotor_from_link(query))


def rounds_to(text, value, digits=4):
    """Whether the text is the value, to so many digits."""
    if not math.isfinite(value):
        return text in (("infinite",) if math.isinf(value) else ("n/a", "undefined"))
    last_digit = 10 ** (math.floor(math.log10(abs(value))) + 1 - digits) if value else 0
    return abs(read_number(text) - value) <= 0.50001 * last_digit


def quoted(pattern, sentence):
    found = re.search(pattern.replace("#", NUMBER), sentence)
    assert found, sentence
    return found[1]


def chosen(frame, query, **edits):
    return frame(query, edits=list(edits.items()), charts=False)["query"]
