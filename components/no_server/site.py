"""The files of an export: a folder for a static host, and the same as one file."""

import json
from collections.abc import Callable
from typing import Any

from ..languages import ENGLISH, LANGUAGES
from ..lessons import STEPS
from ..registry import LINKS
from ..webapp import static
from ..webapp.language import for_scripts
from . import archives, packages, page, runtime
from .interpreter import run_in_pyodide
from .licences import licences
from .runtime import Files

ONE_FILE = "brownian-rotor.html"
_INTERPRETER = ("pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm", "python_stdlib.zip")
_RECORD = """
import json, pathlib
from rotor_dashboard.no_server import first_answers, worker

wanted = json.loads(pathlib.Path("wanted.json").read_text())
answers = {code: first_answers.record(worker.app, *requests) for code, requests in wanted.items()}
pathlib.Path("output/answers.json").write_text(json.dumps(answers))
"""


def _call(function: str, *arguments: Any) -> str:
    """A call of one of the functions of assets/js/no-server. No text within it can end its script."""
    listed = json.dumps(arguments, ensure_ascii=False, separators=(",", ":"))[1:-1].replace("<", "\\u003c")
    return f"rotorExport.{function}({listed})"


def _html(shell: str, *calls: str) -> bytes:
    return (shell + "".join(f"<script>{call}</script>\n" for call in calls)).encode()


def _first_requests(code: str) -> tuple[list[str], list[str]]:
    """A language's links to the first screen and to each lesson, and the routes that its page gets."""
    lessons = [f"lesson={name}" for name in STEPS]
    if code == ENGLISH.code:
        return ["", *lessons], ["_dash-layout", "_dash-dependencies"]
    return [f"lang={code}", *(f"{lesson}&lang={code}" for lesson in lessons)], [f"_dash-layout?lang={code}"]


def _first_answers(pyodide: Files, installed: Files, catalogues: Files) -> dict[str, list[Any]]:
    """Each language's answers to its first requests, from the Python that the browser will run."""
    wanted = json.dumps({code: _first_requests(code) for code in LANGUAGES}).encode()
    files = installed | {f"catalogue-{code}.zst": archive for code, archive in catalogues.items()}
    output = run_in_pyodide(pyodide, packages.INSTALL + _RECORD, files | {"wanted.json": wanted})
    return json.loads(output["answers.json"])


def _interpreter(pyodide: Files) -> Files:
    lock = json.loads(pyodide["pyodide-lock.json"]) | {"packages": {}}  # it is to fetch none
    return {name: pyodide[name] for name in _INTERPRETER} | {"pyodide-lock.json": json.dumps(lock).encode()}


def build(address: str | None, report: Callable[[str], None]) -> Files:
    """Every file of an export, by its path. `report` is told of each step as it begins."""
    report("Fetching Pyodide and the packages, unless they are in the cache")
    pinned = runtime.fetch()
    report("Compiling the Python; the first time takes a minute")
    pyodide, installed = packages.compiled(pinned)
    report("Drawing the first screens")
    catalogues = packages.catalogues(pinned.pyodide)
    answers = _first_answers(pyodide, installed, catalogues)
    report("Packing")
    shell, first, later = page.taken_apart(release=dict(answers[ENGLISH.code][0]["headers"])["Rotor-Release"])
    recorded = {
        code: {"first-answers.json": json.dumps(each, ensure_ascii=False).encode()}
        for code, each in answers.items()
    }
    notices = {"licences.txt": licences(pinned)}
    contents = {
        "page": first | recorded[ENGLISH.code] | {"shell.html": shell.encode()},
        **{
            f"language-{code}": recorded[code] | {"catalogue.zst": catalogues[code]}
            for code in sorted(catalogues)
        },
        "plotly": {static.PLOTLY.name: static.PLOTLY.read_bytes()},
        "interpreter": _interpreter(pyodide),
        "packages": installed | {"install.py": packages.INSTALL.encode()},
        "rest": later | notices,
    }
    return laid_out(shell, contents, address) | notices


def laid_out(shell: str, contents: dict[str, Files], address: str | None) -> Files:
    """The folder and the one file for these archives. The pages come after the files that they call for."""
    parts = {name: archives.in_parts(files) for name, files in contents.items()}
    scripts = {
        f"{name}-{number}.js": _call("files.receive", name, number, part)
        for name in parts
        for number, part in enumerate(parts[name])
    }
    # Named by its contents, so that no cache can give one release's page a part of another's.
    folder = f"files-{runtime.sha256(''.join(scripts.values()).encode())[:12]}"
    options = {
        "counts": {name: len(parts[name]) for name in parts},
        "address": address,
        "keys": [*LINKS.parameters, "unsent"],
        "languages": [for_scripts(each) for each in LANGUAGES.values() if each is not ENGLISH],
    }
    return {
        **{f"{folder}/{name}": script.encode() for name, script in scripts.items()},
        ONE_FILE: _html(shell, _call("start", options), *scripts.values()),
        "index.html": _html(shell, _call("start", options | {"folder": folder})),
    }
