"""Whatever a visitor does to a chart, the screen, the link and every file say the same."""

import pytest

from components.cards import CARDS
from tests.browser.page import LAPTOP, Page
from tests.browser.wandering import wander

CHARTS = [name for name, card in CARDS.items() if card.chart]


@pytest.fixture(scope="module")
def other(url, tmp_path_factory):
    """A second browser, which knows nothing but the link."""
    with Page(url, tmp_path_factory.mktemp("other")) as page:
        page.resize(*LAPTOP)
        yield page


@pytest.mark.parametrize("card", CHARTS)
def test_all_agrees_after_each_of_a_random_sequence(page, other, card):
    wander(page, other, card, seed=card)


@pytest.mark.parametrize("card", CHARTS)
def test_all_agrees_on_a_slow_network_when_nothing_waits_for_an_answer(page, other, card):
    page.delay(150)
    wander(page, other, card, seed=f"slow {card}", at_once=4)
