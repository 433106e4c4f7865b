"""Readings and an answer, on one sheet that never reaches the server."""

import html
import re
from urllib.parse import unquote

import pytest
from selenium.webdriver.common.keys import Keys

from components.lessons import LESSONS, STEPS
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


def headings(page):
    return [cell.get_property("textContent") for cell in page.find_elements("#worksheet-readings th")]


def open_worksheet(page):
    page.panel("lessons")
    page.panel("worksheet")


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
    assert [cell.replace("\xa0", " ") for cell in page.js(ROWS)[0]] == ["1", "pH 7", "59 mV", *shown]
    assert "kT" not in page.text("#worksheet-readings")
    page.open("lesson=voltage&pick=1&units=model").click("#lesson-worksheet")
    page.click("#worksheet-record")
    assert "Membrane potential (kT)" in page.text("#worksheet-readings")
    assert re.fullmatch(r"-2\.296\d* \(59\smV\)", page.js(ROWS)[0][2])


def test_with_real_units_a_reading_has_what_the_screen_has_whenever_it_was_taken(student):
    page = student
    open_worksheet(page.open("show=fig-10"))  # as published
    page.click("#worksheet-record")
    assert "Rotation (steps/τ₀)" in headings(page)
    page.js("document.querySelector('[data-set=\"units=real\"]').click()")
    page.until(lambda: "τ₀" not in page.settle().text("#panel-worksheet"))
    page.click("#worksheet-record")
    converted, taken = page.js(ROWS)
    assert converted == taken
    assert taken[headings(page).index("Rotation")].replace("\xa0", " ") == page.text("#real-rotation")
    assert "Formulas" not in headings(page)  # real units are exact

    page.click("#worksheet-new")
    open_worksheet(page.open("organism=e_coli&show=budget"))
    page.click("#worksheet-record")
    potential = page.js(ROWS)[0][headings(page).index("Membrane potential")]
    assert potential == f"{page.value('delta_g0')}\xa0mV"


def test_the_sheet_has_all_that_was_recorded_with_its_task(student):
    page, tasks = student, [html.escape(step.task, quote=False) for step in STEPS["voltage"]]
    page.open("lesson=voltage&pick=1").click("#lesson-worksheet")
    assert [task in page.saved_sheet() for task in tasks] == [True, False, False]
    for potential in "59", "118":
        page.type("delta_g0", potential)
        page.click("#worksheet-record")
        page.click("#lesson-next")
    columns = dict(zip(headings(page), zip(*page.js(ROWS), strict=True), strict=True))
    assert (columns["Task"], columns["Stall torque"]) == (("1", "2"), ("15\xa0pN·nm", "30.1\xa0pN·nm"))
    sheet = page.saved_sheet()
    assert [words for words in [*tasks, "Task 2:", "Stall torque", "30.1"] if words not in sheet] == []


@pytest.mark.parametrize(
    ("first", "said"), [("1", LESSONS["stall"].choices["1"]), ("skip", "None was made.")]
)
def test_the_sheet_keeps_the_first_prediction(student, first, said):
    def prediction():
        sheet = html.unescape(page.saved_sheet())
        return re.search('id="sheet-prediction">(.*?)<', sheet)[1], re.search(r"pick=(\w+)", sheet)[1]

    page = student
    page.open(f"lesson=stall&pick={first}").click("#lesson-worksheet")
    page.click("#worksheet-record")
    assert page.text("#worksheet-prediction") == ""
    page.open("lesson=stall").click("[data-pick='2']")
    page.click("#lesson-worksheet")
    page.click("#worksheet-record")
    assert (prediction(), "This sheet" in page.text("#worksheet-prediction")) == ((said, first), True)
    page.click("#worksheet-new")
    assert prediction() == (LESSONS["stall"].choices["2"], "2")


def test_a_long_answer_or_name_is_kept_with_a_message(student):
    page = student
    page.open("lesson=stall&pick=1").click("#lesson-worksheet")
    texts = {"answer": "Some words. " * 110 + "It stalls.", "name": "Wolfe" * 20}
    for field, text in texts.items():
        page.paste(f"#worksheet-{field}", text)
        assert f"{len(text)} characters" in page.text(f"#worksheet-{field}-long")
    sheet = page.saved_sheet()
    assert all(text in sheet for text in texts.values())
    page.paste("#worksheet-answer", "Short")
    assert page.text("#worksheet-answer-long") == ""


