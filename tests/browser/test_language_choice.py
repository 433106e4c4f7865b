"""Choosing a language, and what the browser's own scripts then write."""

import json
import re
from urllib.parse import quote
from xml.etree import ElementTree

import pytest
from selenium.webdriver.common.keys import Keys

from components.no_server.site import ONE_FILE
from components.text import in_language, tr, tr_plural
from tests.browser.servers import course_page
from tests.browser.test_class_table import HEADINGS, choose, open_table, saved_rows, sheet
from tests.browser.test_no_server import FETCHED, NO_PYTHON
from tests.browser.test_worksheet import ROWS, headings, open_worksheet
from tests.processes import hosting

OFFERS = "return [...document.querySelectorAll('.language-offer:not([hidden])')].map((offer) => offer.lang)"


@pytest.fixture(autouse=True)
def _own_page(page):
    page.discard()


def said(code, text, **values):
    with in_language(code):
        return tr(text, **values)


def arrive_in(page, code):
    page.until(lambda: page.js("return document.documentElement.lang") == code)
    assert page.settle().text("#reset") == said(code, "Reset")
    assert page.js("return document.title") == said(code, "Brownian Rotor")
    return page


def press(page, code):
    page.js(f"document.querySelector('#languages [lang={code}]').click()")
    return page


@pytest.mark.parametrize(
    ("preferred", "query", "offered"),
    [(["fr", "de-AT", "es"], "", ["de"]), (["en-GB", "es"], "", []), (["de"], "lang=es", [])],
)
def test_the_welcome_offers_the_browsers_language(page, preferred, query, offered):
    with page.starting_with(
        f"Object.defineProperty(navigator, 'languages', {{value: {json.dumps(preferred)}}})"
    ):
        assert page.load(query).js(OFFERS) == offered
    assert page.query == query
    for code in offered:
        page.get(f".language-offer[lang={code}]").click()
        arrive_in(page, code)


def test_a_change_of_language_keeps_the_settings_and_back_undoes_it(page):
    page.load("show=budget").type("load", "1.5")
    arrive_in(press(page, "es"), "es")
    assert (page.value("load"), page.query) == ("1,5", "load=1.5&lang=es&show=budget")
    page.driver.back()
    assert arrive_in(page, "en").value("load") == "1.5"
    page.js("dash_clientside.set_props('link', {data: 'lang=de&load=2.5'})")
    assert arrive_in(page, "de").value("load") == "2,5"
    assert arrive_in(press(page, "en"), "en").query == "load=2.5"


@pytest.mark.parametrize(("tag", "code"), [("fr", "en"), ("es-MX", "es")])
def test_an_unknown_or_regional_language_needs_no_second_load(page, tag, code):
    arrive_in(page.load(f"lang={tag}"), code)
    assert page.js("return performance.getEntriesByType('navigation')[0].name").endswith(tag)
    assert ("“fr”" in page.text("#notice")) == (tag == "fr")


def test_the_scripts_write_in_the_language_with_its_decimal_mark(page):
    page.load("lang=de&view=rotor").click("#step")
    assert page.text("#play") == said("de", "Play") != "Play"
    assert re.fullmatch(said("de", "After {time} τ₀", time=r"\d+,\d\d"), page.text("#clock"))
    assert re.fullmatch(r"-?\d+,\d ± \d+,\d", page.text("#mean-steps"))
    page.type("load", "1,5")
    page.slider("load").send_keys(Keys.ARROW_RIGHT)
    assert f"load={page.settle().value('load').replace(',', '.')}" in page.query != "load=1.5"
    page.open("lang=de&view=landscape&shapes=p_right:0_0,0.25_1.5,1_0&path=p_right")
    knot = said(
        "de", "Knot {number} of {count}: {energy} kT at {place}", number=2, count=3, energy=1.5, place=0.25
    )
    assert page.get("#knots :nth-child(2)").get_attribute("aria-label") == knot


def test_a_saved_picture_is_in_the_language(page):
    page.load("lang=de&show=ring").panel("share")
    picture = ElementTree.fromstring(page.saved("svg")[1])
    assert (picture.get("lang"), "lang=de" in "".join(picture.itertext())) == ("de", True)


