"""A lecturer reads a class's worksheets in the browser, as one table."""

import csv
import html
import io

import pytest

from tests.browser.servers import course_page
from tests.browser.test_access import violations
from tests.processes import ROOT

SAMPLES = ROOT / "tests/samples/worksheets"
NAME, ANSWER = "Zoë O'Neill", "It peaks <midway> & falls.\nОтвет"
HEADINGS = ["Name", "Lesson", "Prediction", "Answer", "Readings", "File"]
SHOWN = """
const linesOf = (cell) => (cell.firstElementChild ? [...cell.querySelectorAll("p")] : [cell]);
const textOf = (cell) => linesOf(cell).map((line) => line.textContent).join("\\n");
return [...document.querySelectorAll("#class-table tbody tr")].map((row) => [...row.cells].map(textOf));
"""
DROP = """
const dataTransfer = new DataTransfer();
dataTransfer.items.add(new File([arguments[0]], "dropped.html"));
const drop = new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true });
return document.querySelector("h1").dispatchEvent(drop);
"""


def sheet(name=NAME, answer=ANSWER):
    """Release 3's sheet, with other words."""
    text = (SAMPLES / "release-3.html").read_text(encoding="utf-8")
    return text.replace(NAME, html.escape(name)).replace(html.escape(ANSWER), html.escape(answer))


def open_table(page):
    page.discard()
    page.settle().js("document.querySelector('[data-panel=class]').click()")
    return page.settle()


