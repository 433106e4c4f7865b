"""Measured proton flows, and what the model makes of the same experiments."""

from dataclasses import replace
from typing import NamedTuple

from ..exact.steady import steady_state
from ..model.chemistry import concentration_at
from ..model.parameters import MAX_ENERGY
from ..model.rotor import Rotor
from .units import RealUnits


class MeasuredFlow(NamedTuple):
    """Protons a second through F0 with no load, driven by a voltage alone."""

    flow: float
    millivolts: float
    ph: float
    source: str

    def modelled(self, rotor: Rotor, units: RealUnits) -> float:
        """What this rotor would carry in the same experiment."""
        concentration = concentration_at(self.ph)
        free = replace(
            rotor,
            c1=concentration,
            c2=concentration,
            load=0,
            delta_g0=max(units.delta_g0(self.millivolts), -MAX_ENERGY),
        )
        return float(units.per_second(steady_state(free).proton_flow))


MEASURED_FLOWS = (
    MeasuredFlow(6240, 100, 8, "doi:10.1529/biophysj.103.036962"),
    MeasuredFlow(3100, 106, 6.8, "doi:10.1529/biophysj.104.044248"),
)
