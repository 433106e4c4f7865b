"""The Python examples in the docs."""

import re

from tests.processes import ROOT


def examples(text):
    return re.findall(r"```python\n(.*?)```", text, re.S)


def section(heading):
    """The text under this heading of docs/architecture.md."""
    text = (ROOT / "docs" / "architecture.md").read_text(encoding="utf-8")
    return text.partition(f"# {heading}\n")[2].partition("\n## ")[0]


def worked_example(heading):
    """The first example under this heading of docs/architecture.md."""
    return examples(section(heading))[0]
