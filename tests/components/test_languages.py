"""A link's `lang`: what it changes, and what stays the same in every language."""

import html
import re
import sys
from concurrent.futures import ThreadPoolExecutor
from urllib.parse import parse_qsl

import pytest

from components import create_app, rotor_from_link
from components.cards import CARDS, VIEWS, export
from components.lessons import STEPS
from components.page.cache import unfinished_gzip
from components.registry import LINKS
from components.text import in_language, tr
from rotor_core import Rotor
from tests import calls, frames

OTHERS = ["es", "de"]
PAGE = {"address": "https://example.edu/rotor/"}
RICH = "load=1.25&units=real&pin1=load%3D0.5&x=load&data=0_1.5_0.1,1_1.2_0.1,2_0.9_0.1,3_0.5_0.1&free=g0"


@pytest.fixture(scope="module")
def app():
    return create_app("/")


def ask(app, query, **update):
    return frames.ask(app.server.test_client(), query, **update)


def words_of(frame):
    charts = frame["charts"].values()
    return frame["text"], frame["notice"], frame["controls"], [chart["legend"] for chart in charts]


@pytest.mark.parametrize(
    ("lang", "force"), [("es", "Fuerza protón-motriz"), ("de", "Protonenmotorische Kraft")]
)
def test_a_frame_has_the_languages_words_and_its_decimal_mark(app, lang, force):
    frame = ask(app, f"lang={lang}&load=1.25")
    assert frame["text"]["label-driving_force"] == force
    assert frame["text"]["readout-driving_force"] == "4,605"
    assert (frame["controls"]["load"]["text"], frame["controls"]["load"]["value"]) == ("1,25", "1.25")
    assert frame["charts"]["fig-10"]["layout"]["separators"][0] == ","
    assert frame["query"] == f"load=1.25&lang={lang}"


@pytest.mark.parametrize(("tag", "query"), [("DE", "lang=de"), ("es-MX", "lang=es"), ("en_us", ""), ("", "")])
def test_a_language_is_found_however_a_course_site_spells_it(app, tag, query):
    frame = ask(app, f"lang={tag}")
    assert (frame["query"], frame["notice"]) == (query, "")


def test_an_unknown_language_gives_english_with_a_message_and_spoils_no_file(app):
    frame = ask(app, "lang=fr&load=3")
    assert frame["notice"] == "The page has no language “fr”; lang can be one of en, de, es."
    assert (frame["query"], frame["text"]) == ("load=3", ask(app, "load=3")["text"])
    assert app.server.test_client().get("/figures/9.csv?lang=fr").status_code == 200
    assert rotor_from_link("lang=fr&load=3") == Rotor(load=3)


@pytest.mark.parametrize("lang", OTHERS)
@pytest.mark.parametrize(
    "update",
    [
        {"query": "load=99"},
        {"query": "shapes=p_right:0_0,0.5_1"},
        {"query": "", "edits": [["subunits", "2,5"]]},
        {"query": "c1=1e-8", "action": "tune-power"},
        {"query": "load=9", "action": "tune-speed"},
    ],
    ids=str,
)
def test_a_refusal_is_in_the_links_language(app, lang, update):
    in_english = ask(app, **update)["notice"]
    translated = ask(app, **update | {"query": f"{update['query']}&lang={lang}"})["notice"]
    assert in_english
    assert translated
    assert not re.search(r"\b(must|got|rotor drives|turns this|number|from)\b", translated)


@pytest.mark.parametrize("lang", OTHERS)
@pytest.mark.parametrize(
    ("typed", "value"), [("1,5", 1.5), ("1.5", 1.5), ("1,250", 1.25), ("2,5 rad²/s", 2.5)]
)
def test_a_field_takes_either_decimal_mark(app, lang, typed, value):
    frame = ask(app, f"lang={lang}", edits=[["rotational_diffusion", typed]])
    assert (float(frame["controls"]["rotational_diffusion"]["value"]), frame["notice"]) == (value, "")


def test_a_point_that_may_group_thousands_is_questioned_where_the_mark_is_a_comma(app):
    edits = [["rotational_diffusion", "30.000"]]
    assert "30000" in ask(app, "lang=de", edits=edits)["notice"]
    assert ask(app, "", edits=edits)["notice"] == ""


@pytest.mark.parametrize("lang", OTHERS)
@pytest.mark.parametrize("units", ["model", "real"])
def test_a_field_takes_back_what_its_control_says(app, lang, units):
    query = f"lang={lang}&units={units}&k_off=2.5&left_fraction=0.25&load=1.5"
    controls = ask(app, query)["controls"]
    for key in "k_off", "left_fraction", "subunits", "load":
        typed = f"{controls[key]['text']} {controls[key]['scale']['unit']}"
        frame = ask(app, query, edits=[[key, typed]])
        assert (frame["refused"], frame["controls"][key]["value"]) == ([], controls[key]["value"])


