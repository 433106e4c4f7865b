import pytest

from benchmarks.measure import COMMAND, serving
from tests.browser.page import Page


@pytest.fixture(scope="session")
def url():
    with serving(COMMAND) as (address, _):
        yield address


@pytest.fixture(scope="session")
def _browser(url, tmp_path_factory):
    with Page(url, tmp_path_factory.mktemp("downloads")) as page:
        yield page


@pytest.fixture
def page(_browser, url):
    """The page at 1366×768. Anything in the browser's console fails the test."""
    _browser.base = url
    _browser.start_afresh()
    yield _browser
    assert _browser.errors() == []
