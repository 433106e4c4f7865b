from pathlib import Path

import pytest

from components.cards import VIEWS
from components.panels import PANELS

AXE = Path(__file__).parents[2] / "node_modules/axe-core/axe.min.js"
AUDIT = """
axe.run({runOnly: ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa"]}).then(({violations}) =>
  arguments[0](violations.map(v => [v.id, v.nodes.map(node => node.html.slice(0, 150))])));
"""
# What scrolls sideways, what sticks out of its box, and which neighbours overlap.
FAULTS = """
const faults = [], all = (s) => [...document.querySelectorAll(s)].filter(e => e.checkVisibility());
const name = (e) => e.id || e.textContent.slice(0, 30), box = (e) => e.getBoundingClientRect();
for (const e of all("html, #controls, .view, dialog, .card, #top nav, #readouts"))
  if (e.scrollWidth > e.clientWidth + 1) faults.push(`${name(e)} is too wide`);
for (const e of all("html, .card"))
  if (e.scrollHeight > e.clientHeight + 1) faults.push(`${name(e)} is too tall`);
for (const e of all(".graph :is(.xtitle, .ytitle, .annotation-text)")) {
  const a = box(e), b = box(e.closest(".graph"));
  if (a.width && (a.left < b.left - 2 || a.right > b.right + 2 ||
                  a.top < b.top - 2 || a.bottom > b.bottom + 2))
    faults.push(`${name(e)} is clipped`);
}
for (const group of [".view .card", "#top :is(h1, button)", "#readouts :is(strong, .unit, .badge)",
                     "#controls :is(label, input, .track, summary, button, .equivalent)"])
  all(group).forEach((e, i, list) => list.slice(i + 1).forEach(f => {
    const a = box(e), b = box(f), over = (p, q) => Math.min(a[q], b[q]) - Math.max(a[p], b[p]) > 2;
    if (!e.contains(f) && over("left", "right") && over("top", "bottom"))
      faults.push(`${name(e)} overlaps ${name(f)}`);
  }));
return faults;
"""


def opened(page, query):
    page.open(query)
    if "theory" in query:
        page.get("#derivation svg")
    if "lesson" in query:
        page.get("[data-pick]")
    return page.settle()


def violations(page):
    page.js(AXE.read_text())
    return page.driver.execute_async_script(AUDIT)


@pytest.mark.parametrize("theme", ["light", "dark"])
@pytest.mark.parametrize(
    "query", [*(f"view={view}" for view in VIEWS), "lesson=binding&c1=x", "mode=projector", "mode=embed"]
)
def test_axe_finds_nothing_in_any_view(page, query, theme):
    opened(page, f"{query}&theme={theme}&units=real").js(
        "document.querySelectorAll('details').forEach(d => d.open = true)"
    )
    assert violations(page) == []


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_axe_finds_nothing_in_any_panel(page, theme):
    page.open(f"theme={theme}&organism=e_coli&pin1=load%3D1&view=landscape")
    for name in PANELS:
        page.panel(name)
        assert violations(page) == []
    page.panel(name)
    page.click("#open-upload")
    assert violations(page) == []


@pytest.mark.parametrize("size", [(390, 844), (1024, 768), (1366, 768), (1920, 1080)], ids=str)
@pytest.mark.parametrize(
    "query",
    [
        *(f"view={view}" for view in VIEWS),
        "lesson=binding",
        "lesson=rings",
        "organism=e_coli&g0=-50",
        "mode=projector",
        "mode=projector&view=rotor",
    ],
)
def test_nothing_overlaps_is_clipped_or_scrolls_sideways(page, query, size):
    page.resize(*size)
    assert opened(page, query).js(FAULTS) == []


@pytest.mark.parametrize("height", [768, 625], ids=["full screen", "under the browser's bars"])
@pytest.mark.parametrize("view", ["figures", "rotor"])
def test_a_laptop_needs_no_scrolling(page, view, height):
    page.resize(1366, height)
    page.open(f"view={view}")
    for part in (page.get("#controls"), page.get(f"#view-{view}")):
        assert part.get_property("scrollHeight") <= part.get_property("clientHeight")


def test_a_phone_shows_any_figure_with_any_slider_and_has_large_targets(page):
    page.resize(390, 844)
    parts = page.open().get("#fig-11"), page.slider("load")
    centres = [page.centre(part) for part in parts]
    for part, centre in zip(parts, centres, strict=True):
        assert page.js(
            "return arguments[0].contains(document.elementFromPoint(...arguments[1]))", part, centre
        )
    targets = page.find_elements("button, input, [role=slider], summary")
    assert min(min(target.size.values()) for target in targets if target.is_displayed()) >= 44
