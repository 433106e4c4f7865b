"""The Python of an export, under Node.js, against the reference rows and against the server."""

import importlib
import json
from pathlib import Path
from urllib.parse import parse_qsl

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from components import create_app, link_to
from components.cards import CARDS, VIEWS
from components.languages import LANGUAGES
from components.lessons import STEPS
from components.no_server import runtime, wsgi
from components.no_server.interpreter import run_in_pyodide
from components.state.link_parameters import query_of
from tests import frames
from tests.cases import random_rotors
from tests.exports import CACHE, archive, files_of
from tests.links import good_edits
from tests.processes import ROOT

pytestmark = pytest.mark.slow

PYTEST = """
import pathlib, sys

sys.dont_write_bytecode = True
sys.path += ["/work", "/work/whole_stdlib.zip"]  # pytest needs modules that the page does not
import pytest, rotor_core

assert sys.platform == "emscripten" and rotor_core.__file__.endswith(".pyc")
flags = ["--capture=sys", "-p", "no:faulthandler", "-Werror::RuntimeWarning", "--junitxml=output/results.xml"]
assert pytest.main([*flags, "-q", "tests"]) in (pytest.ExitCode.OK, pytest.ExitCode.TESTS_FAILED)
"""
ANSWER = """
import json, pathlib
from rotor_dashboard.no_server import worker, wsgi

for number, request in enumerate(json.loads(pathlib.Path("requests.json").read_text())):
    status, _, body = wsgi.request(worker.app.server, "api/frame", json.dumps(request).encode())
    assert status == 200, request
    pathlib.Path(f"output/{number}").write_bytes(body)
"""
READ = """
import json, pathlib, rotor_core

def outcome(reader, path):
    try:
        found = reader(path)
    except ValueError as refusal:
        return str(refusal)
    return [list(each.notes) for each in (found if isinstance(found, list | tuple) else [found])]

readers, paths = (rotor_core.read_measurements, rotor_core.read_profile), pathlib.Path("samples").rglob("*.*")
outcomes = {path.as_posix(): [outcome(reader, path) for reader in readers] for path in paths}
"""


@pytest.fixture(scope="module")
def pinned(site):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv(*next(iter(CACHE.items())))
        return runtime.fetch()


def run(site, pinned, script, inputs):
    """Run a script after the export's own interpreter has installed the export's own packages."""
    packages = archive(site, "packages")
    script = packages.pop("install.py").decode() + script
    return run_in_pyodide(pinned.pyodide | archive(site, "interpreter"), script, packages | inputs)


def sources_of(package):
    module = Path(importlib.import_module(package).__file__)
    paths = module.parent.rglob("*.py") if module.stem == "__init__" else [module]
    home = module.parents[1] if module.stem == "__init__" else module.parent
    return {path.relative_to(home).as_posix(): path.read_bytes() for path in paths}


def test_the_reference_rows_pass(site, pinned):
    rows = {f"tests/reference/{name}": text for name, text in files_of(ROOT / "tests/reference").items()}
    inputs = rows | {"whole_stdlib.zip": pinned.pyodide["python_stdlib.zip"]}
    inputs |= {
        name: (ROOT / name).read_bytes() for name in ("tests/cases.py", "tests/rotor_core/test_reference.py")
    }
    for package in "pytest", "_pytest", "py", "pluggy", "iniconfig", "packaging", "pygments":
        inputs |= sources_of(package)
    results = run(site, pinned, PYTEST, inputs)["results.xml"].decode()
    count = sum(len(text.splitlines()) for text in rows.values())
    assert f'errors="0" failures="0" skipped="0" tests="{count}"' in results, results[:3000]


def test_each_sample_table_is_read_as_on_the_server(site, pinned, monkeypatch):
    """The export leaves out modules and encodings, of which a reader might import one late."""
    samples = {f"samples/{name}": content for name, content in files_of(ROOT / "tests/samples").items()}
    save = 'pathlib.Path("output/outcomes").write_text(json.dumps(outcomes))'
    monkeypatch.chdir(ROOT / "tests")
    exec(READ, on_the_server := {})
    assert len(on_the_server["outcomes"]) == len(samples)
    assert json.loads(run(site, pinned, READ + save, samples)["outcomes"]) == on_the_server["outcomes"]


def seeded_requests(count):
    """Links with random settings, which go through every view, card and lesson, and some actions."""
    places = [{"view": name} for name in VIEWS] + [{"show": name} for name in CARDS]
    places += [{"lesson": name, "pick": "skip"} for name in STEPS]
    actions, drawn = ["", "", "", "tune-power", "", "", "tune-speed"], {}

    @settings(max_examples=2 * count)
    @given(st.lists(good_edits, min_size=2, max_size=6))
    def draw(edits):
        drawn[repr(edits)] = dict(edits)

    draw()
    rotors = (dict(parse_qsl(link_to(each).partition("?")[2])) for each in random_rotors(7, count, size=6))
    return [
        {
            "query": query_of((rotor if n % 4 else {}) | edits | places[n % len(places)]),
            "action": actions[n % len(actions)],
        }
        for n, (rotor, edits) in enumerate(zip(rotors, drawn.values(), strict=False))
    ]


def differences(ours, theirs, path=""):
    """Where two frames differ. Numbers may do so by rounding, which in an array goes by its largest."""
    if path.endswith("/signature"):  # a checksum of the layout, whose numbers are compared themselves
        return []
    if isinstance(theirs, dict) and ours.keys() == theirs.keys():
        return [each for key in theirs for each in differences(ours[key], theirs[key], f"{path}/{key}")]
    if isinstance(theirs, list) and len(ours) == len(theirs):
        return [each for pair in zip(ours, theirs, strict=True) for each in differences(*pair, path)]
    if isinstance(theirs, np.ndarray | float):
        scale = np.abs(np.asarray(theirs)[np.isfinite(theirs)]).max(initial=0)
        agree = np.shape(ours) == np.shape(theirs) and np.allclose(
            ours, theirs, 0, 1e-9 * scale, equal_nan=True
        )
    else:
        agree = ours == theirs
    return [] if agree else [(path, ours, theirs)]


def test_the_frames_of_200_links_agree_with_the_servers(site, pinned):
    requests, server = seeded_requests(200), create_app("/").server
    catalogues = {
        f"catalogue-{code}.zst": archive(site, f"language-{code}")["catalogue.zst"]
        for code in LANGUAGES.keys() - {"en"}
    }
    answers = run(site, pinned, ANSWER, catalogues | {"requests.json": json.dumps(requests).encode()})
    assert len(answers) == len({request["query"] for request in requests}) == 200
    found, charts = [], set()
    for number, request in enumerate(requests):
        theirs = frames.unpack(wsgi.request(server, "api/frame", json.dumps(request).encode()).body)
        found += [(request, *each) for each in differences(frames.unpack(answers[str(number)]), theirs)]
        charts |= theirs["charts"].keys()
    assert found == []
    assert charts == {name for name, card in CARDS.items() if card.chart}
