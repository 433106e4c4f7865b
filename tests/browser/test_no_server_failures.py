"""The edition with no server, when it is slow to start, lacks something, stops or is upgraded."""

import re
import shutil
import threading

import pytest
from werkzeug.wrappers import Response

from components.no_server.site import ONE_FILE
from rotor_core import Rotor, published
from tests.browser.servers import StaticHost, course_page

# The page's long waits for Python pass at once, as soon as a test asks for that.
KEEP_THE_WORKER = """
window.Worker = class extends Worker { constructor(...given) { super(...given); window.worker = this; } };
const plainTimeout = setTimeout;
window.setTimeout = (act, delay, ...rest) =>
  plainTimeout(act, window.hurry && delay >= 15000 ? 0 : delay, ...rest);
"""


@pytest.fixture
def host(page, site):
    """A host of the folder, which the page now goes to. What fails may fill the console."""
    host = StaticHost(site)
    page.discard()
    with host.serving() as page.base:
        yield host
        page.driver.switch_to.default_content()
        page.js("localStorage.clear(); sessionStorage.clear(); window.name = ''")
        page.driver.get("about:blank")
        page.errors()


def said(page):
    return page.python_is("stopped").get("#python p").text


def open_the_figures(page):
    page.driver.get(page.base)
    page.get("#fig-9 .js-line")


def assert_drawn(page, **fields):
    page.python_is("running").settle()
    assert page.readout("rotation") == pytest.approx(published.rotation(Rotor(**fields)), rel=1e-3)
    assert not page.get("#python").is_displayed()


def test_edits_made_while_python_starts_are_kept(page, host):
    may_pass = threading.Event()
    host.intercept = lambda request: may_pass.wait() and None if "packages-1" in request.path else None
    try:
        open_the_figures(page)
        page.enter("load", "1.25")
        page.drag(page.slider("g0"), 30, release=False)
        page.mouse("Released", *page.pointer)
        g0 = float(page.slider("g0").get_attribute("aria-valuenow"))
        page.get("#tabs [data-set='view=explore']").click()
        page.get("#tabs [data-set='view=figures']").click()
        assert "Starting Python" in page.python_is("starting").get("#python").text
        assert 0 < page.get("#python progress").get_property("value") < 1
    finally:
        may_pass.set()
    assert g0 > Rotor().g0
    assert_drawn(page, load=1.25, g0=g0)


@pytest.mark.parametrize("answer", [Response(status=404), Response("<html>Sign in", mimetype="text/html")])
def test_a_lost_file_can_be_tried_again(page, host, answer):
    host.intercept = lambda request: answer if "interpreter-2" in request.path else None
    open_the_figures(page)
    assert "did not arrive. Check the connection" in said(page)
    page.enter("load", "1.25")
    page.until(lambda: page.js("return location.search") == "?unsent&load=1.25")
    host.intercept = lambda request: None
    page.get("#python button").click()
    assert_drawn(page, load=1.25)
    assert not page.find_elements("#cannot-work")


