"""The page's sentences, and all that depends on their language.

Each text is one whole English template. `tr` gives it in the visitor's language. A declaration is made
before any visitor has come, so it is marked with `N_`, and passed to `tr` where it is shown.
"""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from functools import lru_cache

from rotor_core.model.arguments import exactly
from rotor_core.model.message import N_, Message, filled, message

from .languages import ENGLISH, LANGUAGES
from .languages.catalogue import Language

__all__ = ["N_", "tr"]

_language = ContextVar("language", default=ENGLISH)
current_language = _language.get
"""The language of the visitor whom this thread is serving."""


@contextmanager
def in_language(code: str) -> Iterator[Language]:
    """Within the block, and for this thread alone, texts and numbers are written in this language."""
    token = _language.set(LANGUAGES[code])
    try:
        yield _language.get()
    finally:
        _language.reset(token)


def with_decimal_mark(number: str) -> str:
    """A number that was written with a point, as the language writes it."""
    return number.replace(".", _language.get().decimal_mark)


def _written(value: object) -> str:
    if isinstance(value, Message):
        return tr(value)
    return with_decimal_mark(exactly(value)) if isinstance(value, float) else str(value)


@lru_cache(maxsize=4000)
def _without_values(language: Language, template: str, context: str) -> Message:
    return message(language.wording(template, context), template, {}, context, language.code)


def tr(text: str, /, context: str = "", **values: object) -> str:
    """A template or a marked text in the visitor's language, with its values filled in.

    A value that is a marked text is translated too, and a float gets the decimal mark. Any other stays as it
    is, so a visitor's own words go in as a value, and never as the `text`.
    """
    language = _language.get()
    if isinstance(text, Message):
        if text.language == language.code and not values:
            return text
        context, values = text.context, {**text.values, **values}
        text = text.template
    if not values:
        return _without_values(language, text, context)
    wording = language.wording(text, context)
    return message(filled(wording, values, _written), text, values, context, language.code)


def tr_plural(one: str, many: str, /, n: int | str, **values: object) -> str:
    """Like `tr`, in the form that suits the number `n`. That may be written already, and be a fraction."""
    language, digits = _language.get(), str(n).replace("\u202f", "").removeprefix("−")
    count = int(digits) if digits.isdecimal() else 2
    forms, place = language.translations.get(("", one), ()), language.plural_form(count)
    wording = forms[place] if place < len(forms) else one if count == 1 else many
    return filled(wording, {"n": n, **values}, _written)


def english(text: str) -> str:
    """A marked text in English, for where it also serves as a key. Any other text stays as it is."""
    if not isinstance(text, Message) or text.language == ENGLISH.code:
        return text
    with in_language(ENGLISH.code):
        return tr(text)


def reason_for(error: Exception) -> str:
    """An error's message. It is translated if it was marked, and is otherwise a plain, English `str`."""
    reason = error.args[0] if error.args else ""
    return tr(reason) if isinstance(reason, Message) else str(reason)


def as_sentence(problem: str) -> str:
    """A refusal with its full stop. It is raised without one, since Python and the routes quote it too."""
    return tr("{problem}.", problem=problem)


def listed(words: Sequence[str]) -> str:
    """Words as a list in a sentence: "a, b and c"."""
    if len(words) < 2:
        return "".join(words)
    return tr("{first} and {last}", first=", ".join(words[:-1]), last=words[-1])


def mid_sentence(label: str) -> str:
    """A label of ours, translated, as it is written inside a sentence. One like "ATP" keeps its capital.

    So does a German noun. The first word is taken for one unless a noun follows, as in "Zweite Barriere".
    """
    label = tr(label)
    is_noun = _language.get().has_capital_nouns and not re.match(r"\w+ [A-ZÄÖÜ]\w\w", label)
    return label if is_noun or label[:2].isupper() else label[:1].lower() + label[1:]


def quoted(text: str) -> str:
    """A visitor's text for a message, cut short."""
    if not text.strip():
        return tr("nothing")
    return tr("“{text}”", text=f"{text[:30]}…" if len(text) > 30 else text)
