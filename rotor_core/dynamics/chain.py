"""The rotor as a jump process on cells.

A jump's rate is the exact one-way flux between two cell centres over the exact probability of the cell.
So on any grid the chain has the exact steady flows and occupancies; only the timing within a cell is
approximate, to second order. The cross points hold no probability and are eliminated from the rates.
"""

from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..exact.distribution import Pieces, open_paths
from ..exact.network import PATH_ENDS, Network
from ..exact.paths import entry_position, geometry, knots_of
from ..model.arrays import Array, Value
from ..model.chemistry import channels
from ..model.equality import ComparedByValue
from ..model.rotor import Rotor

Indices = NDArray[np.intp]
CELLS_PER_STEP = 32
MAX_CELLS_PER_STEP = 500
"""Cells per step on the steepest slope. It bounds the rates, and a step in the potential needs none."""
MAX_CELLS_PER_SECTION = 64
"""The most cells in one section, which bounds the size of every matrix."""
RISE_PER_CELL = 0.25
"""The climb (kT) that a cell should not exceed. A cell that climbs by r overstates the spread by r²/12."""


@dataclass(frozen=True, eq=False)
class Chain(ComparedByValue):
    """A continuous-time Markov chain. A state is a cell in one protonation state."""

    edges: Array
    """Cell boundaries from 0 to 1, the same for both protonation states."""
    cell: Indices
    protonated: NDArray[np.bool_]
    probability: Array
    """The steady probability of each state."""
    source: Indices
    """The state that each jump leaves. This field and those below have one entry for each jump."""
    target: Indices
    rate: Array
    turns: Indices
    """+1 for a jump across x = 1 in the working direction, −1 for one back."""
    uptake: Indices
    """+1 if a proton binds in channel 1, −1 if one leaves there."""
    release: Indices
    """+1 if a proton leaves in channel 2, −1 if one binds there."""

    @property
    def centres(self) -> Array:
        """The middle of each cell."""
        return (self.edges[:-1] + self.edges[1:]) / 2

    @property
    def position(self) -> Array:
        """The position of each state."""
        return self.centres[self.cell]

    @property
    def leaving(self) -> Array:
        """The total rate out of each state."""
        return np.bincount(self.source, self.rate, len(self.cell)).astype(float)


class _PathEnd(NamedTuple):
    """The half cell between a path's outermost state and a cross point."""

    state: int
    flux_in: float
    rate_out: float
    wraps: bool
    """Whether the cross point lies at x = 1, and not at 0 or in channel 1."""


def _section_edges(rotor: Rotor, paths: list[str], refine: int) -> Array:
    """Cell boundaries as fractions of one section: closer together where either path is steep."""
    length = geometry(rotor)[paths[0]].length
    knots = [knots_of(rotor, path).T for path in paths]
    fraction = np.unique(np.concatenate([f for f, _ in knots]))
    width = np.diff(fraction)
    middle = (fraction[:-1] + fraction[1:]) / 2
    rises = []
    for f, potential in knots:
        piece = np.searchsorted(f[:-1], middle, side="right") - 1
        share = width / np.maximum(np.diff(f)[piece], width)
        rises.append(np.abs(np.diff(potential)[piece] * share + rotor.load * length * width))
    wanted = np.maximum(np.max(rises, axis=0) / RISE_PER_CELL, np.maximum(CELLS_PER_STEP * length * width, 1))
    running = np.append(0, np.minimum(wanted, MAX_CELLS_PER_STEP * length * width).cumsum())
    count = int(np.clip(np.ceil(running[-1]), 2, MAX_CELLS_PER_SECTION)) * refine
    return np.concatenate([[0], np.interp(np.arange(1, count) * running[-1] / count, running, fraction), [1]])


def jump_chain(rotor: Rotor, refine: int = 1) -> Chain:
    """The Markov chain of one rotor, with every cell divided into `refine` parts."""
    network = Network(rotor)
    paths = open_paths(rotor)
    trees = network.trees()
    grid = {
        side: _section_edges(rotor, [path for path in paths if path.endswith(side)], refine)
        for side in ("left", "right")
    }
    states: list[tuple[int, bool, float]] = []
    jumps: list[tuple[int, int, float, int, int, int]] = []  # with one-way fluxes in place of rates
    ends: list[list[_PathEnd]] = [[] for _ in trees]
    for path in paths:
        edges = grid[path[2:]]
        start, end = PATH_ENDS[path]
        count = len(edges) - 1
        first = len(states)
        right = path.endswith("right")
        first_cell = len(grid["left"]) - 1 if right else 0
        pieces = Pieces(rotor, path, np.concatenate([edges[1:-1], (edges[:-1] + edges[1:]) / 2]))
        inner, centres = pieces.edge[: count - 1], pieces.edge[count - 1 :]
        activity = pieces.activity(trees[start], trees[end])
        weight = np.add.reduceat(pieces.probability(activity), np.append(0, inner))
        # Lists, since the loops below are far quicker over floats than over NumPy's numbers.
        link = (1 / np.add.reduceat(pieces.resistance, np.append(0, centres))).tolist()
        at = activity[centres].tolist()
        states += [(cell, path[0] == "p", held) for cell, held in enumerate(weight.tolist(), first_cell)]
        for i in range(1, count):
            jumps.append((first + i - 1, first + i, at[i - 1] * link[i], 0, 0, 0))
            jumps.append((first + i, first + i - 1, at[i] * link[i], 0, 0, 0))
        ends[start].append(_PathEnd(first, at[0] * link[0], link[0], False))
        ends[end].append(_PathEnd(first + count - 1, at[-1] * link[-1], pieces.climb * link[-1], right))

    off_1, off_2 = (channel.k_off for channel in channels(rotor))
    for a, b, flux, bound in _through_channel(ends[0], ends[1], network.bind_1, off_1):
        jumps.append((a.state, b.state, flux, 0, bound, 0))
    for a, b, flux, bound in _through_channel(ends[3], ends[2], network.bind_2, off_2):
        jumps.append((a.state, b.state, flux, int(a.wraps) - int(b.wraps), 0, -bound))

    cell, protonated, weight = map(np.array, zip(*states, strict=True))
    source, target, fluxes, *counts = map(np.array, zip(*sorted(jumps), strict=True))
    left = entry_position(rotor)
    edges = np.concatenate([grid["left"][:-1] * left, left + grid["right"] * (1 - left)])
    return Chain(
        edges, cell, protonated, weight / weight.sum(), source, target, fluxes / weight[source], *counts
    )


def _through_channel(
    empty: list[_PathEnd], loaded: list[_PathEnd], binding: Value, k_off: Value
) -> list[tuple[_PathEnd, _PathEnd, float, int]]:
    """(in, out, one-way flux, protons bound) for each way through a channel's two cross points."""
    ends = empty, loaded
    out_d, out_p = (sum(end.rate_out for end in side) for side in ends)
    # odds[a][b]·rate_out/total is the chance to leave by a path of state b, having entered in state a.
    odds = (1 + out_p / k_off, binding), (1, binding + out_d / k_off)
    total = out_d * odds[0][0] + out_p * binding
    return [
        (entry, leave, float(entry.flux_in * (odds[a][b] * leave.rate_out / total)), b - a)
        for a, b in product((0, 1), repeat=2)
        for entry, leave in product(ends[a], ends[b])
        if entry.state != leave.state
    ]
