"""Links, files and scripts of an earlier release give the same rotors and numbers.

A later release may add a field to a heading's square brackets, and columns at the end of a file.
"""

import csv
import io
import re
from urllib.parse import urlencode

import numpy as np
import pytest

from components import create_app, rotor_from_link
from components.lessons import LESSONS
from rotor_core import Rotor
from tests import calls, frames
from tests.releases.records import cases, record


@pytest.fixture(scope="module")
def app():
    return create_app("/")


@pytest.fixture(scope="module")
def client(app):
    return app.server.test_client()


def read_csv(client, address):
    response = client.get(address)
    assert response.status_code == 200, response.text
    header, *rows = csv.reader(io.StringIO(response.text))
    return header, np.array(rows, float).T


def split_heading(heading):
    """Its words, and the fields in its square brackets."""
    words, _, fields = heading.partition(" [")
    return words, dict(re.findall(r"(\w+)=([^ \]]*)", fields))


def assert_same_numbers(columns, recorded):
    expected_columns = np.transpose(recorded["rows"])
    for column, expected in zip(columns[: len(expected_columns)], expected_columns, strict=True):
        noise = 1e-13 * np.abs(np.nan_to_num(expected)).max()
        assert column[::40] == pytest.approx(expected, rel=1e-9, abs=noise, nan_ok=True)


def assert_same_file(client, address, recorded):
    header, columns = read_csv(client, address)
    for heading, expected in zip(header[: len(recorded["header"])], recorded["header"], strict=True):
        (words, fields), (expected_words, expected_fields) = split_heading(heading), split_heading(expected)
        assert words == expected_words
        assert fields.items() >= expected_fields.items()
    assert_same_numbers(columns, recorded)


def assert_same_rotor(client, query, recorded):
    """Release 1's rotors are recorded as links, and later ones as fields."""
    rotor = recorded["rotor"]
    assert rotor_from_link(query) == (rotor_from_link(rotor) if isinstance(rotor, str) else Rotor(**rotor))
    _, fields = split_heading(read_csv(client, f"/explore.csv?{query}")[0][0])
    assert {name: float(fields[name]) for name in recorded["units"]} == recorded["units"]


@pytest.mark.parametrize(
    ("key", "texts"), [pair for release in (1, 2, 3) for pair in record(release, "keys.json").items()]
)
def test_a_link_key_takes_the_same_values(client, key, texts):
    for text in texts:
        response = frames.ask(client, edits=[[key, text]], charts=False)
        assert (response["refused"], response["notice"]) == ([], "")
        assert frames.ask(client, urlencode({key: text}), charts=False)["notice"] == ""


@pytest.mark.parametrize("link", cases("links.jsonl", 1, 2, 3))
def test_a_link_opens_the_same_rotor_and_gives_the_same_files(client, link):
    query = link["query"]
    assert_same_rotor(client, query, link)
    for number, recorded in link["csv"].items():
        assert_same_file(client, f"/figures/{number}.csv?{query}", recorded)
    response = frames.ask(client, f"{query}&pick=skip", charts=False)
    assert response["notice"] == ""
    if "cards" in link:
        assert response["cards"] == link["cards"]
    elif "lesson=" not in query:
        assert response["choices"]["view"] == link["view"]


@pytest.mark.parametrize("link", cases("links.jsonl", 2, 3) + cases("explore.jsonl", 2))
def test_explore_gives_the_same_file(client, link):
    assert_same_file(client, f"/explore.csv?{link['query']}", link["explore"])


@pytest.mark.parametrize("link", [link for link in record(2, "links.jsonl") if "points" in link])
def test_measurements_are_drawn_at_the_same_places(client, link):
    traces = frames.ask(client, link["query"])["charts"]["plot"]["data"]
    (drawn,) = (trace for trace in traces if "error_y" in trace)
    assert np.transpose([drawn["x"], drawn["y"], drawn["error_y"]["array"]]).tolist() == link["points"]


def test_a_lecturers_own_lesson_keeps_its_words(app):
    (link,) = (link for link in record(2, "links.jsonl") if "words" in link)
    parts = ("lesson-task.children", "lesson-verdict.children")
    shown = "".join(calls.text_of(calls.call(app, part, {"lesson-link": link["query"]})) for part in parts)
    assert [words for words in link["words"] if words not in shown] == []


@pytest.mark.parametrize(
    ("query", "recorded"), [pair for release in (2, 3) for pair in record(release, "lessons.json").items()]
)
def test_a_lesson_starts_from_the_same_rotor_and_has_the_same_right_choice(client, query, recorded):
    assert_same_rotor(client, query, recorded)
    if "picks" in recorded:
        lesson = LESSONS[query.removeprefix("lesson=")]
        assert set(lesson.choices) >= set(recorded["picks"])
        assert lesson.answer == recorded["right"]


@pytest.mark.parametrize("release", [1, 2])
def test_exported_scripts_give_the_same_curves(release):
    links = {link["query"]: link for link in record(release, "links.jsonl")}
    for saved in record(release, "scripts.jsonl"):
        script = {}
        exec(saved["script"], script)
        recorded = links[saved["query"]]["csv"][saved["figure"]]
        assert_same_numbers([script["x"], *script["curves"].values()], recorded)
