"""Laptops, tablets, phones either way up, zoomed windows, projectors and paper."""

import pytest

from components.cards import CARDS, VIEWS
from components.lessons import STEPS
from components.panels import IN_THE_HEADER
from tests.browser.pointer import COVERED

PHONE, SIDEWAYS, ZOOMED = (390, 844), (844, 390), [(683, 330), (320, 256)]
USUAL = [PHONE, (1024, 768), (1366, 768), (1920, 1080)]
# What scrolls sideways, what sticks out of its box or is squeezed, and which neighbours overlap.
FAULTS = """
const faults = [], all = (s) => [...document.querySelectorAll(s)].filter(e => e.checkVisibility());
const name = (e) => e.id || e.textContent.slice(0, 30), box = (e) => e.getBoundingClientRect();
for (const e of all("html, #controls, #view, dialog, .card, #top nav, #readouts"))
  if (e.scrollWidth > e.clientWidth + 1 || box(e).left < 0) faults.push(`${name(e)} is too wide`);
for (const e of all(innerHeight < 560 ? ".card, #view" : ".card, html"))
  if (e.scrollHeight > e.clientHeight + 1) faults.push(`${name(e)} is too tall`);
for (const e of all(".graph, #ring"))
  if (Math.min(box(e).width, box(e).height) < 180) faults.push(`${name(e)} is under 180 px`);
for (const e of all(".graph :is(.xtitle, .ytitle, .annotation-text)")) {
  const a = box(e), b = box(e.closest(".graph"));
  if (a.width && (a.left < b.left - 2 || a.right > b.right + 2 ||
                  a.top < b.top - 2 || a.bottom > b.bottom + 2))
    faults.push(`${name(e)} is clipped`);
}
for (const group of [".card", "#top :is(h1, button)", "#readouts :is(strong, .unit, .badge)",
                     "#controls :is(label, input, .track, summary, button, .equivalent)"])
  all(group).forEach((e, i, list) => list.slice(i + 1).forEach(f => {
    const a = box(e), b = box(f), over = (p, q) => Math.min(a[q], b[q]) - Math.max(a[p], b[p]) > 2;
    if (!e.contains(f) && over("left", "right") && over("top", "bottom"))
      faults.push(`${name(e)} overlaps ${name(f)}`);
  }));
return faults;
"""
IS_IN_SIGHT = """
const {left, right, top, bottom} = arguments[0].getBoundingClientRect();
const part = arguments[0].closest(".chart") ?? arguments[0];
return [top + 3, bottom - 3].every(y => part.contains(document.elementFromPoint((left + right) / 2, y)));
"""
# The parts of the first chart that cannot be seen whole.
CUT_OFF = """
const graph = [...document.querySelectorAll(".card:not([hidden]) .graph")]
  .sort((a, b) => a.getBoundingClientRect().top - b.getBoundingClientRect().top)[0];
const edge = Math.min(innerHeight, document.getElementById("view").getBoundingClientRect().bottom);
return [graph.querySelector(".xtitle"), ...graph.querySelectorAll(".point")]
  .filter(e => e.getBoundingClientRect().bottom > edge + 1).map(e => e.textContent || "a dot");
"""
# The gaps between neighbouring readouts, measured on their words.
READOUT_GAPS = """
const boxes = [...document.querySelectorAll("#readouts dl > div:not([hidden])")].map(readout => {
  const range = document.createRange(), parts = [...readout.children];
  const lines = parts.map(line => (range.selectNodeContents(line), range.getBoundingClientRect()));
  return [readout.getBoundingClientRect().left, Math.max(...lines.map(line => line.right))];
});
return boxes.slice(1).map(([left], i) => left - boxes[i][1]);
"""
SMALL_TARGETS = """
return [...document.querySelectorAll("button, [data-input] input, [role=slider], summary")]
  .filter(e => e.checkVisibility() && Math.min(e.offsetWidth, e.offsetHeight) < 44).map(e => e.outerHTML);
"""


def faults_at(page, sizes):
    found = []
    for size in sizes:
        page.resize(*size)
        found += [f"{size}: {fault}" for fault in page.settle().js(FAULTS)]
    return found


@pytest.mark.parametrize("view", VIEWS)
def test_no_view_overlaps_is_clipped_or_scrolls_sideways(page, view):
    assert faults_at(page.open(f"view={view}"), [*USUAL, SIDEWAYS, *ZOOMED]) == []


@pytest.mark.parametrize(
    "query",
    [
        "lesson=binding",
        "lesson=rings",
        "organism=e_coli&g0=-50",
        "mode=projector",
        "mode=projector&view=rotor",
    ],
)
def test_nor_does_a_lesson_an_organism_or_a_projector(page, query):
    assert faults_at(page.open(query), USUAL) == []


@pytest.mark.parametrize("size", [PHONE, ZOOMED[1]], ids=str)
def test_nor_does_a_panel_on_a_narrow_screen(page, size):
    page.resize(*size)
    page.open("show=budget&organism=e_coli&pin1=load%3D1&pin2=c1%3D1e-5")
    for name in IN_THE_HEADER:
        page.panel(name)
        assert page.js(FAULTS) == []
        assert size != PHONE or page.js(SMALL_TARGETS) == []
        page.click(f"#panel-{name} header button")


@pytest.mark.parametrize(
    ("query", "height"),
    [
        *((f"view={view}", height) for view in ("figures", "rotor") for height in (768, 625)),
        ("organism=mitochondria&pin1=organism%3De_coli&pin2=load%3D3", 768),
    ],
)
def test_a_laptop_needs_no_scrolling(page, query, height):
    """625 px is what a browser's bars leave."""
    page.resize(1366, height)
    page.open(query)
    for part in (page.get("#controls"), page.get("#view")):
        assert part.get_property("scrollHeight") <= part.get_property("clientHeight")


