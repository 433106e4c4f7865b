"""What an earlier release stored in the browser opens whole."""

from urllib.parse import parse_qs, urlsplit

import pytest

from tests.releases.records import cases

CELLS = """
const rows = document.querySelectorAll("#worksheet-readings tbody tr");
return [...rows].map((row) => [...row.cells].map((cell) => cell.textContent));
"""


@pytest.mark.parametrize("sheet", cases("worksheets.jsonl", 2, 3))
def test_a_worksheet_opens_whole(page, sheet):
    page.discard()
    page.open(sheet["query"]).js("Object.assign(localStorage, arguments[0])", sheet["storage"])
    try:
        page.load(sheet["query"]).panel("lessons")
        page.click("#panel-lessons [data-panel=worksheet]")
        assert page.get("#worksheet-name").get_property("value") == sheet["name"]
        assert page.get("#worksheet-answer").get_property("value") == sheet["answer"]
        for shown, recorded in zip(page.js(CELLS), sheet["cells"], strict=True):
            assert [cell for cell in recorded if cell not in shown] == []
    finally:
        page.js("localStorage.clear()")


@pytest.mark.parametrize("draft", cases("drafts.jsonl", 3))
def test_a_lessons_draft_or_a_pasted_table_opens_whole(page, draft):
    page.discard()
    page.open(draft["query"]).js("Object.assign(localStorage, arguments[0])", draft["storage"])
    page.load(draft["query"])
    for panel in draft["panels"]:
        page.panel(panel)
    assert {name: page.get(f"#{name}").get_property("value") for name in draft["fields"]} == draft["fields"]
    if "link" in draft:
        made = page.until(lambda: page.get("#copy-lesson").get_attribute("data-copy"))
        assert parse_qs(urlsplit(made).query).items() >= parse_qs(draft["link"]).items()
