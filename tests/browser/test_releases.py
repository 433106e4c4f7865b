"""What an earlier release stored in the browser opens whole."""

import pytest

from tests.releases.records import record

CELLS = """
const rows = document.querySelectorAll("#worksheet-readings tbody tr");
return [...rows].map((row) => [...row.cells].map((cell) => cell.textContent));
"""


@pytest.mark.parametrize(
    "sheet", record(2, "worksheets.jsonl"), ids=lambda sheet: next(iter(sheet["storage"]))
)
def test_a_worksheet_of_release_2_opens_whole(page, sheet):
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
