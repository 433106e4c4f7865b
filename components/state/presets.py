"""Sets of values that one word in a link stands for: a lesson, or an organism."""

from dataclasses import dataclass, field

from rotor_core import ORGANISMS
from rotor_core.biology.measured import measured_diffusion

from .link_parameters import ROTOR_KEYS
from .pins import UNIT_KEYS
from .settings import Values


@dataclass(frozen=True)
class Preset:
    values: Values = field(default_factory=dict)
    """What the link means where it is silent. Stored links depend on these, so they never change."""
    chosen: Values = field(default_factory=dict)
    """What choosing the preset on the page writes into the link besides."""
    display: Values = field(default_factory=dict)
    """What it puts on the screen, unless the link asks for another view or figure."""


def _organism(name: str) -> Preset:
    rotor, units = ORGANISMS[name].rotor, ORGANISMS[name].units
    values = {key: getattr(rotor, key) for key in ROTOR_KEYS} | {
        key: getattr(units, key) for key in UNIT_KEYS
    }
    return Preset(
        values | {"units": "real", "atp": "on"},
        chosen={"formulas": "exact", "rotational_diffusion": measured_diffusion(rotor, units)},
    )


ORGANISM_PRESETS = {name: _organism(name) for name in ORGANISMS}
