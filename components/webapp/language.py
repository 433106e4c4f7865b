"""The index page and the layout in a visitor's language."""

import html
import json
from typing import Any

from dash.development.base_component import Component
from flask import has_request_context, request

from rotor_core.model.message import Message

from ..languages import ENGLISH
from ..languages.catalogue import Language
from ..state.link import language_of
from ..text import current_language, tr


def requested_language() -> str:
    """The code of the language that the request's address asks for."""
    query = request.query_string.decode(errors="replace") if has_request_context() else ""
    return language_of(query)[0]


def for_scripts(language: Language) -> dict[str, object]:
    """What assets/js/00-language.js needs of a language. The page may not `eval`, so plurals are a table."""
    return {
        "code": language.code,
        "decimalMark": language.decimal_mark,
        "texts": {text: language.translations[context, text] for context, text in language.for_scripts},
        "pluralForms": "".join(str(language.plural_form(count)) for count in range(200)),
    }


def index_gaps() -> dict[str, str]:
    """The HTML for each of the index page's gaps that depends on the language."""
    language = current_language()
    texts = json.dumps(for_scripts(language), ensure_ascii=False).replace("<", "\\u003c")
    script = f'<script id="language" type="application/json">{texts}</script>'
    return {
        "lang": html.escape(language.code),
        "needs_scripts": html.escape(tr("This page needs JavaScript.")),
        "script_texts": "" if language is ENGLISH else script,
    }


def translated(part: Any) -> Any:
    """A part of the layout as plain data, in the current language. All visitors share the part itself."""
    if isinstance(part, Message):
        return tr(part)
    if isinstance(part, Component):
        plain = translated(part.to_plotly_json())
        if str(plain["props"].get("href")).startswith("?"):
            plain["props"]["href"] = _keeping_the_language(plain["props"]["href"])
        return plain
    if isinstance(part, dict):
        return {key: translated(value) for key, value in part.items()}
    if isinstance(part, list | tuple):
        return [translated(each) for each in part]
    return part


def _keeping_the_language(href: str) -> str:
    query, mark, fragment = href[1:].partition("#")
    pairs = [pair for pair in query.split("&") if pair]
    if not any(pair.startswith("lang=") for pair in pairs):
        pairs.append(f"lang={current_language().code}")
    return f"?{'&'.join(pairs)}{mark}{fragment}"
