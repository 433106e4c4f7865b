"""Nothing that a person has typed is lost: a lesson's draft, a worksheet or a pasted table."""

from contextlib import contextmanager
from urllib.parse import urlencode

import pytest
from selenium.webdriver.common.keys import Keys

from tests.browser.servers import course_page

DRAFT = {"title": "Почему?", "question": "Which way,\nand why?", "choice1": "Left", "choice2": "Right"}
OWN_LESSON = urlencode(
    {"lesson": "own", "question": "How fast?", "choice1": "A", "choice2": "B", "answer": 1}
)
SHEET = "lesson=stall&pick=1"
WITHOUT_STORAGE = "Storage.prototype.setItem = () => { throw new DOMException('', 'QuotaExceededError') }"
ASKS_BEFORE_LEAVING = "return !dispatchEvent(new Event('beforeunload', { cancelable: true }))"


@pytest.fixture(autouse=True)
def _own_page(page):
    page.discard()


def value(page, identifier):
    return page.get(f"#{identifier}").get_property("value")


def open_editor(page):
    page.settle().panel("lessons")
    page.panel("author")


def write_draft(page):
    for name, text in DRAFT.items():
        page.paste(f"#author-{name}", text)


def draft(page):
    return {name: value(page, f"author-{name}") for name in DRAFT}


@contextmanager
def second_tab(page):
    """Yields a function that goes to tab 0 or 1, and starts in the new one."""
    tabs = [page.driver.current_window_handle]
    page.driver.switch_to.new_window("tab")
    tabs.append(page.driver.current_window_handle)
    try:
        yield lambda number: page.driver.switch_to.window(tabs[number])
    finally:
        page.driver.switch_to.window(tabs[1])
        page.driver.close()
        page.driver.switch_to.window(tabs[0])


def test_a_draft_outlives_a_reload_back_and_an_upgrade(page, gateway):
    open_editor(page.load("show=budget"))
    write_draft(page)
    page.select("#author-answer", "2")
    page.select("#author-controls", "Load")
    page.driver.switch_to.active_element.send_keys(Keys.ESCAPE)
    link = page.settle().get("#copy-lesson").get_attribute("data-copy")
    assert ("answer=2" in link, "controls=c1" in link, "load" in link) == (True, True, False)
    assert not page.js(ASKS_BEFORE_LEAVING)

    def check():
        open_editor(page)
        assert draft(page) == DRAFT
        page.until(lambda: page.get("#copy-lesson").get_attribute("data-copy") == link)

    page.driver.refresh()
    check()
    page.driver.get(f"{page.base}healthz")
    page.driver.back()
    page.settle().js("document.querySelector('dialog[open] header button')?.click()")
    check()
    gateway.upgrade(page)
    page.paste("#author-title", DRAFT["title"])
    page.get("link[href*='0123456789']")
    check()
    page.errors()


def test_a_lesson_from_a_link_has_a_draft_of_its_own_and_a_draft_can_be_discarded(page):
    open_editor(page.load("show=budget"))
    write_draft(page)
    open_editor(page.load(OWN_LESSON))
    assert (value(page, "author-title"), value(page, "author-question")) == ("", "How fast?")
    page.paste("#author-choice1", "Faster")
    open_editor(page.load(OWN_LESSON))
    assert (value(page, "author-choice1"), value(page, "author-choice2")) == ("Faster", "B")
    page.click("#author-new")
    assert value(page, "author-choice1") == "A"

    open_editor(page.open("show=budget"))
    assert draft(page) == DRAFT
    page.click("#author-new")
    assert set(draft(page).values()) == {""}
    page.click("#author-new")
    assert draft(page) == DRAFT


def test_two_tabs_keep_their_own_drafts(page):
    open_editor(page.load("show=budget"))
    page.paste("#author-title", "First")
    page.paste("#author-task", "Drag")
    with second_tab(page) as go_to:
        open_editor(page.load("show=budget"))
        assert value(page, "author-title") == "First"
        page.paste("#author-title", "Second")
        for tab, title in enumerate(["First", "Second"]):
            go_to(tab)
            open_editor(page.load("show=budget"))
            assert (value(page, "author-title"), value(page, "author-task")) == (title, "Drag")


def test_a_third_tab_gets_one_whole_draft(page):
    open_editor(page.load("show=budget&load=3"))
    page.paste("#author-title", "First")
    with second_tab(page) as go_to:
        open_editor(page.load("show=budget&load=3"))
        page.paste("#author-title", "Second")
        page.type("load", "4")
        go_to(0)
        page.paste("#author-choice1", "Of the first")
        go_to(1)
        page.click("#author-new")  # which discards its own draft alone
        assert value(page, "author-title") == ""
    with second_tab(page):
        open_editor(page.load("show=budget"))
        whole = value(page, "author-title"), value(page, "author-choice1"), page.value("load")
        assert whole == ("First", "Of the first", "3")


@pytest.mark.parametrize("later", ["", "load=3&show=fig-9"])
def test_a_draft_brings_its_rotor_and_view_and_the_screens_are_not_lost(page, later):
    def lessons_link():
        return page.settle().get("#copy-lesson").get_attribute("data-copy")

    written_on = page.load("organism=chloroplast&show=budget").query
    open_editor(page)
    write_draft(page)
    page.select("#author-answer", "2")
    link = lessons_link()
    open_editor(page.load(later))
    assert (page.query, lessons_link()) == (written_on, link)
    page.click("#author-swap")
    assert (page.query, draft(page), "chloroplast" in lessons_link()) == (later, DRAFT, False)
    page.click("#author-swap")
    assert (page.query, lessons_link()) == (written_on, link)


