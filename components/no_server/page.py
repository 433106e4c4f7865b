"""The server's index page, taken apart: a small HTML shell, and the scripts that the shell starts."""

import json
import posixpath
import re
from pathlib import Path
from typing import NamedTuple
from urllib.parse import quote

import dash

from ..webapp import create_app, static
from .interpreter import SCRIPTS
from .runtime import Files

_INLINE = ("archive", "status", "files", "python", "routes", "copies", "start")
_FOR_THEORY = ("async-markdown.js", "async-mathjax.js")
# The scripts replace these words at once, if they may run.
_STATUS = """<div id="python">
<p role="status">This page needs JavaScript, which this browser, site or frame does not allow. A frame needs
allow-scripts in its sandbox attribute. Or download the file, and open it from your computer.</p>
<progress value="0"></progress><button hidden></button>
</div>"""
_BASE = "file:///rotor/"
"""Where the page takes its routes to be. None is fetched, and its own address may be one with no folder."""
# What differs from one server to the next, or would ask for a path that no export has.
_CONFIG = {
    "requests_pathname_prefix": _BASE,
    "end_id": None,
    "python_version": None,
    "dash_version_url": None,
}


class Page(NamedTuple):
    shell: str
    """The HTML up to the end of its body, with its styles and its inline scripts."""
    first: Files
    """The scripts and the modules that draw the page."""
    later: Files
    """The scripts that only the Theory view needs."""


def _source(*names: str) -> str:
    return "".join(static.without_comments((SCRIPTS / name).read_text(encoding="utf-8")) for name in names)


def _module(name: str) -> bytes:
    """A module with its imports named as in the archive, since it runs from an address that has no folder."""

    def named(relative: re.Match[str]) -> str:
        path = posixpath.normpath(f"modules/{name}/../{relative[1]}")
        return f'from "{path}"'

    source = static.without_comments((static.ASSETS / name).read_text(encoding="utf-8"))
    return re.sub(r'from "(\.[^"]+)"', named, source).encode()


def _head(head: str, fetched: dict[str, bytes], release: str) -> str:
    def style(link: re.Match[str]) -> str:
        return f"<style>{fetched[link[1]].decode()}</style>"

    head = re.sub(r'<link rel="stylesheet" href="([^"]+)">', style, head)
    head = re.sub(r'<link rel="modulepreload"[^>]*>', "", head)
    icon = f"data:image/svg+xml,{quote((static.ASSETS / 'icon.svg').read_bytes())}"
    head = re.sub(r'(?<=<link rel="icon" href=")[^"]+', icon, head)
    # The address is a file's here, so ours take the place of the script that adds a slash to it.
    add_slash = static.without_comments((static.ASSETS / "js" / "add-slash.js").read_text(encoding="utf-8"))
    head = head.replace(add_slash, _source(*(f"{name}.js" for name in _INLINE)))
    head = re.sub(r'data-assets="[^"]+"', f'data-assets="{_BASE}assets/{release}/"', head)
    return f'{head}<meta name="referrer" content="no-referrer">\n<style>{_source("styles.css")}</style>\n'


def _config(text: str) -> str:
    config = json.dumps(json.loads(text) | _CONFIG).replace("<", "\\u003c")
    return f'<script id="_dash-config" type="application/json">{config}</script>'


def taken_apart(release: str) -> Page:
    """The page for an app in the browser whose release is this one."""
    client = create_app("/").server.test_client()
    head, _, body = client.get("/").text.partition("</head>")
    linked = re.findall(r'<(?:link rel="stylesheet" href|script src)="([^"]+)"', head + body)
    fetched = {address: client.get(address.removeprefix(".")).data for address in linked}

    scripts = re.findall(r'(?s)<script(?: src="([^"]+)")?([^>]*)>(.*?)</script>', body)
    (config,) = (text for _, attributes, text in scripts if "_dash-config" in attributes)
    in_order = [
        fetched[address] if address else text.encode()
        for address, attributes, text in scripts
        if "_dash-config" not in attributes and "module" not in attributes
    ]
    # Dash would fetch these when it needs them, unless they have run before.
    chunks = {path.name: path.read_bytes() for path in sorted(Path(dash.dcc.__path__[0]).glob("async-*.js"))}
    later = {f"scripts/{name}": chunks.pop(name) for name in _FOR_THEORY}
    first = {f"scripts/{number}": script for number, script in enumerate([*chunks.values(), *in_order])}
    first |= {f"modules/{name}": _module(name) for name in ("main.mjs", *static.modules())}
    first["worker.js"] = _source("archive.js", "worker.js").encode()

    body = re.sub(r"(?s)<noscript>.*?</noscript>", _STATUS, body.partition("<script")[0])
    return Page(f"{_head(head, fetched, release)}</head>{body}{_config(config)}\n", first, later)
