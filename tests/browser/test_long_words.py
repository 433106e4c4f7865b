"""The whole page in other languages: no English is left, and the longer words all find room."""

import re

import pytest

from components.cards import CARDS, VIEWS
from components.languages import LANGUAGES
from components.lessons import STEPS
from components.panels import PANELS
from tests import pseudo_language
from tests.browser.test_access import IN_NO_VIEW, open_panel, violations
from tests.browser.test_screens import FAULTS, PHONE
from tests.browser.words import ILLEGIBLE, WORDS
from tests.processes import COMMAND, serving

SCREENS = {"phone": (PHONE, "page"), "laptop": ((1366, 768), "page"), "projector": ((1280, 720), "projector")}
UNITS = "kT mV pN nm ms µs kJ mol rad kcal eV pH pKa ATP ADP Dp Dd II III IV SVG PNG CSV inf"
NAMES = "Rhodobacter coli doi biophysj pnas"
LINK_KEYS = "c1 lang en de es eo load laod"
"""A message on a link quotes it."""
NO_ENGLISH = {*UNITS.split(), *NAMES.split(), *LINK_KEYS.split()}
POINTS = "x=load&y=rotation&data=0_1.5_0.1,1_1.2_0.1,2_0.9_0.1,3_0.5_0.1&data2=1_1,2_0.7"
PINS = "pin1=load%3D1&pin2=shapes%3Dp_right:0_0,0.5_3,1_0"
PLACES = {
    "views": [f"view={view}" for view in VIEWS],
    "real views": [f"view={view}&organism=mitochondria&{PINS}" for view in VIEWS if view != "theory"],
    "cards": [
        *(f"show={name}" for name in IN_NO_VIEW),
        f"show=plot,fit&{POINTS}",
        "show=plot&x=drag_rigid&units=real",
        "show=plot&x=ph&y=proton_flow&c2=1e-6&load=0&units=real",
        "show=plot&x=load&y=randomness&readouts=randomness,dwell_time,atp_rate",
        "organism=chloroplast",
    ],
    "tour": [f"lesson=tour&step={number}" for number in range(1, len(STEPS["tour"]) + 1)],
    "questions": [f"lesson={name}" for name in STEPS if name != "tour"],
    "tasks": [
        f"lesson={name}&step={number}&pick=1"
        for name, steps in STEPS.items()
        if name != "tour"
        for number in range(1, len(steps) + 1)
    ],
    "notices": ["c1=x", "laod=3", "view=explore&xmin=5&xmax=1", "lesson=stall&pick=skip&c2=1e-9"],
}


@pytest.fixture(scope="session")
def pseudo_url(tmp_path_factory):
    tree = pseudo_language.with_the_pseudo_language(tmp_path_factory.mktemp("pseudo"))
    with serving(COMMAND, cwd=tree) as (address, _):
        yield address


class Reader:
    """Looks at the page in one language and on one screen, and keeps what is wrong."""

    def __init__(self, page, lang, screen):
        size, mode = SCREENS[screen]
        self.page, self.lang, self.always, self.found = page, lang, f"lang={lang}&mode={mode}", {}
        page.resize(*size)
        page.discard()
        page.load(self.always)

    def open(self, query):
        return self.page.open(f"{query}&{self.always}")

    @property
    def report(self):
        return "\n".join(f"{place}: {fault}" for fault, place in self.found.items())

    def look(self, place):
        faults = [fault for fault in self.page.settle().js(FAULTS) if re.search("is too|is clipped", fault)]
        faults += self.page.js(ILLEGIBLE)
        if self.lang == pseudo_language.CODE:
            texts = self.page.js(WORDS)
            faults += [f"“{text}” is not marked" for text in texts if _has_english(text)]
            faults += [f"“{text}” has a decimal point" for text in texts if _has_a_point(text)]
        self.found |= {fault: place for fault in faults if fault not in self.found}


def _has_english(text):
    return bool(set(re.findall(r"\b[A-Za-z]{2,}\b", text)) - NO_ENGLISH)


def _has_a_point(text):
    """A translator writes the numbers that stand in a text itself, and the pseudo-language leaves those."""
    return bool(re.search(r"\d\.\d", text)) and not re.search(
        r"doi:|0\.0\.0\.0|\b(0\.5|2\.5|6\.8|7\.6|0811)\b", text
    )


@pytest.fixture(params=[(pseudo_language.CODE, screen) for screen in SCREENS], ids="-".join)
def reader(request, page, pseudo_url):
    page.base = pseudo_url
    return Reader(page, *request.param)


def look_at(reader, queries):
    for query in queries:
        reader.open(query)
        reader.look(query)
        if "pick=" in query:
            reader.page.js("document.getElementById('lesson-why').open = true")
            reader.look(f"{query}, explained")


@pytest.mark.parametrize("places", PLACES)
def test_each_view_lesson_and_notice_is_translated_and_legible(reader, places):
    look_at(reader, PLACES[places])
    assert not reader.found, reader.report


def test_each_panel_is_translated_and_legible(reader):
    page = reader.open(f"view=explore&organism=e_coli&{PINS}&{POINTS}")
    for name in PANELS:
        open_panel(page, name)
        if name == "worksheet":
            page.click("#worksheet-record")
        # The table that was pasted is the visitor's own.
        page.js("document.querySelectorAll('.rows th').forEach(heading => heading.lang = 'en')")
        reader.look(name)
    assert not reader.found, reader.report


def test_the_folded_controls_an_undo_and_a_fit_are_translated_and_legible(reader):
    page = reader.open(f"show=plot,fit&{POINTS}&free=g0")
    page.js("document.querySelectorAll('#more-controls, #more-readouts').forEach(fold => fold.open = true)")
    page.js("document.getElementById('fit-run').click()")
    page.get("#fit-result table")
    reader.look("the fit")
    page.js("document.getElementById('reset').click()")
    assert page.settle().text("#undo-words")
    reader.look("undo")
    assert not reader.found, reader.report


def test_the_search_finds_english_and_words_that_do_not_fit(page, pseudo_url):
    page.base = pseudo_url
    reader = Reader(page, pseudo_language.CODE, "laptop")
    page.js(
        "Object.assign(document.getElementById('reset'), {textContent: 'Reset 0.25', style: 'width: 1em'})"
    )
    reader.look("")
    assert {fault.removeprefix("“Reset 0.25” ") for fault in reader.found} >= {
        "is not marked",
        "has a decimal point",
    }
    assert any(fault.endswith("is cut off") for fault in reader.found)


@pytest.mark.parametrize("screen", SCREENS)
@pytest.mark.parametrize("lang", [code for code in LANGUAGES if code != "en"])
def test_each_real_language_is_legible_too(page, lang, screen):
    reader = Reader(page, lang, screen)
    look_at(reader, [*PLACES["views"], *PLACES["real views"], *PLACES["tour"], *PLACES["tasks"]])
    assert not reader.found, reader.report


@pytest.mark.parametrize("lang", [code for code in LANGUAGES if code != "en"])
def test_axe_finds_nothing_in_another_language(page, lang):
    page.discard()
    page.load(f"lang={lang}&organism=e_coli&show={','.join(name for name in CARDS if name != 'theory')}")
    found = {"cards": violations(page, "html", "light")}
    for name in "display", "organisms", "measurements":
        open_panel(page, name)
        found[name] = violations(page, f"#panel-{name}", "light")
    assert found == {name: [] for name in found}
