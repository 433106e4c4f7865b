"""What the browser needs to play one motor: the server sends jump rates, and it draws the jumps."""

import zlib
from typing import NamedTuple, TypedDict

import numpy as np

from rotor_core import Rotor
from rotor_core.dynamics.chain import Chain, jump_chain
from rotor_core.exact.paths import entry_position

from ...charts.encoding import PackedArray
from ...state.link_parameters import rotor_texts
from ..page_state import PageState, once_per_state


class JumpTable(TypedDict):
    """A chain's states and jumps. The jumps out of state i are first[i] to first[i + 1]."""

    place: PackedArray
    group: PackedArray
    start: PackedArray
    first: PackedArray
    target: PackedArray
    rate: PackedArray
    counts: dict[str, PackedArray]


class Growth(TypedDict):
    """The exact growth of the counts, and of the steps' variance, in each τ0."""

    steps: float
    protons: float
    variance: float


class Motor(NamedTuple):
    """The visitor's rotor as a jump process."""

    chain: Chain
    growth: Growth
    data: dict[str, object]
    """What the browser's player needs."""


def mark_cell(rotor: Rotor, chain: Chain) -> int:
    """The cell in the middle of the stator section, where one step ends and the next begins."""
    return int(np.abs(chain.centres - entry_position(rotor) / 2).argmin())


def jump_table(chain: Chain, dragging: bool = False) -> JumpTable:
    """A chain for the browser's player. During a drag, four or five digits have to do."""
    fine = 1e-5 if dragging else 0
    return {
        "place": PackedArray(chain.position, fine),
        "group": PackedArray(chain.protonated, 1),
        "start": PackedArray(chain.probability, fine),
        "first": PackedArray(np.searchsorted(chain.source, np.arange(len(chain.cell) + 1)), 1),
        "target": PackedArray(chain.target, 1),
        "rate": PackedArray(chain.rate.clip(1e-300), fine, log=True),
        "counts": {name: PackedArray(getattr(chain, name), 1) for name in ("turns", "uptake", "release")},
    }


@once_per_state
def motor(state: PageState) -> Motor:
    """The running motor, which four cards show."""
    rotor, results = state.settings.rotor, state.exact
    chain, variance = jump_chain(rotor), 2 * results["effective_diffusion"]
    growth = Growth(steps=results["rotation"], protons=results["proton_flow"], variance=variance)
    # The browser cannot tell a new rotor by its rates, which a drag rounds.
    fingerprint = zlib.crc32(repr(rotor_texts(rotor)).encode())
    marked = np.flatnonzero(chain.cell == mark_cell(rotor, chain)).tolist()
    data = {
        "table": jump_table(chain, state.dragging),
        "marked": marked,
        "growth": growth,
        "rotor": fingerprint,
    }
    return Motor(chain, growth, data)
