"""Texts that the page may show in another language. Here they are only marked, and read as English."""

import re
from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import Any

from .arguments import exactly

PLACEHOLDER = re.compile(r"\{([^{}]+)\}")


class Message(str):
    """A text that remembers the English template and the values that it was made of.

    So one that was made on import, such as a quantity's label, can be said again in a visitor's language.
    """

    __slots__ = ("context", "language", "template", "values")  # a redraw makes hundreds
    template: str
    values: Mapping[str, object]
    context: str
    """What tells two meanings of the same English words apart; gettext's `msgctxt`."""
    language: str

    def __reduce__(self) -> tuple[Any, ...]:
        return message, (str(self), self.template, self.values, self.context, self.language)


@lru_cache(maxsize=2000)
def _pieces(wording: str) -> list[str]:
    return PLACEHOLDER.split(wording)


def filled(wording: str, values: Mapping[str, object], write: Callable[[object], str]) -> str:
    """A wording with each `{name}` replaced by its written value. Other braces stay as they are.

    It is not `str.format`, with which a translation could reach a value's attributes.
    """
    if not values:
        return wording
    pieces = _pieces(wording).copy()
    for place in range(1, len(pieces), 2):
        value = values.get(pieces[place], f"{{{pieces[place]}}}")
        pieces[place] = value if type(value) is str else write(value)
    return "".join(pieces)


def message(text: str, template: str, values: Mapping[str, object], context: str, language: str) -> Message:
    """The `Message` that reads as `text`."""
    made = Message(text)
    made.template, made.values, made.context, made.language = template, values, context, language
    return made


def _in_english(value: object) -> str:
    return exactly(value) if isinstance(value, float) else str(value)


def N_(template: str, /, context: str = "", **values: object) -> str:
    """Mark a text for translation: it is then a `Message`, in English. The name is the one in gettext."""
    return message(filled(template, values, _in_english), template, values, context, "en")
