"""What an earlier release stored in the browser opens whole."""

import json
from urllib.parse import parse_qs, urlsplit

import pytest

from tests.releases.records import cases

CELLS = """
const rows = document.querySelectorAll("#worksheet-readings tbody tr");
return [...rows].map((row) => [...row.cells].map((cell) => cell.textContent));
"""


def load_with_its_storage(page, recorded):
    with page.starting_with(f"Object.assign(localStorage, {json.dumps(recorded['storage'])})"):
        page.load(recorded["query"])


@pytest.mark.parametrize("sheet", cases("worksheets.jsonl", 2, 3))
def test_a_worksheet_opens_whole(page, sheet):
    load_with_its_storage(page, sheet)
    page.panel("lessons")
    page.click("#panel-lessons [data-panel=worksheet]")
    assert page.get("#worksheet-name").get_property("value") == sheet["name"]
    assert page.get("#worksheet-answer").get_property("value") == sheet["answer"]
    for shown, recorded in zip(page.js(CELLS), sheet["cells"], strict=True):
        assert [cell for cell in recorded if cell not in shown] == []


@pytest.mark.parametrize("draft", cases("drafts.jsonl", 3))
def test_a_lessons_draft_or_a_pasted_table_opens_whole(page, draft):
    load_with_its_storage(page, draft)
    for panel in draft["panels"]:
        page.panel(panel)
    assert {name: page.get(f"#{name}").get_property("value") for name in draft["fields"]} == draft["fields"]
    if "link" in draft:
        made = page.until(lambda: page.get("#copy-lesson").get_attribute("data-copy"))
        assert parse_qs(urlsplit(made).query).items() >= parse_qs(draft["link"]).items()
