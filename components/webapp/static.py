"""Static files: compressed once, and cached for good under a path that changes with each release."""

import gzip
import hashlib
import io
import re
import sys
from functools import cache, lru_cache
from pathlib import Path

import dash
import plotly
from flask import Response, request, send_from_directory
from werkzeug.http import parse_accept_header
from werkzeug.wsgi import FileWrapper

import rotor_core

_PACKAGE = Path(__file__).parents[1]
ASSETS = _PACKAGE / "assets" if (_PACKAGE / "assets").is_dir() else _PACKAGE.parent / "assets"
"""The assets' folder: inside the package in a wheel, and beside it in a checkout."""
PLOTLY = Path(plotly.__file__).parent / "package_data" / "plotly.min.js"
# Python asks the Windows registry, which may say text/plain; browsers then refuse the file.
_TYPES = {".js": "text/javascript", ".mjs": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}


def files_in(folder: Path) -> dict[str, Path]:
    """A folder's files by their paths within it, less those that Python, editors and file managers leave."""
    paths = (path for path in folder.rglob("*") if folder == ASSETS or not path.is_relative_to(ASSETS))
    files = {path.relative_to(folder).as_posix(): path for path in paths if path.is_file()}
    return {name: path for name, path in files.items() if not re.search(r"(^|/)(\.|__pycache__/)|~$", name)}


@cache
def release() -> str:
    """A hash of the product's files, which is the same on every replica and changes with an upgrade."""
    digest = hashlib.sha256(f"{plotly.__version__} {dash.__version__}".encode())
    for folder in Path(rotor_core.__file__).parent, _PACKAGE, ASSETS:
        for name, path in sorted(files_in(folder).items()):
            # With no server, a visitor has only their own language's catalogue.
            if path.suffix != ".po" or sys.platform != "emscripten":
                digest.update(f"{name} {hashlib.sha256(path.read_bytes()).hexdigest()}".encode())
    return digest.hexdigest()[:10]


def modules() -> list[str]:
    """The paths of the page's JavaScript modules, within the assets' folder."""
    return sorted(path.relative_to(ASSETS).as_posix() for path in (ASSETS / "js").rglob("*.mjs"))


def without_comments(source: str) -> str:
    """A script or style sheet less the comments that begin a line, which are a seventh of its download.

    Its lines keep their numbers, so that an error in the browser's console points to the source.
    """
    return re.sub(r"(?m)^ *(//.*|/\*(?s:.*?)\*/)", lambda cut: "\n" * cut[0].count("\n"), source)


@cache
def inline_scripts() -> list[str]:
    """The scripts that the index page holds itself, to deal with lost files. They run in order of name."""
    return [without_comments(path.read_text("utf-8")) for path in sorted((ASSETS / "js").glob("*.js"))]


def asset(filename: str) -> Response:
    """The view for a file in the assets' folder, or for Plotly. `negotiate` does the rest."""
    folder = PLOTLY.parent if filename == PLOTLY.name else ASSETS
    response = send_from_directory(folder, filename, conditional=False, etag=False)
    if filename.endswith((".mjs", ".css")):
        response.direct_passthrough = False
        response.set_data(without_comments(response.get_data(as_text=True)))
    # Replicas differ in their files' dates, and a date cannot tell a compressed body from a plain one.
    del response.headers["Last-Modified"]
    response.headers["Cache-Control"] = "public, max-age=31536000, immutable"
    return response


def accepts_gzip() -> bool:
    """Whether the request's Accept-Encoding allows gzip."""
    return "gzip" in _allowed(request.environ.get("HTTP_ACCEPT_ENCODING", ""))


@lru_cache(maxsize=8)  # parsing it would be a tenth of a cached redraw
def _allowed(header: str) -> list[str]:
    """The encodings of ours that an Accept-Encoding allows, best first. Brotli must be named."""
    accepted = parse_accept_header(header)
    names = ("br", "gzip") if "br" in accepted.values() else ("gzip",)
    return sorted((name for name in names if accepted[name] > 0), key=lambda name: -accepted[name])


def compress(response: Response) -> None:
    """Gzip a response that was made for this request, if the client takes that."""
    response.vary.add("Accept-Encoding")
    if accepts_gzip() and not response.is_streamed:
        response.set_data(gzip.compress(response.get_data(), 5))
        response.content_encoding = "gzip"


@lru_cache(maxsize=300)
def _encoded(content: bytes, encoding: str | None) -> tuple[bytes, str]:
    """A file's body as it is sent, and the ETag of just those bytes."""
    if encoding == "br":
        import brotli  # the edition with no server lacks it, and sends no files

        body = brotli.compress(content, quality=7)  # a seventh smaller than gzip, and about as quick
    else:
        body = gzip.compress(content, mtime=0) if encoding else content
    return body, hashlib.sha256(body).hexdigest()[:20]


def negotiate(response: Response) -> None:
    """Give a static file its type, encoding and ETag. It is small, so it is sent whole or not at all."""
    response.direct_passthrough = False
    encoding = next(iter(_allowed(request.headers.get("Accept-Encoding", ""))), None)
    body, etag = _encoded(response.get_data(), encoding)
    response.response = FileWrapper(io.BytesIO(body), 128 * 1024)  # so that stalled downloads share one copy
    response.mimetype = _TYPES.get(Path(request.path).suffix, response.mimetype or "")
    response.content_length = len(body)
    if encoding:
        response.content_encoding = encoding
    response.vary.add("Accept-Encoding")
    response.set_etag(etag)
    if request.if_none_match.contains_weak(etag):
        response.status_code = 304
