"""What release 1 (commit 3a6d28d) promised, as recorded from it in the folder `1`.

Of each CSV file the header and every 40th row are kept.
"""

import csv
import dataclasses
import importlib
import inspect
import io
import json
from pathlib import Path

import numpy as np
import pytest

from components.catalogue import LINKS as PAGE
from components.server import create_app
from components.state.pins import Pin, Pinned
from rotor_core import RealUnits

RECORD = Path(__file__).parent / "1"
NAMES = json.loads((RECORD / "names.json").read_text())
KEYS = json.loads((RECORD / "keys.json").read_text())
LINKS = {link["query"]: link for link in map(json.loads, (RECORD / "links.jsonl").read_text().splitlines())}
SCRIPTS = [json.loads(line) for line in (RECORD / "scripts.jsonl").read_text().splitlines()]


@pytest.fixture(scope="module")
def client():
    return create_app("/").server.test_client()


def assert_same(columns, recorded):
    for column, expected in zip(columns, np.transpose(recorded["rows"]), strict=True):
        noise = 1e-13 * np.nanmax(np.abs(expected))
        assert column[::40] == pytest.approx(expected, rel=1e-9, abs=noise, nan_ok=True)


@pytest.mark.parametrize("name", NAMES)
def test_a_public_name_takes_the_same_arguments(name):
    module, _, attribute = name.rpartition(".")
    found = getattr(importlib.import_module(module), attribute)
    if arguments := NAMES[name].get("arguments"):
        now = list(inspect.signature(found).parameters.values())
        for parameter, (argument, kind, default) in zip(now, arguments, strict=False):
            assert (parameter.name, parameter.kind.name) == (argument, kind)
            assert default in (None, repr(parameter.default))
        assert len(now) >= len(arguments)
        assert all(added.default is not added.empty for added in now[len(arguments) :])
    if members := NAMES[name].get("members"):
        assert set(members) <= {*dir(found), *(field.name for field in dataclasses.fields(found))}


@pytest.mark.parametrize("key", KEYS)
def test_a_link_key_takes_the_same_values(key):
    for text in KEYS[key]:
        assert PAGE.read(f"{key}={text}")[1] == []


@pytest.mark.parametrize("query", LINKS)
def test_a_link_opens_the_same_rotor_and_gives_the_same_files(client, query):
    link, (settings, problems) = LINKS[query], PAGE.read(query)
    assert (problems, settings["view"]) == ([], link["view"])
    assert (Pin().write(Pinned(settings.rotor)), settings.units) == (
        link["rotor"],
        RealUnits(**link["units"]),
    )
    for number, recorded in link["csv"].items():
        header, *rows = csv.reader(io.StringIO(client.get(f"/figures/{number}.csv?{query}").text))
        assert header == recorded["header"]
        assert_same(np.array(rows, float).T, recorded)


@pytest.mark.parametrize("saved", SCRIPTS, ids=lambda saved: f"{saved['figure']}-{saved['query'][:12]}")
def test_an_exported_script_gives_the_same_curves(saved):
    script = {}
    exec(saved["script"], script)
    assert_same([script["x"], *script["curves"].values()], LINKS[saved["query"]]["csv"][saved["figure"]])
