"""The server's handling of HTTP, around a small application in this process."""

import select
import socket
import threading
from contextlib import ExitStack, suppress

import pytest
from dash.testing.wait import until
from flask import Flask, Response, request

from components.launcher import connection, wsgi_adapter
from components.launcher.listening import listen
from components.launcher.server import Server as HttpServer
from components.webapp import static
from tests.deploy.client import HEALTH, answer, connect, fetch, stalled_download, stalled_upload

LARGEST = 1_000_000


class Server:
    """It has one thread, so anything that holds a thread stops it."""

    def __init__(self):
        self.entered, self.may_answer, self.closed = threading.Event(), threading.Event(), threading.Event()
        self.pieces_made = 0
        app = Flask(__name__)
        app.config["MAX_CONTENT_LENGTH"] = LARGEST
        app.add_url_rule("/healthz", "health", lambda: "ok")
        app.add_url_rule("/echo", "echo", lambda: request.get_data(), methods=["POST"])
        app.add_url_rule("/see/<path:rest>", view_func=self.see)
        app.add_url_rule("/large", view_func=self.large)
        app.add_url_rule("/slow", view_func=self.slow)
        app.add_url_rule("/broken", "broken", lambda: Response(str(1 / n) for n in [0]))
        (listeners,) = listen("127.0.0.1", 0, 1)
        self.url = f"http://127.0.0.1:{listeners[0].getsockname()[1]}/"
        self.process = HttpServer(wsgi_adapter.WsgiAdapter(app, 1, LARGEST), listeners)
        self.thread = threading.Thread(target=self.process.run, args=([],), daemon=True)

    def see(self, rest):
        return [rest, request.args["q"], request.headers["X-Seen"]]

    def large(self):
        def pieces():
            for _ in range(500):
                self.pieces_made += 1
                yield bytes(100_000)

        response = Response(pieces())
        response.call_on_close(self.closed.set)
        return response

    def slow(self):
        self.entered.set()
        self.may_answer.wait(30)
        return "done"

    def wait_for_connections(self, number):
        until(lambda: len(self.process.server_state.connections) == number, 20, poll=0.02)


@pytest.fixture
def server():
    server = Server()
    server.thread.start()
    yield server
    server.may_answer.set()
    server.process.should_exit = True
    server.thread.join(20)
    assert not server.thread.is_alive()


def chunked(*chunks):
    head = b"POST /echo HTTP/1.1\r\nHost: localhost\r\nTransfer-Encoding: chunked\r\n\r\n"
    return head + b"".join(b"%x\r\n%s\r\n" % (len(chunk), chunk) for chunk in [*chunks, b""])


def test_a_request_arrives_as_it_was_sent(server):
    head = b"GET /see/a%20%CF%84?q=1%2B%26 HTTP/1.1\r\nHost: h\r\nX-Seen: 1\r\nX-Seen: 2\r\nX_Seen: 3\r\n\r\n"
    with connect(server.url, head) as visitor:
        assert answer(visitor).content == b'["a \\u03c4","1+&","1,2"]\n'
        visitor.sendall(chunked(b"ab", b"cd"))
        assert answer(visitor).content == b"abcd"


