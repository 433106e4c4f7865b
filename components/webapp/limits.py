"""How large a request may be."""

from flask import abort, request

from rotor_core.tables.files import MAX_BYTES

MAX_BODY = 128_000
"""The most bytes in the body of a request that carries no file."""
MAX_UPLOAD = MAX_BYTES * 4 // 3 + MAX_BODY
"""The most bytes in the body of an upload. Dash sends a file in base64, which adds a third."""


def require_at_most(limit: int, size: int) -> None:
    """Refuse the request with a 413 if its `size` in bytes is over the `limit`."""
    if size > limit:
        abort(413, f"The request is larger than the limit of {limit:,} bytes; send less")


def limited_body(limit: int = MAX_BODY) -> bytes:
    """Read the request's body, or refuse it with a 413 if it has more than `limit` bytes."""
    request.max_content_length = limit + 1
    require_at_most(limit, request.content_length or 0)
    require_at_most(limit, len(body := request.get_data()))
    return body
