"""The page's sentences, and all that depends on their language.

A sentence with values in it is one template, which is given to `fill`. So it can be read and searched for as
a whole, and a translation may put its values in any order.
"""

from collections.abc import Sequence


def fill(template: str, /, **values: object) -> str:
    """A sentence with its values filled in. Braces in a value stay as they are."""
    return template.format_map(values)


class Counted(str):
    """A written number whose noun the template gives in both forms: "{n:step|steps}" is "1 step"."""

    def __format__(self, nouns: str) -> str:
        one, many = nouns.split("|")
        return f"{self!s} {one if self in ('1', '−1') else many}"


def by_factor(number: str) -> str:
    """How much something changes, from a written factor: "3-fold"."""
    return "hardly at all" if number == "1" else fill("{factor}-fold", factor=number)


def listed(words: Sequence[str]) -> str:
    """Words as a list in a sentence: "a, b and c"."""
    if len(words) < 2:
        return "".join(words)
    return fill("{first} and {last}", first=", ".join(words[:-1]), last=words[-1])


def mid_sentence(label: str) -> str:
    """A label as it is written inside a sentence. One that starts like "ATP" keeps its capital."""
    return label if label[:2].isupper() else label[:1].lower() + label[1:]


def quoted(text: str) -> str:
    """A visitor's text for a message, cut short."""
    if not text.strip():
        return "nothing"
    return f"“{text[:30]}…”" if len(text) > 30 else f"“{text}”"
