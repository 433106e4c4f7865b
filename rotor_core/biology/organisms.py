"""Real ATP synthases: measured values with their sources, and what had to be assumed."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from ..model.chemistry import concentration_at, g0_at
from ..model.message import N_
from ..model.rotor import Rotor
from .measured import measured_diffusion
from .units import RealUnits


class Datum(NamedTuple):
    """A value and where it comes from. One with no source is an assumption."""

    value: float
    source: str = ""
    remark: str = ""


_NUMBERS = "Milo and Phillips, Cell Biology by the Numbers"
_SHARED_PKA = Datum(7.1, remark=N_("taken from E. coli"))
ATP_ENERGY = Datum(90, "Kinosita et al., Phil. Trans. R. Soc. B 355:473, 2000")


@dataclass(frozen=True, kw_only=True)
class Organism:
    """An ATP synthase at work. The entry side is the acid, positive one, and F1 stands on the exit side."""

    name: str
    subunits: Datum
    membrane_potential: Datum
    ph_exit: Datum
    ph_difference: Datum
    pka: Datum
    temperature: Datum
    atp_energy: Datum = ATP_ENERGY
    """What one ATP costs the motor, in pN·nm."""
    entry_side: str = ""
    exit_side: str = ""
    """The names of the two compartments."""
    has_measured_speed: bool = True

    @property
    def _units_without_speed(self) -> RealUnits:
        given = {name: getattr(self, name).value for name in ("temperature", "subunits", "atp_energy")}
        return RealUnits(**given)

    @cached_property
    def units(self) -> RealUnits:
        """Its ring size, temperature and cost of ATP at the speed that gives the measured proton flow."""
        units = self._units_without_speed
        if not self.has_measured_speed:
            return units
        return replace(units, rotational_diffusion=measured_diffusion(self.rotor, units))

    @cached_property
    def rotor(self) -> Rotor:
        """The generic rotor with two walls, under this gradient and the load of making ATP."""
        units = self._units_without_speed
        return Rotor(
            c1=concentration_at(self.ph_exit.value - self.ph_difference.value),
            c2=concentration_at(self.ph_exit.value),
            g0=g0_at(self.pka.value),
            delta_g0=units.delta_g0(self.membrane_potential.value),
            load=units.atp_load,
            barrier_p=math.inf,
        )


ORGANISMS = {
    "mitochondria": Organism(
        name=N_("Cow mitochondria"),
        subunits=Datum(8, "doi:10.7554/eLife.10180"),
        membrane_potential=Datum(160, _NUMBERS),
        ph_exit=Datum(8),
        ph_difference=Datum(0.75, remark=N_("the middle of the range 0.5 to 1")),
        pka=_SHARED_PKA,
        temperature=Datum(310.15),
        atp_energy=Datum(
            65.5,
            remark=N_(
                "derived from the stoichiometry, and not measured. Bringing ADP and phosphate in "
                "and ATP out takes one proton besides the motor's 8/3, so the motor pays 8/11 of the 90 pN·nm"
            ),
        ),
        entry_side=N_("intermembrane space"),
        exit_side=N_("matrix"),
    ),
    "e_coli": Organism(
        name=N_("E. coli"),
        subunits=Datum(10, "doi:10.1128/JB.01390-08"),
        membrane_potential=Datum(120, _NUMBERS),
        ph_exit=Datum(7.7, remark=N_("the middle of the range 7.6 to 7.8")),
        ph_difference=Datum(0.9, remark=N_("a medium at pH 6.8")),
        pka=Datum(7.1, "Assadi-Porter and Fillingame", N_("purified subunit, in organic solvent")),
        temperature=Datum(310.15),
        entry_side=N_("periplasm"),
        exit_side=N_("cytoplasm"),
    ),
    "chloroplast": Organism(
        name=N_("Spinach chloroplasts"),
        subunits=Datum(14, "Seelert et al., Nature, 2000"),
        membrane_potential=Datum(0, remark=N_("the pH difference drives it alone")),
        ph_exit=Datum(8),
        ph_difference=Datum(2.5, remark=N_("the middle of the range 2 to 3")),
        pka=_SHARED_PKA,
        temperature=Datum(298.15),
        entry_side=N_("thylakoid lumen"),
        exit_side=N_("stroma"),
    ),
}

AS_FIRST_RELEASED = {key: replace(each, has_measured_speed=False) for key, each in ORGANISMS.items()}
"""What `organism=` means in a link, where the link says no more. Stored links depend on these values."""
AS_FIRST_RELEASED["mitochondria"] = replace(
    AS_FIRST_RELEASED["mitochondria"], ph_difference=Datum(1), atp_energy=ATP_ENERGY
)
