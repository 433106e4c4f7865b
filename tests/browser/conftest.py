import pytest

from tests.browser.page import Page
from tests.processes import COMMAND, serving


@pytest.fixture(scope="session")
def url():
    with serving(COMMAND) as (address, _):
        yield address


@pytest.fixture(scope="session")
def _browser(url, tmp_path_factory):
    with Page(url, tmp_path_factory.mktemp("downloads")) as page:
        page.start_afresh(keep_the_page=False)
        yield page


@pytest.fixture
def page(_browser, url, request):
    """The page at 1366×768. Anything in the browser's console fails the test."""
    failures = request.session.testsfailed
    yield _browser
    errors = _browser.errors()
    _browser.base = url
    _browser.start_afresh(keep_the_page=request.session.testsfailed == failures and not errors)
    assert errors == []
