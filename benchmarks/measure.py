"""What the benchmarks share: rows of results, timing, and servers on loopback."""

import math
import os
import socket
import subprocess
import sys
import time
import tracemalloc
import urllib.request
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

import numpy as np

ROOT = Path(__file__).parents[1]
BASELINE = (sys.executable, "benchmarks/baseline/textbook_app.py")
COMMAND = (sys.executable, "app.py")
CONTAINER = (*COMMAND, "--all-cores")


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


def rough_shapes(paths: Sequence[str], height: float = 2, seed: int = 0) -> str:
    """A link's `shapes` with 100 knots on each path."""
    heights = np.random.default_rng(seed).uniform(-height, height, (len(paths), 100))
    return ";".join(
        f"{path}:" + ",".join(f"{i / 99:.5f}_{v:.3f}" for i, v in enumerate(line))
        for path, line in zip(paths, heights, strict=True)
    )


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def wait_until_up(process: subprocess.Popen[bytes], url: str) -> None:
    deadline = time.monotonic() + 60
    while process.poll() is None and time.monotonic() < deadline:
        try:
            return urllib.request.urlopen(url, timeout=60).close()
        except OSError:
            time.sleep(0.03)
    raise RuntimeError(f"{process.args!r} did not answer at {url}")


@contextmanager
def serving(
    command: Sequence[str], port: int = 0, prefix: str = "/", cwd: Path = ROOT
) -> Iterator[tuple[str, subprocess.Popen[bytes]]]:
    """A server of our own on 127.0.0.1: its address and its process."""
    port = port or free_port()
    env = os.environ | {
        "HOST": "127.0.0.1",
        "PORT": str(port),
        "URL_PREFIX": prefix,
        "OPENBLAS_NUM_THREADS": "1",
    }
    quiet = subprocess.DEVNULL if command == BASELINE else None  # it warns of its queue at every request
    with subprocess.Popen(command, cwd=cwd, env=env, stdout=subprocess.DEVNULL, stderr=quiet) as process:
        try:
            wait_until_up(process, url := f"http://127.0.0.1:{port}{prefix}")
            yield url, process
        finally:
            process.terminate()
