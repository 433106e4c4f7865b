"""A link with several series and a fit's ticks gives the same points, the same fit and the same table.

A later release may reword a table's notes, add to it, and write it in another form of UTF-8.
"""

import csv
import io
from urllib.request import urlopen

import numpy as np
import pytest

from components import create_app
from rotor_core import Measurements
from tests import calls, frames
from tests.releases.records import cases

pytestmark = pytest.mark.parametrize("recorded", cases("fits.jsonl", 3))
# A search stops near its answer, not on it.
SEARCH_TOLERANCE = 1e-3


@pytest.fixture(scope="module")
def app():
    return create_app("/")


def assert_same_fit(script, recorded):
    """Of two rotors that fit equally well either may come first, so the intervals are compared."""
    names = {}
    exec(script, names)
    assert names["data"] == [Measurements(**series) for series in recorded["series"]]
    assert names["result"].dof == recorded["dof"]
    assert {key: [each.low, each.high] for key, each in names["result"].estimates.items()} == {
        key: pytest.approx(ends, rel=SEARCH_TOLERANCE) for key, (_, *ends) in recorded["estimates"].items()
    }


def saved_table(app, query):
    outcome = calls.call(app, "fit-outcome.data", {"fit-run": 1, "link": query})
    report = calls.call(app, "fit-result.children", {"fit-link": query, "fit-outcome": outcome})
    (address,) = (each["href"] for each in calls.properties_of(report) if each.get("id") == "fit-save")
    assert address.startswith("data:")
    with urlopen(address) as file:
        return file.read().decode("utf-8-sig")


def rows_by_name(text):
    return {row["Parameter"]: row for row in csv.DictReader(io.StringIO(text))}


def numbers(row, *headings):
    """In order of size, from the columns whose headings begin so. An empty cell has none."""
    return sorted(float(cell) for heading, cell in row.items() if cell and heading.startswith(headings))


def test_each_series_is_drawn_at_the_same_places(app, recorded):
    traces = frames.ask(app.server.test_client(), recorded["query"])["charts"]["plot"]["data"]
    drawn = [[each["x"], each["y"], each["error_y"]["array"]] for each in traces if "error_y" in each]
    for points, expected in zip(drawn, recorded["drawn"], strict=True):
        np.testing.assert_allclose(np.transpose(points), expected, rtol=1e-9)


def test_the_link_fits_the_same_parameters_to_the_same_series(app, recorded):
    assert_same_fit(app.server.test_client().get(f"/explore.py?{recorded['query']}").text, recorded)


def test_the_exported_script_gives_the_same_fit(recorded):
    assert_same_fit(recorded["script"], recorded)


def test_the_saved_table_has_the_same_numbers_under_the_same_names(app, recorded):
    table, old_table = rows_by_name(saved_table(app, recorded["query"])), rows_by_name(recorded["csv"])
    promised = [name for name, row in old_table.items() if row["Interval"]]
    if any(series["error"] for series in recorded["series"]):  # otherwise the two are equal by construction
        promised += ["Chi-squared", "Degrees of freedom"]
    for name in promised:
        row, old = table[name], old_table[name]
        assert list(row)[: len(old)] == list(old)
        assert (row["Unit"], row["Interval"]) == (old["Unit"], old["Interval"])
        columns = [("95% low",), ("95% high",)]
        if old["Interval"] in ("bounded", ""):  # in an open interval, one value is as good as the next
            columns.append(("Best fit", "Alternative"))
        for headings in columns:
            assert numbers(row, *headings) == pytest.approx(numbers(old, *headings), rel=SEARCH_TOLERANCE)
    (start,), (old_start,) = (
        [name for name in each if "Started from" in name] for each in (table, old_table)
    )
    assert set(start.split()) >= set(old_start.split())
