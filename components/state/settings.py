"""Checked settings: all that the server knows of a visitor, for the length of one request."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from rotor_core import ORGANISMS, RealUnits, Rotor
from rotor_core.biology.units import UNIT_PARAMETERS
from rotor_core.model.parameters import MAX_ENERGY
from rotor_core.published.scope import beyond_scope

from .keys import ROTOR_KEYS, Choice, Key, Number, Pin

PINS = ("pin1", "pin2", "pin3", "pin4")
CHOICES = {
    "formulas": Choice("Formulas", {"published": "As published", "exact": "Exact"}),
    "units": Choice("Units", {"model": "Model units", "real": "Add real units"}),
    "atp": Choice("Workload", {"off": "Set by hand", "on": "Make ATP"}),
    "organism": Choice("Organism", {"none": "None"} | {key: value.name for key, value in ORGANISMS.items()}),
    "theme": Choice("Theme", {"light": "Light", "dark": "Dark"}),
    "mode": Choice("Layout", {"page": "Normal", "projector": "Projector", "embed": "Embedded"}),
}
COMMON_KEYS: dict[str, Key] = {
    **ROTOR_KEYS,
    **{name: Number(declared) for name, declared in UNIT_PARAMETERS.items()},
    **CHOICES,
    **dict.fromkeys(PINS, Pin()),
}


@dataclass(frozen=True)
class Settings:
    """A value for every link key."""

    values: dict[str, Any]

    def __getitem__(self, key: str) -> Any:
        return self.rotor.load if key == "load" else self.values[key]

    def changed(self, **values: Any) -> "Settings":
        return Settings(self.values | values)

    @cached_property
    def units(self) -> RealUnits:
        return RealUnits(**{name: self.values[name] for name in UNIT_PARAMETERS})

    @cached_property
    def rotor(self) -> Rotor:
        fields = {name: self.values[name] for name in ROTOR_KEYS}
        if self["atp"] == "on":
            fields["load"] = min(self.units.atp_load, MAX_ENERGY)
        return Rotor(**fields)

    @property
    def pins(self) -> dict[int, Rotor]:
        """Pinned rotors by their number."""
        return {number: self[key] for number, key in enumerate(PINS, 1) if self[key]}

    @property
    def knots(self) -> int:
        """On all paths of the rotor and the pins together."""
        shapes = filter(None, (rotor.shapes for rotor in [self.rotor, *self.pins.values()]))
        return sum(len(knots) for shape in shapes for knots in shape.arrays.values())

    @cached_property
    def as_published(self) -> bool:
        """Whether the figures use the paper's formulas: for all rotors or none, so that they compare."""
        return self["formulas"] == "published" and not any(
            map(beyond_scope, [self.rotor, *self.pins.values()])
        )
