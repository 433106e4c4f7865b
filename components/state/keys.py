"""The kinds of value that a link holds. Each reads its text, refuses with the range, and writes it back."""

import re
from collections.abc import Collection
from dataclasses import dataclass
from typing import Any, Protocol
from urllib.parse import parse_qsl, urlencode

from rotor_core import Rotor
from rotor_core.model.parameters import Parameter
from rotor_core.model.rotor import PARAMETERS
from rotor_core.model.shapes import Shapes

from .notation import read_number, write_number

MAX_KNOTS = 100
"""For each path, so that a link can carry them."""


class Key(Protocol):
    @property
    def default(self) -> Any: ...
    def read(self, name: str, text: str) -> Any: ...
    def write(self, value: Any) -> str: ...


def quoted(text: str) -> str:
    """A visitor's text for a message, cut short."""
    return f"“{text[:30]}{'…' * (len(text) > 30)}”" if text.strip() else "nothing"


@dataclass(frozen=True)
class Number:
    declared: Parameter

    @property
    def default(self) -> float:
        return self.declared.default

    def read(self, name: str, text: str) -> float:
        problem = f"{self.declared.label} ({name}) must be {self.declared.allowed}; got {quoted(text)}"
        value = read_number(text)
        if value is None or not self.declared.allows(value):
            raise ValueError(problem)
        if re.fullmatch(r"\s*[1-9]\d{0,2},\d{3}\s*", text) and self.declared.allows(value * 1000):
            raise ValueError(f"{problem}, which could be {value:g} or {value * 1000:g}: leave out the comma")
        return value

    def write(self, value: float) -> str:
        return write_number(value)


@dataclass(frozen=True)
class Choice:
    """One of a few words; the first is the default."""

    label: str
    options: dict[str, str]

    @property
    def default(self) -> str:
        return next(iter(self.options))

    def read(self, name: str, text: str) -> str:
        if (word := text.strip().lower()) not in self.options:
            raise ValueError(f"{name} must be one of {', '.join(self.options)}; got {quoted(text)}")
        return word

    def write(self, value: str) -> str:
        return value


@dataclass(frozen=True)
class Subset:
    """Some of a few words, between commas."""

    words: Collection[str]
    default: tuple[str, ...] = ()

    def read(self, name: str, text: str) -> tuple[str, ...]:
        chosen = set(text.replace(",", " ").split())
        if not chosen <= set(self.words):
            raise ValueError(f"{name} must be some of {', '.join(self.words)}; got {quoted(text)}")
        return tuple(word for word in self.words if word in chosen)

    def write(self, value: tuple[str, ...]) -> str:
        return ",".join(value)


class Landscape:
    """Shapes, as `p_right:0_0,0.5_3,1_0;d_left:…`. None of these marks needs escaping in a link."""

    default = None

    def read(self, name: str, text: str) -> Shapes | None:
        shapes = {}
        for part in filter(None, text.strip().split(";")):
            path, _, knots = part.partition(":")
            if (count := knots.count(",") + 1) > MAX_KNOTS:
                raise ValueError(f"{name} may have 2 to {MAX_KNOTS} knots on a path; got {count}")
            shapes[path] = [[read_number(number) for number in knot.split("_")] for knot in knots.split(",")]
            if any(len(knot) != 2 or None in knot for knot in shapes[path]):
                raise ValueError(f"{name} must look like p_right:0_0,0.5_3,1_0; got {quoted(part)}")
        return Shapes(shapes) or None

    def write(self, value: Shapes | None) -> str:
        return ";".join(
            f"{path}:"
            + ",".join(f"{write_number(fraction)}_{write_number(potential)}" for fraction, potential in knots)
            for path, knots in (value or {}).items()
        )


ROTOR_KEYS: dict[str, Key] = {name: Number(declared) for name, declared in PARAMETERS.items()}
ROTOR_KEYS["shapes"] = Landscape()


def query_of(texts: dict[str, str]) -> str:
    return urlencode(texts, safe=":;,")


class Pin:
    """A whole rotor, as a query of its own."""

    default = None

    def read(self, name: str, text: str) -> Rotor | None:
        fields = {}
        for key, value in parse_qsl(text, keep_blank_values=True):
            if key not in ROTOR_KEYS or key in fields:
                raise ValueError(f"{name} may set each of {', '.join(ROTOR_KEYS)} once; got {quoted(key)}")
            fields[key] = ROTOR_KEYS[key].read(f"{key} of {name}", value)
        return Rotor(**fields) if fields else None

    def write(self, value: Rotor | None) -> str:
        # The load is always written, since an empty pin is no pin.
        kept = [
            name
            for name, key in ROTOR_KEYS.items()
            if value and (name == "load" or getattr(value, name) != key.default)
        ]
        return query_of({name: ROTOR_KEYS[name].write(getattr(value, name)) for name in kept})
