"""Measured proton flows, and what the model makes of the same experiments."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..exact.steady import steady_state
from ..model.arrays import Value
from ..model.chemistry import concentration_at
from ..model.parameters import MAX_ENERGY
from ..model.rotor import Rotor
from .units import RealUnits


def free_flow(rotor: Rotor, units: RealUnits, millivolts: Value, ph: Value) -> Value:
    """Protons a second through this rotor with no load, driven by a voltage alone."""
    concentration, delta_g0 = concentration_at(ph), np.maximum(units.delta_g0(millivolts), -MAX_ENERGY)
    free = replace(rotor, c1=concentration, c2=concentration, load=0, delta_g0=delta_g0)
    return units.per_second(steady_state(free).proton_flow)


class MeasuredFlow(NamedTuple):
    """A measurement of the `free_flow`."""

    organism: str
    flow: float
    error: float
    """0 where the source gives none."""
    millivolts: float
    ph: float
    source: str

    def modelled(self, rotor: Rotor, units: RealUnits) -> float:
        """What this rotor would carry in the same experiment."""
        return float(free_flow(rotor, units, self.millivolts, self.ph))


RHODOBACTER = MeasuredFlow("Rhodobacter", 6240, 0, 100, 8, "doi:10.1529/biophysj.103.036962")
E_COLI = MeasuredFlow("E. coli", 3100, 500, 106, 6.8, "doi:10.1529/biophysj.104.044248")
MEASURED_FLOWS = (RHODOBACTER, E_COLI)
MEASURED_PH_SPREAD = 3
"""The `ph_spread` that was found in Rhodobacter."""


def measured_diffusion(rotor: Rotor, units: RealUnits) -> float:
    """The rotational diffusion, to three digits, that gives this rotor the free flow of E. coli.

    Every rate is in proportion to that coefficient, so one measurement fixes it.
    """
    return float(f"{units.rotational_diffusion * E_COLI.flow / E_COLI.modelled(rotor, units):.3g}")


def ph_spread(rotor: Rotor, units: RealUnits) -> float:
    """The largest free flow at 70 mV over the smallest, from pH 6 to 10."""
    flows = free_flow(rotor, units, 70, np.linspace(6, 10, 41))
    return float(np.max(flows) / np.min(flows))
