"""Sets of values that one word in a link stands for: a lesson, or an organism."""

from collections.abc import Mapping
from types import MappingProxyType
from typing import Any, NamedTuple

from rotor_core import ORGANISMS
from rotor_core.biology.measured import measured_diffusion

Values = Mapping[str, Any]
"""Link key → value, before the values become `Settings`."""
_NONE: Values = MappingProxyType({})


class Preset(NamedTuple):
    """The values of a lesson or an organism."""

    values: Values = _NONE
    """What the link means where it is silent. Stored links depend on these, so they never change."""
    chosen: Values = _NONE
    """What choosing the preset on the page writes into the link besides."""
    display: Values = _NONE
    """What it puts on the screen, unless the link asks for another view or figure."""


ORGANISM_PRESETS = {
    key: Preset(
        vars(organism.rotor) | vars(organism.units) | {"units": "real", "atp": "on"},
        {"formulas": "exact", "rotational_diffusion": measured_diffusion(organism.rotor, organism.units)},
    )
    for key, organism in ORGANISMS.items()
}
