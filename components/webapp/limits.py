"""How large a request may be."""

from flask import abort, request

from rotor_core.tables.text import MAX_BYTES

MAX_BODY = 128_000
"""Bytes of any of our requests but an upload."""
MAX_UPLOAD = MAX_BYTES * 4 // 3 + MAX_BODY
"""Dash sends a file in base64."""


def limited_body(limit: int = MAX_BODY) -> bytes:
    request.max_content_length = limit + 1
    if (request.content_length or 0) > limit or len(body := request.get_data()) > limit:
        abort(413, f"The request is larger than the limit of {limit:,} bytes; send less")
    return body
