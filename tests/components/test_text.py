"""The page's sentences, as a translation needs them."""

import ast
import re
from pathlib import Path

import pytest

import components
from components import text
from components.languages.catalogue import Language
from components.text import N_, english, in_language, mid_sentence, reason_for, tr, tr_plural

POLISH = Language(
    "pl",
    {
        ("the decimal mark: . or ,", "."): [","],
        ("", "Load"): ["Obciążenie"],
        ("", "{label} is {value}."): ["{value} to {label}."],
        ("a button", "Step"): ["Dalej"],
        ("", "{n} step"): ["{n} krok", "{n} kroki", "{n} kroków"],
    },
    lambda n: 0 if n == 1 else 1 if n % 10 in (2, 3, 4) and n % 100 not in (12, 13, 14) else 2,
)


@pytest.fixture
def _polish(monkeypatch):
    monkeypatch.setitem(text.LANGUAGES, "pl", POLISH)
    with in_language("pl"):
        yield


def test_a_sentence_is_a_template_and_no_f_string():
    """An f-string cannot be looked up for translation. The scripts' comments are English in any case."""
    package, found = Path(components.__file__).parent, []
    for folder in "state", "widgets", "cards", "lessons", "panels", "page":
        for path in (package / folder).rglob("*.py"):
            for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
                if isinstance(node, ast.JoinedStr):
                    words = "{}".join(part.value for part in node.values if isinstance(part, ast.Constant))
                    is_a_sentence = re.search(r"[a-z]{2,} [a-z]+ [a-z]{2,}", words)
                    found += [(path.name, words)] * bool(is_a_sentence and not words.startswith("# "))
    assert found == []


@pytest.mark.usefixtures("_polish")
def test_a_declaration_is_english_until_it_is_shown():
    declared = N_("{label} is {value}.", label=N_("Load"), value=2.5)
    assert (declared, tr(declared)) == ("Load is 2.5.", "2,5 to Obciążenie.")
    assert english(tr(declared)) == "Load is 2.5."


@pytest.mark.usefixtures("_polish")
def test_a_visitors_words_are_never_translated_or_filled_in():
    assert tr("{label} is {value}.", label="Load", value="{label} 1.5") == "{label} 1.5 to Load."


@pytest.mark.usefixtures("_polish")
def test_a_text_with_no_translation_or_in_another_context_shows_in_english():
    assert (tr("Step", context="a button"), tr("Step")) == ("Dalej", "Step")
    assert tr_plural("{n} knot", "{n} knots", 5) == "5 knots"


@pytest.mark.usefixtures("_polish")
def test_a_plural_follows_the_languages_own_rule():
    counts = [1, 2, 5, 12, 22, "−1", "1\u202f005"]
    nouns = [tr_plural("{n} step", "{n} steps", n).split(" ")[1] for n in counts]
    assert nouns == ["krok", "kroki", "kroków", "kroków", "kroki", "krok", "kroków"]


def test_in_english_only_one_is_singular():
    said = [tr_plural("{n} step", "{n} steps", n) for n in (0, 1, "1.5", "−1", "10⁻³")]
    assert said == ["0 steps", "1 step", "1.5 steps", "−1 step", "10⁻³ steps"]


@pytest.mark.usefixtures("_polish")
def test_an_error_is_translated_only_if_it_was_marked():
    assert [reason_for(ValueError(each)) for each in (N_("Load"), "Load")] == ["Obciążenie", "Load"]


@pytest.mark.parametrize(
    ("lang", "words"),
    [
        ("en", ["temperature", "proton-motive force"]),
        ("es", ["temperatura", "fuerza protón-motriz"]),
        ("de", ["Temperatur", "protonenmotorische Kraft"]),  # codespell:ignore temperatur
    ],
)
def test_only_a_german_noun_keeps_its_capital_inside_a_sentence(lang, words):
    with in_language(lang):
        assert [mid_sentence("Temperature"), mid_sentence("Proton-motive force")] == words
