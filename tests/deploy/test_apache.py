"""The server behind Debian's Apache, with ModSecurity and the OWASP core rules in blocking mode."""

import gzip
import json
import re
from contextlib import contextmanager
from urllib.parse import urlencode

import pytest

from components import create_app
from components.lessons import LESSONS
from components.lessons.own import TEXTS
from components.registry import LINKS
from components.state.link_parameters import Text
from rotor_core.model.shapes import PATHS
from rotor_core.tables.files import MAX_BYTES
from tests import calls, frames
from tests.browser.visit import whole_visit
from tests.cases import rough_shapes
from tests.deploy.client import LONG_LINK, fetch, send_as_a_file, upload
from tests.deploy.proxies import apache, recipe

pytestmark = pytest.mark.slow

APP = create_app("/")
RECIPE = recipe("apache.conf")
SHAPES = urlencode({"shapes": rough_shapes(PATHS, 20)}, safe=":;,")
ORDINARY = [
    *(f"lesson={name}" for name in LESSONS),
    SHAPES,
    urlencode({"free": "g0,barrier_p", "lesson": "own", "start": f"load=3&{SHAPES}"}),
    urlencode({"pin1": f"load=3&c1=1e-5&{SHAPES}", "pin2": "barrier_p=inf"}),
    "load=-1&mode=embed&show=fig-9,ring&controls=load,barrier_p&theme=dark&path=d_left&map=coupling",
    "view=explore&x=pmf&y=rotation&data=100_2_0.5,150_4_1&data_axes=pmf,rotation,real&data_name=WT+(pH+7)",
    urlencode({"lesson": "own", "title": 'What\'s a "stall"?', "question": "Is c1 < c2, and load > 0?"}),
]
SUSPECT = [
    "Почему ротор останавливается?",
    "Raise the load; time the motor.",
    "Is 5% & more > 0?",
    "Look at it.\nSet the load to 3.",
    "What does <script>alert(1)</script> do?",
]
"""Words that the core rules take for an attack."""


@contextmanager
def firewall(server, site, folder):
    """Gives Apache's address, and a function that lists the rules that have matched."""
    log = folder / "error.log"
    with apache(server, site, log) as url:
        yield url, lambda: set(re.findall(r'\[id "(\d+)"\]', log.read_text(errors="replace")))


@pytest.fixture(scope="module", params=["passed on", "stripped"])
def default_rules(request, plain_server, tmp_path_factory):
    """With no setting in Apache or the server, but for the line that joins them."""
    site = re.search("^ProxyPass .*", RECIPE, re.M)[0]
    if request.param == "stripped":
        site = site.replace("8050/rotor", "8050")
    with firewall(plain_server, site, tmp_path_factory.mktemp("apache")) as running:
        yield running


@pytest.fixture(scope="module")
def with_the_recipe(plain_server, tmp_path_factory):
    with firewall(plain_server, RECIPE, tmp_path_factory.mktemp("apache")) as (url, _):
        yield url


def callback(output, values):
    """The body of the request that writes this "id.property"."""
    return json.dumps(calls.request_for(APP, calls.named(APP, output), values)).encode()


def assert_it_opens(url, query):
    assert fetch(f"{url}?{query}").status == 200, query
    assert fetch(f"{url}figures/9.csv?{query}").status == 200, query
    redraw = fetch(f"{url}api/frame", json.dumps({"query": query}).encode())
    assert redraw.status == 200, query
    assert frames.unpack(redraw.read())["notice"] == ""
    share = callback("copy-link.data-copy", {"share-link": query, "address": "https://uni.edu/rotor/"})
    assert fetch(f"{url}_dash-update-component", share).status == 200, query


def test_the_firewall_is_blocking(default_rules):
    url, matched = default_rules
    refusal = fetch(f"{url}api/frame", b"{}", kind="text/plain")
    assert (refusal.status, refusal.headers["Rotor-Release"]) == (403, None)
    assert "920420" in matched()


def test_a_whole_visit_passes_the_default_rules(default_rules, page):
    url, matched = default_rules
    before = matched()
    whole_visit(page, url)
    assert page.errors() == []
    assert matched() - before <= {"920350"}  # which only notes that the host is a number


def test_a_link_opens_without_its_last_slash(default_rules, page):
    url, _ = default_rules
    page.driver.get(f"{url.removesuffix('/')}?load=0&show=budget#top")
    page.until(lambda: page.driver.current_url == f"{url}?load=0&show=budget#top")
    assert page.settle().readout("rotation") == 1.636


def test_lessons_shapes_pins_measurements_and_plain_words_pass_the_default_rules(default_rules):
    url, _ = default_rules
    for query in ORDINARY:
        assert_it_opens(url, query)
    every_key = urlencode(
        {name: key.write(key.default) for name, key in LINKS.parameters.items() if key.default}
    )
    assert_it_opens(url, every_key)
    assert fetch(f"{url}api/frame", json.dumps({"query": LONG_LINK}).encode()).status == 200


def test_the_largest_upload_and_the_longest_run_pass_the_default_rules(default_rules):
    url, _ = default_rules
    assert b"Read 2 rows" in upload(url, b"0 1\n1 2\n".ljust(MAX_BYTES, b"#")).read()
    wanted = {"kind": "csv", "card": "progress", "link": "", "run": [[t, t, t, t] for t in range(1000)]}
    assert b"progress.csv" in send_as_a_file(url, callback("made-file.data", {"wanted-file": wanted})).read()


def test_the_default_rules_refuse_what_the_docs_say_they_do(default_rules):
    url, _ = default_rules
    assert {fetch(f"{url}?{urlencode({'question': words})}").status for words in SUSPECT} == {403}
    assert fetch(f"{url}?{LONG_LINK}").status == 414
    gzipped = fetch(f"{url}_dash-update-component", gzip.compress(b"{}"))
    assert (gzipped.status, gzipped.headers["Rotor-Release"]) == (400, None)


def test_the_recipe_lets_any_words_and_the_longest_links_through(with_the_recipe):
    texts = [name for name, kind in LINKS.parameters.items() if isinstance(kind, Text)]
    for words in SUSPECT:
        assert_it_opens(with_the_recipe, urlencode({"lesson": "own"} | dict.fromkeys(texts, words)))
    assert_it_opens(with_the_recipe, LONG_LINK)
    assert_it_opens(
        with_the_recipe, urlencode({name: "мо" * (key.longest // 2) for name, key in TEXTS.items()})
    )


def test_the_recipe_spares_nothing_else(with_the_recipe):
    words = SUSPECT[-1]
    assert fetch(f"{with_the_recipe}?{urlencode({'load': words})}").status == 403
    assert (
        fetch(f"{with_the_recipe.replace('/rotor/', '/other/')}?{urlencode({'title': words})}").status == 403
    )