@pytest.mark.parametrize("size", [PHONE, SIDEWAYS, ZOOMED[0]], ids=str)
def test_a_small_screen_shows_any_figure_with_any_slider(page, size):
    page.resize(*size)
    parts = page.open().get("#fig-11"), page.slider("load")
    for part in parts:
        page.centre(part)
    assert [page.js(IS_IN_SIGHT, part) for part in parts] == [True, True]


def test_the_first_screen_of_a_phone_says_what_this_is_and_shows_the_chart(page):
    page.resize(*PHONE)
    for query in [
        *(f"view={name}" for name, view in VIEWS.items() if view.cards[0].chart),
        "lesson=stall&pick=1",
    ]:
        page.open(query)
        assert page.js(IS_IN_SIGHT, page.get("h1"))
        assert "ATP synthase" in page.get("h1").text
        assert page.js(IS_IN_SIGHT, page.get("[data-lead]:not([hidden]) :is(.graph, #ring)")), query
        assert page.js(SMALL_TARGETS) == []


@pytest.mark.parametrize("view", VIEWS)
def test_paper_has_all_of_the_view_and_the_parameters(page, view):
    def letters(text):
        return "".join(text.split()).replace("ﬂ", "fl").replace("ﬁ", "fi").replace("ﬃ", "ffi")

    page.open(f"view={view}&load=1.234")
    parts = "[...document.querySelectorAll('.card :is(h2, h3, .xtitle, .legend li)')]"
    wanted = page.js(f"return {parts}.filter(part => part.checkVisibility()).map(part => part.textContent)")
    printed = letters("".join(page.printed()))
    assert wanted
    assert [words for words in [*wanted, "1.234", "Brownian Rotor"] if letters(words) not in printed] == []


@pytest.mark.parametrize("view", [view for view in VIEWS if view != "theory"])
@pytest.mark.parametrize("organism", ["none", "e_coli"])
def test_a_phone_shows_the_chart_and_two_sliders_together_even_with_the_welcome(page, view, organism):
    page.resize(*PHONE)
    page.open(f"view={view}&organism={organism}")
    page.js("delete document.documentElement.dataset.welcomed")
    assert page.get("#welcome").is_displayed()
    assert page.js(COVERED, ":is(#control-c1, #control-c2) [role=slider]") == []
    first = next(each for each in page.find_elements(".graph, #ring") if each.is_displayed())
    assert page.js(IS_IN_SIGHT, first)


def test_a_new_view_or_a_classic_plot_opens_at_its_top(page):
    page.resize(*PHONE)
    page.open().js("document.getElementById('view').scrollTop = 600")
    page.choose("view=explore")
    assert page.js(IS_IN_SIGHT, page.get("#plot"))
    page.click("[data-action$=speed-torque]")
    assert page.js(IS_IN_SIGHT, page.get("#plot"))


@pytest.mark.parametrize("size", [PHONE, SIDEWAYS, (1366, 768)])
def test_the_last_step_of_the_tour_clips_no_axis_title(page, size):
    page.resize(*size)
    assert [fault for fault in page.open("lesson=tour&step=7").js(FAULTS) if "clipped" in fault] == []


@pytest.mark.parametrize("size", [(360, 560), (390, 664), SIDEWAYS], ids=str)
def test_a_small_screen_opens_on_the_dot_and_the_x_axis_of_every_view_and_lesson(page, size):
    views = [f"view={name}" for name, view in VIEWS.items() if view.cards[0].chart]
    lessons = [
        f"lesson={name}&step={number}&pick=1"
        for name, steps in STEPS.items()
        for number, step in enumerate(steps, 1)
        if any(CARDS[card].chart for card in step.preset.display["show"])
    ]
    page.resize(*size)
    queries = [*views, *lessons, "organism=chloroplast", "organism=chloroplast&view=efficiency"]
    assert {query: cut for query in queries if (cut := page.open(query).js(CUT_OFF))} == {}


def test_a_phone_explains_exact_and_leads_efficiency_with_its_own_readouts(page):
    page.resize(390, 664)
    assert page.open().js(IS_IN_SIGHT, page.get("#slip-note"))
    shown = [
        each for each in page.open("view=efficiency").find_elements("#readouts dt") if each.is_displayed()
    ]
    labels = [each.text for each in sorted(shown, key=lambda each: each.rect["x"])]
    assert labels == ["Power", "Efficiency", "Proton-motive force"]


@pytest.mark.parametrize("query", ["", "units=real", "organism=chloroplast&formulas=exact"])
def test_a_projectors_readouts_stand_apart(page, query):
    page.resize(1280, 720)
    assert min(page.open(f"mode=projector&{query}").js(READOUT_GAPS)) >= 10
    assert page.js(FAULTS) == []


def test_a_small_projector_keeps_its_header_on_one_line_above_the_panels(page):
    page.resize(1024, 768)
    page.open("mode=projector").panel("share")
    assert page.box("#top")["bottom"] <= page.box("#panel-share")["top"]
    assert page.js(COVERED, "#top button") == []


def test_projector_mode_by_button(page):
    page.open().panel("display")
    page.choose("mode=projector")
    assert [card.get_attribute("id") for card in page.find_elements(".card:not([hidden])")] == ["card-fig-10"]
    assert page.plot("fig-10", "plot._fullData[0].line.width") > 5
    assert page.query == "mode=projector"
