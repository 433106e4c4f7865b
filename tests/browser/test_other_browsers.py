"""Safari 15 and a browser's translator, both simulated in Chromium."""

import re
from pathlib import Path

from components.cards import VIEWS

ASSETS = Path(__file__).parents[2] / "assets"
# What Safari 15.4 lacks.
AS_SAFARI_15 = """
for (const [owner, names] of [
  [window, "requestIdleCallback OffscreenCanvas CompressionStream DecompressionStream Iterator scheduler"],
  [AbortSignal, "timeout any"], [Object, "groupBy"], [Map, "groupBy"], [Promise, "withResolvers try"],
  [Array, "fromAsync"], [Array.prototype, "toSorted toReversed toSpliced with"], [URL, "canParse parse"],
  [Set.prototype, "union intersection difference isSubsetOf"], [URLSearchParams.prototype, "size"],
  [CanvasRenderingContext2D.prototype, "roundRect reset filter letterSpacing"],
  [Path2D.prototype, "roundRect"],
  [Element.prototype, "checkVisibility computedStyleMap requestFullscreen"], [Response.prototype, "bytes"],
  [HTMLElement.prototype, "showPopover inert"], [HTMLFormElement.prototype, "requestSubmit"],
]) for (const name of names.split(" ")) delete owner[name];
"""
LATER_SYNTAX = {
    "css": r"@container|color-mix|light-dark|subgrid|\bcq[whib]\b|\dr?lh|overflow: clip|&[ :.]|\(width [<>]",
    "*js": r"\(\?<[=!]|static \{|import .* with \{",
}
PARTS = "dialog[open], #controls, #readouts, #formulas, #fig-9-legend"
# As Chrome does it: each text gives way to a translation inside two <font> elements.
TRANSLATE = """
const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT), texts = [];
while (walker.nextNode()) texts.push(walker.currentNode);
for (const text of texts) {
  const leftAlone = "font, script, style, svg, textarea, option, [translate=no], .notranslate";
  if (!text.data.trim() || text.parentElement.closest(leftAlone)) continue;
  const outer = document.createElement("font");
  outer.appendChild(document.createElement("font")).textContent = text.data;
  text.replaceWith(outer);
}
"""


def test_it_works_without_what_safari_15_lacks(page):
    with page.starting_with(AS_SAFARI_15):
        page.load("show=fig-9")
    before = page.paths("fig-9")
    assert page.js("return AbortSignal.timeout") is None
    page.drag(page.slider("load"), 20)
    assert page.paths("fig-9") != before
    page.panel("share")
    page.select("#share-card", "Fig. 10: Rotation against load")
    assert page.saved("png")[0] == "figure-10.png"
    for view in VIEWS:
        page.choose(f"view={view}")
        assert page.text("#notice") == ""


def test_our_files_keep_to_syntax_that_safari_15_reads():
    for suffix, later in LATER_SYNTAX.items():
        files = list(ASSETS.rglob(f"*.{suffix}"))
        assert files
        assert [file.name for file in files if re.search(later, file.read_text(encoding="utf-8"))] == []


def test_an_older_browser_is_told_so(page):
    with page.starting_with("delete window.structuredClone; delete Array.prototype.at"):
        page.driver.get(page.base)
    assert "too old" in page.text("#cannot-work")
    page.until(page.errors)
    assert "server" not in page.text("#notice")
    page.driver.get("about:blank")
    page.errors()


def words_along_a_visit(page, after_each_step):
    """What the page says after each step. Its buttons are pressed in their middle, which is on their text."""
    steps = [
        lambda: page.panel("compare"),
        lambda: page.click("[data-action=pin]"),
        lambda: page.type("load", "3"),
        lambda: page.click("[data-action=pin]"),
        lambda: page.choose("pin1="),
        lambda: page.panel("organisms"),
        lambda: page.choose("organism=chloroplast"),
        lambda: page.type("c1", "1e-7"),
        lambda: page.panel("share"),
        lambda: page.select("#share-card", "Fig. 10: Rotation against load"),
        lambda: page.type("load", "1"),
        lambda: page.open("lesson=stall"),
        lambda: page.click("[data-pick]"),
        lambda: page.open("lesson=leak"),
    ]
    said = []
    page.load("show=fig-9")
    for step in steps:
        after_each_step()
        step()
        said.append(
            page.js(
                "return [...document.querySelectorAll(arguments[0])].map(part => part.textContent)", PARTS
            )
        )
    return said


def test_a_translated_page_says_the_same_as_any_other(page):
    page.discard()
    plain = words_along_a_visit(page, lambda: None)
    translated = words_along_a_visit(page, lambda: page.js(TRANSLATE))
    assert page.find_elements("#tabs font")
    assert translated == plain
    symbols = "var, .unit, .mark, #readouts strong, #comparison tr:not(:last-child) td"
    assert not page.find_elements(f":is({symbols}) font")
