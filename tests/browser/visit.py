"""A whole visit, which checks the page after each step, whatever stands between it and the server."""

import html
from pathlib import Path
from urllib.parse import parse_qsl

import pytest

from components.lessons import LESSONS
from rotor_core import Rotor, steady_state

PROFILE = Path(__file__).parents[1] / "samples" / "wham.txt"
ANSWER, NAME = "The ring stops where the load equals the driving force.", "Student 7391"


def whole_visit(page, base=None):
    """Open the page at `base` or `page.base`, and use each kind of request that it makes.

    It waits for what it expects, so requests may fail on the way. It leaves nothing in the browser's storage.
    """
    page.base = base or page.base
    page.discard()
    for step in _open, _drag, _share, _download, _upload, _lesson, _worksheet:
        step(page)
        assert page.settle().text("#notice") == "", step.__name__
    assert not page.find_elements("#cannot-work")
    page.js("localStorage.clear(); sessionStorage.clear()")


def _open(page):
    page.driver.get(f"{page.base}?load=3&formulas=exact&show=fig-9")
    page.until(lambda: page.find_elements("#fig-9 .js-line"), timeout=60)
    assert page.settle().value("load") == "3"
    assert page.js("return getComputedStyle(document.body).margin") == "0px"


def _drag(page):
    before = page.paths("fig-9")
    page.drag(page.slider("load"), -30)
    load = float(page.value("load"))
    assert float(dict(parse_qsl(page.query))["load"]) == load < 3
    assert page.readout("rotation") == pytest.approx(steady_state(Rotor(load=load)).rotation, rel=1e-3)
    assert page.paths("fig-9") != before


def _share(page):
    page.panel("share")
    page.enter("load", "1.25")
    assert page.copied("link") == f"{page.base}?{page.query}"
    assert "load=1.25" in page.query
    assert "load=1.25" in page.copied("embed")


def _download(page):
    name, table = page.saved("csv")
    assert (name, b"load=1.25" in table) == ("figure-9.csv", True)
    assert page.saved("png")[1].startswith(b"\x89PNG")
    page.click("#panel-share header button")


def _upload(page):
    page.choose("view=landscape")
    page.panel("profile")
    page.get("#profile-upload input").send_keys(str(PROFILE))
    page.until(lambda: "wham.txt" in page.text("#profile-message"))
    page.get("#profile-preview .js-line")
    page.settle().click("#profile-apply")
    assert "shapes=p_right" in page.query


def _lesson(page):
    page.panel("lessons")
    page.choose("lesson=binding")
    assert LESSONS["binding"].question in page.text("#lesson-task")
    page.click("[data-pick='1']")
    page.click("#lesson-next")
    lesson = LESSONS[dict(parse_qsl(page.query))["lesson"]]
    assert lesson is not LESSONS["binding"]
    assert lesson.question in page.get("#lesson-task").text
    page.click("[data-pick='1']")


def _worksheet(page):
    page.click("#lesson-worksheet")
    page.click("#worksheet-record")
    page.paste("#worksheet-answer", ANSWER)
    page.paste("#worksheet-name", NAME)
    sheet = html.unescape(page.saved_sheet())
    assert [part for part in (ANSWER, NAME, "<td>", f"{page.base}?lesson=") if part not in sheet] == []
    assert page.get("#worksheet-answer").get_property("value") == ANSWER
