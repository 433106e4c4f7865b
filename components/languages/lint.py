"""What is wrong with a language's .po file."""

from collections.abc import Iterator, Mapping
from pathlib import Path

from .catalogue import fault_of, form_count, open_catalogue
from .sources import Text
from .update import text_of

_UPDATE = "run `python run.py translate`"


def _start_of(text: Text) -> str:
    return f"“{text.template[:50]}…”" if len(text.template) > 50 else f"“{text.template}”"


def problems_in(path: Path, texts: Mapping[Text, list[str]]) -> Iterator[str]:
    """A line for each faulty translation, and for each way in which the file is behind the source."""
    catalogue = open_catalogue(path)
    entries, forms = [entry for entry in catalogue if not entry.obsolete], form_count(catalogue)
    for entry in entries:
        text, place = text_of(entry), f"{path.name}:{entry.linenum}"
        if text not in texts:
            yield f"{place}: the source no longer has {_start_of(text)}; {_UPDATE}"
        elif {file for file, _ in entry.occurrences} != set(texts[text]):  # they say what the scripts need
            yield f"{place}: {_start_of(text)} now stands in other files; {_UPDATE}"
        elif text.plural and len(entry.msgstr_plural) != forms:
            yield f"{place}: {_start_of(text)} needs {forms} forms, as the header's Plural-Forms says"
        elif entry.translated() and (fault := fault_of(entry)):
            yield f"{place}: in the translation of {_start_of(text)}, {fault}"
    listed = set(map(text_of, entries))
    for text in (text for text in texts if text not in listed):
        yield f"{path.name}: it lacks {_start_of(text)} of {texts[text][0]}; {_UPDATE}"
