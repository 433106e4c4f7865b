"""Real units: from kT, steps and τ0 to millivolts, pN·nm and seconds."""

import math
from dataclasses import dataclass

from scipy import constants

from ..model.arrays import Value
from ..model.chemistry import driving_energy
from ..model.parameters import Numeric, check_fields, parameter, parameters_of
from ..model.rotor import Rotor

ATP_PER_TURN = 3


@dataclass(frozen=True, kw_only=True)
class RealUnits:
    """What it takes to read the model as a real ATP synthase. Its methods broadcast."""

    temperature: Numeric = parameter(
        label="Temperature",
        symbol="T",
        explanation="Sets the size of kT.",
        unit="K",
        default=298.15,
        limits=(1, 1000),
        slider=(270, 370),
    )
    subunits: Numeric = parameter(
        label="Ring size",
        symbol="n",
        explanation="Subunits in the c-ring, and so steps in one turn.",
        unit="subunits",
        default=10.0,
        limits=(3, 30),
        slider=(8, 17),
        whole=True,
    )
    rotational_diffusion: Numeric = parameter(
        label="Rotational diffusion",
        symbol="Dᵣ",
        explanation="Sets the size of τ₀; the default is an assumption.",
        unit="rad²/s",
        default=2e4,
        limits=(1e-3, 1e12),
        slider=(1e2, 1e6),
        logarithmic=True,
    )
    atp_energy: Numeric = parameter(
        label="Cost of ATP",
        symbol="ΔG(ATP)",
        explanation="About 90 pN·nm in a living cell.",
        unit="pN·nm",
        default=90.0,
        limits=(1, 500),
        slider=(40, 120),
    )

    def __post_init__(self) -> None:
        check_fields(self, UNIT_PARAMETERS)

    @property
    def kt(self) -> Value:
        """kT in pN·nm."""
        return constants.k * self.temperature * 1e21

    @property
    def tau0(self) -> Value:
        """τ0 = (2π/n)²/(2·D_rot), in seconds."""
        return (2 * math.pi / self.subunits) ** 2 / (2 * self.rotational_diffusion)

    @property
    def atp_load(self) -> Value:
        """The load, in kT per step, of making three ATP a turn."""
        return ATP_PER_TURN * self.atp_energy / (self.subunits * self.kt)

    def millivolts(self, energy: Value) -> Value:
        """An energy per proton, from kT to mV."""
        return energy * constants.k * self.temperature / constants.e * 1e3

    def membrane_potential(self, delta_g0: Value) -> Value:
        """Δψ in mV, positive on channel 1's side."""
        return self.millivolts(-delta_g0)

    def delta_g0(self, membrane_potential: Value) -> Value:
        """The `delta_g0` of a membrane potential in mV."""
        return -membrane_potential / self.millivolts(1)

    def proton_motive_force(self, rotor: Rotor) -> Value:
        """−ΔG in mV, from the pH difference and the membrane potential together."""
        return self.millivolts(driving_energy(rotor))

    def torque(self, load: Value) -> Value:
        """A load, from kT per step to pN·nm."""
        return load * self.kt * self.subunits / (2 * math.pi)

    def load(self, torque: Value) -> Value:
        """The load of a torque in pN·nm."""
        return torque / self.torque(1)

    def per_second(self, rate: Value) -> Value:
        """A rate, from per τ0 to per second."""
        return rate / self.tau0

    def revolutions(self, rotation: Value) -> Value:
        """A rotation, from steps per τ0 to revolutions a second."""
        return self.per_second(rotation) / self.subunits

    def atp_rate(self, rotation: Value) -> Value:
        """ATP a second, if each turn makes three; negative where the ring runs backwards."""
        return ATP_PER_TURN * self.revolutions(rotation)


UNIT_PARAMETERS = parameters_of(RealUnits)
