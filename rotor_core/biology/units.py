"""Real units: from kT, steps and τ0 to millivolts, pN·nm and seconds."""

import math
from dataclasses import dataclass

from numpy.typing import ArrayLike

from ..model.arguments import as_numbers, quoted
from ..model.arrays import Value
from ..model.chemistry import driving_energy
from ..model.constants import AVOGADRO, BOLTZMANN, ELEMENTARY_CHARGE, ZERO_CELSIUS
from ..model.equality import ComparedByValue
from ..model.message import N_
from ..model.parameters import Numeric, check_fields, documented, parameter, parameters_of
from ..model.quantity import RealUnit
from ..model.rotor import Rotor, require_rotor

ATP_PER_TURN = 3


@documented
@dataclass(frozen=True, kw_only=True, eq=False)
class RealUnits(ComparedByValue):
    """The conversions from the model's units to those of a real ATP synthase.

    Its fields and methods broadcast. Where the fields are single numbers, a Series comes back as a Series.
    """

    temperature: Numeric = parameter(
        label=N_("Temperature"),
        symbol="T",
        explanation=N_("Sets the size of kT."),
        unit="K",
        other_names=("temp",),
        other_units={"kelvin": (1, 0), "°F": (5 / 9, 459.67 * 5 / 9)}
        | dict.fromkeys(("°C", "C", "Celsius", "°Celsius"), (1, ZERO_CELSIUS)),
        default=298.15,
        limits=(1, 1000),
        slider=(270, 370),
        plot_widens=False,
    )
    subunits: Numeric = parameter(
        label=N_("Ring size"),
        other_names=("c-ring size", "c subunits"),
        symbol="n",
        explanation=N_("Subunits in the c-ring, and so steps in one turn."),
        unit=N_("subunits"),
        default=10.0,
        limits=(3, 30),
        slider=(5, 17),
        plot_range=(8, 17),
        plot_widens=False,
        whole=True,
    )
    rotational_diffusion: Numeric = parameter(
        label=N_("Rotational diffusion"),
        symbol="Dᵣ",
        explanation=N_("How fast heat turns the ring; it sets every rate."),
        unit="rad²/s",
        default=2e4,
        limits=(1e-3, 1e12),
        slider=(1e2, 1e6),
        plot_widens=False,
        logarithmic=True,
    )
    atp_energy: Numeric = parameter(
        label=N_("Cost of ATP"),
        symbol="ΔG(ATP)",
        explanation=N_("About 90 pN·nm in a living cell."),
        unit="pN·nm",
        default=90.0,
        limits=(1, 500),
        slider=(40, 120),
        second_unit=RealUnit("kJ/mol", lambda _, energy: energy * AVOGADRO * 1e-24, always_shown=True),
        plot_widens=False,
    )

    def __post_init__(self) -> None:
        check_fields(self, UNIT_PARAMETERS)

    @property
    def kt(self) -> Value:
        """The thermal energy kT, in pN·nm."""
        return BOLTZMANN * self.temperature * 1e21

    @property
    def tau0(self) -> Value:
        """The model's unit of time, τ0 = (2π/n)²/(2·D_rot), in seconds."""
        return (2 * math.pi / self.subunits) ** 2 / (2 * self.rotational_diffusion)

    @property
    def atp_load(self) -> Value:
        """The load, in kT per step, of making three ATP a turn."""
        return ATP_PER_TURN * self.atp_energy / (self.subunits * self.kt)

    def millivolts(self, energy: ArrayLike) -> Value:
        """Convert an energy per proton from kT to millivolts.

        Parameters
        ----------
        energy : float or array_like
            The energy per proton, in kT.

        Returns
        -------
        float or ndarray
            The voltage, in mV.
        """
        return self._taken("energy", energy) * BOLTZMANN * self.temperature / ELEMENTARY_CHARGE * 1e3

    def membrane_potential(self, delta_g0: ArrayLike) -> Value:
        """Convert a rotor's `delta_g0` to a membrane potential.

        Parameters
        ----------
        delta_g0 : float or array_like
            Channel 1's g0 less channel 2's, in kT.

        Returns
        -------
        float or ndarray
            Δψ in mV, positive on channel 1's side.
        """
        return self.millivolts(-self._taken("delta_g0", delta_g0))

    def delta_g0(self, membrane_potential: ArrayLike) -> Value:
        """Convert a membrane potential to a rotor's `delta_g0`.

        Parameters
        ----------
        membrane_potential : float or array_like
            Δψ in mV, positive on channel 1's side.

        Returns
        -------
        float or ndarray
            Channel 1's g0 less channel 2's, in kT.
        """
        return -self._taken("membrane_potential", membrane_potential) / self.millivolts(1.0)

    def proton_motive_force(self, rotor: Rotor) -> Value:
        """The proton-motive force of a rotor, from its pH difference and membrane potential together.

        Parameters
        ----------
        rotor : Rotor
            The rotor, with energies in kT. Its fields may be arrays, which broadcast.

        Returns
        -------
        float or ndarray
            −ΔG per proton, in mV.
        """
        require_rotor(rotor)
        return self.millivolts(driving_energy(rotor))

    def torque(self, load: ArrayLike) -> Value:
        """Convert a load to a torque.

        Parameters
        ----------
        load : float or array_like
            The work per step, in kT.

        Returns
        -------
        float or ndarray
            The torque, in pN·nm.
        """
        return self._taken("load", load) * self.kt * self.subunits / (2 * math.pi)

    def load(self, torque: ArrayLike) -> Value:
        """Convert a torque to a rotor's `load`.

        Parameters
        ----------
        torque : float or array_like
            The torque, in pN·nm.

        Returns
        -------
        float or ndarray
            The work per step, in kT.
        """
        return self._taken("torque", torque) / self.torque(1.0)

    def per_second(self, rate: ArrayLike) -> Value:
        """Convert a rate from the model's time to seconds.

        Parameters
        ----------
        rate : float or array_like
            A rate per τ0, such as the proton flow.

        Returns
        -------
        float or ndarray
            The rate per second.
        """
        return self._taken("rate", rate) / self.tau0

    def revolutions(self, rotation: ArrayLike) -> Value:
        """Convert a rotation to revolutions a second.

        Parameters
        ----------
        rotation : float or array_like
            The rotation, in steps per τ0.

        Returns
        -------
        float or ndarray
            The rotation, in rev/s.
        """
        return self.per_second(self._taken("rotation", rotation)) / self.subunits

    def atp_rate(self, rotation: ArrayLike) -> Value:
        """Convert a rotation to ATP made each second, if each turn makes three, whatever the load.

        Parameters
        ----------
        rotation : float or array_like
            The rotation, in steps per τ0.

        Returns
        -------
        float or ndarray
            ATP per second; negative where the ring runs backwards.
        """
        return ATP_PER_TURN * self.revolutions(rotation)

    def _taken(self, name: str, value: ArrayLike) -> Value:
        """`value` as numbers. Where the units are single, a Series keeps its index and an array its mask."""
        numbers = as_numbers(name, value)
        if hasattr(value, "astype") and all(isinstance(field, float) for field in self._values()):
            return value.astype(float)
        return numbers


UNIT_PARAMETERS = parameters_of(RealUnits)


def require_single_units(units: object) -> None:
    """Raise `ValueError` for anything but a `RealUnits` whose every field is one number."""
    if not isinstance(units, RealUnits) or not all(isinstance(each, float) for each in vars(units).values()):
        raise ValueError(f"units must be a RealUnits whose fields are single numbers; got {quoted(units)}")
