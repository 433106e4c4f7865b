"""The latest frames, kept because a class drags the same slider over the same range."""

import hashlib
import threading
import zlib

from cachetools import LRUCache, cached

from ..charts.encoding import encode
from ..concurrency import FEW_KNOTS, concurrency_limit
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
    with concurrency_limit(costly=redraw.settings.knots > FEW_KNOTS):
        return zlib.compress(encode(draw(redraw)), 2, wbits=31)