@pytest.mark.parametrize(
    "damage",
    [
        lambda text: text[: len(text) // 2],
        lambda text: re.sub(rb'("packages",1,"....)....', rb"\1AAAA", text),
    ],
    ids=["cut short", "changed"],
)
def test_a_damaged_file_says_so(page, host, site, damage, tmp_path):
    (file := tmp_path / ONE_FILE).write_bytes(damage((site / ONE_FILE).read_bytes()))
    page.driver.get(file.as_uri())
    assert "incomplete or damaged. Download it again" in said(page)


@pytest.mark.parametrize(
    ("missing", "words"),
    [("WebAssembly", "WebAssembly.*another browser"), ("DecompressionStream", "too old")],
)
def test_a_browser_that_cannot_run_it_is_told_why(page, host, missing, words):
    with page.starting_with(f"delete window.{missing}"):
        page.driver.get(page.base)
        assert re.search(words, said(page))
        if missing == "WebAssembly":
            page.get("#fig-9 .js-line")
            page.enter("load", "1.25")
            page.until(lambda: page.js("return location.search") == "?unsent&load=1.25")


@pytest.mark.parametrize(
    ("policy", "rule"),
    [("worker-src 'self'", "worker-src"), ("script-src 'unsafe-inline' blob: data:", "script-src")],
)
def test_a_site_that_forbids_a_part_is_named(page, host, policy, rule):
    host.headers["Content-Security-Policy"] = policy
    page.driver.get(page.base + ONE_FILE)
    page.until(lambda: f"forbids a part of the page (its rule {rule}" in said(page))


def test_a_frame_without_scripts_says_what_it_lacks(page, host, tmp_path):
    with course_page(tmp_path, f'<iframe src="{page.base}{ONE_FILE}" sandbox></iframe>') as course:
        page.driver.get(course)
        page.driver.switch_to.frame(page.get("iframe"))
        assert "A frame needs allow-scripts" in page.get("#python").text


def test_a_worker_that_dies_is_started_again_and_nothing_typed_is_lost(page, host):
    with page.starting_with(KEEP_THE_WORKER):
        page.load().python_is("running").panel("lessons")
    page.panel("worksheet")
    page.paste("#worksheet-answer", "It slows down.")

    page.js("worker.postMessage({ route: 'api/frame', body: null })")  # which makes it throw
    assert "Python has stopped" in said(page)
    page.enter("load", "1.25")
    page.get("#python button").click()
    assert_drawn(page, load=1.25)

    page.js("worker.terminate(); window.hurry = true")  # as a browser would end it, without a word
    page.enter("load", "3")
    assert "Python is not answering" in said(page)
    page.js("window.hurry = false")
    page.get("#python button").click()
    assert_drawn(page, load=3)
    assert "It slows down." in page.saved_sheet()


def test_a_request_that_stops_python_twice_is_given_up(page, host):
    spoil = """
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (message) {
      const isFatal = message.body && new TextDecoder().decode(message.body).includes("1.25");
      postMessage.call(this, isFatal ? { ...message, body: null } : message);
    };"""
    page.load().python_is("running").js(spoil)
    page.enter("load", "1.25")
    for _ in range(2):
        assert "Python has stopped" in said(page)
        page.get("#python button").click()
    page.until(lambda: "could not be carried out" in page.text("#notice"))
    page.python_is("running").type("load", "3")
    assert_drawn(page, load=3)


def test_after_an_upgrade_an_open_tab_goes_on_and_a_cached_page_is_replaced(page, host, site, tmp_path):
    (old,) = site.glob("files-*")
    shutil.copytree(old, tmp_path / "files-new")
    (tmp_path / "index.html").write_text((site / "index.html").read_text().replace(old.name, "files-new"))
    host.headers["Cache-Control"] = "max-age=600"
    page.load("load=1.25").python_is("running")
    page.js("return rotorExport.files.completeUnwanted()")  # the other languages, as a first save would

    host.folder, asked = tmp_path, []
    host.intercept = lambda request: asked.append(request.path)
    page.choose("view=theory")
    page.panel("share")
    assert page.downloaded("#save-whole", "html")[1] == (site / ONE_FILE).read_bytes()
    assert asked == []

    page.driver.get("about:blank")
    page.driver.get(f"{page.base}?load=1.25")
    assert_drawn(page, load=1.25)
    assert asked[0].startswith(f"/{old.name}/")
    assert page.js("return rotorExport.options.folder") == "files-new"


def test_a_save_whose_other_languages_are_lost_says_so_and_can_be_repeated(page, host, site):
    host.intercept = lambda request: Response(status=404) if "language-de" in request.path else None
    page.load().python_is("running").panel("share")
    page.click("#save-whole")
    page.until(lambda: "The file was not saved" in page.get("#notice").text)
    host.intercept = lambda request: None
    assert page.downloaded("#save-whole", "html")[1] == (site / ONE_FILE).read_bytes()
    assert page.text("#notice") == ""
    page.enter("load", "1.25")
    assert_drawn(page, load=1.25)
