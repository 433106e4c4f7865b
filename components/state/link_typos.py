"""Telling a misspelt key of ours from a key that somebody else has added to a link.

Sign-ins, newsletters and learning platforms add keys of every kind, so no list of them would do, and some are
one letter from ours: `code` and `mode`, `date` and `data`. A typo is told by both its spelling and its value.
"""

import re
from collections.abc import Mapping
from difflib import SequenceMatcher
from typing import Any

from .link_parameters import LinkParameter, Text

_KEYBOARD = "qwertyuiop asdfghjkl zxcvbnm"
_SHORT = 5
"""The most letters in a key that has too many neighbours among real words for likeness alone to count."""


def _is_a_slip(typed: str, meant: str) -> bool:
    """Whether a finger's slip could turn one word into the other. Both are in lower case."""
    if len(meant) == 2:  # such as c3 for c1, or go for g0
        return re.fullmatch(rf"{meant[0]}[\do]", typed) is not None
    if typed[:1] != meant[0] or SequenceMatcher(None, typed, meant).ratio() < 0.75:
        return False
    if len(meant) > _SHORT:
        return True
    if len(typed) != len(meant):
        return abs(len(typed) - len(meant)) == 1
    return all(a == b or a + b in _KEYBOARD or b + a in _KEYBOARD for a, b in zip(typed, meant, strict=True))


def _is_swapped(typed: str, meant: str) -> bool:
    """Whether two letters side by side have changed places."""
    swaps = (meant[:n] + meant[n + 1] + meant[n] + meant[n + 2 :] for n in range(len(meant) - 1))
    return len(typed) > 2 and typed != meant and typed in swaps


def _takes(name: str, key: LinkParameter[Any], text: str, has_own_words: bool) -> bool:
    """Whether a value would suit the key. Any value suits a text, so that counts only beside `lesson=own`."""
    try:
        key.read(name, text)
    except ValueError:
        return False
    return has_own_words if isinstance(key, Text) else bool(text.strip())


def meant_key(typed: str, pairs: Mapping[str, str], keys: Mapping[str, LinkParameter[Any]]) -> str | None:
    """The one of `keys` that an unknown key of a link's `pairs` is a typo of, or None if it is not ours."""
    if re.search(r"[_-]id$|I[dD]$", typed):  # a learning platform's answer_id or stepId
        return None
    bare = re.sub(r"[\W_]", "", typed[:40].lower())
    likeness = {}
    for name, key in keys.items():
        ours = name.replace("_", "")
        if _is_swapped(bare, ours) or (
            _is_a_slip(bare, ours) and _takes(name, key, pairs[typed], pairs.get("lesson") == "own")
        ):
            likeness[name] = SequenceMatcher(None, bare, ours).ratio()
    return max(likeness, key=likeness.__getitem__, default=None)
