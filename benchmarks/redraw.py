"""One redraw of the six figures: how long the server takes, and on what."""

import cProfile
import random
from collections.abc import Iterator

import numpy as np
from werkzeug.test import EnvironBuilder

from components.charts.encoding import encode
from components.page.chart_data import chart_data
from components.page.frame import draw
from components.page.live_updates import inputs_for
from components.webapp import create_app
from rotor_core.studies.batch import solve_all
from tests.processes import COMMAND, serving

from .baseline.drag import HEADERS, replay
from .bodies import dragging, dragging_the_baseline
from .measure import row, serving_the_baseline


def server_time() -> Iterator[str]:
    """One visitor and no browser. The servers take turns, so that both see the same machine."""
    with serving_the_baseline() as (baseline, _), serving(COMMAND) as (ours, _):
        requests = [
            (f"{baseline}_dash-update-component", dragging_the_baseline),
            (f"{ours}api/frame", dragging),
            (f"{ours}api/frame", lambda _: dragging(random.Random(0))),
            (f"{ours}healthz", lambda _: b""),
        ]
        rng = random.Random(1)
        rounds = [
            [replay([(url, body(rng).decode() or None) for _ in range(12)]) for url, body in requests]
            for _ in range(10)
        ]
    old, new, cached, empty = np.median(rounds, axis=0)
    yield row(
        "Times less server time for a new redraw, with no browser running",
        f"{new:.1f} and {old:.1f} ms; an empty request takes {empty:.1f}",
        old / new,
    )
    yield row(
        "Times less server time for a redraw from the cache", f"{cached:.1f} and {old:.1f} ms", old / cached
    )


def language_time() -> Iterator[str]:
    """The languages take turns at each request, since the difference is less than the machine's drift."""
    with serving(COMMAND) as (url, _):
        times = [
            [
                replay([(f"{url}api/frame", dragging(random.Random(seed), query).decode())])
                for query in ("", "lang=de")
            ]
            for seed in range(1000)
        ]
    english, german = np.median(times, axis=0)
    shown = f"{german:.1f} and {english:.1f} ms"
    yield row("Server time for a new redraw, German over English", shown, german / english, most=1.05)


def profile() -> Iterator[str]:
    """The application's part of that time, by cProfile. The HTTP server's and the client's come on top."""
    server, rng = create_app().server, random.Random(1)
    requests = [
        EnvironBuilder("/api/frame", method="POST", data=dragging(rng), headers=HEADERS.items())
        for _ in range(1000)
    ]
    profiler = cProfile.Profile()
    for request in requests:
        profiler.runcall(server, request.get_environ(), lambda *_: None)
    totals = {entry.code: entry.totaltime for entry in profiler.getstats()}
    whole, link, frame, model, traces, encoding = (
        totals[function.__code__]
        for function in (server.__call__, inputs_for, draw, solve_all, chart_data, encode)
    )
    parts = {
        "solving the curves": model,
        "reading the link": link,
        "the readouts, and setting up the charts": frame - model - traces,
        "encoding the traces": traces + encoding,
        "Flask, the cache and gzip": whole - link - frame - encoding,
    }
    for name, part in parts.items():
        yield row(f"Per cent of a redraw spent on {name}", "within the application", 100 * part / whole)
