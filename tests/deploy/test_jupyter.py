"""The dashboard behind jupyter-server-proxy, in a real Jupyter server."""

from urllib.parse import urlsplit

import pytest

from tests.deploy.proxies import TOKEN, jupyter


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    with jupyter(tmp_path_factory.mktemp("jupyter")) as url:
        yield url


@pytest.mark.parametrize("path", ["rotor", "proxy/{port}", "proxy/absolute/{port}"])
def test_a_link_opens_without_its_last_slash(home, plain_server, page, path):
    page.base = f"{home}{path.format(port=urlsplit(plain_server).port)}/"
    page.driver.get(f"{home}api/me?token={TOKEN}")
    page.driver.get(f"{page.base.removesuffix('/')}?load=0&view=theory")
    page.until(lambda: page.driver.current_url.startswith(page.base))
    assert page.settle().readout("rotation") == 1.636
    assert page.query == "view=theory&load=0"
