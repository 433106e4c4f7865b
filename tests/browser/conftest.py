import pytest

from components.webapp import create_app
from tests.browser.page import FORGET, Page
from tests.browser.servers import Gateway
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


@pytest.fixture(scope="session")
def _app():
    return create_app("/")


@pytest.fixture
def gateway(_app, page, monkeypatch):
    """A proxy that misbehaves on demand, which the page now goes through."""
    gateway = Gateway(_app, monkeypatch)
    with gateway.serving() as page.base:
        yield gateway
        gateway.plotly_may_pass.set()
        page.driver.switch_to.default_content()
        page.js(FORGET)
        errors = page.errors()
        page.driver.get("about:blank")
    assert errors == []
