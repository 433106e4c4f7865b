"""The cache of frames changes no answer, serves a class, and stays within its bound."""

import gzip
import random
import tracemalloc
from contextlib import nullcontext

import pytest

from components.charts.encoding import encode
from components.lessons import LESSONS
from components.page import cache
from components.page.frame import draw
from components.page.live_updates import inputs_for
from components.page.messages import UpdateRequest
from components.registry import LINKS
from tests import frames

VIEWS = ["", "lesson=stall&pick=1", "view=explore&x=load", "show=map", "view=landscape", "show=ring,energy"]
OTHER_LINKS = [
    *("units=real", "units=real&temperature=310", "theme=dark", "mode=projector", "formulas=exact", "atp=on"),
    *("pin1=load%3D1", "pin1=load%3D1%26subunits%3D14", "pin2=load%3D1", "readouts=protonated", "curves=own"),
    *("data=1_1&data_name=Ann", "data=1_1&data_name=Bo", "data=1_2&data_name=Bo", "laod=1", "c1=x", "g0=-0"),
    *("lesson=own&title=A&show=fig-10", "lesson=own&title=B&show=fig-10", "shapes=p_right:0_0,1_1"),
    *("pick=2", "pick=skip", "pick=none"),
]


def scaled(screen, axis, low, high):
    start, end, pixels = screen["axes"][axis]
    ends = [start + share * (end - start) for share in (low, high)]
    return screen | {"axes": screen["axes"] | {axis: [*ends, pixels]}}


def near_misses(client, seed):
    """A request, and requests that each differ from it in one thing."""
    chance = random.Random(seed)
    query = f"{VIEWS[seed % len(VIEWS)]}&{chance.choice(OTHER_LINKS)}"
    start = frames.ask(client, query)
    screens = frames.screens(start)
    usual = {"query": query, "edits": [["load", "3"]], "moving": seed % 4 > 0, "screens": screens}
    changes = [
        *({"query": f"{query}&{other}"} for other in OTHER_LINKS),
        {"query": f"{query}&load=7"},
        {"query": f"{query}&load=3", "edits": [["g0", "-16.1"]]},
        {"query": f"{query}&load=3", "edits": [["load", "junk"]]},
        {"query": f"{query}&load=3", "edits": [["load", "other junk"]]},
        {"query": f"{query}&load=3", "edits": []},
        *({"edits": [["load", text]]} for text in ("3.0", "3 kT", "0", "-0", "3.05")),
        *({"edits": [["c1", text], ["load", "3"]]} for text in ("1e-6", "pH 6", "1e-5")),
        *({"query": f"{query}&shapes={old}", "action": "flat"} for old in ("", "p_right:0_0,1_1")),
        *({"screens": frames.screens(start, *size)} for size in ((300, 150), (600, 520), (1400, 1100))),
        *(
            {"screens": {name: scaled(screen, axis, *ends) for name, screen in screens.items()}}
            for axis in ("xaxis", "yaxis")
            for ends in ((0.1, 1), (0.4, 0.41))
        ),
        {"screens": {name: screen | {"signature": 0} for name, screen in screens.items()}},
        {"screens": {}},
        {"offscreen": list(screens)[:1]},
        {"moving": not usual["moving"]},
        {"small": True},
        {"charts": False},
    ]
    requests = [usual, *(usual | change for change in changes)]
    chance.shuffle(requests)
    return requests


@pytest.mark.parametrize("seed", range(12))
def test_a_frame_is_the_same_whatever_came_before(client, seed):
    requests = near_misses(client, seed)
    alone = []
    for request in requests:
        cache.unfinished_gzip.cache_clear()
        alone.append(frames.post(client, **request).data)
    assert len(set(alone)) > len(requests) / 2
    for _ in range(2):  # as the cache fills, and once it holds them all
        assert [frames.post(client, **request).data for request in requests] == alone


def test_visitors_on_other_paths_and_screens_share_a_frame(client):
    start = frames.ask(client, "lesson=stall&pick=1")
    inputs = [
        inputs_for(
            UpdateRequest(
                query=f"lesson=stall&pick=1&load={before}",
                edits=[("load", text)],
                moving=True,
                screens=frames.screens(start, *size),
            )
        )[0]
        for before, text, size in [(1, "2.5", (270, 150)), (4, "2.50", (322, 230))]
    ]
    assert cache.unfinished_gzip(inputs[0]) is cache.unfinished_gzip(inputs[1])


@pytest.mark.parametrize("lesson", [*LESSONS, "own&title=pick%3D1&question=Q&choice1=a&choice2=b"])
def test_predictions_share_a_drags_frame_but_keep_their_links(client, lesson):
    cache.unfinished_gzip.cache_clear()
    for pick in "3", "2", "1":
        update = {"query": f"lesson={lesson}&pick={pick}", "edits": [("load", "1")], "moving": True}
        inputs, query = inputs_for(UpdateRequest(**update))
        assert LINKS.read(query)[0].pick == inputs.settings.pick == pick
        own_frame = encode(draw(inputs))
        assert gzip.decompress(frames.post(client, **update).data) == own_frame + query.encode()
    assert len(cache.unfinished_gzip.cache) == 1


def test_a_drag_computes_only_the_charts_on_the_screen(frame):
    names = list(frame()["charts"])
    assert list(frame(edits=[["load", "3"]], moving=True, offscreen=names[1:])["charts"]) == names[:1]


@pytest.mark.parametrize(("size", "count"), [(0, 60_000), (400_000, 200)], ids=["tiny frames", "huge frames"])
def test_the_cache_stays_within_its_bound(monkeypatch, size, count):
    """The frames are stand-ins that gzip cannot shrink, so that the cache overflows within seconds."""
    inputs, noise = inputs_for(UpdateRequest(charts=False))[0], random.Random(1).randbytes(size)
    monkeypatch.setattr(cache, "draw", lambda inputs: inputs.query)
    monkeypatch.setattr(cache, "encode", lambda query: query.encode() + noise)
    cache.unfinished_gzip.cache_clear()
    tracemalloc.start()
    try:
        for number in range(count):
            vars(inputs)["query"] = str(number)
            last = cache.gzipped_response(inputs, "")
        held, _ = tracemalloc.get_traced_memory()
        assert gzip.decompress(last) == inputs.query.encode() + noise
        assert len(cache.unfinished_gzip.cache) < count
        assert held <= cache.CACHE_BYTES + size <= 64_000_000
    finally:
        tracemalloc.stop()
        cache.unfinished_gzip.cache_clear()


@pytest.mark.parametrize(
    ("query", "costly"),
    [
        ("x=drag_soft&pin1=load%3D1", False),
        ("x=drag_soft&shapes=p_right:0_0,1_1", False),
        ("x=load&shapes=p_right:0_0,1_1&pin1=load%3D1", False),
        ("x=drag_soft&shapes=p_right:0_0,1_1&pin1=load%3D1", True),
        ("x=drag_rigid&shapes=p_right:0_0,1_1&pin1=load%3D1", True),
    ],
)
def test_only_a_bead_on_several_rotors_with_shapes_joins_the_costly_queue(monkeypatch, frame, query, costly):
    queues = []
    monkeypatch.setattr(cache, "concurrency_limit", lambda costly: nullcontext(queues.append(costly)))
    cache.unfinished_gzip.cache_clear()
    frame(f"view=explore&{query}", charts=False)
    assert queues == [costly]
