"""The page's languages: English, and one for each .po file in this folder."""

import warnings
from collections.abc import Iterator
from pathlib import Path

from .catalogue import Language, read_catalogue

FOLDER = Path(__file__).parent
ENGLISH = Language("en")


def _translations() -> Iterator[Language]:
    """A slip in one file must not take the page from those who read another."""
    for path in sorted(FOLDER.glob("*.po")):
        try:
            yield read_catalogue(path)
        except ValueError as error:
            warnings.warn(f"This language is left out. {error}", stacklevel=1)


LANGUAGES = {each.code: each for each in (ENGLISH, *_translations())}
"""The languages by their code, which is a link's `lang`."""


def language_for(tag: str) -> Language | None:
    """The language of a tag as people and browsers write it: "DE", "es-MX" and "es_mx" are all found."""
    by_tag = {code.lower(): language for code, language in LANGUAGES.items()}
    tag = tag.strip().lower().replace("_", "-")
    return by_tag.get(tag) or by_tag.get(tag.partition("-")[0])
