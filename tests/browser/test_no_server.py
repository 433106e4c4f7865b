"""The edition with no server, in use: from a static host, from a disk, and in a frame."""

from urllib.parse import quote, urlsplit
from xml.etree import ElementTree

import pytest
from selenium.webdriver.common.keys import Keys

from components.cards import VIEWS
from components.lessons import LESSONS
from components.no_server.site import ONE_FILE
from components.panels.share import SANDBOX
from rotor_core import Rotor, published
from tests.browser.firefox import firefox
from tests.browser.page import LAPTOP, Page
from tests.browser.servers import course_page
from tests.browser.test_access import violations
from tests.browser.test_class_table import choose, open_table, sheet
from tests.browser.test_firefox import curves, drag
from tests.browser.test_lesson_editor import DRAFT, write
from tests.browser.visit import whole_visit
from tests.browser.wandering import wander
from tests.exports import export
from tests.processes import hosting
from tests.workbooks import workbook

NO_PYTHON = "window.Worker = class { postMessage() {} }"
FETCHED = "return performance.getEntriesByType('resource').map((entry) => entry.name)"


@pytest.fixture(scope="module")
def hosted(site):
    """The folder's address."""
    with hosting(site.parent) as host:
        yield f"{host}{quote(site.name)}/"


def go_offline(page):
    page.cdp("Network.enable")
    page.cdp(
        "Network.emulateNetworkConditions", offline=True, latency=0, downloadThroughput=0, uploadThroughput=0
    )


def open_each_view(page):
    page.choose("lesson=none")
    for name, view in VIEWS.items():
        page.click(f"#tabs [data-set='view={name}']")
        for card in view.cards:
            if card.chart and page.get(f"#card-{card.name}").is_displayed():
                page.get(f"#{card.name} .trace")
    assert page.find_elements("#derivation mjx-container")
    page.open("view=efficiency&phi_p=1&barrier_p=inf").click("[data-action=tune-power]")
    assert page.readout("power") == 1.802
    page.open("show=densities").click("#release")
    page.until(lambda: page.text("#film-clock").startswith("after"))


def copy_the_fits_script(page, tmp_path):
    rows = [["pmf (mV)", "speed (rev/s)"], [100, 20], [140, 50], [180, 85], [220, 110], [260, 125]]
    (file := tmp_path / "speeds.xlsx").write_bytes(workbook(Speeds=rows))
    page.open("view=explore").panel("measurements")
    page.get("#measurements-upload input").send_keys(str(file))
    page.until(lambda: "Read 5 points" in page.text("#measurements-message"))
    page.get("#measurements-preview .point")
    for button in "#measurements-apply", "#plot-fit", "#free-g0":
        page.click(button)
    assert "only the installed version" in page.get("#fit-limits").text
    page.click("#fit-run")
    exec(page.copied("python"), script := {"__name__": "copied"})
    assert (script["problem"], list(script["result"].estimates)) == (None, ["g0"])
    assert page.text("#fit-problem") == ""
    page.click("#panel-share header button")


def save_the_rest(page, site):
    page.open("load=1.25&show=fig-9").panel("share")
    assert f"{page.base}?load=1.25" in "".join(ElementTree.fromstring(page.saved("svg")[1]).itertext())
    assert page.downloaded("#save-whole", "html") == (ONE_FILE, (site / ONE_FILE).read_bytes())
    assert page.downloaded("#save-licences", "txt")[1] == (site / "licences.txt").read_bytes()
    assert violations(page, "#panel-share", "light") == []
    page.click("#panel-share header button")


def hand_out_a_lesson(page, tmp_path):
    """A copy opens on the lesson even without Python, and whatever a course site adds to its address."""
    page.open("load=3&show=fig-10").panel("lessons")
    page.panel("author")
    write(page, DRAFT)
    name, content = page.downloaded("#save-lesson", "html")
    (copy := tmp_path / name).write_bytes(content)
    with page.starting_with(NO_PYTHON):
        page.driver.get(f"{copy.as_uri()}?forcedownload=0")
        page.until(lambda: DRAFT["question"] in page.text("#lesson-task"))
    page.driver.get(copy.as_uri())
    page.python_is("running").settle().click("[data-pick='2']")
    assert "was right" in page.text("#lesson-feedback")
    assert (page.value("load"), page.js("return window.ran")) == ("3", None)


@pytest.mark.parametrize("source", ["folder", "file"])
def test_a_whole_visit(page, site, hosted, source, tmp_path):
    if source == "file":
        go_offline(page)
    whole_visit(page, hosted if source == "folder" else (site / ONE_FILE).as_uri())
    page.click("#panel-worksheet header button")
    open_each_view(page)
    copy_the_fits_script(page, tmp_path)
    save_the_rest(page, site)
    assert page.text("#notice") == ""
    assert [url for url in page.js(FETCHED) if not url.startswith((hosted, "blob:", "data:"))] == []

    page.panel("share")
    warning = page.get("#qr .warning").text
    assert ("this computer only" in warning, "server" in warning) == (True, False)
    assert bool(page.find_elements("#qr img")) == (source == "folder")
    page.click("#panel-share header button")
    hand_out_a_lesson(page, tmp_path)


