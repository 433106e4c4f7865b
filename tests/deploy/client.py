"""A visitor without a browser."""

import base64
import http.client
import io
import json
import socket
import urllib.error
import urllib.request
from urllib.parse import urlencode, urlsplit

from werkzeug.datastructures import FileStorage
from werkzeug.test import encode_multipart

from components import create_app
from rotor_core.model.shapes import PATHS
from tests import calls
from tests.cases import rough_shapes

LONG_LINK = urlencode({f"pin{n}": f"shapes={rough_shapes(PATHS, 60, n)}" for n in range(1, 5)}, safe=":;,")
HEALTH = b"GET /healthz HTTP/1.1\r\nHost: localhost\r\n\r\n"


def fetch(url, body=None, kind="application/json"):
    headers = {} if body is None else {"Content-Type": kind}
    try:
        return urllib.request.urlopen(urllib.request.Request(url, body, headers), timeout=30)
    except urllib.error.HTTPError as refusal:
        return refusal


def uploading(table):
    """The body of the callback that previews a profile."""
    app = create_app("/")
    file = {"name": "table.dat", "contents": f"data:text/plain;base64,{base64.b64encode(table).decode()}"}
    call = calls.request_for(
        app, calls.named(app, "profile-rows.children"), {"profile-file": file, "profile-link": ""}
    )
    return json.dumps(call).encode()


def upload(url, table):
    """Send a profile as the page does."""
    return send_as_a_file(url, uploading(table))


def send_as_a_file(url, callback):
    """Send a callback's request as the page does when it carries much data."""
    boundary, form = encode_multipart({"callback": FileStorage(io.BytesIO(callback), "callback.json")})
    form = form.lstrip()  # as a browser's: a firewall refuses the empty line that Werkzeug begins with
    return fetch(f"{url}_dash-update-component", form, f"multipart/form-data; boundary={boundary}")


def connect(url, request=b""):
    visitor = socket.create_connection(("127.0.0.1", urlsplit(url).port), timeout=30)
    visitor.sendall(request)
    return visitor


def answer(visitor):
    """The next answer on a connection, with its body in `content`."""
    with http.client.HTTPResponse(visitor) as response:
        response.begin()
        response.content = response.read()
    return response


def stalled_upload(url, sent=1000, promised=1_000_000):
    head = (
        f"POST {urlsplit(url).path} HTTP/1.1\r\nHost: localhost\r\n"
        f"Content-Type: application/json\r\nContent-Length: {promised}\r\n\r\n"
    )
    return connect(url, head.encode() + b" " * sent)


def stalled_download(url, copies=1):
    """A visitor with a small window, who asks for a file and does not read it."""
    visitor = socket.socket()
    visitor.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 4096)
    visitor.settimeout(30)
    visitor.connect(("127.0.0.1", urlsplit(url).port))
    visitor.sendall(f"GET {urlsplit(url).path} HTTP/1.1\r\nHost: localhost\r\n\r\n".encode() * copies)
    return visitor