def test_a_worksheet_goes_on_in_another_language_and_any_class_table_reads_it(page, tmp_path):
    page.load("lesson=power&pick=2&load=1.5&g0=-16.1").click("#lesson-worksheet")
    page.click("#worksheet-record")
    in_english = headings(page)
    arrive_in(press(page, "es"), "es").click("#lesson-worksheet")
    page.click("#worksheet-record")
    first, second = page.js(ROWS)
    assert (first, first[0], len(headings(page))) == (second, "1,5", len(in_english))
    saved = page.saved_sheet()
    assert ('<html lang="es"' in saved, quote(said("es", "your readings")) in saved) == (True, True)

    (row,) = choose(open_table(page.load("lang=de")), tmp_path, {"a.html": saved})
    assert (row[2], row[4].count("1,5;")) == (said("es", "About half"), 2)
    assert [cell.text for cell in page.find_elements("#class-table th")] == [said("de", h) for h in HEADINGS]
    with in_language("de"):
        assert page.text("#class-status") == tr_plural(
            "The table has {n} sheet.", "The table has {n} sheets.", 1
        )
    assert saved_rows(page)[0] == HEADINGS


def test_a_full_class_table_holds_the_language(page, tmp_path):
    choose(open_table(page.load()), tmp_path, {"a.html": sheet()})
    assert "would empty the table" in press(page, "es").settle().text("#notice")
    assert page.query == ""
    page.click("#class-clear")
    arrive_in(press(page, "es"), "es")


def test_a_sandboxed_frame_changes_its_language_unless_that_would_lose_work(page, tmp_path):
    frame = (
        f'<iframe src="{page.base}?show=budget" width="1300" height="700" sandbox="allow-scripts"></iframe>'
    )
    with course_page(tmp_path, frame) as course:
        page.driver.get(course)
        page.driver.switch_to.frame(page.get("iframe"))
        arrive_in(press(page.settle(), "de"), "de")
        arrive_in(press(page, "en"), "en")
        open_worksheet(page)
        page.paste("#worksheet-name", "Abel")
        assert "will not keep" in press(page, "es").settle().text("#notice")
        assert arrive_in(page, "en").get("#worksheet-name").get_property("value") == "Abel"


def test_a_draft_brings_back_its_rotor_but_not_its_language(page):
    page.load("lang=es&load=3").panel("lessons")
    page.panel("author")
    page.paste("#author-title", "Motores")
    page.load().panel("lessons")
    page.panel("author")
    assert (arrive_in(page, "en").value("load"), page.query) == ("3", "load=3")


def test_with_no_server_only_the_pages_own_language_is_fetched(page, site, tmp_path):
    def languages_fetched():
        return set(re.findall(r"/language-(\w+)-", " ".join(page.js(FETCHED))))

    with hosting(site.parent) as host:
        page.base = f"{host}{quote(site.name)}/"
        page.load("load=1.5").python_is("running")
        assert languages_fetched() == set()
        arrive_in(press(page, "es"), "es").python_is("running")
        assert (page.value("load"), languages_fetched()) == ("1,5", {"es"})
        page.panel("share")
        assert page.downloaded("#save-whole", "html")[1] == (site / ONE_FILE).read_bytes()
        name, content = page.downloaded("#save-copy", "html")
    (copy := tmp_path / name).write_bytes(content)
    page.base = copy.as_uri()
    arrive_in(page.load(), "es").python_is("running")
    arrive_in(press(page, "en"), "en")


def test_the_one_file_shows_a_lesson_in_the_language_before_python_has_started(page, site):
    with page.starting_with(NO_PYTHON):
        page.driver.get(f"{(site / ONE_FILE).as_uri()}?lang=de&lesson=power")
        page.until(lambda: said("de", "About half") in page.text("#app"))
    assert page.js("return document.documentElement.lang") == "de"
    assert page.text("#python p") == said("de", "Starting Python… Changes are kept.")


def test_the_one_file_changes_its_language_at_an_address_that_can_hold_no_link(page, site):
    with hosting(site.parent) as host:
        page.driver.get(f"{host}{quote(site.name)}/licences.txt")
        page.js(
            "fetch(arguments[0]).then(async (f) => (location = URL.createObjectURL(await f.blob())))",
            ONE_FILE,
        )
        page.python_is("running").settle()
    arrive_in(press(page, "de"), "de")
    assert [error for error in page.errors() if "favicon.ico" not in error] == []
