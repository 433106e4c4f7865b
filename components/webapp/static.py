"""Static files: compressed once, and cached for good under a path that changes with each release."""

import gzip
import hashlib
from functools import cache, lru_cache
from pathlib import Path

import dash
import plotly
from flask import Response, request

_PACKAGE = Path(__file__).parents[1]
ASSETS = _PACKAGE / "assets" if (_PACKAGE / "assets").is_dir() else _PACKAGE.parent / "assets"
"""The assets' folder: inside the package in a wheel, and beside it in a checkout."""
PLOTLY = Path(plotly.__file__).parent / "package_data" / "plotly.min.js"
# Python asks the Windows registry, which may say text/plain; browsers then refuse the file.
_TYPES = {".js": "text/javascript", ".mjs": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}


@cache
def release() -> str:
    """A hash of the product's files, which is the same on every replica and changes with an upgrade."""
    digest = hashlib.sha256(f"{plotly.__version__} {dash.__version__}".encode())
    for path in [*sorted(ASSETS.rglob("*.*")), *sorted(_PACKAGE.rglob("*.py"))]:
        digest.update(path.read_bytes())
    return digest.hexdigest()[:10]


def modules() -> list[str]:
    """The paths of the page's JavaScript modules, within the assets' folder."""
    return sorted(path.relative_to(ASSETS).as_posix() for path in (ASSETS / "js").rglob("*.mjs"))


@lru_cache(maxsize=100)
def _compressed(body: bytes) -> bytes:
    return gzip.compress(body, mtime=0)


def cache_and_compress(response: Response, assets_url: str) -> None:
    """Set the type of a good response, and cache and compress it as it allows."""
    suffix = Path(request.path).suffix
    if suffix in _TYPES:
        response.mimetype = _TYPES[suffix]
    if request.path.startswith(assets_url):
        response.headers["Cache-Control"] = "public, max-age=31536000, immutable"
    response.vary.add("Accept-Encoding")
    if request.accept_encodings["gzip"] and (response.direct_passthrough or not response.is_streamed):
        response.direct_passthrough = False
        body = response.get_data()
        response.set_data(_compressed(body) if suffix in _TYPES else gzip.compress(body, 5))
        response.content_encoding = "gzip"
