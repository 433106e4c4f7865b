"""The dashboard behind jupyter-server-proxy, in a real Jupyter server."""

from urllib.parse import urlsplit

import pytest

from tests.browser.visit import whole_visit
from tests.deploy.client import fetch
from tests.deploy.proxies import TOKEN, jupyter

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    with jupyter(tmp_path_factory.mktemp("jupyter")) as url:
        yield url


@pytest.fixture
def signed_in(home, page):
    page.driver.get(f"{home}api/me?token={TOKEN}")
    return page


def test_a_whole_visit_to_the_server_that_the_recipe_starts(home, signed_in):
    assert fetch(f"{home}rotor/healthz").headers["Rotor-Release"] is None  # Jupyter's sign-in is on
    whole_visit(signed_in, f"{home}rotor/")


@pytest.mark.parametrize("route", ["proxy", "proxy/absolute"], ids=["stripped", "passed on"])
def test_a_server_that_the_user_has_started_opens_by_its_port(home, plain_server, signed_in, route):
    page, address = signed_in, f"{home}{route}/{urlsplit(plain_server).port}"
    page.driver.get(f"{address}?view=theory&load=0")
    page.until(lambda: page.driver.current_url == f"{address}/?view=theory&load=0")
    assert page.settle().readout("rotation") == 1.636
    assert page.get("#derivation mjx-container").is_displayed()
