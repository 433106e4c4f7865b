"""Making a language's .po file, and bringing it up to date with the source."""

import difflib
from collections.abc import Mapping
from pathlib import Path

import polib
from babel import Locale
from babel.messages.plurals import get_plural
from babel.numbers import get_decimal_symbol

from .catalogue import CAPITAL_NOUNS, DECIMAL_MARK, LINE_WIDTH, OWN_NAME, form_count, forms_of, plural_rule
from .sources import Text

_HEADER = """Brownian Rotor in {language}.

Write each translation between the quotes after msgstr, or open this file in Poedit.
What is left empty, or is marked "fuzzy" since its English has changed, shows in English.
Keep each {{placeholder}} and each $formula$ as it is; they may stand in any order.
A text with a count has these forms: {forms}.
Use the words of your textbooks, and list them here. A task calls a control what the screen calls it."""


def text_of(entry: polib.POEntry) -> Text:
    """The English text that an entry translates."""
    return Text(entry.msgid, entry.msgid_plural, entry.msgctxt or "")


def _forms_in_words(catalogue: polib.POFile) -> str:
    """For each plural form, the first few counts that take it."""
    rule, counts = plural_rule(catalogue), (*range(1, 102), 0, 10**6)
    examples = [[str(n) for n in counts if rule(n) == form][:3] for form in range(form_count(catalogue))]
    return "; ".join(f"msgstr[{form}] for {', '.join(each)}" for form, each in enumerate(examples) if each)


def new_catalogue(locale: Locale) -> polib.POFile:
    """A catalogue with what Babel knows of a language: its name, its decimal mark and its plurals."""
    catalogue = polib.POFile(wrapwidth=LINE_WIDTH)
    catalogue.metadata = {
        "Project-Id-Version": "Brownian Rotor",
        "Language": str(locale),
        "MIME-Version": "1.0",
        "Content-Type": "text/plain; charset=UTF-8",
        "Content-Transfer-Encoding": "8bit",
        "Plural-Forms": get_plural(locale).plural_forms,
    }
    catalogue.header = _HEADER.format(language=locale.english_name, forms=_forms_in_words(catalogue))
    name = locale.display_name or str(locale)
    settings = (
        (OWN_NAME, name[0].upper() + name[1:]),
        (DECIMAL_MARK, get_decimal_symbol(locale)),
        (CAPITAL_NOUNS, "no"),
    )
    for setting, value in settings:
        catalogue.append(polib.POEntry(msgctxt=setting.context, msgid=setting.template, msgstr=value))
    return catalogue


def _new_entry(text: Text, unused: Mapping[Text, polib.POEntry], forms: int) -> polib.POEntry:
    """An entry for a new text. Where an old one was much the same, its translation stays, as outdated."""
    entry = polib.POEntry(msgid=text.template, msgid_plural=text.plural, msgctxt=text.context or None)
    if text.plural:
        entry.msgstr_plural = dict.fromkeys(range(forms), "")
    alike = {old.template: each for old, each in unused.items() if bool(old.plural) == bool(text.plural)}
    for nearest in difflib.get_close_matches(text.template, alike, n=1):
        entry.msgstr, entry.msgstr_plural = alike[nearest].msgstr, dict(alike[nearest].msgstr_plural)
        entry.flags, entry.previous_msgid = ["fuzzy"], nearest
    return entry


def update(catalogue: polib.POFile, texts: Mapping[Text, list[str]], path: Path) -> None:
    """Give a catalogue just these texts, and save it. A translation that has no text now ends the file."""
    old = {text_of(entry): entry for entry in catalogue}
    unused = {text: entry for text, entry in old.items() if text not in texts and any(forms_of(entry))}
    forms = form_count(catalogue)
    entries = [old[text] if text in old else _new_entry(text, unused, forms) for text in texts]
    for entry, files in zip(entries, texts.values(), strict=True):
        entry.obsolete, entry.occurrences = False, [(file, "") for file in files]
    for entry in unused.values():
        entry.obsolete = True
    catalogue[:] = [*entries, *unused.values()]
    catalogue.save(str(path), newline="\n")
