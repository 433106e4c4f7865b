"""The kinds of value that a link holds. Each reads its text, refuses with the range, and writes it back."""

import re
from collections.abc import Collection
from dataclasses import dataclass
from typing import Any, Protocol, cast
from urllib.parse import urlencode

from rotor_core import Rotor
from rotor_core.model.parameters import Parameter
from rotor_core.model.rotor import PARAMETERS
from rotor_core.model.shapes import Shapes

from .number_format import plain_text, read_number, write_number

MAX_KNOTS = 100
"""For each path, so that a link can carry them."""


class Key(Protocol):
    @property
    def default(self) -> Any: ...
    def read(self, name: str, text: str) -> Any: ...
    def write(self, value: Any) -> str: ...


def quoted(text: str) -> str:
    """A visitor's text for a message, cut short."""
    if not text.strip():
        return "nothing"
    return f"“{text[:30]}…”" if len(text) > 30 else f"“{text}”"


@dataclass(frozen=True)
class Number:
    declared: Parameter

    @property
    def default(self) -> float:
        return self.declared.default

    def read(self, name: str, text: str) -> float:
        bare, value = text, read_number(text)
        if value is None:  # the field's own unit may follow the number
            bare = plain_text(text).removesuffix(plain_text(self.declared.unit))
            value = read_number(bare)
        if value is None or not self.declared.allows(value):
            raise ValueError(self._problem(name, text))
        if re.fullmatch(r"\s*[1-9]\d{0,2},\d{3}\s*", bare) and self.declared.allows(value * 1000):
            doubt = f"which could be {value:g} or {value * 1000:g}: leave out the comma"
            raise ValueError(f"{self._problem(name, text)}, {doubt}")
        return value

    def _problem(self, name: str, text: str) -> str:
        return f"{self.declared.label} ({name}) must be {self.declared.allowed}; got {quoted(text)}"

    def write(self, value: float) -> str:
        return write_number(value)


@dataclass(frozen=True)
class Bound:
    """An end of a range; None leaves it to be chosen."""

    label: str
    default: None = None

    def read(self, name: str, text: str) -> float | None:
        if not text.strip():
            return None
        # Whatever unit the axis has may stand beside the number.
        value = read_number(re.sub(r"^p(h|ka)|(?<=\d) ?[a-df-z][a-z·/ ]*$", "", plain_text(text)))
        if value is None or not abs(value) <= 1e100:
            raise ValueError(f"{self.label} ({name}) must be a number, or empty; got {quoted(text)}")
        return value

    def write(self, value: float | None) -> str:
        return "" if value is None else write_number(value)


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
    """Some of a few words, between commas, in the order given."""

    words: Collection[str]
    default: tuple[str, ...] = ()

    def read(self, name: str, text: str) -> tuple[str, ...]:
        chosen = tuple(dict.fromkeys(text.replace(",", " ").split()))
        if not set(chosen) <= set(self.words):
            raise ValueError(f"{name} must be some of {', '.join(self.words)}; got {quoted(text)}")
        return chosen

    def write(self, value: tuple[str, ...]) -> str:
        return ",".join(value)


@dataclass(frozen=True)
class Text:
    """A visitor's own words. They are only ever shown as plain text."""

    label: str
    longest: int
    default: str = ""

    def read(self, name: str, text: str) -> str:
        words = text.strip()
        if len(words) > self.longest:
            raise ValueError(
                f"{self.label} ({name}) may have {self.longest} characters, and has {len(words)}; shorten it"
            )
        return words

    def write(self, value: str) -> str:
        return value


def rows_of_numbers(text: str) -> list[list[float]]:
    """`1_2,3_4` as two rows. A row that holds anything but numbers comes back empty."""
    rows = [[read_number(number) for number in row.split("_")] for row in text.split(",")]
    return [[] if None in row else cast(list[float], row) for row in rows]


class Landscape:
    """Shapes, as `p_right:0_0,0.5_3,1_0;d_left:…`. None of these marks needs escaping in a link."""

    default = None

    def read(self, name: str, text: str) -> Shapes | None:
        shapes = {}
        for part in filter(None, text.strip().split(";")):
            path, _, knots = part.partition(":")
            if (count := knots.count(",") + 1) > MAX_KNOTS:
                raise ValueError(f"{name} may have 2 to {MAX_KNOTS} knots on a path; got {count}")
            shapes[path] = rows_of_numbers(knots)
            if any(len(knot) != 2 for knot in shapes[path]):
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
    query = urlencode(texts, safe=":;,")
    # Mail and chat programs leave a closing punctuation mark out of a link.
    return re.sub(r"[.:;,_~-]$", lambda mark: f"%{ord(mark[0]):02X}", query)


def rotor_texts(rotor: Rotor) -> dict[str, str]:
    """The fields that differ from the defaults, as a link holds them."""
    values = {name: getattr(rotor, name) for name in ROTOR_KEYS}
    return {name: key.write(values[name]) for name, key in ROTOR_KEYS.items() if values[name] != key.default}