def test_the_files_name_has_the_students(student):
    page = student
    page.open("lesson=stall&pick=1").click("#lesson-worksheet")
    for name, part in {
        "Zoe\u0308 O'Neill": "-Zoë-ONeill",
        "../a\\\u202eb: <c>?.exe": "-a-b-c-exe",
        "प्रिया 李": "-प्रिया-李",
        "李" * 90: "-" + "李" * 50,
        "?": "",
    }.items():
        page.paste("#worksheet-name", name)
        assert page.downloaded("#worksheet-save", "html")[0] == f"worksheet-stall{part}.html"


def test_the_sheet_is_of_a_value_that_was_typed_just_before(student):
    page = student
    page.open("lesson=power&pick=1").click("#lesson-worksheet")
    page.delay(300)
    page.field("load").send_keys(Keys.CONTROL, "a", Keys.NULL, "4.2")
    assert "load=4.2" in page.saved_sheet()


@pytest.mark.parametrize("size", [(375, 553), (320, 480)])
def test_a_short_upright_phone_gives_the_worksheet_its_full_width(page, size):
    page.resize(*size, touch=True)
    page.open("lesson=power&pick=1").click("#lesson-worksheet")
    assert page.box("#panel-worksheet")["width"] > 0.95 * size[0]
    page.centre(page.slider("load"))
    assert page.js(COVERED, "#control-load [role=slider], #worksheet-record") == []


@pytest.mark.parametrize("size", [(390, 844), (844, 390), (1024, 768), (1366, 768)])
def test_the_worksheet_leaves_its_chart_and_slider_in_sight(page, size):
    page.resize(*size)
    page.open("lesson=power&pick=1").click("#lesson-worksheet")
    page.centre(page.slider("load"))
    assert page.js(COVERED, "#trade, #control-load [role=slider], #worksheet-record") == []
    chart, sheet = page.box("#trade"), page.box("#panel-worksheet")
    assert chart["right"] <= sheet["left"] or chart["bottom"] <= sheet["top"]


def test_a_usual_sheet_prints_on_one_page_and_a_closed_one_not_at_all(student):
    page = student
    page.open("lesson=power&pick=1").click("#lesson-worksheet")
    for _ in range(5):
        page.click("#worksheet-record")
    page.paste("#worksheet-answer", "Some words. " * 30 + "End")
    page.js(OVERHEAR)
    page.click("#worksheet-print")
    page.until(lambda: page.js("return window.isPrinted"))
    (sheet,) = page.printed()
    assert ("End" in sheet, "your readings" in sheet) == (True, True)
    page.click("#panel-worksheet header button")
    assert "End" not in "".join(page.printed())


@pytest.mark.parametrize("way", ["keys", "the browser's menu"])
def test_the_fullest_sheet_prints_legibly(student, way):
    page = student
    page.load("show=fig-10").js(OVERHEAR)
    open_worksheet(page)
    for _ in range(MAX_READINGS + 1):
        page.click("#worksheet-record")
    assert "full" in page.text("#worksheet-count")
    assert page.js(ROWS)[0][-1] == "As published"
    page.paste("#worksheet-answer", ("Some words. " * MAX_ANSWER)[:MAX_ANSWER] + " End")
    if way == "keys":
        page.get("#worksheet-answer").send_keys(Keys.CONTROL, "p")
        page.until(lambda: page.js("return window.isPrinted"))
    pages = page.printed()
    sheet = "".join(pages)
    assert sheet.count("published") >= MAX_READINGS  # the last column is not cut off
    assert (len(pages), "End" in sheet, "Load U" in sheet, "Reset" in sheet) == (2, True, True, False)
    assert len(page.js(ROWS)) == MAX_READINGS
    page.cdp("Emulation.setEmulatedMedia", media="print")
    assert page.box("#sheet img" if way == "keys" else "#fig-10")["height"] > 90 / 25.4 * 96  # 90 mm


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


def test_a_removed_reading_can_be_brought_back(student):
    student.open("lesson=power&pick=1&g0=-16.1&load=1").click("#lesson-worksheet")
    student.click("#worksheet-record")
    student.click("[aria-label='Remove reading 1']")
    assert student.js(ROWS) == []
    student.click("#worksheet-new")
    assert student.js(ROWS) == [row_at(1)]


def test_the_sheet_has_the_enzyme_of_the_latest_rotor_and_its_task_in_the_pages_units(student):
    student.open("lesson=pump&pick=1&theme=dark&units=real").click("#lesson-worksheet")
    student.type("load", "33")
    sheet = unquote(student.saved_sheet())
    assert re.search(r"a torque of 33\spN·nm", sheet)
    assert "Raise Torque to 52 pN·nm" in sheet