def test_a_body_is_taken_up_to_the_limit_and_refused_past_it(server):
    body = bytes(range(250)) * (LARGEST // 250)
    assert fetch(f"{server.url}echo", body).read() == body
    assert fetch(f"{server.url}echo", body + b" ").status == 413
    with connect(server.url, chunked(body, body)) as visitor:
        assert answer(visitor).status == 413
    with stalled_upload(f"{server.url}echo", sent=0, promised=10**12) as visitor:
        assert answer(visitor).status == 413


@pytest.mark.parametrize("sent", [0, 3 * LARGEST], ids=["waits", "sends anyway"])
def test_an_oversized_request_that_asks_first_is_refused_and_its_connection_closed(server, sent):
    head = b"POST /echo HTTP/1.1\r\nHost: h\r\nExpect: 100-continue\r\nContent-Length: %d\r\n\r\n"
    with connect(server.url, head % (3 * LARGEST) + bytes(sent)) as visitor:
        refusal = answer(visitor)
        assert (refusal.status, refusal.headers["Connection"]) == (413, "close")
        with suppress(ConnectionError):
            visitor.sendall(HEALTH)
            assert visitor.recv(1) == b""


def test_a_request_that_asks_first_and_fits_is_told_to_go_on(server):
    head = b"POST /echo HTTP/1.1\r\nHost: h\r\nExpect: 100-continue\r\nContent-Length: 2\r\n\r\n"
    with connect(server.url, head) as visitor:
        assert visitor.recv(100) == b"HTTP/1.1 100 Continue\r\n\r\n"
        visitor.sendall(b"ab")
        assert answer(visitor).content == b"ab"
        visitor.sendall(HEALTH)
        assert answer(visitor).status == 200


@pytest.mark.parametrize(
    ("head", "status"),
    [
        (b"GET /healthz HTTP/1.1\r\nX-Long: ".ljust(connection.MAX_HEAD + 1, b"a"), 431),
        (b"GET /healthz HTTP/1.1\r\n\r\n", 400),
        (b"GET /healthz HTTP/1.1\r\nHost: a\r\nHost: b\r\n\r\n", 400),
        (b"Hello\r\n\r\n", 400),
    ],
    ids=["a header without end", "no host", "two hosts", "no HTTP"],
)
def test_a_request_that_cannot_reach_the_application_is_refused_in_the_servers_name(server, head, status):
    with connect(server.url, head) as visitor:
        refusal = answer(visitor)
    assert (refusal.status, refusal.headers["Rotor-Release"]) == (status, static.release())


def test_a_health_check_in_http_1_0_needs_no_host(server):
    with connect(server.url, b"GET /healthz HTTP/1.0\r\n\r\n") as visitor:
        assert answer(visitor).status == 200


def test_small_answers_are_not_held_back_for_an_acknowledgement(server):
    """The listener names no protocol, so its connections have none, as on Windows and macOS."""
    with connect(server.url):
        server.wait_for_connections(1)
        (own,) = server.process.server_state.connections
        assert own.transport.get_extra_info("socket").proto == 0
        assert own.transport.get_extra_info("socket").getsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY)


def test_an_answer_that_fails_gets_a_500_and_the_thread_lives_on(server):
    assert [fetch(server.url + path).status for path in ("broken", "healthz")] == [500, 200]


def test_stalled_uploads_share_a_bounded_memory_and_give_it_back(server, monkeypatch):
    monkeypatch.setattr(wsgi_adapter, "MAX_BUFFERED", LARGEST)
    url, half = f"{server.url}echo", bytes(LARGEST // 2)
    with ExitStack() as stack:
        uploads = [stack.enter_context(stalled_upload(url, sent=900_000)) for _ in range(2)]
        refused, _, _ = select.select(uploads, [], [], 20)
        refusal = answer(refused[0])
        assert (refusal.status, refusal.headers["Rotor-Release"]) == (429, static.release())
        assert fetch(url, b"small").status == 200
    server.wait_for_connections(0)
    assert [fetch(url, half).status for _ in range(3)] == [200] * 3


def test_a_stalled_download_holds_no_thread_and_little_memory(server):
    with stalled_download(f"{server.url}large") as visitor:
        select.select([visitor], [], [], 20)
        assert fetch(f"{server.url}healthz").status == 200
        assert server.pieces_made < 100
    assert server.closed.wait(20)


def test_silent_visitors_are_dropped_but_not_one_who_waits_for_the_server(server, monkeypatch):
    with (
        connect(server.url),
        connect(server.url, HEALTH[:10]),
        stalled_upload(f"{server.url}echo"),
        stalled_download(f"{server.url}large") as download,
    ):
        select.select([download], [], [], 20)
        with connect(server.url, HEALTH.replace(b"healthz", b"slow")) as patient:
            assert server.entered.wait(20)
            monkeypatch.setattr(connection, "IDLE_TIMEOUT", 0.0)
            # A download that waits for the one thread is not the visitor's fault, so it may outlast this.
            until(lambda: len(server.process.server_state.connections) <= 2, 20, poll=0.02)
            server.may_answer.set()
            assert answer(patient).content == b"done"
        server.wait_for_connections(0)


def test_a_stop_finishes_answers_and_waits_for_no_slow_visitor(server, monkeypatch):
    monkeypatch.setattr("components.launcher.server.SHUTDOWN_TIMEOUT", 1)
    with (
        stalled_upload(f"{server.url}echo") as upload,
        stalled_download(f"{server.url}large"),
        connect(server.url, HEALTH.replace(b"healthz", b"slow")) as patient,
    ):
        assert server.entered.wait(20)
        server.process.should_exit = True
        with suppress(ConnectionResetError):
            assert upload.recv(1) == b""
        server.may_answer.set()
        assert answer(patient).content == b"done"
        server.thread.join(20)
        assert not server.thread.is_alive()
    assert server.closed.is_set()
