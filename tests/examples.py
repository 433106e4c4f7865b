"""The Python examples in the docs."""

import re

from tests.processes import ROOT


def examples(text):
    return re.findall(r"```python\n(.*?)```", text, re.S)


def worked_example(heading):
    """The first one under this heading of docs/architecture.md."""
    text = (ROOT / "docs" / "architecture.md").read_text(encoding="utf-8")
    return examples(text.partition(f"# {heading}\n")[2])[0]
