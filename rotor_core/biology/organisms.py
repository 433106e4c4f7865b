"""Real ATP synthases: measured values with their sources, and what had to be assumed."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from ..model.chemistry import concentration_at, g0_at
from ..model.rotor import Rotor
from .units import RealUnits


class Datum(NamedTuple):
    """A value and where it comes from. One with no source is an assumption."""

    value: float
    source: str = ""
    remark: str = ""


_NUMBERS = "Milo and Phillips, Cell Biology by the Numbers"
_SHARED_PKA = Datum(7.1, remark="taken from E. coli")
ATP_ENERGY = Datum(90, "Kinosita et al., Phil. Trans. R. Soc. B 355:473, 2000")


@dataclass(frozen=True, kw_only=True)
class Organism:
    """An ATP synthase at work. Channel 1 faces the acid, positive side."""

    name: str
    subunits: Datum
    membrane_potential: Datum
    ph_exit: Datum
    ph_difference: Datum
    pka: Datum
    temperature: Datum

    @cached_property
    def units(self) -> RealUnits:
        """Its ring size and temperature."""
        return RealUnits(
            temperature=self.temperature.value, subunits=self.subunits.value, atp_energy=ATP_ENERGY.value
        )

    @cached_property
    def rotor(self) -> Rotor:
        """The generic rotor with check valves, under this gradient and the load of making ATP."""
        return Rotor(
            c1=concentration_at(self.ph_exit.value - self.ph_difference.value),
            c2=concentration_at(self.ph_exit.value),
            g0=g0_at(self.pka.value),
            delta_g0=self.units.delta_g0(self.membrane_potential.value),
            load=self.units.atp_load,
            barrier_p=math.inf,
        )


ORGANISMS = {
    "mitochondria": Organism(
        name="Cow mitochondria",
        subunits=Datum(8, "doi:10.7554/eLife.10180"),
        membrane_potential=Datum(160, _NUMBERS),
        ph_exit=Datum(8),
        ph_difference=Datum(1, remark="the top of the range 0.5 to 1"),
        pka=_SHARED_PKA,
        temperature=Datum(310.15),
    ),
    "e_coli": Organism(
        name="E. coli",
        subunits=Datum(10, "doi:10.1128/JB.01390-08"),
        membrane_potential=Datum(120, _NUMBERS),
        ph_exit=Datum(7.7, remark="the middle of the range 7.6 to 7.8"),
        ph_difference=Datum(0.9, remark="a medium at pH 6.8"),
        pka=Datum(7.1, "Assadi-Porter and Fillingame", "purified subunit, in organic solvent"),
        temperature=Datum(310.15),
    ),
    "chloroplast": Organism(
        name="Spinach chloroplasts",
        subunits=Datum(14, "Seelert et al., Nature, 2000"),
        membrane_potential=Datum(0, remark="the pH difference drives it alone"),
        ph_exit=Datum(8),
        ph_difference=Datum(2.5, remark="the middle of the range 2 to 3"),
        pka=_SHARED_PKA,
        temperature=Datum(298.15),
    ),
}