def test_firefox_starts_both_and_drags(site, hosted, tmp_path):
    with firefox(tmp_path) as page:
        for address in f"{hosted}index.html", (site / ONE_FILE).as_uri():
            page.open(f"{address}?load=1.25")
            page.until(lambda: curves(page))
            drag(page)
        page.js("console.error('the end')")
        assert page.until(page.errors) == ["the end"]


def test_the_first_screen_and_each_question_show_before_python_runs(page, hosted):
    page.base = hosted
    with page.starting_with(NO_PYTHON):
        page.load()
        page.until(lambda: len(page.find_elements(".graph:has(.js-line)")) == 6)
        assert page.readout("rotation") == pytest.approx(published.rotation(Rotor()), rel=1e-3)
        assert page.get("#python progress").is_displayed()
        assert violations(page, "#python", "light") == []
        page.resize(390, 844)
        for name in "stall", "voltage":
            assert LESSONS[name].question in page.load(f"lesson={name}").get("#lesson-task").text


def test_a_public_address_goes_into_links_and_a_copy_opens_where_it_was_saved(page, tmp_path):
    address = "https://example.edu/Physik für Biologen/"
    assert export(tmp_path / "site", "--address", address).returncode == 0
    page.discard()
    page.base = (tmp_path / "site" / "index.html").as_uri()
    page.load("load=1.25&show=fig-9").panel("share")
    link = f"{quote(address, safe=':/')}?load=1.25&show=fig-9"
    assert page.copied("link") == page.scanned() == link
    assert not page.find_elements("#qr .warning")

    page.field("load").send_keys(Keys.END, "5")  # and straight to the button, with no Enter
    link = link.replace("1.25", "1.255")
    (copy := tmp_path / "copy.html").write_bytes(page.downloaded("#save-copy", "html")[1])
    page.base = copy.as_uri()
    assert page.load().value("load") == "1.255"
    page.until(lambda: page.find_elements("#fig-9 .js-line"))
    page.panel("share")
    assert page.copied("link") == link
    assert page.load("load=4").value("load") == "4"


@pytest.mark.parametrize("file", ["", ONE_FILE])
def test_it_runs_in_the_sandboxed_frame_of_another_site(page, hosted, file, tmp_path):
    page.discard()
    frame = f'<iframe src="{hosted}{file}?show=fig-9" width="1300" height="700" sandbox="{SANDBOX}"></iframe>'
    with course_page(tmp_path, frame) as course:
        page.driver.get(course)
        page.driver.switch_to.frame(page.get("iframe"))
        page.python_is("running").settle().type("load", "1.25")
        assert page.js("return window.origin") == "null"
        assert page.readout("rotation") == pytest.approx(published.rotation(Rotor(load=1.25)), rel=1e-3)
        page.panel("share")
        assert b"load=1.25" in page.saved("csv")[1]
        assert urlsplit(page.copied("link")).query == "load=1.25&show=fig-9"
        assert page.downloaded("#save-copy", "html")[0] == "brownian-rotor-copy.html"


def test_the_one_file_runs_from_an_address_in_memory_as_a_web_mail_opens_it(page, hosted):
    page.discard()
    page.driver.get(f"{hosted}licences.txt")
    page.js(
        "fetch(arguments[0]).then(async (file) => (location = URL.createObjectURL(await file.blob())))",
        ONE_FILE,
    )
    page.python_is("running").settle().type("load", "1.25")
    assert page.js("return location.protocol") == "blob:"
    assert page.readout("rotation") == pytest.approx(published.rotation(Rotor(load=1.25)), rel=1e-3)
    assert [error for error in page.errors() if "favicon.ico" not in error] == []


def test_zoom_undo_the_enzymes_picture_and_the_class_table_need_no_server(page, site, tmp_path):
    page.base = (site / ONE_FILE).as_uri()
    go_offline(page)
    page.discard()
    page.load().python_is("running")
    with Page(page.base, tmp_path) as other:
        other.resize(*LAPTOP)
        wander(page, other, "plot", seed="no server", at_once=4)
    page.open("").click("#welcome [data-set^=organism]")
    page.click("#card-ring .save")
    assert b"Exit side: matrix" in page.saved("svg")[1]
    assert page.saved("png")[1].startswith(b"\x89PNG")
    page.driver.back()
    assert page.settle().query == ""
    (row,) = choose(open_table(page), tmp_path, {"one.html": sheet("Abel")})
    assert row[0] == "Abel"
