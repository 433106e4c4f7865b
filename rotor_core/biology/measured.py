"""Measured proton flows and protons per ATP, and what the model makes of the same experiments."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..exact.steady import steady_state
from ..model.arrays import Value
from ..model.chemistry import concentration_at
from ..model.constants import ELEMENTARY_CHARGE
from ..model.message import N_
from ..model.parameters import MAX_ENERGY
from ..model.rotor import Rotor
from .units import ATP_PER_TURN, RealUnits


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


LINEAR_MILLIVOLTS = 7, 70
"""The voltages between which the flow of Rhodobacter was found to be linear, with a conductance of 10 fS."""
RHODOBACTER = MeasuredFlow(
    "Rhodobacter", 10e-15 * 70e-3 / ELEMENTARY_CHARGE, 0, 70, 8, "doi:10.1529/biophysj.103.036962"
)
E_COLI = MeasuredFlow("E. coli", 3100, 500, 106, 6.8, "doi:10.1529/biophysj.104.044248")
MEASURED_FLOWS = (RHODOBACTER, E_COLI)
MEASURED_PH_SPREAD = 3
"""The `ph_spread` that was found in Rhodobacter."""
PH_RANGE = 6, 10

RHODOBACTER_UNITS = RealUnits(temperature=298.15, subunits=10, rotational_diffusion=2.85e5)
RHODOBACTER_ROTOR = Rotor(
    c1=1e-8,
    c2=1e-8,
    g0=-12.09,
    barrier_p=np.inf,
    load=0,
    delta_g0=RHODOBACTER_UNITS.delta_g0(RHODOBACTER.millivolts),
    shapes={"d_left": [(0, 0), (0.22, 12.7), (1, 0)]},
)
"""A rotor with one site that has the flow of Rhodobacter. It is a description, and no mechanism.

The flow has a plateau in pH since one path is much slower than the other, and is linear since that is skewed.
"""


class MeasuredRatio(NamedTuple):
    """A measurement of the protons for each ATP, at equilibrium."""

    organism: str
    subunits: int
    protons: float
    error: float
    source: str


MEASURED_RATIOS = (
    MeasuredRatio(N_("yeast"), 10, 2.9, 0.2, "doi:10.1073/pnas.1202799109"),
    MeasuredRatio(N_("spinach"), 14, 3.9, 0.3, "doi:10.1073/pnas.1202799109"),
)


def protons_per_atp(subunits: Value) -> Value:
    """The protons for each ATP that the model needs at equilibrium, if none leak."""
    return subunits / ATP_PER_TURN


def measured_diffusion(rotor: Rotor, units: RealUnits) -> float:
    """The rotational diffusion, to three digits, that gives this rotor the free flow of E. coli.

    Every rate is in proportion to that coefficient, so one measurement fixes it.
    """
    return float(f"{units.rotational_diffusion * E_COLI.flow / E_COLI.modelled(rotor, units):.3g}")


def ph_spread(rotor: Rotor, units: RealUnits) -> float:
    """The largest free flow at 70 mV over the smallest, from pH 6 to 10."""
    flows = free_flow(rotor, units, RHODOBACTER.millivolts, np.linspace(*PH_RANGE, 41))
    return float(np.max(flows) / np.min(flows))