def test_a_draft_that_is_being_written_follows_the_screen(page):
    open_editor(page.load("load=3&show=budget"))
    write_draft(page)
    page.panel("author")
    page.type("load", "4")
    open_editor(page)
    assert (page.value("load"), page.get("#author-swap").is_displayed()) == ("4", True)
    page.type("load", "5")
    open_editor(page.load("show=budget"))
    assert page.value("load") == "5"
    page.driver.back()
    assert page.settle().query == "show=budget"


def test_one_worksheet_in_two_tabs_keeps_what_each_adds(page):
    page.load(SHEET).click("#lesson-worksheet")
    with second_tab(page) as go_to:
        page.load(SHEET).click("#lesson-worksheet")
        go_to(0)
        page.get("#worksheet-answer").send_keys("It stalls at 4.6 kT")
        page.click("#worksheet-record")
        go_to(1)
        page.get("#worksheet-name").send_keys("Student 7391")
        page.click("#worksheet-record")
        assert value(page, "worksheet-answer") == "It stalls at 4.6 kT"
    sheet = page.saved_sheet()
    assert ("It stalls at 4.6 kT" in sheet, "Student 7391" in sheet, sheet.count("<tr>")) == (True, True, 3)


def test_the_next_student_starts_a_new_sheet(page):
    def sheet():
        rows = page.find_elements("#worksheet-readings tbody tr")
        return value(page, "worksheet-name"), value(page, "worksheet-answer"), len(rows)

    page.load(SHEET).click("#lesson-worksheet")
    page.click("#worksheet-record")
    page.paste("#worksheet-answer", "Mine")
    page.paste("#worksheet-name", "Student 7391")
    for expected in ("", "", 0), ("Student 7391", "Mine", 1), ("", "", 0):  # a slip can be undone
        page.click("#worksheet-new")
        assert sheet() == expected
    assert "7391" not in page.js("return JSON.stringify([localStorage, sessionStorage])")
    page.load(SHEET).click("#lesson-worksheet")
    assert sheet() == ("", "", 0)


def test_a_pasted_table_outlives_a_reload(page):
    page.load("show=editor").panel("profile")
    page.paste("#profile-paste", "x,G (kT)\n0,0\n1,4\n")
    page.load("show=editor").panel("profile")
    assert value(page, "profile-paste") == "x,G (kT)\n0,0\n1,4\n"
    page.until(page.get("#profile-apply").is_enabled)


def test_where_nothing_can_be_stored_leaving_asks_first_and_an_upgrade_waits(page, gateway):
    with page.starting_with(WITHOUT_STORAGE):
        open_editor(page.load("show=budget"))
    assert not page.js(ASKS_BEFORE_LEAVING)
    write_draft(page)
    assert page.js(ASKS_BEFORE_LEAVING)
    assert page.get("#author-unkept").is_displayed()
    gateway.upgrade(page)
    page.paste("#author-task", "Drag")
    page.until(lambda: "Copy it first" in page.text("#notice"))
    tries = []
    gateway.intercept = tries.append
    page.until(lambda: len(tries) >= 3)  # by now a reload would have come
    assert (gateway.visits, draft(page)) == (1, DRAFT)
    page.js("document.getElementById('author-new').click()")
    page.until(lambda: not page.js(ASKS_BEFORE_LEAVING))
    page.driver.get("about:blank")
    page.errors()


def test_escape_ends_only_an_input_methods_composition(page):
    open_editor(page.load("show=budget"))
    page.get("#author-title").click()
    page.cdp("Input.imeSetComposition", text="かいてん", selectionStart=4, selectionEnd=4)
    page.cdp(
        "Input.dispatchKeyEvent", type="rawKeyDown", key="Escape", code="Escape", windowsVirtualKeyCode=229
    )
    assert page.get("#panel-author").is_displayed()
    page.cdp("Input.insertText", text="回転")
    page.get("#author-title").send_keys(Keys.ESCAPE)
    assert not page.get("#panel-author").is_displayed()


def test_the_editor_and_share_warn_of_a_link_that_servers_may_refuse(page):
    open_editor(page.load(OWN_LESSON))
    assert "is ready" in page.text("#author-status")
    page.paste("#author-question", "ж" * 590)
    page.paste("#author-explanation", "ж" * 980)
    page.until(lambda: "refuse more than 8,000" in page.text("#author-status"))
    link = page.settle().get("#copy-lesson").get_attribute("data-copy")
    page.open(link.partition("?")[2]).panel("share")
    assert "refuse more than 8,000" in page.text("#qr")
    page.open(OWN_LESSON).panel("share")
    assert "refuse" not in page.text("#qr")


@pytest.mark.parametrize("may_print", [True, False], ids=["the embed code", "an older embed code"])
def test_a_frame_prints_the_sheet_or_says_what_it_lacks(page, tmp_path, may_print):
    page.open("show=fig-9").panel("share")
    sandbox = page.copied("embed").partition("sandbox=")[2]
    sandbox = sandbox if may_print else sandbox.replace("allow-modals", "")
    frame = f'<iframe src="{page.base}?{SHEET}" width="100%" height="700" sandbox={sandbox}'
    with course_page(tmp_path, frame) as address:
        page.driver.get(address)
        page.driver.switch_to.frame(0)
        page.settle().click("#lesson-worksheet")
        page.js("onbeforeprint = () => (window.hasPrinted = true)")
        page.click("#worksheet-print")
        if may_print:
            page.until(lambda: page.js("return window.hasPrinted"))
        else:
            page.until(lambda: "allow-modals" in page.text("#notice"))
            page.errors()
