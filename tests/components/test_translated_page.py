"""The index page and the layout, in the language that a request asks for."""

import json
import re
from concurrent.futures import ThreadPoolExecutor

import pytest
from dash import dcc, html

from components.languages import LANGUAGES
from components.languages.catalogue import Language
from components.text import N_
from components.webapp import create_app

MARKUP = '</title></noscript></script><b a="&">'
WORDS = {"Brownian Rotor": MARKUP, "This page needs JavaScript.": MARKUP, "Play": MARKUP, "Go {n}": "Ir {n}"}


@pytest.fixture
def made_up(monkeypatch):
    """Spanish, with other words and three plural forms."""
    translations = {("", text): [words] for text, words in WORDS.items()}
    language = Language("es", translations, lambda count: min(count, 2), [("", "Play")])
    monkeypatch.setitem(LANGUAGES, "es", language)


def script_texts(page):
    found = re.search(r'<script id="language" type="application/json">(.*?)</script>', page)
    return found and json.loads(found[1])


@pytest.mark.parametrize(
    ("query", "code"), [("", "en"), ("lang=fr", "en"), ("lang=%ff", "en"), ("load=x&lang=es-MX", "es")]
)
def test_the_index_page_has_the_texts_of_its_own_language_alone(client, query, code):
    page = client.get(f"/?{query}").text
    assert f'<html lang="{code}">' in page
    assert (script_texts(page) or {}).get("code") == (None if code == "en" else code)


def test_a_translation_is_never_markup(client, made_up):
    page = client.get("/?lang=es").text
    assert ("<b a=" in page, page.count("&lt;b a=")) == (False, 2)
    given = script_texts(page)
    assert (given["texts"], given["pluralForms"][:4]) == ({"Play": [MARKUP]}, "0122")


def test_marked_texts_are_translated_at_any_depth_and_links_keep_the_language(made_up):
    app, marked = create_app("/"), N_("Go {n}", n=2)
    addresses = ["?", "?view=theory#end", "?lang=de", "https://example.org/?a=1"]
    app.layout = html.Div(
        [
            html.P((marked, "Play"), title=marked, **{"data-undo": marked}),
            dcc.Dropdown([{"label": marked, "value": "Play"}]),
            *(html.A(href=address) for address in addresses),
        ]
    )
    layout = app.server.test_client().get("/_dash-layout?lang=es").json
    words, menu, *links = (part["props"] for part in layout["props"]["children"])
    assert words == {"children": ["Ir 2", "Play"], "title": "Ir 2", "data-undo": "Ir 2"}
    assert menu["options"] == [{"label": "Ir 2", "value": "Play"}]
    assert [link["href"] for link in links] == ["?lang=es", "?view=theory&lang=es#end", *addresses[2:]]


def test_visitors_in_different_languages_never_get_each_others_layout(app):
    def layout_in(code):
        return app.server.test_client().get(f"/_dash-layout?lang={code}").text

    alone = [layout_in(code) for code in LANGUAGES]
    assert len(set(alone)) == len(LANGUAGES)
    with ThreadPoolExecutor(len(LANGUAGES)) as threads:
        assert list(threads.map(layout_in, [*LANGUAGES] * 3)) == alone * 3
