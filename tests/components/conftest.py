import json

import pytest

from components.server import create_app


@pytest.fixture(scope="session")
def client():
    server = create_app("/").server
    server.testing = True  # an exception fails the test, with its traceback
    return server.test_client()


@pytest.fixture(scope="session")
def frame(client):
    def ask(query="", **request):
        response = client.post("/api/frame", data=json.dumps({"query": query, **request}))
        assert response.status_code == 200, response.text
        return json.loads(response.text, parse_constant=pytest.fail)

    return ask
