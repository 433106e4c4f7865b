"""Many jumps at a time: the chain's transition probabilities over a finite time, counters included.

Jump by jump, the cost would grow with the fastest rate. Squaring doubles the time that one random
number covers, so a stiff chain costs only a few more squarings.
"""

import math
from collections import defaultdict
from itertools import product

import numpy as np

from ..model.arrays import Array
from .chain import Chain, Indices

Kernel = dict[tuple[int, int], Array]
"""(turns, protons) → the probabilities of going from state to state with those counts."""

NEGLIGIBLE = 1e-12
"""A transition is dropped if a rotor's chance of ever making it in the whole run is below this."""
PRODUCTS_PER_DRAW = 500
"""About how many multiplications in a matrix product take as long as one random leap."""
MAX_PRODUCTS = 3e10
MAX_ENTRIES = 4e6


class Leaps:
    """A transition table that moves rotors on by `interval` in `count` random leaps, each of many jumps.

    `intervals` is the number of intervals in the run, and `draws` what one leap of all rotors costs.
    """

    def __init__(self, chain: Chain, interval: float, intervals: int, draws: int) -> None:
        # In a time step of at most a third of the shortest stay, the error of one jump per step is
        # smaller than the grid's, and has the opposite sign.
        self.count = 2 ** math.ceil(math.log2(max(1, 3 * interval * chain.leaving.max())))
        kernel = _short_time_kernel(chain, interval / self.count)
        size = len(chain.cell)
        while self.count > 1 and len(kernel) * size**2 < MAX_ENTRIES:
            saved = self.count // 2 * intervals * draws * PRODUCTS_PER_DRAW
            if len(kernel) ** 2 * size**3 > min(saved, MAX_PRODUCTS):
                break
            self.count //= 2
            kernel = _pruned(_squared(kernel), chain.probability * float(self.count * intervals))

        table = np.stack(list(kernel.values()), axis=1)
        source, block, self._target = np.nonzero(table)
        self._turns, self._protons = np.array(list(kernel)).T[:, block]
        # Each row's running sum ends at 1, so row + sum is one sorted array for all rotors to search.
        running = table.reshape(size, -1).cumsum(axis=1)
        self._bounds = source + (running / running[:, -1:]).reshape(table.shape)[source, block, self._target]

    def leap(self, state: Indices, rng: np.random.Generator) -> tuple[Indices, Indices, Indices]:
        """New states, turns made and protons taken up in one leap."""
        # The margin keeps state + u from rounding into a neighbouring row.
        chosen = self._bounds.searchsorted(state + rng.uniform(1e-13, 1 - 1e-13, len(state)))
        return self._target[chosen], self._turns[chosen], self._protons[chosen]


def _short_time_kernel(chain: Chain, time: float) -> Kernel:
    size = len(chain.cell)
    kernel: Kernel = defaultdict(lambda: np.zeros((size, size)), {(0, 0): np.diag(1 - time * chain.leaving)})
    for i, j, rate, turns, uptake in zip(
        chain.source, chain.target, chain.rate, chain.turns, chain.uptake, strict=True
    ):
        kernel[turns, uptake][i, j] += rate * time
    return kernel


def _squared(kernel: Kernel) -> Kernel:
    squared: Kernel = defaultdict(lambda: np.zeros_like(kernel[0, 0]))
    for (first, a), (second, b) in product(kernel.items(), repeat=2):
        squared[first[0] + second[0], first[1] + second[1]] += a @ b
    return squared


def _pruned(kernel: Kernel, visits: Array) -> Kernel:
    """The kernel without negligible transitions. Its rows sum to 1: squaring doubles any excess."""
    for block in kernel.values():
        block[block * visits[:, None] < NEGLIGIBLE] = 0
    kept = {counts: block for counts, block in kernel.items() if counts == (0, 0) or block.any()}
    total = np.sum([block.sum(axis=1) for block in kept.values()], axis=0)
    kept[0, 0] += np.diag(total == 0)
    return {counts: block / np.where(total == 0, 1, total)[:, None] for counts, block in kept.items()}
