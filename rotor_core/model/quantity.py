"""What every quantity declares, be it a parameter, a combination of parameters or a result."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np

from .arrays import Value
from .message import N_

Conversion = Callable[[Any, Value], Value]
"""A function of a `RealUnits`, which lies in a higher layer than this one, and a value."""


@dataclass(frozen=True)
class RealUnit:
    """The unit that a biologist uses for a quantity, and the conversion from the model's unit."""

    symbol: str
    from_model: Conversion
    inverse: Conversion | None = None
    """The conversion back to the model's unit. It is needed only where the two are not proportional."""
    spellings: Mapping[str, float] = field(default_factory=dict)
    """What people write besides the symbol → its size in this unit."""
    before_number: bool = False
    """Whether the symbol stands before the number, as in pH 7."""
    kind: str = ""
    """A word for what the unit measures, where the symbol alone would leave that open."""
    always_shown: bool = False
    """Whether the value in this unit is also shown beside the model's units."""

    def to_model(self, units: Any, value: Value) -> Value:
        """A value in this unit, converted to the model's unit."""
        return self.inverse(units, value) if self.inverse else value / self.from_model(units, 1.0)

    def beside(self, number: str | float) -> str:
        """A written number with the symbol on its usual side: "pH 6", "120 mV"."""
        return N_(
            "{unit} {number}" if self.before_number else "{number} {unit}", number=number, unit=self.symbol
        )


@dataclass(frozen=True, kw_only=True)
class Quantity:
    """The names and units of one quantity. Controls, readouts, axes, files and the docs all read these.

    Its words are English. The page translates those that are marked with `N_`; files and headings never are.
    """

    key: str = ""
    """Its name in Python, in a link and in an element's id."""
    label: str
    real_label: str = ""
    """Its label in real units, if that differs."""
    file_label: str = ""
    """Its label in a CSV file in the model's units, if that differs. Programs read it, so it is fixed."""
    symbol: str = ""
    explanation: str = ""
    unit: str = "kT"
    real_unit: RealUnit | None = None
    second_unit: RealUnit | None = None
    """For a quantity whose unit is a real one already: another that is shown beside it, and may be typed."""
    other_names: tuple[str, ...] = ()
    """What people call it in a table's heading, besides its key and its labels."""
    other_units: Mapping[str, tuple[float, float]] = field(default_factory=dict)
    """For a quantity with no real unit: a unit in a table's heading → its size and its zero, in `unit`."""
    needs_name: bool = False
    """Whether its unit or its symbol alone more often heads something else, as in "time (s)"."""
    main: bool = False
    """Whether the page shows its control or readout without being asked."""

    def label_in(self, real: bool) -> str:
        """The label in real units, or in the model's."""
        return self.real_label if real and self.real_label else self.label

    def unit_in(self, real: bool) -> str:
        """The symbol of the real unit, or of the model's."""
        return self.real_unit.symbol if real and self.real_unit else self.unit

    def with_unit(self, number: str, real: bool) -> str:
        """A written number with the real unit, or with the model's: "pH 6", "2 kT"."""
        if self.real_unit and (real or self.real_unit.symbol == self.unit):
            return self.real_unit.beside(number)
        return N_("{number} {unit}", number=number, unit=self.unit_after_number) if self.unit else number

    @cached_property
    def unit_after_number(self) -> str:
        """The model's unit as it follows a number: "/τ₀" for "1/τ₀"."""
        return self.unit[1:] if self.unit.startswith("1") else self.unit

    @cached_property
    def name(self) -> str:
        """The label with the symbol, such as "Load U"."""
        return N_("{label} {symbol}", label=self.label, symbol=self.symbol) if self.symbol else self.label

    def title(self, real: bool = False, with_symbol: bool = False) -> str:
        """The title of an axis or a column, such as "Power (kT/τ₀)"."""
        return self._titles[bool(real), bool(with_symbol)]

    @cached_property
    def _titles(self) -> dict[tuple[bool, bool], str]:
        """Each redraw asks for them."""
        return {
            (real, symbol): self._title(real, symbol) for real in (False, True) for symbol in (False, True)
        }

    def _title(self, real: bool, with_symbol: bool) -> str:
        name, unit = self.name if with_symbol else self.label_in(real), self.unit_in(real)
        return N_("{name} ({unit})", name=name, unit=unit) if unit and unit not in name.split() else name

    def file_title(self, real: bool = False, with_symbol: bool = False) -> str:
        """The title in the heading of a CSV file."""
        label = self.file_label if self.file_label and not real else self.label
        return replace(self, label=label).title(real, with_symbol)

    def units_in_tables(self) -> dict[str, tuple[float, float, bool | None]]:
        """Each unit that a table may give it → its size, its zero, and whether it is a real unit.

        That is None where the real unit and the model's are the same.
        """
        if (real := self.real_unit) and real.symbol != self.unit:
            sizes = {real.symbol: 1, **real.spellings}
            return {self.unit: (1, 0, False)} | {text: (size, 0, True) for text, size in sizes.items()}
        return {self.unit: (1, 0, None)} | {text: (*place, None) for text, place in self.other_units.items()}

    def may_be_in(self, heading: str) -> bool:
        """Whether a heading that has this quantity's unit may be taken to mean it."""
        return not self.needs_name or any(name.casefold() in heading.casefold() for name in self.other_names)

    def to_real(self, units: Any, value: Value) -> Value:
        """A value converted to the real unit. A quantity that has none keeps its value."""
        return self.real_unit.from_model(units, value) if self.real_unit else value

    def to_model(self, units: Any, value: Value) -> Value:
        """A value converted from the real unit. A quantity that has none keeps its value."""
        return self.real_unit.to_model(units, value) if self.real_unit else value


PH = RealUnit(
    "pH",
    lambda _, concentration: -np.log10(concentration),
    lambda _, ph: np.power(10.0, -np.maximum(ph, -300)),  # any lower would overflow
    before_number=True,
    always_shown=True,
)
PKA = RealUnit("pKa", lambda _, g0: -g0 / np.log(10), before_number=True, always_shown=True)
_WORK = {"pN·µm": 1e3, "nN·nm": 1e3, "N·m": 1e21, "dyn·cm": 1e14}
VOLTS = {"V": 1e3, "volt": 1e3, "volts": 1e3, "millivolt": 1.0, "millivolts": 1.0}
ENERGY = RealUnit("pN·nm", lambda units, energy: energy * units.kt, spellings=_WORK)
TORQUE = RealUnit("pN·nm", lambda units, load: units.torque(load), spellings=_WORK, kind=N_("torque"))
VOLTAGE = RealUnit("mV", lambda units, delta_g0: units.membrane_potential(delta_g0), spellings=VOLTS)


def rates(counted: Mapping[str, float]) -> dict[str, float]:
    """The spellings of a rate per second, from those of what it counts and their sizes."""
    times = {"s": 1.0, "ms": 1e-3, "min": 60.0, "h": 3600.0}
    return {f"{what}/{time}": size / times[time] for what, size in counted.items() for time in times}


def per_second(symbol: str, *counted: str) -> RealUnit:
    """The real unit of a rate that the model gives per τ0. `counted` are words for what it counts."""
    spellings = rates(dict.fromkeys(counted, 1.0))
    return RealUnit(symbol, lambda units, rate: units.per_second(rate), spellings=spellings)
