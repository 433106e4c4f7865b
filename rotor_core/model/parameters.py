"""How a parameter is declared: its meaning, its limits and its slider."""

import dataclasses
import inspect
import numbers
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any, Generic, ParamSpec, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from .arguments import as_numbers, exactly, quoted
from .arrays import Mask, Value
from .message import N_
from .quantity import Quantity

MAX_ENERGY = 60.0
"""The largest size of any energy, in kT. It keeps every product of rates within floating point."""

Arguments = ParamSpec("Arguments")
Given = TypeVar("Given")
Kept = TypeVar("Kept")


class Converted(Generic[Given, Kept]):
    """The type of a dataclass field that is given as one thing and kept as another.

    Type checkers take a field's argument from `__set__` and its value from `__get__`.
    The converting itself is done by the dataclass's `__post_init__`.
    """

    if TYPE_CHECKING:

        def __get__(self, instance: object, owner: type) -> Kept: ...

        def __set__(self, instance: object, value: Given) -> None: ...


class Numeric(Converted[ArrayLike, Value]):
    """A field that takes a number, a list or an array, and keeps a float or an array of floats."""


@dataclass(frozen=True, kw_only=True)
class Parameter(Quantity):
    """One number that a user sets. Its validation, control, link key, axis and docs all come from this."""

    default: float
    slider: tuple[float, float]
    limits: tuple[float, float] = (-MAX_ENERGY, MAX_ENERGY)
    real_slider: tuple[float, float] | None = None
    """The slider's range in the real unit. Without one, only a rate's control takes that unit."""
    real_explanation: str = ""
    """The explanation beside that slider, if it differs."""
    logarithmic: bool = False
    whole: bool = False
    infinity: str = ""
    """What infinity stands for; empty where it is not allowed."""
    in_paper: bool = False
    """Whether the paper's formulas cover every value. Otherwise they cover the default alone."""
    plot_range: tuple[float, float] | None = None
    """The usual range of a plot against it, where the slider's would be too wide."""
    plot_widens: bool = True
    """Whether a plot may go far beyond that range to show a peak or a change of sign."""

    @property
    def is_rate(self) -> bool:
        """Whether its real unit only rescales its logarithmic slider, as a second does for τ0."""
        return bool(self.logarithmic and self.real_unit and not self.real_unit.inverse)

    @property
    def follows_real_units(self) -> bool:
        """Whether a page in real units gives it in its real unit. Energy levels stay in kT."""
        return bool(self.real_slider) or self.is_rate

    @cached_property
    def allowed(self) -> str:
        """The allowed range, in words."""
        low, high = map(float, self.limits)
        ends: dict[str, Any] = {
            "low": low,
            "high": N_("{number} {unit}", number=high, unit=self.unit) if self.unit else high,
        }
        if self.real_unit and self.real_unit.before_number and self.unit == self.real_unit.symbol:
            ends = {"low": self.real_unit.beside(low), "high": self.real_unit.beside(high)}
        if self.infinity:
            return N_("a number from {low} to {high}, or inf ({meaning})", meaning=self.infinity, **ends)
        return N_(
            "a whole number from {low} to {high}" if self.whole else "a number from {low} to {high}", **ends
        )

    def allows(self, value: Value) -> Mask:
        """Whether a number, or each of an array, is in the allowed range."""
        good = (value >= self.limits[0]) & (value <= self.limits[1])
        if self.whole:
            good &= value == np.floor(value)
        return good | (value == np.inf) if self.infinity else good

    def check(self, name: str, value: object) -> Value:
        """`value` as a float or a read-only array of its own; `ValueError` if it is not allowed."""
        if isinstance(value, float) and self.allows(value):
            return float(value)
        given = as_numbers(name, value, self.allowed)
        refused = np.extract(np.logical_not(self.allows(given)), given)
        if refused.size:
            raise ValueError(f"{name} must be {self.allowed}; got {exactly(refused[0])}")
        if isinstance(given, np.ndarray):
            given.flags.writeable = False
        return given


def _as_field(declare: Callable[Arguments, Parameter]) -> Callable[Arguments, Any]:
    """A maker of dataclass fields that has the named arguments of `declare`, without listing them again."""

    def field(*arguments: Arguments.args, **named: Arguments.kwargs) -> Any:
        declared = declare(*arguments, **named)
        return dataclasses.field(default=declared.default, metadata={"parameter": declared})

    return field


parameter = _as_field(Parameter)
"""A dataclass field that carries the `Parameter` of these arguments. The field's name is its key."""


def optional() -> Any:
    """A `Converted` dataclass field that is None unless it is given."""
    return dataclasses.field(default=None)


def parameters_of(cls: Any) -> dict[str, Parameter]:
    """The parameters that a dataclass declares, by field name."""
    fields = [field for field in dataclasses.fields(cls) if "parameter" in field.metadata]
    return {field.name: dataclasses.replace(field.metadata["parameter"], key=field.name) for field in fields}


def documented(cls: type[Kept]) -> type[Kept]:
    """Add each declared parameter to a dataclass's docstring, ahead of any that it describes itself."""
    summary, _, further = (inspect.getdoc(cls) or "").partition("\n\nParameters\n----------\n")
    lines = [summary, "", "Parameters", "----------"]
    for name, declared in parameters_of(cls).items():
        lines.append(f"{name} : float or array_like, default {exactly(declared.default)}")
        lines.append(f"    {declared.label} ({declared.symbol}): {declared.allowed}. {declared.explanation}")
    cls.__doc__ = "\n".join([*lines, further]).rstrip()
    return cls


def check_fields(instance: object, parameters: dict[str, Parameter]) -> None:
    """Replace each of these fields of a frozen dataclass by its checked value."""
    values = vars(instance)
    for name, declared in parameters.items():
        values[name] = declared.check(name, values[name])


def whole_number(name: str, value: object, low: int, high: float) -> int:
    """`value` as an int, or a `ValueError` with the range."""
    if not isinstance(value, numbers.Integral) or not low <= int(value) <= high:
        raise ValueError(f"{name} must be a whole number from {low} to {high:,}; got {quoted(value)}")
    return int(value)
