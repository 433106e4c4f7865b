"""The page's sentences, as a translation needs them."""

import ast
import re
from pathlib import Path

import components


def test_a_sentence_is_a_template_and_no_f_string():
    """An f-string cannot be looked up for translation."""
    package, found = Path(components.__file__).parent, []
    for folder in "state", "widgets", "cards", "lessons", "panels", "page":
        for path in (package / folder).rglob("*.py"):
            for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
                if isinstance(node, ast.JoinedStr):
                    words = "{}".join(part.value for part in node.values if isinstance(part, ast.Constant))
                    found += [(path.name, words)] * bool(re.search(r"[a-z]{2,} [a-z]+ [a-z]{2,}", words))
    assert found == []
