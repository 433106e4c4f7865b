"""Servers inside the test's own process, which start at once and can misbehave on demand."""

import threading
from contextlib import contextmanager

from werkzeug.serving import make_server
from werkzeug.wrappers import Request, Response


@contextmanager
def in_the_background(server):
    """Yields the server's address."""
    with server:
        threading.Thread(target=server.serve_forever, args=[0.02], daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}/"
        finally:
            server.shutdown()


class Gateway:
    """Stands before a Dash app, as a proxy on a poor network would. Nothing that it sends is cached."""

    def __init__(self, app):
        self.app = app
        self.drops = {}
        """Part of a path → how many more requests for it fail."""
        self.unreadable = None
        """Part of the path of a script that is to be beyond the browser."""
        self.visits = 0
        self.sent = 0
        """Bytes of the answers' bodies."""
        self.plotly_may_pass = threading.Event()
        self.plotly_may_pass.set()

    def serving(self):
        return in_the_background(make_server("127.0.0.1", 0, self._answer, threaded=True))

    @Request.application
    def _answer(self, request):
        self.visits += request.path == "/"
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
