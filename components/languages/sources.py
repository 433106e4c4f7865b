"""Finding the texts to translate, in each kind of file of a checkout."""

import ast
import tomllib
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from babel.messages.extract import extract

from .documents import MARKDOWN_TEXT, SVG_TEXT, on_one_line

_TOML_TEXTS = {"title", "goal", "question", "task", "explanation", "seen", "text", "wrong", "alt", "caption"}
_SCRIPT_MARKS = {"tr": None, "N_": None, "trPlural": (1, 2)}


class Text(NamedTuple):
    """A text as the source has it."""

    template: str
    plural: str = ""
    context: str = ""


def _literals(node: ast.expr) -> list[str]:
    """The strings that an argument can be: one, or those of the branches of `a if b else c`."""
    if isinstance(node, ast.IfExp):
        return _literals(node.body) + _literals(node.orelse)
    return [node.value] if isinstance(node, ast.Constant) and isinstance(node.value, str) else []


def _in_python(path: Path) -> Iterator[Text]:
    """Babel's own reader takes no keyword for the context, and would join the branches of an argument."""
    calls = [node for node in ast.walk(ast.parse(path.read_bytes())) if isinstance(node, ast.Call)]
    for call in sorted(calls, key=lambda call: (call.lineno, call.col_offset)):
        mark = call.func.id if isinstance(call.func, ast.Name) else ""
        if mark == "tr_plural":
            yield Text(*_literals(call.args[0]), *_literals(call.args[1]))
        elif mark in ("tr", "N_"):
            context = "".join(ast.literal_eval(each.value) for each in call.keywords if each.arg == "context")
            yield from (Text(template, context=context) for template in _literals(call.args[0]))


def _in_script(path: Path) -> Iterator[Text]:
    with path.open("rb") as file:
        for _, found, *_ in extract("javascript", file, _SCRIPT_MARKS, options={"jsx": False}):
            yield Text(found) if isinstance(found, str) else Text(*found)


def _in_table(value: Any, is_text: bool) -> Iterator[Text]:
    if isinstance(value, dict):
        for key, inner in value.items():
            yield from _in_table(inner, is_text or key in _TOML_TEXTS)
    elif isinstance(value, list):
        for inner in value:
            yield from _in_table(inner, is_text)
    elif is_text:
        yield Text(value)


def _in_toml(path: Path) -> Iterator[Text]:
    return _in_table(tomllib.loads(path.read_text(encoding="utf-8")), is_text=path.name == "terms.toml")


def _in_document(path: Path) -> Iterator[Text]:
    pattern = MARKDOWN_TEXT if path.suffix == ".md" else SVG_TEXT
    found = pattern.finditer(path.read_text(encoding="utf-8"))
    return (Text(on_one_line(each["text"])) for each in found if each["text"])


_READERS = {".py": _in_python, ".js": _in_script, ".mjs": _in_script, ".toml": _in_toml}
_READERS |= {".md": _in_document, ".svg": _in_document}


def texts_in(root: Path) -> dict[Text, list[str]]:
    """Each text of the checkout at `root`, with the files that have it. A language's settings come first."""
    files = [
        path
        for folder in ("components/languages", "rotor_core", "components", "assets")
        for path in sorted((root / folder).rglob("*"))
        if path.suffix in _READERS
    ]
    found: dict[Text, list[str]] = {}
    for path in dict.fromkeys(files):
        for text in dict.fromkeys(_READERS[path.suffix](path)):
            found.setdefault(text, []).append(path.relative_to(root).as_posix())
    return {text: names for text, names in found.items() if text.template}
