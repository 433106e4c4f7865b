"""The concurrency limit, which shares a process's time among its visitors."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from time import monotonic

from werkzeug.exceptions import TooManyRequests

from rotor_core.quantities import DRAGS

from .state.settings import Settings
from .text import N_

THREADS = 8
FEW_KNOTS = 40
"""The most knots of a request that does not count as costly."""
SHORT_LINK = 8000
"""The most characters of a link that is not costly merely to read."""

_ordinary, _costly, _fitting = threading.Lock(), threading.Lock(), threading.Lock()
_admitted = threading.BoundedSemaphore(THREADS // 2)
_admitted_fits = threading.BoundedSemaphore(THREADS // 4)


def is_costly(settings: Settings) -> bool:
    """Whether drawing these settings takes so long that other visitors' redraws should not wait for it.

    A plot against a bead's drag solves a rotor up to 25 times over, which is slow for several shaped ones.
    """
    knots = settings.knots
    return knots > FEW_KNOTS or (knots > 0 and bool(settings.pins) and settings.x in DRAGS)


@contextmanager
def _place_among(admitted: threading.BoundedSemaphore) -> Iterator[None]:
    if not admitted.acquire(blocking=False):
        raise TooManyRequests(N_("The server is busy with other large requests; try again in a moment"))
    try:
        yield
    finally:
        admitted.release()


@contextmanager
def concurrency_limit(costly: bool = True) -> Iterator[None]:
    """Requests compute one at a time in each of two queues; costly ones never hold over half the threads.

    NumPy lets go of the interpreter in every operation, so threads that compute side by side spend most
    of their time handing it over. What runs under the limit uses Werkzeug's `cached_property`: in Python 3.11
    the standard one locks a whole class, and so makes one queue wait for the other.
    """
    if costly:
        with _place_among(_admitted), _costly:
            yield
    else:
        with _ordinary:
            yield


@contextmanager
def fit_limit(seconds: float) -> Iterator[float]:
    """A fit counts as costly, but can take seconds, and the drag of a shaped rotor is costly too.

    So fits have a queue of their own, and hold at most half the places of costly requests. The block is
    given what is left of `seconds` after the wait. If nothing is left, this raises `TimeoutError`.
    """
    deadline = monotonic() + seconds
    with _place_among(_admitted_fits), _place_among(_admitted):
        if not _fitting.acquire(timeout=seconds):
            raise TimeoutError
        try:
            if (left := deadline - monotonic()) <= 0:
                raise TimeoutError
            yield left
        finally:
            _fitting.release()
