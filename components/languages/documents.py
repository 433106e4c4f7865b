"""Where the texts stand in a Markdown or an SVG file, both for finding them and for replacing them."""

import re

MARKDOWN_TEXT = re.compile(
    r"(?m)^\$\$\n(?s:.*?)\n\$\$$|^(?P<mark>#+ |- )?(?P<text>\S.*(?:\n(?!- |\$\$|\n).+)*)"
)
"""A heading, a paragraph or a list's item. A displayed formula matches too, but has no `text`."""
SVG_TEXT = re.compile(r"(?P<mark><text[^>]*>)(?P<text>[^<]*[a-z]{2}[^<]*)</text>")
"""A label that has a word, and not symbols alone."""


def on_one_line(text: str) -> str:
    """A text without the line breaks of its file, so that wrapping it anew outdates no translation."""
    return " ".join(text.split())
