"""The browser's half of a live update, in Python: asking for a frame, and reading its bytes."""

import gzip
import json
import struct

import numpy as np

from components.charts.chart import Grid
from components.charts.encoding import MISSING


def _refuse(constant):
    raise ValueError(f"A browser cannot read {constant} in JSON")


def link_in(body):
    """The link that follows the frame in a response's body."""
    length, coarse, exact = struct.unpack_from("<III", body)
    return body[12 + length + 4 * coarse + 8 * exact :].decode()


def unpack(body):
    """What components/charts/encoding.py packed, with NumPy arrays, and the link that follows as `query`."""
    length, count, exact = struct.unpack_from("<III", body)
    text, rest = body[12 : 12 + length], body[12 + length :]
    ranks = np.frombuffer(rest[: 4 * count], np.uint8).reshape(4, count).astype(np.int64)
    folded = ranks[0] | ranks[1] << 8 | ranks[2] << 16 | ranks[3] << 24
    quanta = ((folded >> 1) ^ -(folded & 1)).cumsum().cumsum()
    doubles = np.frombuffer(rest, "<f8", exact, 4 * count)

    def array(value):
        if "$" not in value:
            return value
        start, shape, *coarse = value["$"]
        part = slice(start, start + int(np.prod(shape)))
        if not coarse:
            return doubles[part].reshape(shape)
        quantum, zero, log = coarse
        numbers = np.where(quanta[part] == MISSING, np.nan, zero + quantum * quanta[part])
        with np.errstate(over="ignore"):
            return (10**numbers if log else numbers).reshape(shape)

    return json.loads(text, object_hook=array, parse_constant=_refuse) | {"query": link_in(body)}


def post(client, query="", prefix="/", **update):
    """The response of a Flask test client to an update, compressed as for a browser."""
    body = json.dumps({"query": query, **update})
    return client.post(f"{prefix}api/frame", data=body, headers={"Accept-Encoding": "gzip"})


def ask(client, query="", prefix="/", **update):
    """The frame that answers an update."""
    response = post(client, query, prefix, **update)
    assert response.status_code == 200, response.text
    return unpack(gzip.decompress(response.data))


def traces(drawing):
    """A drawing's traces, each with its own x."""
    shared = Grid(*drawing["x"]).points if drawing["x"] else None
    return [{"x": shared} | trace for trace in drawing["data"]]


def screens(frame, width=340, height=220):
    """What a browser that shows this frame's charts, at this size in pixels, says of them during a drag."""
    told = {}
    for name, drawing in frame["charts"].items():
        axes = {key: axis for key, axis in drawing["layout"].items() if key in ("xaxis", "yaxis", "yaxis2")}
        told[name] = {"signature": drawing["signature"], "axes": {}, "logs": []}
        for key, axis in axes.items():
            start, end = axis.get("domain", (0, 1))
            told[name]["axes"][key] = [*axis["range"], (width if key == "xaxis" else height) * (end - start)]
            if axis["type"] == "log":
                told[name]["logs"].append(key)
    return told
