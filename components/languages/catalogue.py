"""Reading a language's .po file. A translation that is missing, outdated or faulty is left out."""

import gettext
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import cast

import polib

from rotor_core.model.message import N_, Message

# Three entries of a catalogue are no texts, but say how its language is written.
OWN_NAME = cast(Message, N_("English", context="the name of this language, in this language"))
DECIMAL_MARK = cast(Message, N_(".", context="the decimal mark: . or ,"))
CAPITAL_NOUNS = cast(
    Message, N_("no", context="whether nouns keep their capital inside a sentence: yes or no")
)
_SETTINGS = {DECIMAL_MARK.context: (".", ","), CAPITAL_NOUNS.context: ("yes", "no")}
_FIXED_PARTS = re.compile(r"\$[^$]+\$|\{[^{}]*\}|\]\([^)]*\)|\w+://\S+|</?\w*|&#?\w+;|[{}$]")
"""What a program reads in a text: formulas, placeholders, addresses, tags and entities."""

_LINE = re.compile(r'|#.*|(msg[a-z_]+(\[\d\])?\s+)?"([^"\\]|\\.)*"')
"""A line of a .po file: empty, a comment, or a text between quotes."""
LINE_WIDTH = 110

Key = tuple[str, str]
"""A text's context, and its English template: the singular, if it has a plural."""


@dataclass(frozen=True, eq=False)
class Language:
    """One language's translations."""

    code: str
    translations: Mapping[Key, Sequence[str]] = field(default_factory=dict)
    """Each text's wording, or its plural forms."""
    plural_form: Callable[[int], int] = lambda count: int(count != 1)
    for_scripts: Sequence[Key] = ()
    """The translated texts that the browser's scripts show."""

    def wording(self, template: str, context: str = "") -> str:
        """A template's translation, or else the English."""
        forms = self.translations.get((context, template))
        return forms[0] if forms else template

    def _setting(self, setting: Message) -> str:
        return self.wording(setting.template, setting.context)

    @cached_property
    def name(self) -> str:
        """What its speakers call it."""
        name = self._setting(OWN_NAME)
        return name if name != OWN_NAME or self.code == "en" else self.code

    @cached_property
    def decimal_mark(self) -> str:
        return self._setting(DECIMAL_MARK)

    @cached_property
    def has_capital_nouns(self) -> bool:
        return self._setting(CAPITAL_NOUNS) == "yes"


def forms_of(entry: polib.POEntry) -> list[str]:
    """An entry's translation, or its plural forms."""
    return [form for _, form in sorted(entry.msgstr_plural.items())] if entry.msgid_plural else [entry.msgstr]


def fault_of(entry: polib.POEntry) -> str:
    """Why an entry's translation cannot be used, with the remedy; empty if it can."""
    if (choices := _SETTINGS.get(entry.msgctxt)) and entry.msgstr not in choices:
        return f"write “{choices[0]}” or “{choices[1]}” here"
    english = [set(_FIXED_PARTS.findall(text)) for text in (entry.msgid, entry.msgid_plural) if text]
    forms = [set(_FIXED_PARTS.findall(form)) for form in forms_of(entry)]
    if added := set.union(*forms) - set.union(*english):
        return f"the English has no {' '.join(sorted(added))}; take that out, or spell it as the English does"
    # The form for one thing may do without its number.
    lacking = (set.intersection(*english) - set.intersection(*forms)) | (english[-1] - set.union(*forms))
    return f"it lacks {' '.join(sorted(lacking))}; put that in, untranslated" if lacking else ""


def plural_rule(catalogue: polib.POFile) -> Callable[[int], int]:
    """The place among a text's plural forms for a count, by the catalogue's header."""
    rule = re.search(r"plural *=([^;]+)", catalogue.metadata.get("Plural-Forms", ""))
    return gettext.c2py(rule[1].strip() if rule else "n != 1")


def form_count(catalogue: polib.POFile) -> int:
    """How many plural forms each text with a count has, by the catalogue's header."""
    count = re.search(r"nplurals *= *(\d+)", catalogue.metadata.get("Plural-Forms", ""))
    return int(count[1]) if count else 2


def open_catalogue(path: Path) -> polib.POFile:
    """A .po file's entries; `ValueError` with the place and the remedy if it cannot be read."""
    try:
        lines = path.read_text(encoding="utf-8-sig").split("\n")
    except UnicodeError:
        raise ValueError(f"{path.name}: it is not in UTF-8; save it again in that encoding") from None
    for number, line in enumerate(lines, 1):
        if not _LINE.fullmatch(line.strip()):  # polib would take a letter for a missing quote, and drop it
            remedy = 'put each text between straight quotes, and write a quote inside it as \\"'
            raise ValueError(f"{path.name}:{number}: this line cannot be read; {remedy}")
    try:
        catalogue = polib.pofile(str(path), encoding="utf-8", wrapwidth=LINE_WIDTH)
        plural_rule(catalogue)(0)
    except OSError as error:
        raise ValueError(f"{path.name}: {error}; each msgid needs its msgstr below it") from None
    except (ValueError, ZeroDivisionError):
        remedy = "copy it from a new file"
        raise ValueError(f"{path.name}: the header's Plural-Forms is no rule; {remedy}") from None
    return catalogue


def read_catalogue(path: Path) -> Language:
    """The language of a .po file, which is named for its code."""
    catalogue = open_catalogue(path)
    usable = {
        (entry.msgctxt or "", entry.msgid): entry
        for entry in catalogue.translated_entries()
        if not fault_of(entry)
    }
    return Language(
        code=path.stem.replace("_", "-"),
        translations={key: forms_of(entry) for key, entry in usable.items()},
        plural_form=plural_rule(catalogue),
        for_scripts=[
            key
            for key, entry in usable.items()
            if any(file.startswith("assets/") for file, _ in entry.occurrences)
        ],
    )
