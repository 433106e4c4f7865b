"""Sets of values that one word in a link stands for: a lesson, or an organism."""

from collections.abc import Mapping
from dataclasses import replace
from types import MappingProxyType
from typing import Any, NamedTuple

from rotor_core import ORGANISMS, RealUnits
from rotor_core.biology.measured import E_COLI, measured_diffusion
from rotor_core.biology.organisms import AS_FIRST_RELEASED, Organism
from rotor_core.quantities import ALL_PARAMETERS, RESULTS, FormulaInputs

from .settings import SPEED, Settings

Values = Mapping[str, Any]
"""Link key → value, before the values become `Settings`."""
_NONE: Values = MappingProxyType({})
MEASURED_DIFFUSION = ORGANISMS["e_coli"].units.rotational_diffusion
SECONDS_PER_ATP = 3
"""How often the picture of an organism makes an ATP."""


class Preset(NamedTuple):
    """The values of a lesson or an organism."""

    values: Values = _NONE
    """What the link means where it is silent. Stored links depend on these, so they never change."""
    chosen: Values = _NONE
    """What choosing the preset on the page writes into the link besides."""
    display: Values = _NONE
    """What it puts on the screen, unless the link asks for another view or figure."""


def _organism_preset(today: Organism, released: Organism) -> Preset:
    atp_per_tau0 = float(FormulaInputs(today.rotor, today.units).evaluate(RESULTS["atp_rate"].exact))
    speed = min(float(f"{1 / SECONDS_PER_ATP / abs(atp_per_tau0):.2g}"), SPEED.limits[1])
    return Preset(
        vars(released.rotor) | vars(released.units) | {"units": "real", "atp": True},
        vars(today.rotor) | vars(today.units) | {"formulas": "exact", "speed": speed},
    )


ORGANISM_PRESETS = {key: _organism_preset(ORGANISMS[key], AS_FIRST_RELEASED[key]) for key in ORGANISMS}


def in_real_units(settings: Settings) -> Settings:
    """The settings in real units, and at the measured speed unless the visitor has set another.

    A rotor that hardly conducts cannot be matched to the measurement, and gets the speed of E. coli.
    """
    units = settings.units
    if units.rotational_diffusion == RealUnits().rotational_diffusion:
        low, high = ALL_PARAMETERS["rotational_diffusion"].slider
        diffusion = measured_diffusion(settings.rotor, units)
        is_plausible = low / 10 <= diffusion <= high
        units = replace(units, rotational_diffusion=diffusion if is_plausible else MEASURED_DIFFUSION)
    return replace(settings, unit_system="real", units=units)


def diffusion_to_offer(settings: Settings) -> float | None:
    """The diffusion of the measured speed, if the page shows real rates at a speed that nobody has chosen.

    There is none to offer where that speed happens to agree with the measurement, within its error.
    """
    if not settings.real:
        return None
    measured = float(in_real_units(settings).units.rotational_diffusion)
    is_off = abs(float(settings.units.rotational_diffusion) / measured - 1) > E_COLI.error / E_COLI.flow
    return measured if is_off else None
