"""A button that throws something away can be undone, by Undo and by Back."""

SHARED = "g0=-14&load=3"


def test_back_returns_the_shared_rotor_after_reset(page):
    page.load(SHARED).click("#reset")
    assert page.query == ""
    page.driver.back()
    assert page.settle().query == SHARED
    assert page.value("load") == "3"


def test_undo_brings_back_a_value_that_was_still_on_its_way(page):
    page.load(SHARED).delay(150)
    page.enter("load", "4.2")
    page.click("#reset")
    assert (page.query, page.text("#undo-words")) == ("", "All is reset.")
    page.click("#undo")
    assert page.query == "g0=-14&load=4.2"
    assert not page.get("#undo").is_displayed()


def test_undo_is_offered_only_for_a_change_and_only_until_the_next(page):
    page.load().click("#reset")
    assert not page.get("#undo").is_displayed()
    page.type("load", "3")
    page.click("#reset")
    assert page.get("#undo").is_displayed()
    page.type("load", "4")
    assert not page.get("#undo").is_displayed()