@pytest.mark.parametrize(
    "update",
    [
        *({"edits": [edit]} for edit in (["lesson", "tour"], ["lesson", "none"], ["organism", "e_coli"])),
        *({"action": action} for action in ("reset", "rhodobacter", "atp-pmf", "pin")),
    ],
    ids=str,
)
@pytest.mark.parametrize("start", ["", "lesson=stall&pick=1", "lesson=own&question=Why&load=3"])
def test_no_button_loses_the_language(app, start, update):
    assert dict(parse_qsl(ask(app, f"{start}&lang=es", **update)["query"]))["lang"] == "es"


def test_links_frames_pictures_and_worksheets_keep_the_language(app):
    link = "lesson=power&pick=1&lang=de"
    assert "lang=de" in calls.call(app, "copy-link.data-copy", {"share-link": link} | PAGE)
    assert "lang=de" in calls.call(app, "copy-embed.data-copy", {"share-link": link} | PAGE)
    picture = calls.call(
        app, "made-file.data", {"wanted-file": {"kind": "svg", "card": "trade", "link": link}}
    )
    sheet = calls.call(app, "worksheet-form.data", {"worksheet-link": link} | PAGE)["blank"]
    with in_language("de"):
        assert (
            picture["figure"]["layout"]["title"]["text"] == tr(CARDS["trade"].title) != CARDS["trade"].title
        )
        assert tr(STEPS["power"][0].question) in html.unescape(sheet)
    assert '<html lang="de">' in sheet
    assert "lang=de" in sheet


@pytest.mark.parametrize("lang", OTHERS)
@pytest.mark.parametrize("card", [name for name, card in CARDS.items() if card.chart])
def test_a_csv_file_and_a_script_are_the_same_in_every_language(app, lang, card):
    def files(link):
        wanted = {"wanted-file": {"kind": "csv", "card": card, "link": link}}
        script = calls.call(app, "copy-python.data-copy", {"share-link": link, "share-card": card} | PAGE)
        return calls.call(app, "made-file.data", wanted)["content"], script

    assert files(f"{RICH}&lang={lang}") == files(RICH)


@pytest.mark.parametrize("route", ["figures/6.csv", "figures/6.py", "explore.csv", "explore.py"])
def test_a_route_gives_the_same_file_in_every_language(app, route):
    client = app.server.test_client()
    responses = [client.get(f"/{route}?{RICH}&x=drag_soft&lang={lang}") for lang in ("en", *OTHERS)]
    assert {(each.status_code, each.text) for each in responses} == {(200, responses[0].text)}


def test_a_fits_file_is_the_same_in_every_language_and_its_notes_say_that_they_are_english(app):
    link = "x=load&data=0_1.5,1_1.2,2_0.9,3_0.5&free=g0"
    outcome = calls.call(app, "fit-outcome.data", {"fit-run": 1, "link": link})

    def report(lang):
        values = {"fit-link": f"{link}&c1=1e-5&lang={lang}", "fit-outcome": outcome}
        return calls.properties_of(calls.call(app, "fit-result.children", values))

    files = [part["href"] for lang in ("en", *OTHERS) for part in report(lang) if "href" in part]
    assert files == [files[0]] * 3
    assert "out%20of%20date" in files[0]
    assert any(part.get("lang") == "en" for part in report("de"))


def test_a_charts_axes_have_one_key_in_every_language():
    for card in (card for card in CARDS.values() if card.chart):
        layouts = {}
        for lang in "en", "de":
            with in_language(lang):
                layouts[lang] = export.as_figure(card, LINKS.read(f"{RICH}&lang={lang}")[0])["layout"]
        assert layouts["de"]["meta"] == [layouts["en"][axis]["title"]["text"] for axis in ("xaxis", "yaxis")]


def test_visitors_at_the_same_moment_never_get_each_others_words(app):
    places = [*(f"view={view}&load=99" for view in VIEWS), "lesson=pump&pick=1&load=8"]

    def visit(query):
        lesson = calls.call(app, "lesson-task.children", {"lesson-link": query})
        theory = calls.call(app, "theory.children", {"theory-link": query}) if "theory" in query else None
        return words_of(ask(app, query)), lesson, theory

    queries = [f"{place}&lang={lang}" for place in places for lang in ("en", *OTHERS)]
    alone = list(map(visit, queries))
    assert len({repr(each) for each in alone}) == len(queries)
    unfinished_gzip.cache_clear()
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    try:
        with ThreadPoolExecutor(6) as threads:  # the second time round, the frames come from the cache
            assert list(threads.map(visit, queries * 2)) == alone * 2
    finally:
        sys.setswitchinterval(interval)
