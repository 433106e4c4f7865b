"""A lecturer's own lesson remembers how it began, for Reset and for Share."""

import pytest

from components.registry import LINKS
from tests import calls

LESSON = "lesson=own&question=Q&choice1=a&choice2=b&answer=1"
LESSON += "&view=explore&organism=chloroplast&g0=-15&x=load&xmax=40"
TRIES = [
    [["load", "5"]],
    [["organism", "e_coli"], ["speed", "2 τ₀/s"]],
    [["units", "model"], ["zoom@plot", "1_2_3_4"], ["hide@plot", "ink"]],
    [["y", "power"], ["temperature", "280"]],
]


def tried(frame, edits):
    """The link after each edit has come in a request of its own."""
    query = f"{LESSON}&pick=2"
    for edit in edits:
        query = frame(query, edits=[edit], charts=False)["query"]
    return query


@pytest.mark.parametrize("edits", TRIES)
def test_reset_brings_back_the_start_with_its_organism(frame, edits):
    assert LINKS.read(frame(tried(frame, edits), action="reset")["query"]) == LINKS.read(f"{LESSON}&pick=2")


@pytest.mark.parametrize("edits", [*TRIES, [["view", "rotor"], ["pin1", "load=1"], ["seed", "4"]]])
def test_share_gives_the_lesson_at_its_start(app, frame, edits):
    values = {"share-link": tried(frame, edits), "address": ["http:", "//here/"]}
    assert LINKS.read(calls.call(app, "copy-link.data-copy", values).partition("?")[2]) == LINKS.read(LESSON)
    assert calls.call(app, "link-holds.children", values) == "It opens the lesson at its start."


def test_a_start_that_holds_only_a_rotor_still_opens(frame):
    query = frame("lesson=own&question=Q&load=5&start=load%3D3%26subunits%3D8", action="reset")["query"]
    assert query == "lesson=own&question=Q&load=3&subunits=8"
