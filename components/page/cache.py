"""The latest frames, kept because a class drags the same slider over the same range."""

import hashlib
import struct
import threading
import zlib

from cachetools import LRUCache, cached

from ..charts.encoding import encode
from ..concurrency import concurrency_limit, is_costly
from .frame import FrameInputs, draw

CACHE_BYTES = 32_000_000
"""The most memory that the cache takes in one process."""
_BYTES_PER_ENTRY = 600
"""More than an entry's key and bookkeeping take."""


@cached(
    LRUCache(CACHE_BYTES, getsizeof=lambda frame: len(frame[0]) + _BYTES_PER_ENTRY),
    key=lambda inputs: hashlib.sha256(repr(inputs).encode()).digest(),  # of one size, however long the link
    lock=threading.Lock(),
)
def unfinished_gzip(inputs: FrameInputs) -> tuple[bytes, int, int]:
    """A frame as a gzip stream that can be continued, and the checksum and length of what it holds so far.

    One that is in the cache does not wait for others to be computed.
    """
    with concurrency_limit(costly=is_costly(inputs.settings)):
        frame, stream = encode(draw(inputs)), zlib.compressobj(2, wbits=31)
        return stream.compress(frame) + stream.flush(zlib.Z_SYNC_FLUSH), zlib.crc32(frame), len(frame)


def gzipped_response(inputs: FrameInputs, query: str) -> bytes:
    """A frame followed by the visitor's link. Only the link is compressed anew."""
    (start, checksum, length), link = unfinished_gzip(inputs), query.encode()
    trailer = struct.pack("<II", zlib.crc32(link, checksum), length + len(link))  # RFC 1952
    return start + zlib.compress(link, 2, wbits=-15) + trailer
