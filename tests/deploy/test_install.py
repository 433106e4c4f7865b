"""The package as pip installs it, outside the checkout."""

import importlib.metadata
import re
import subprocess
import sys
import tomllib
import zipfile
from urllib.parse import urljoin

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from rotor_core import __version__
from tests import frames
from tests.deploy.client import fetch, upload
from tests.imports import imported_names
from tests.processes import ROOT, serving

PIP = [sys.executable, "-m", "pip", "--quiet"]
HOMES = {"rotor_core": "rotor_core", "components": "rotor_dashboard", "assets": "rotor_dashboard/assets"}
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
DECLARED = {canonicalize_name(each.name): each for each in map(Requirement, PROJECT["dependencies"])}
TRANSLATE_EXTRA = {Requirement(line).name for line in PROJECT["optional-dependencies"]["translate"]}
TRANSLATE_COMMAND = {ROOT / f"components/languages/{name}.py" for name in ("__main__", "sources", "update")}


def test_the_citation_names_this_version():
    citation = (ROOT / "CITATION.cff").read_text(encoding="utf-8")
    assert re.findall(r"^version: (.*)", citation, re.M) == [__version__]


def test_all_that_is_imported_is_declared():
    imported = {
        name.partition(".")[0]
        for folder in (ROOT / "rotor_core", ROOT / "components")
        for module in folder.rglob("*.py")
        for name in imported_names(folder, module.relative_to(folder), "own")
        if not (module in TRANSLATE_COMMAND and name.partition(".")[0] in TRANSLATE_EXTRA)
    }
    providers = importlib.metadata.packages_distributions()
    # Only Pyodide imports `compression`, which its Python has built in.
    libraries = imported - sys.stdlib_module_names - {"own", "rotor_core", "compression"}
    assert "flask" in libraries
    assert {
        name for name in libraries if DECLARED.keys().isdisjoint(map(canonicalize_name, providers[name]))
    } == set()


def test_all_that_is_declared_has_a_tested_version():
    lines = (ROOT / "requirements.txt").read_text().splitlines()
    tested = {canonicalize_name(Requirement(line).name) for line in lines if not line.startswith("#")}
    assert DECLARED.keys() <= tested
    assert [
        name for name, each in DECLARED.items() if importlib.metadata.version(name) not in each.specifier
    ] == []


@pytest.mark.slow
def test_the_wheel_holds_every_file(wheel):
    source = wheel.with_name("source")
    assert {name for name in zipfile.ZipFile(wheel).namelist() if "dist-info" not in name} == {
        f"{home}/{file.relative_to(source / folder).as_posix()}"
        for folder, home in HOMES.items()
        for file in (source / folder).rglob("*.*")
    }


def lowest(requirement):
    bounds = [clause.version for clause in requirement.specifier if clause.operator in (">=", "==", "~=")]
    assert len(bounds) == 1, f"pyproject.toml must give {requirement.name} a lower bound"
    return f"{requirement.name}=={bounds[0]}"


@pytest.mark.slow
def test_the_command_works_with_the_lowest_versions_that_are_allowed(wheel, tmp_path, container):
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", tmp_path], check=True)
    install = [*PIP, "--python", tmp_path / "bin/python", "install", "--no-compile", "--prefer-binary"]
    subprocess.run([*install, wheel, *map(lowest, DECLARED.values())], check=True)
    command = ["env", "-u", "PYTHONPATH", tmp_path / "bin/brownian-rotor"]
    assert subprocess.check_output([*command, "--version"], text=True) == f"brownian-rotor {__version__}\n"
    with serving(command, cwd=tmp_path) as (url, _):
        page = fetch(url)
        # An installed replica may stand beside one that runs from a checkout.
        assert page.headers["Rotor-Release"] == fetch(container[0]).headers["Rotor-Release"]
        files = re.findall(r'(?:src|href)="([^"?]+)', page.read().decode())
        assert {file.rpartition(".")[2] for file in files} == {"css", "js", "mjs", "svg"}
        assert {fetch(urljoin(url, path)).status for path in [*files, "figures/9.csv", "_dash-layout"]} == {
            200
        }
        for view in "figures", "rotor", "explore", "efficiency", "landscape":
            redraw = frames.unpack(
                fetch(f"{url}api/frame", b'{"query": "load=0&view=%s"}' % view.encode()).read()
            )
            assert (redraw["text"]["readout-rotation"], redraw["notice"]) == ("1.636", "")
            assert redraw["charts"]
        assert b"Read 2 rows" in upload(url, b"0 1\n1 2\n").read()
