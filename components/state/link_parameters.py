"""The kinds of value that a link holds. Each reads its text, refuses with the range, and writes it back."""

import re
from collections.abc import Collection
from dataclasses import dataclass
from typing import Any, Generic, Protocol, TypeVar, cast
from urllib.parse import urlencode

from werkzeug.utils import cached_property

from rotor_core import Rotor
from rotor_core.biology.units import UNIT_PARAMETERS
from rotor_core.model.parameters import Parameter
from rotor_core.model.rotor import PARAMETERS
from rotor_core.model.shapes import Shapes

from ..languages import ENGLISH, LANGUAGES, language_for
from ..text import N_, quoted, tr
from .number_format import plain_text, read_number, write_number

MAX_KNOTS = 100
"""The most knots on one path, so that a link can carry them."""
T = TypeVar("T")
Option = TypeVar("Option", bound=str | bool)


class LinkParameter(Protocol[T]):
    """How one value is read from a link's text and written back. `read` refuses with a `ValueError`."""

    @property
    def default(self) -> T: ...
    def read(self, name: str, text: str) -> T: ...
    def write(self, value: T) -> str: ...


@dataclass(frozen=True)
class Number:
    """A number within a parameter's range."""

    declared: Parameter

    @property
    def default(self) -> float:
        return self.declared.default

    def read(self, name: str, text: str, typed: str = "") -> float:
        """The number of a text. `typed` is what to quote in a refusal, if the text is only a part of that."""
        bare, value = text, read_number(text)
        if value is None:  # the field's own unit may follow the number
            bare = plain_text(text).removesuffix(plain_text(self.declared.unit))
            value = read_number(bare)
        if value is None or not self.declared.allows(value):
            problem = N_("{label} ({name}) must be {allowed}; got {text}")
        elif re.fullmatch(r"\s*[1-9]\d{0,2},\d{3}\s*", bare) and self.declared.allows(value * 1000):
            problem = N_(
                "{label} ({name}) got {text}, which could be {value} or {large}: leave out the comma"
            )
        else:
            return value
        names = {"label": self.declared.label, "name": name, "allowed": self.declared.allowed}
        large = write_number(1000 * (value or 0), 6)
        raise ValueError(tr(problem, text=quoted(typed or text), value=value, large=large, **names))

    def write(self, value: float) -> str:
        return write_number(value)


class Count(Number):
    """A whole number within a span. It is 1 by default."""

    default: int = 1

    def __init__(self, key: str, label: str, span: tuple[int, int]) -> None:
        declared = Parameter(key=key, label=label, unit="", default=1, limits=span, slider=span, whole=True)
        super().__init__(declared)

    def read(self, name: str, text: str, typed: str = "") -> int:
        return int(super().read(name, text, typed))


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
            problem = N_("{label} ({name}) must be a number, or empty; got {text}")
            raise ValueError(tr(problem, label=self.label, name=name, text=quoted(text)))
        return value

    def write(self, value: float | None) -> str:
        return "" if value is None else write_number(value)


@dataclass(frozen=True)
class Choice(Generic[Option]):
    """One of a few words, or a bool, which a link writes as on or off. The first option is the default."""

    label: str
    options: dict[Option, str]
    """Each option → what its button says."""

    @staticmethod
    def of(*words: Option) -> "Choice[Option]":
        """A choice that has no switch or menu, and so no labels."""
        return Choice("", dict.fromkeys(words, ""))

    @property
    def default(self) -> Option:
        return next(iter(self.options))

    @cached_property
    def by_word(self) -> dict[str, Option]:
        """The options by their text in a link."""
        return {self.write(option): option for option in self.options}

    def read(self, name: str, text: str) -> Option:
        if (word := text.strip().lower()) not in self.by_word:
            problem = N_("{name} must be one of {words}; got {text}")
            raise ValueError(tr(problem, name=name, words=", ".join(self.by_word), text=quoted(text)))
        return self.by_word[word]

    def write(self, value: Option) -> str:
        return value if isinstance(value, str) else "on" if value else "off"


class LanguageChoice(Choice[str]):
    """A language's code. Each language is listed by its own name."""

    def __init__(self) -> None:
        super().__init__(N_("Language"), {code: language.name for code, language in LANGUAGES.items()})

    def read(self, name: str, text: str) -> str:
        if language := language_for(text) if text.strip() else ENGLISH:
            return language.code
        problem = N_("The page has no language {text}; {name} can be one of {codes}")
        raise ValueError(tr(problem, text=quoted(text), name=name, codes=", ".join(LANGUAGES)))


@dataclass(frozen=True)
class Subset:
    """Some of a few words, between commas, in the order given."""

    words: Collection[str]
    default: tuple[str, ...] = ()

    def read(self, name: str, text: str) -> tuple[str, ...]:
        chosen = tuple(dict.fromkeys(text.replace(",", " ").split()))
        if not set(chosen) <= set(self.words):
            problem = N_("{name} must be some of {words}; got {text}")
            raise ValueError(tr(problem, name=name, words=", ".join(self.words), text=quoted(text)))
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
            problem = N_("{label} ({name}) may have {most} characters, and has {count}; shorten it")
            raise ValueError(tr(problem, label=self.label, name=name, most=self.longest, count=len(words)))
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
                problem = N_("{name} may have 2 to {most} knots on a path; got {count}")
                raise ValueError(tr(problem, name=name, most=MAX_KNOTS, count=count))
            shapes[path] = rows_of_numbers(knots)
            if any(len(knot) != 2 for knot in shapes[path]):
                problem = N_("{name} must look like p_right:0_0,0.5_3,1_0; got {text}")
                raise ValueError(tr(problem, name=name, text=quoted(part)))
        return Shapes(shapes) or None

    def write(self, value: Shapes | None) -> str:
        return ";".join(
            f"{path}:"
            + ",".join(f"{write_number(fraction)}_{write_number(potential)}" for fraction, potential in knots)
            for path, knots in (value or {}).items()
        )


ROTOR_KEYS: dict[str, LinkParameter[Any]] = {key: Number(each) for key, each in PARAMETERS.items()}
ROTOR_KEYS["shapes"] = Landscape()
UNIT_KEYS: dict[str, LinkParameter[Any]] = {key: Number(each) for key, each in UNIT_PARAMETERS.items()}


def query_of(texts: dict[str, str]) -> str:
    """The query string of these keys and texts."""
    query = urlencode(texts, safe=":;,")
    # Mail and chat programs leave a closing punctuation mark out of a link.
    return re.sub(r"[.:;,_~-]$", lambda mark: f"%{ord(mark[0]):02X}", query)


def rotor_texts(rotor: Rotor) -> dict[str, str]:
    """The fields that differ from the defaults, as a link holds them."""
    values = {name: getattr(rotor, name) for name in ROTOR_KEYS}
    return {name: key.write(values[name]) for name, key in ROTOR_KEYS.items() if values[name] != key.default}
