"""Many visitors at once, on loopback. Each sends its next request as soon as it has an answer."""

import asyncio
import gzip
import json
import random
import re
import time
from collections.abc import Callable, Generator, Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from urllib.parse import urlsplit

import numpy as np

from components.state.link_parameters import query_of
from components.state.pins import PINS
from components.webapp.limits import MAX_BODY
from rotor_core.model.shapes import PATHS
from tests.cases import rough_shapes
from tests.deploy.client import uploading
from tests.processes import COMMAND, CONTAINER, serving

from .bodies import dragging, dragging_the_baseline
from .measure import row, serving_the_baseline

Body = Callable[[random.Random], bytes]
Visitor = Callable[[random.Random], Generator[bytes, bytes, None]]
"""Yields the bodies of one visitor's requests, and is sent the body of each response."""


def repeating(body: Body) -> Visitor:
    """A visitor whose requests do not depend on the responses."""

    def visitor(rng: random.Random) -> Generator[bytes, bytes, None]:
        while True:
            yield body(rng)

    return visitor


@dataclass
class Result:
    times: list[float] = field(default_factory=list)
    failures: int = 0
    turned_away: int = 0
    duration: float = 0

    @property
    def rate(self) -> float:
        return len(self.times) / self.duration

    @property
    def waits(self) -> str:
        return "median {:.0f} ms, 95th percentile {:.0f} ms".format(
            *1000 * np.percentile(self.times, [50, 95])
        )


async def _send(url: str, bodies: Generator[bytes, bytes, None], end: float, result: Result) -> None:
    address = urlsplit(url)
    reader, writer = await asyncio.open_connection("127.0.0.1", address.port, limit=2**20)
    head = (
        f"POST {address.path}?{address.query} HTTP/1.1\r\nHost: localhost\r\nContent-Type: "
        "application/json\r\nAccept-Encoding: gzip\r\n"
    )
    content = next(bodies)
    try:
        while (start := time.perf_counter()) < end:
            writer.write(f"{head}Content-Length: {len(content)}\r\n\r\n".encode() + content)
            answer = await asyncio.wait_for(reader.readuntil(b"\r\n\r\n"), 60)
            reply = await reader.readexactly(int(re.findall(rb"(?i)content-length: (\d+)", answer)[0]))
            status = answer.split()[1]
            if status == b"429" or (len(content) > MAX_BODY and b"is busy" in gzip.decompress(reply)):
                result.turned_away += 1  # the dialog for uploads is told so in words
                await asyncio.sleep(0.2)
            elif status == b"200":
                result.times.append(time.perf_counter() - start)
                content = bodies.send(reply)
            else:
                result.failures += 1
    except (OSError, EOFError):
        result.failures += 1
    finally:
        writer.close()


def visit(url: str, visitor: Visitor, visitors: int, duration: float) -> Result:
    async def everyone() -> None:
        await asyncio.gather(
            *(
                _send(url, visitor(random.Random(start + i)), start + duration, result)
                for i in range(visitors)
            )
        )

    result, start = Result(), time.perf_counter()
    asyncio.run(everyone())
    result.duration = time.perf_counter() - start
    return result


def hall() -> Iterator[str]:
    with serving_the_baseline() as (url, _):
        old = visit(f"{url}_dash-update-component", repeating(dragging_the_baseline), 100, 15)
    yield row("100 visitors: the baseline's redraws a second", old.waits, old.rate)
    for name, command in ("the container's server", CONTAINER), ("`brownian-rotor`", COMMAND):
        with serving(command) as (url, _):
            new = visit(f"{url}api/frame", repeating(dragging), 100, 15)
        yield row(
            f"100 visitors: times the baseline's redraws, all new to the cache, {name}",
            f"{new.rate:.0f} a second; {new.waits}",
            new.rate / old.rate,
        )
        yield row(
            "Failed requests among them", f"of {len(new.times):,}", new.failures + new.turned_away, most=0
        )


def fairness() -> Iterator[str]:
    """One visitor drags while eight others keep sending the costliest requests that are allowed."""
    rotor, *pinned = (
        query_of({"k_off": "1", "barrier_d": "5", "shapes": rough_shapes(PATHS, 60, n)}) for n in range(5)
    )
    query = f"{query_of(dict(zip(PINS, pinned, strict=True)))}&{rotor}"
    table = "".join(f"{i / 7:.9f};{i % 50:.9f};{i:.9f}\n" for i in range(100_000)).encode()
    upload = uploading(b"x;energy;error\n" + table)
    costly: dict[str, tuple[str, Body]] = {
        "2,000 knots and a tuning": (
            "api/frame",
            lambda rng: json.dumps(
                {"query": f"{query}&load={rng.random()}", "action": "tune-power"}
            ).encode(),
        ),
        "the largest upload": ("_dash-update-component", lambda _: upload),
    }
    with serving(CONTAINER) as (url, _), ThreadPoolExecutor() as pool:
        for name, (route, body) in costly.items():
            cost = float(np.median(visit(url + route, repeating(body), 1, 2).times))
            others = pool.submit(visit, url + route, repeating(body), 8, 8)
            own = visit(f"{url}api/frame", repeating(dragging), 1, 8)
            measured = (
                f"each takes {cost:.2f} s; the drag waits a {own.waits}; "
                f"{own.failures + others.result().failures} failed"
            )
            yield row(f"Redraws a second beside {name}, from 8 visitors", measured, own.rate, 10)
