"""How a lecturer's own lesson began, which the link keeps once a student has changed something."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple
from urllib.parse import parse_qsl, urlencode

from ..text import tr
from .link_parameters import LinkParameter, query_of
from .pins import Pin, Pinned


class LessonStart(NamedTuple):
    """The lesson's whole rotor, and the first value of each other key that has changed."""

    pin: Pinned
    others: tuple[tuple[str, Any], ...] = ()


@dataclass(frozen=True)
class LessonStartParameter:
    """The link parameter for a `LessonStart`: a pin's query, followed by the other keys."""

    others: Mapping[str, LinkParameter[Any]]
    """The keys that it can hold besides a pin's."""
    default: None = None

    def read(self, name: str, text: str) -> LessonStart | None:
        pairs = parse_qsl(text, keep_blank_values=True)
        pin = Pin().read(name, urlencode([pair for pair in pairs if pair[0] not in self.others]))
        others = {
            key: self.others[key].read(tr("{key} of {pin}", key=key, pin=name), own)
            for key, own in pairs
            if key in self.others
        }
        return LessonStart(pin, tuple(others.items())) if pin else None

    def write(self, value: LessonStart | None) -> str:
        if value is None:
            return ""
        others = query_of({key: self.others[key].write(own) for key, own in value.others})
        return "&".join(filter(None, [Pin().write(value.pin), others]))
