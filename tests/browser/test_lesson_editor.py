"""A lecturer writes a lesson in the page, and a student opens its link."""

from urllib.parse import parse_qsl, urlsplit

import pytest

from components.lessons.own import TEXTS

DRAFT = {
    "title": "<b>Twice</b> the {load}",
    "question": "What if <script>window.ran = 1</script> U & c₁ were 100% larger? **Think.**",
    "choice1": "=1+1",
    "choice2": "<img src=x onerror='window.ran = 1'>",
    "task": "اسحب Workload إلى 4 🙂",
    "explanation": "{rotation} stays as it is: $x^2$, [a](javascript:1), &amp;, %41 and a last stop.",
}


def write(page, texts, answer="2"):
    """Gives the link, once it has all the words."""
    page.select("#author-answer", answer)
    for name, text in texts.items():
        page.paste(f"#author-{name}", text)
    page.until(lambda: texts.items() <= dict(parse_qsl(urlsplit(link_of(page)).query)).items())
    return link_of(page.settle())


def link_of(page):
    return page.get("#copy-lesson").get_attribute("data-copy")


@pytest.fixture
def editor(page):
    page.discard()
    page.load("load=3&show=fig-10").panel("lessons")
    page.panel("author")
    return page


def test_it_opens_the_same_for_a_student_stays_text_and_can_be_changed(editor):
    page, curves = editor, editor.curves("fig-10")
    link = write(page, DRAFT)
    page.cdp("Storage.clearDataForOrigin", origin=page.base, storageTypes="all")
    page.load(urlsplit(link).query)
    asked = page.text("#lesson-task")
    assert all(DRAFT[name] in asked for name in ("title", "question", "choice1", "choice2"))
    assert "came with the link" in asked
    assert DRAFT["task"] not in asked
    assert not page.get("#readouts").is_displayed()

    page.click("[data-pick='1']")
    page.click("#lesson-why summary")
    assert DRAFT["task"] in page.text("#lesson-task")
    assert all(words in page.text("#lesson-feedback") for words in ("was wrong", DRAFT["explanation"]))
    assert (page.value("load"), list(page.curves("fig-10"))) == ("3", list(curves))
    assert not page.find_elements(".lesson :is(b, img, script, a)")
    assert page.js("return window.ran") is None

    page.panel("lessons")
    page.panel("author")
    assert {name: page.get(f"#author-{name}").get_property("value") for name in DRAFT} == DRAFT
    assert page.until(lambda: link_of(page)) == link


def test_the_menus_start_from_the_screen_and_follow_its_units(page):
    page.discard()
    page.open("organism=e_coli&show=budget").panel("lessons")
    page.panel("author")
    on_the_screen = [part.text for part in page.find_elements(".control .name") if part.is_displayed()]
    offered = page.text("#author-controls")
    assert {"Membrane potential", "Torque"} <= set(on_the_screen)
    assert [name for name in on_the_screen if name not in offered] == []
    assert "Stall torque" in page.text("#author-readouts")
    link = write(page, {"question": "Why?", "choice1": "A", "choice2": "B"})
    page.open(f"{urlsplit(link).query}&pick=1")
    assert [
        part.text for part in page.find_elements(".control .name") if part.is_displayed()
    ] == on_the_screen


def test_600_characters_give_a_code_that_a_camera_reads_and_too_many_are_not_lost(editor):
    page = editor
    for letters in "Why does it turn? ", "Почему ротор? ":
        texts = {"question": (letters * 50)[:597] + "?", "choice1": "A", "choice2": "B"}
        link = write(page, texts)
        page.click("#author-qr [data-fill]")
        assert parse_qsl(urlsplit(page.scanned()).query) == parse_qsl(urlsplit(link).query)
        page.click("#author-qr [data-fill]")

    for length in TEXTS["task"].longest + 1, 200_000:
        page.paste("#author-task", "x" * length)
        page.until(lambda: "Shorten “Task” to 600 characters" in page.settle().text("#author-status"))
        assert "Too long" in page.text("#author-task-count")
        assert len(page.get("#author-task").get_property("value")) == length
        assert not page.get("#copy-lesson").is_displayed()
    assert "task=Drag" in write(page, texts | {"task": "Drag"})