def choose(page, folder, files):
    for name, content in files.items():
        (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    page.get("#class-files").send_keys("\n".join(str(folder / name) for name in files))
    return page.settle().js(SHOWN)


def saved_rows(page):
    name, content = page.downloaded("#class-save", "csv")
    assert (name, content[:3]) == ("worksheets.csv", b"\xef\xbb\xbf")
    return list(csv.reader(io.StringIO(content.decode("utf-8-sig"), newline="")))


def test_the_sheets_of_each_release_make_one_table(page, tmp_path):
    page.open("lesson=power&pick=2&load=1").click("#lesson-worksheet")
    page.click("#worksheet-record")
    page.paste("#worksheet-name", "Abel")
    files = {"today.html": page.saved_sheet()} | {f.name: f.read_bytes() for f in SAMPLES.iterdir()}
    first = "Load (kT): 1; Power (kT/τ₀): 1.256; Efficiency: 0.2171"
    both = f"{first}\nLoad (kT): 2.25; Power (kT/τ₀): 1.802; Efficiency: 0.4886"
    lesson = ["Power and efficiency", "About half"]
    rows = [
        ["Abel", *lesson, "", first, "today.html"],
        [NAME, *lesson, ANSWER, both.replace("Load", "Workload"), "release-2.html"],
        [NAME, *lesson, ANSWER, both, "release-3.html"],
    ]
    assert choose(open_table(page), tmp_path, files) == rows
    assert saved_rows(page) == [HEADINGS, *rows]

    assert choose(page, tmp_path, {"today (1).html": files["today.html"]}) == rows
    assert page.text("#class-status") == "The table has 3 sheets. 1 file was in it already."
    assert page.js(DROP, sheet("Bo")) is False  # or the browser would open it
    assert [row[0] for row in page.settle().js(SHOWN)] == ["Abel", "Bo", NAME, NAME]
    page.click("#class-clear")
    assert page.js(SHOWN) == []


def test_readings_that_go_on_in_a_second_table_are_joined(page, tmp_path):
    page.open("show=fig-10").panel("lessons")
    page.panel("worksheet")
    for load in "1", "3":
        page.type("load", load)
        page.click("#worksheet-record")
    files = {"wide.html": page.saved_sheet()}
    assert files["wide.html"].count("<table>") == 2
    (row,) = choose(open_table(page), tmp_path, files)
    readings = [dict(cell.split(": ") for cell in line.split("; ")) for line in row[4].splitlines()]
    assert [(len(r), r["Load (kT)"], r["Formulas"]) for r in readings] == [
        (15, load, "As published") for load in "13"
    ]


def test_200_sheets_cost_no_request_and_other_files_are_named_and_never_run(page, gateway, tmp_path, request):
    active = """<img src="a.png" onerror="ran = 1"><script>ran = 1</script><link rel=stylesheet href="b.css">
    <iframe src="c"></iframe><video src="d"></video><svg onload="ran = 1"></svg><style>@import "e";</style>"""
    sheets = {f"{n}.html": sheet(f"Student {n}") for n in range(200)}
    sheets["7.html"] = sheets["7.html"].replace("<h2>Answer", f"{active}<h2>Answer")
    sheets["8.html"] = sheets["8.html"].encode("utf-16")
    others = {
        "page.html": (active, "not a worksheet"),
        "<b>empty.html": ("", "not a worksheet"),
        "photo.png": (bytes(range(256)), "not a worksheet"),
        "deep.html": (sheet() + "<div>" * 500_000, "not a worksheet"),
        "large.html": (sheet() + " " * 5_000_000, "over 5 MB"),
        "cut.html": (sheet().partition("falls")[0], "cut short"),
        "recoded.html": (sheet().encode("cp1252", "replace"), "altered"),
        "all.zip": ("PK", "Unpack it"),
    }
    page.cdp("Page.setBypassCSP", enabled=True)  # the reader must be safe without the server's policy
    request.addfinalizer(lambda: page.cdp("Page.setBypassCSP", enabled=False))
    page.load("show=budget")
    page.wait_for_plotly()
    open_table(page)
    requests = []
    gateway.intercept = lambda sent: requests.append(sent.path)
    shown = choose(page, tmp_path, {name: content for name, (content, _) in others.items()} | sheets)
    assert [(row[0], row[3]) for row in shown] == [(f"Student {n}", ANSWER) for n in range(200)]
    assert len(saved_rows(page)) == 201
    said = [item.text for item in page.find_elements("#class-skipped li")]
    for line, (name, (_, why)) in zip(said, others.items(), strict=True):
        assert (name in line, why in line) == (True, True)
    assert (requests, page.js("return window.ran")) == ([], None)


def test_names_and_answers_stay_text(page, tmp_path):
    misread = ["=1+1", "+1", "-A1", "@SUM(A1)", "\u200b=1", "＝1", "1/2", "007"]
    plain = ['say "a", then b', "<img src=x>", "9 volts", "مريم"]
    files = {f"{n}.html": sheet(text, f"\t{text}\n\tend") for n, text in enumerate(misread + plain)}
    shown = choose(open_table(page.open("show=budget")), tmp_path, files)
    assert {row[0]: row[3] for row in shown} == {text: f"{text}\n\tend" for text in misread + plain}
    saved = {row[0]: row[3] for row in saved_rows(page)[1:]}
    assert saved.keys() == {*plain, *(f"'{text}" for text in misread)}
    assert (saved["'=1+1"], saved[plain[0]]) == ("'=1+1\n\tend", f"{plain[0]}\n\tend")


@pytest.mark.parametrize(("size", "theme"), [((1366, 768), "light"), ((360, 640), "dark")])
def test_it_fits_the_screen_and_axe_finds_nothing(page, tmp_path, size, theme):
    page.resize(*size)
    files = {"a.html": sheet("x" * 200, "y" * 500), "z" * 100: "no sheet"}
    choose(open_table(page.open(f"show=budget&theme={theme}")), tmp_path, files)
    assert violations(page, "#panel-class", theme) == []
    assert page.js("const p = document.getElementById('panel-class'); return p.scrollWidth <= p.clientWidth")


def test_it_works_in_a_sandboxed_frame(page, tmp_path):
    sandbox = "allow-scripts allow-downloads"
    frame = f'<iframe src="{page.base}?show=budget" width=1200 height=700 sandbox="{sandbox}"></iframe>'
    with course_page(tmp_path, frame) as address:
        page.driver.get(address)
        page.driver.switch_to.frame(0)
        rows = choose(open_table(page), tmp_path, {"a.html": sheet()})
        assert (rows[0][0], saved_rows(page)[1:]) == (NAME, rows)
