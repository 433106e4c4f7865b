from functools import partial

import pytest

from components.webapp import create_app
from tests import frames


@pytest.fixture(scope="session")
def app():
    app = create_app("/")
    app.server.testing = True  # an exception fails the test, with its traceback
    return app


@pytest.fixture(scope="session")
def client(app):
    return app.server.test_client()


@pytest.fixture(scope="session")
def frame(client):
    return partial(frames.ask, client)
