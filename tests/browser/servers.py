"""Servers inside the test's own process, which start at once and can misbehave on demand."""

import io
import socket
import threading
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

from werkzeug.serving import make_server
from werkzeug.wrappers import Request, Response

from components.webapp import create_app, static
from components.webapp.middleware import COMMON_HEADERS


@contextmanager
def in_the_background(server):
    """Yields the server's address."""
    with server:
        threading.Thread(target=server.serve_forever, args=[0.02], daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}/"
        finally:
            server.shutdown()


def course_page(folder, content):
    """Serves a page of another origin, with this in its body."""
    (folder / "index.html").write_text(f'<link rel="icon" href="data:,"><body style="margin: 0">{content}')
    handler = partial(SimpleHTTPRequestHandler, directory=folder)
    return in_the_background(ThreadingHTTPServer(("127.0.0.1", 0), handler))


def hang_up(request):
    """Drop this request's connection."""
    request.environ["werkzeug.socket"].shutdown(socket.SHUT_RDWR)
    raise ConnectionResetError


class StaticHost:
    """Serves a folder, and can misbehave on demand."""

    def __init__(self, folder):
        self.folder = folder
        self.intercept = lambda request: None
        """May answer a request in the folder's place, or hold it up."""
        self.headers = {"Cache-Control": "no-store"}
        """Those of a page. No other file is cached."""

    def serving(self):
        return in_the_background(make_server("127.0.0.1", 0, self._answer, threaded=True))

    @Request.application
    def _answer(self, request):
        if (answer := self.intercept(request)) is not None:
            return answer
        if not (file := self.folder / (request.path[1:] or "index.html")).is_file():
            return Response(status=404)
        if file.suffix == ".html":
            return Response(file.read_bytes(), headers=self.headers, mimetype="text/html")
        return Response(file.read_bytes(), headers={"Cache-Control": "no-store"}, mimetype="text/plain")


class Gateway:
    """Stands before a Dash app, as a proxy on a poor network would. Nothing that it sends is cached."""

    def __init__(self, app, monkeypatch):
        self.monkeypatch = monkeypatch
        self.app = app
        self.drops = {}
        """Part of a path → how many more requests for it fail."""
        self.intercept = lambda request: None
        """May answer a request in the app's place."""
        self.unreadable = None
        """Part of the path of a script that is to be beyond the browser."""
        self.visits = 0
        self.sent = 0
        """Bytes of the answers' bodies."""
        self.plotly_may_pass = threading.Event()
        self.plotly_may_pass.set()

    def serving(self):
        return in_the_background(make_server("127.0.0.1", 0, self._answer, threaded=True))

    def upgrade(self, page):
        """Stand before another release of the app until the test ends: a late request must find it too."""
        page.wait_for_plotly()  # or its frame would meet the upgrade before the test's own request does
        self.monkeypatch.setattr(static, "release", lambda: "0123456789")
        self.monkeypatch.setitem(COMMON_HEADERS, "Rotor-Release", "0123456789")
        self.app = create_app("/")

    @Request.application
    def _answer(self, request):
        self.visits += request.path == "/"
        body = request.get_data()
        if (answer := self.intercept(request)) is not None:
            return answer
        request.environ["wsgi.input"] = io.BytesIO(body)
        for part, count in self.drops.items():
            if count and part in request.path:
                self.drops[part] -= 1
                return Response(status=502)
        if self.unreadable and self.unreadable in request.path:
            return Response("/(?<</", mimetype="text/javascript")
        if "plotly.min" in request.path:
            self.plotly_may_pass.wait()
        response = Response.from_app(self.app.server, request.environ, buffered=True)
        response.headers["Cache-Control"] = "no-store"
        self.sent += len(response.get_data())
        return response
