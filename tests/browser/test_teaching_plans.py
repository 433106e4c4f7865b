"""The plans in docs/teaching.md, minute by minute, by pressing the words that they name."""

import numpy as np
import pytest

from components.lessons import LESSONS, TOUR
from tests.browser.pointer import COVERED, Pointer


@pytest.fixture
def lecturer(page):
    page.resize(1920, 1080)
    page.open().discard()
    pointer = Pointer(page, "projector")
    pointer.press_words("Display", "Projector", "Display")
    yield pointer
    page.js("localStorage.clear()")


def start(pointer, lesson):
    pointer.press_words("Lessons", LESSONS[lesson].title)
    assert pointer.page.text("#lesson-task h2") == LESSONS[lesson].title


def threshold(page):
    """The proton-motive force above which the plot shows ATP being made."""
    x, y = next(iter(page.curves("plot").values()))
    assert y[0] < 0 < y[-1]
    return np.interp(0, y, x)


def test_the_ten_minute_demonstration(page, lecturer):
    lecturer.press_words("Lessons", "Take the tour", "Next", "Next")
    assert page.text("#lesson-task h2") == TOUR[2].title == "Two rules"

    start(lecturer, "gradient")
    lecturer.press_words("Go on without choosing")
    assert (page.readout("rotation"), page.js(COVERED, "#count-steps")) == (0, [])
    lecturer.drag_to("c1", 6)
    assert page.readout("rotation") > 0

    start(lecturer, "pump")
    lecturer.press_words("Go on without choosing")
    lecturer.drag_to("load", 8)
    assert max(page.readout("rotation"), page.readout("proton_flow")) < 0

    lecturer.press_words("Leave", "Organisms", "E. coli")
    page.until(lambda: float(page.text("#count-atp").replace("−", "-")) > 0, timeout=60)
    lecturer.press_words("Share", "Fill the screen")
    assert "organism=e_coli" in page.scanned()


def test_the_class_on_the_students_phones(page, lecturer):
    lecturer.press_words("Lessons", "Take the tour", "Share", "Fill the screen")
    query = page.scanned().removeprefix(f"{page.base}?")
    page.resize(390, 844)
    page.load(query)
    student = Pointer(page, "phone")
    student.press_words(*["Next"] * (len(TOUR) - 1))
    assert page.text("#lesson-task h2") == TOUR[-1].title
    student.press_words("First lesson")

    for lesson in "stall", "pump", "leak", "power":
        start(student, lesson)
        student.press("[data-pick='1']")
    student.press("#lesson-worksheet")
    for load in 0, 1.2, 2.3, 3.5, 4.6:
        student.drag_to("load", load)
        student.press("#worksheet-record")
    assert len(page.find_elements("#worksheet-readings tbody tr")) == 5
    assert page.js(COVERED, ".graph") == []
    page.paste("#worksheet-answer", "About half.")
    assert "About half." in page.saved_sheet()


def test_the_class_on_the_projector(page, lecturer):
    start(lecturer, "rings")
    lecturer.press_words("Go on without choosing")
    lecturer.drag_to("subunits", 14)
    assert page.readout("rotation") > 0

    lecturer.press_words("Leave", "Explore", "ATP against proton-motive force", "More controls")
    with_14 = threshold(page)
    lecturer.drag_to("subunits", 10)
    assert threshold(page) == pytest.approx(1.4 * with_14, rel=0.01)
    assert page.js(COVERED, "#plot") == []

    lecturer.press_words("Flow against pH")
    assert all(name in page.text("#plot-legend") for name in ("E. coli", "Rhodobacter"))
    assert page.js(COVERED, "#plot") == []
