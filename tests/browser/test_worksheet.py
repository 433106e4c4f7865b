"""Readings and an answer, on one sheet that never reaches the server."""

import html
import re
from urllib.parse import unquote

import pytest

from components.lessons import LESSONS
from components.panels.worksheet import MAX_ANSWER, MAX_READINGS
from components.state.number_format import four_digits
from rotor_core import Rotor, steady_state
from tests.browser.pointer import COVERED

ANSWER = "It peaks <b>midway</b> & then <script>window.ran = 1</script> falls."
OVERHEAR = """
const plain = window.fetch;
window.sent = [];
window.fetch = (address, options) => (sent.push(`${address} ${options?.body}`), plain(address, options));
window.print = () => (window.isPrinted = true);
"""
ROWS = """
const rows = document.querySelectorAll("#worksheet-readings tbody tr");
return [...rows].map((row) => [...row.cells].slice(1).map((cell) => cell.textContent));
"""


@pytest.fixture
def student(page):
    page.discard()
    yield page
    page.js("localStorage.clear()")


def row_at(load):
    state = steady_state(Rotor(load=load))
    return [str(load), four_digits(state.power), four_digits(state.efficiency)]


def test_readings_survive_a_reload_and_make_one_sheet_in_the_browser(student):
    page = student
    page.resize(390, 844)
    page.load("lesson=power&pick=1&g0=-16.1").js(OVERHEAR)
    page.click("#lesson-worksheet")
    for load in 1, 2, 3:
        page.enter("load", str(load))  # and no wait: the reading is of what was typed
        page.click("#worksheet-record")
    page.click("[aria-label='Remove reading 2']")
    assert page.js(ROWS) == [row_at(1), row_at(3)]
    page.paste("#worksheet-answer", ANSWER)
    page.paste("#worksheet-name", "Student 7391")

    sheet, lesson = page.saved_sheet(), LESSONS["power"]
    wanted = [lesson.question, lesson.choices["1"], ANSWER, "Student 7391", *row_at(3), f"{page.base}?lesson"]
    assert [words for words in wanted if html.escape(words, quote=False) not in sheet] == []
    assert ('src="data:image/svg' in sheet, "<script" in sheet) == (True, False)
    sent = " ".join(page.js("return sent"))
    assert ("lesson=power" in sent, "midway" in sent, "7391" in sent) == (True, False, False)

    page.load(page.query).click("#lesson-worksheet")
    assert page.js(ROWS) == [row_at(1), row_at(3)]
    assert page.get("#worksheet-answer").get_property("value") == ANSWER
    page.open("lesson=stall&pick=1").click("#lesson-worksheet")
    assert (page.js(ROWS), page.get("#worksheet-answer").get_property("value")) == ([], "")


def test_the_sheets_chart_has_the_readings_and_not_the_answer(student):
    page = student
    page.open("lesson=power&pick=1").click("#lesson-worksheet")
    for load in 1, 2, 3:
        page.type("load", str(load))
        page.click("#worksheet-record")
    page.js(
        "const plain = Plotly.toImage; Plotly.toImage = (f, ...more) => plain((window.drawn = f), ...more)"
    )
    (picture,) = re.findall(r'src="data:image/svg\+xml,(.*?)"', page.saved_sheet())
    assert ("your readings" in unquote(picture), "peaks" in unquote(picture)) == (True, False)
    exact = steady_state(Rotor(load=[1, 2, 3], barrier_p=float("inf")))
    assert page.js("return drawn.data.at(-1).x") == pytest.approx(exact.power)
    assert page.js("return drawn.data.at(-1).y") == pytest.approx(exact.efficiency)


def test_readings_are_in_the_units_that_the_page_shows(student):
    page = student
    page.open("lesson=voltage&pick=1").click("#lesson-worksheet")
    page.type("delta_g0", "59")
    page.click("#worksheet-record")
    shown = [page.text(f"#real-{key}") for key in ("driving_force", "rotation", "stall_load")]
    assert [cell.replace("\xa0", " ") for cell in page.js(ROWS)[0]] == ["pH 7", "59 mV", *shown]
    assert "kT" not in page.text("#worksheet-readings")
    page.open("lesson=voltage&pick=1&units=model").click("#lesson-worksheet")
    page.click("#worksheet-record")
    assert "Membrane potential (kT)" in page.text("#worksheet-readings")
    assert re.fullmatch(r"-2\.296\d* \(59\smV\)", page.js(ROWS)[0][1])


@pytest.mark.parametrize("size", [(390, 844), (844, 390), (1024, 768), (1366, 768)])
def test_the_worksheet_leaves_its_chart_and_slider_in_sight(page, size):
    page.resize(*size)
    page.open("lesson=power&pick=1").click("#lesson-worksheet")
    page.centre(page.slider("load"))
    assert page.js(COVERED, "#trade, #control-load [role=slider], #worksheet-record") == []
    chart, sheet = page.box("#trade"), page.box("#panel-worksheet")
    assert chart["right"] <= sheet["left"] or chart["bottom"] <= sheet["top"]


def test_the_fullest_sheet_prints_on_one_page(student):
    page = student
    page.load("show=fig-10").js(OVERHEAR)
    page.panel("lessons")
    page.panel("worksheet")
    for _ in range(MAX_READINGS + 1):
        page.click("#worksheet-record")
    assert "full" in page.text("#worksheet-count")
    assert page.js(ROWS)[0][-1] == "As published"
    page.paste("#worksheet-answer", ("Some words. " * MAX_ANSWER)[: MAX_ANSWER - 4] + " End")
    page.click("#worksheet-print")
    page.until(lambda: page.js("return window.isPrinted"))
    (sheet,) = page.printed()
    assert sheet.count("published") >= MAX_READINGS  # the last column is not cut off
    assert ("End" in sheet, "Reset" in sheet) == (True, False)
    assert len(page.js(ROWS)) == MAX_READINGS


@pytest.mark.parametrize("damage", ["{", '{"version": 1, "rows": [3], "name": {}}'])
def test_damaged_storage_counts_as_empty_and_nothing_shows_before_the_prediction(page, damage):
    page.open("lesson=stall").js("localStorage.setItem('rotor-worksheet-stall', arguments[0])", damage)
    page.panel("lessons")
    page.panel("worksheet")
    assert page.get("#worksheet-wait").is_displayed()
    assert not page.get("#worksheet-record").is_displayed()
    page.js("document.querySelector('[data-pick]').click()")
    page.settle().click("#worksheet-record")
    assert len(page.js(ROWS)) == 1
    page.js("localStorage.clear()")
