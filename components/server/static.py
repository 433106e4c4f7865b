"""Static files: compressed once, and cached for good under a path that changes with their content."""

import gzip
import hashlib
import mimetypes
from functools import lru_cache
from pathlib import Path

import plotly
from flask import Flask, Response, request, send_file

_PACKAGE = Path(__file__).parents[1]
ASSETS = _PACKAGE / "assets" if (_PACKAGE / "assets").is_dir() else _PACKAGE.parent / "assets"
"""Inside the package in a wheel, and beside it in a checkout."""
_PLOTLY = Path(plotly.__file__).parent / "package_data" / "plotly.min.js"


def fingerprint() -> str:
    """The same on every replica of one release."""
    digest = hashlib.sha256(plotly.__version__.encode())
    for path in sorted(ASSETS.rglob("*.*")):
        digest.update(path.read_bytes())
    return digest.hexdigest()[:10]


@lru_cache(maxsize=100)
def _compressed(body: bytes) -> bytes:
    return gzip.compress(body, mtime=0)


def install(server: Flask, assets_url: str) -> None:
    mimetypes.add_type("text/javascript", ".mjs")  # Windows may say otherwise, and browsers then refuse it
    server.add_url_rule(
        f"{assets_url}/plotly.min.js", "plotly", lambda: send_file(_PLOTLY, "text/javascript")
    )

    @server.after_request
    def cache_and_compress(response: Response) -> Response:
        is_asset = request.path.startswith(assets_url)
        if response.status_code != 200 or not (is_asset or "/_dash-" in request.path):
            return response
        if is_asset:
            response.headers["Cache-Control"] = "public, max-age=31536000, immutable"
        response.vary.add("Accept-Encoding")
        if request.accept_encodings["gzip"]:
            response.direct_passthrough = False
            response.set_data(_compressed(response.get_data()))
            response.content_encoding = "gzip"
        return response
