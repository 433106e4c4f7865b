"""The latest frames, kept because a class drags the same slider over the same range."""

import gzip
import hashlib
import threading
import zlib
from dataclasses import replace

from cachetools import LRUCache, cached

from ..charts.encoding import encode
from ..concurrency import FEW_KNOTS, concurrency_limit
from ..registry import LINKS
from .redraw import Redraw, draw

CACHE_BYTES = 32_000_000
"""The most memory that the cache takes in one process."""
_BYTES_PER_ENTRY = 600
"""More than an entry's key and bookkeeping take."""


@cached(
    LRUCache(CACHE_BYTES, getsizeof=lambda frame: len(frame) + _BYTES_PER_ENTRY),
    key=lambda redraw: hashlib.sha256(repr(redraw).encode()).digest(),  # of one size, however long the link
    lock=threading.Lock(),
)
def gzipped_frame(redraw: Redraw) -> bytes:
    """A redraw's frame, ready to send. One that is in the cache does not wait for others to be computed."""
    if redraw.dragging and redraw.settings.pick in ("2", "3", "4") and not redraw.problems:
        return zlib.compress(_from_the_first_choice(redraw), 2, wbits=31)
    with concurrency_limit(costly=redraw.settings.knots > FEW_KNOTS):
        return zlib.compress(encode(draw(redraw)), 2, wbits=31)


def _from_the_first_choice(redraw: Redraw) -> bytes:
    """A drag's frame differs between a lesson's predictions only by a digit of its link, so they share it."""
    settings = replace(redraw.settings, pick="1")
    query = LINKS.write(settings)
    frame = gzip.decompress(gzipped_frame(replace(redraw, query=query, settings=settings)))
    return frame.replace(query.encode(), redraw.query.encode(), 1)
