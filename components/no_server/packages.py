"""The Python that goes into an export: which files, and their compiled form."""

import re
import zipfile
from pathlib import Path

import rotor_core

from ..languages import FOLDER
from ..webapp import static
from .interpreter import RUNNER, run_in_pyodide, zipped
from .runtime import PINS, Files, Runtime, cache_folder, keep, sha256, unzipped

_HERE = Path(__file__).parent
INSTALL = (_HERE / "install.py").read_text(encoding="utf-8")
_COMPILE = (_HERE / "compile.py").read_text(encoding="utf-8")
# These say what to leave out, and not what to keep, so that a module that is imported late is there.
_UNUSED_IN_STDLIB = re.compile(
    r"""(_pyrepl|_pydatetime|_pyio|bdb|cProfile|cmd|compileall|configparser|doctest|fileinput|ftplib|imaplib
    |mailbox|modulefinder|optparse|pdb|pickletools|plistlib|poplib|profile|pstats|pyclbr|pydoc|smtplib|sqlite3
    |symtable|tabnanny|tarfile|timeit|trace|unittest|wave|xmlrpc|zipapp|asyncio/(windows_\w+|proactor_events|tools)
    |concurrent/interpreters|ctypes/(macholib|util|_aix|wintypes)|email/mime|http/cookiejar|logging/(config|handlers)
    |multiprocessing/(?!__init__|context|process|reduction)\w+|pyodide/(console|http)|xml/dom
    |encodings/(cp(?!437|125)\d+|mac_\w+|iso2022\w+|euc\w+|koi\w+))(/|\.py)""",
    re.VERBOSE,
)
_UNUSED_IN_WHEELS = re.compile(
    r"""/(tests|testing|labextension|nbextension|_examples|include)/|\.data/|\.dist-info/(?!METADATA)
    |\.(pyi|pxd|a|c|map|ts|md|txt|typed|pc|ini)$|-linux-gnu\.so$
    |^numpy/(f2py|fft|_pyinstaller|linalg/lapack_lite|_core/_\w+_tests|_core/_simd)
    |^plotly/(express|figure_factory|matplotlylib|package_data|validators|graph_objs/(?!__init__|_figure\.))
    |^narwhals/_(arrow|compliant|dask|duckdb|ibis|pandas_like|polars|spark_like|sql)/
    |^numpy/(conftest|lib/recfunctions|ma/(mrecords|testutils))|^segno/(cli|helpers)
    |^dash/(backends/_(fastapi|quart)|development/(_r_|_jl_|build_process|component_generator))
    |^click/(testing|_winconsole)|^pydantic/(v1|mypy)|^dash/(mcp|.*/metadata\.json)|^werkzeug/debug/shared""",
    re.VERBOSE,
)
_UNUSED_OF_OURS = re.compile(r"launcher/|languages/(sources|update|lint|__main__)\.py")


def _needed_part(name: str, content: bytes) -> bytes:
    if name.endswith(".js"):  # Dash checks that its scripts exist, but here it serves none
        return b""
    return content.partition(b"\n\n")[0] if name.endswith("/METADATA") else content


def _libraries(runtime: Runtime) -> Files:
    """The standard library and the wheels, compiled. That is slow, so the cache keeps the result."""
    stdlib = unzipped(runtime.pyodide["python_stdlib.zip"])
    stdlib = {name: content for name, content in stdlib.items() if not _UNUSED_IN_STDLIB.match(name)}
    wheels = {
        name: _needed_part(name, content)
        for wheel in runtime.wheels.values()
        for name, content in wheel.items()
        if not _UNUSED_IN_WHEELS.search(name)
    }
    sources = {"stdlib.zip": zipped(stdlib), "libraries.zip": zipped(wheels)}
    kept = "compiled-" + sha256(
        b"".join([*sources.values(), f"{PINS}{_COMPILE}".encode(), RUNNER.read_bytes()])
    )
    try:
        return unzipped((cache_folder() / kept).read_bytes())
    except (FileNotFoundError, zipfile.BadZipFile):
        compiled = run_in_pyodide(runtime.pyodide, _COMPILE, sources)
        keep(kept, zipped(compiled))
        return compiled


def _own_files() -> Files:
    """The catalogues are left empty: the app knows each language, and a visitor fetches only their own."""
    folders = {"rotor_core": Path(rotor_core.__file__).parent, "rotor_dashboard": _HERE.parent}
    return {
        f"{package}/{name}": b"" if path.suffix == ".po" else path.read_bytes()
        for package, folder in folders.items()
        for name, path in static.files_in(folder).items()
        if not _UNUSED_OF_OURS.match(name)
    }


def compiled(runtime: Runtime) -> tuple[Files, Files]:
    """Pyodide with a compiled standard library, and the archives that `INSTALL` unpacks into it."""
    archives = _libraries(runtime)
    pyodide = runtime.pyodide | {"python_stdlib.zip": archives.pop("python_stdlib.zip")}
    return pyodide, archives | run_in_pyodide(pyodide, _COMPILE, {"app.zip": zipped(_own_files())})


def catalogues(pyodide: Files) -> dict[str, bytes]:
    """For each language's code, an archive that `INSTALL` unpacks over that language's empty catalogue."""
    sources = {
        f"{path.stem.replace('_', '-')}.zip": zipped(
            {f"rotor_dashboard/languages/{path.name}": path.read_bytes()}
        )
        for path in sorted(FOLDER.glob("*.po"))
    }
    archives = run_in_pyodide(pyodide, _COMPILE, sources)
    return {name.removesuffix(".zst"): archive for name, archive in archives.items()}
