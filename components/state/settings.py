"""Checked settings: all that the server knows of a visitor, for the length of one request."""

import math
from dataclasses import dataclass
from typing import Any

from werkzeug.utils import cached_property

from rotor_core import ORGANISMS, RealUnits, Rotor
from rotor_core.biology.units import UNIT_PARAMETERS
from rotor_core.model.parameters import MAX_ENERGY
from rotor_core.model.rotor import PARAMETERS
from rotor_core.published.scope import beyond_scope

from .link_parameters import ROTOR_KEYS, Choice, Key
from .pins import PINS, UNIT_KEYS, Pin, Pinned

CONTROLS = PARAMETERS | UNIT_PARAMETERS
MAIN_CONTROLS = ("c1", "c2", "g0", "phi_p", "phi_d", "barrier_p", "load")
CHOICES = {
    "formulas": Choice("Formulas", {"published": "As published", "exact": "Exact"}),
    "units": Choice("Units", {"model": "Model units", "real": "Real units"}),
    "atp": Choice("Workload", {"off": "Set by hand", "on": "Make ATP"}),
    "organism": Choice("Organism", {"none": "None"} | {key: value.name for key, value in ORGANISMS.items()}),
    "theme": Choice("Theme", {"light": "Light", "dark": "Dark"}),
    "mode": Choice("Layout", {"page": "Normal", "projector": "Projector", "embed": "Embedded"}),
}
COMMON_KEYS: dict[str, Key] = {**ROTOR_KEYS, **UNIT_KEYS, **CHOICES, **dict.fromkeys(PINS, Pin())}
Values = dict[str, Any]
"""Link key → value. The key's kind says what type the value has."""


def makes_atp(rotor: Rotor, units: RealUnits) -> bool:
    """Whether the load is that of making ATP, to the digits that a field shows. No other load makes any."""
    return math.isclose(float(rotor.load), float(units.atp_load), rel_tol=1e-5)


@dataclass(frozen=True)
class Settings:
    """A value for every link key."""

    values: Values

    def __getitem__(self, key: str) -> Any:
        return self.rotor.load if key == "load" else self.values[key]

    def changed(self, **values: Any) -> "Settings":
        return Settings(self.values | values)

    @cached_property
    def units(self) -> RealUnits:
        return RealUnits(**{name: self.values[name] for name in UNIT_KEYS})

    @cached_property
    def rotor(self) -> Rotor:
        fields = {name: self.values[name] for name in ROTOR_KEYS}
        if self["atp"] == "on":
            fields["load"] = min(float(self.units.atp_load), MAX_ENERGY)
        return Rotor(**fields)

    @property
    def real(self) -> bool:
        return self.values["units"] == "real"

    @cached_property
    def pins(self) -> dict[int, Pinned]:
        """By their number."""
        return {number: self[key] for number, key in enumerate(PINS, 1) if self[key]}

    @property
    def rotors(self) -> list[Rotor]:
        """The visitor's own, and the pinned ones."""
        return [self.rotor, *(pin.rotor for pin in self.pins.values())]

    @property
    def knots(self) -> int:
        """On all paths of the rotor and the pins together."""
        return sum(len(knots) for rotor in self.rotors for knots in (rotor.shapes or {}).values())

    @cached_property
    def in_scope(self) -> bool:
        """Whether the paper's formulas cover all the rotors: they are used for all or none, to compare."""
        return not any(map(beyond_scope, self.rotors))

    @property
    def as_published(self) -> bool:
        """Whether the paper's figures use the paper's formulas."""
        return self["formulas"] == "published" and self.in_scope
