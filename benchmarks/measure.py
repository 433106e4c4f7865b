"""What the benchmarks share: rows of results, timing, and the baseline's server."""

import math
import sys
import time
import tracemalloc
from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from tests.processes import serving

serving_the_baseline = partial(serving, (sys.executable, "benchmarks/baseline/textbook_app.py"), quiet=True)
"""Quiet, since its server warns of its queue at every request."""


def row(measure: str, measured: str, figure: float, least: float = -math.inf, most: float = math.inf) -> str:
    target = f"≥ {least:g}" if least > -math.inf else f"≤ {most:g}" if most < math.inf else ""
    verdict = "" if least <= figure <= most else " **missed**"
    return f"| {measure} | {measured} | {float(f'{figure:.3g}'):g} | {target}{verdict} |"


def seconds(work: Callable[[], object], repeats: int = 3) -> float:
    """The best of a few tries."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def megabytes(work: Callable[[], object]) -> float:
    """The most that Python and NumPy allocate at once during the work."""
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def growth(what: str, small: Callable[[], object], large: Callable[[], object]) -> Iterator[str]:
    """Linear growth gives 10; the target leaves room for noise and caches."""
    # Ten small runs take turns with a large one: on a busy machine, the best of a few favours short work.
    turns = [(seconds(lambda: [small() for _ in range(10)], 1) / 10, seconds(large, 1)) for _ in range(3)]
    measured = {("Time", "s"): np.min(turns, axis=0), ("Memory", "MB"): (megabytes(small), megabytes(large))}
    for (name, unit), (before, after) in measured.items():
        yield row(
            f"{name} for ten times {what}", f"{after:.3g} and {before:.3g} {unit}", after / before, most=12
        )
