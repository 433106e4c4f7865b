"""The exact steady state."""

from collections.abc import Callable
from dataclasses import dataclass, fields

import numpy as np

from ..model.arrays import Mask, Value
from ..model.batching import for_each
from ..model.chemistry import driving_energy
from ..model.equality import ComparedByValue
from ..model.rotor import Rotor
from .network import CrossPoints, Network


@dataclass(frozen=True, eq=False)
class SteadyState(ComparedByValue):
    """A rotor's long-run averages. Each has the shape that the rotor's fields broadcast to.

    Attributes
    ----------
    proton_flow : float or ndarray
        J: net protons per τ0 from channel 1 to channel 2.
    rotation : float or ndarray
        J_rot: net steps per τ0 in the working direction.
    protonated : float or ndarray
        The probability of the protonated state, from 0 to 1.
    coupling : float or ndarray
        f = J_rot/J, in steps per proton. Where J = 0 it is the limit if the ring rests too, and NaN if the
        ring slips.
    power : float or ndarray
        U·J_rot, in kT/τ0.
    entropy_production : float or ndarray
        −ΔG·J − U·J_rot, in k/τ0: the heat given off, never negative.
    efficiency : float or ndarray
        Output over input of a motor or a pump, from 0 to 1; 0 for a rotor that is neither.
    """

    proton_flow: Value
    rotation: Value
    protonated: Value
    coupling: Value
    power: Value
    entropy_production: Value
    efficiency: Value


def steady_state(rotor: Rotor) -> SteadyState:
    """Solve the rotor's Smoluchowski equations in the steady state, exactly.

    Parameters
    ----------
    rotor : Rotor
        The rotor, with energies in kT. Its fields may be arrays, which broadcast.

    Returns
    -------
    SteadyState
        The flows (per τ0), the power (kT/τ0), the coupling, the efficiency and more.
    """
    return SteadyState(*for_each(_all_results, rotor))


STEADY_FIELDS = tuple(field.name for field in fields(SteadyState))


def _all_results(rotor: Rotor) -> list[Value]:
    solution = Solution(rotor)
    return [getattr(solution, name) for name in STEADY_FIELDS]


class Solution:
    """The exact steady state, with the fields of `SteadyState`. All but the flows are computed when read."""

    def __init__(self, rotor: Rotor) -> None:
        self.rotor, self.load = rotor, rotor.load
        self.network = network = Network(rotor)
        self._trees = network.trees()
        deprotonated, self._protonated = network.occupancy(self._trees)
        self._total = deprotonated + self._protonated
        self._cycles = [flow / self._total for flow in network.cycle_flows(rotor.load)]
        working, contrary, leaking, slipping = self._cycles
        self.proton_flow = working + contrary + leaking
        self.rotation = working - contrary + slipping

    @property
    def density(self) -> CrossPoints:
        """The steady densities at the cross points."""
        return CrossPoints(*(tree / self._total for tree in self._trees))

    @property
    def protonated(self) -> Value:
        return self._protonated / self._total

    @property
    def coupling(self) -> Value:
        return coupling(self.proton_flow, self.rotation, self._coupling_at_rest)

    def _coupling_at_rest(self) -> Value:
        network = self.network
        return (network.working - network.contrary) / (network.working + network.contrary + network.leaking)

    @property
    def power(self) -> Value:
        return self.load * self.rotation

    @property
    def entropy_production(self) -> Value:
        working, contrary, leaking, slipping = self._cycles
        drive, load = self.network.drive, self.load
        # Each flow has the sign of its affinity, so no term is negative.
        return working * (drive - load) + contrary * (drive + load) + leaking * drive - slipping * load

    @property
    def efficiency(self) -> Value:
        return efficiency(self.power, self.network.drive * self.proton_flow)


def coupling(flow: Value, rotation: Value, at_rest: Callable[[], Value]) -> Value:
    """rotation/flow, with the limit `at_rest()` where both are zero and NaN where only the flow is.

    Both vanish only at the stall of check valves, or with no drive and no load (the paper's `re`).
    """
    with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
        if np.count_nonzero(flow) == np.size(flow):
            return rotation / flow
        return np.where(flow != 0, rotation / flow, np.where(rotation == 0, at_rest(), np.nan))


def efficiency(power: Value, supply: Value) -> Value:
    """power/supply if both are positive (a motor), the inverse if both are negative (a pump)."""
    converts = np.sign(power) * np.sign(supply) > 0
    work, chemical = np.abs(power), np.abs(supply)
    # The second law makes the output the smaller of the two.
    return np.minimum(work, chemical) / np.where(converts, np.maximum(work, chemical), np.inf)


def regimes(state: SteadyState | Solution) -> dict[str, Mask]:
    """Where the rotor is a motor, a pump, or wasteful: it turns all that it is given into heat."""
    converts, power = np.greater(state.efficiency, 0), state.power
    return {
        "motor": converts & (power > 0),
        "pump": converts & (power < 0),
        "wasteful": ~converts,
    }


def chemical_power(rotor: Rotor, state: SteadyState) -> Value:
    """−ΔG·J, in kT/τ0: what the protons supply. It is work plus heat, but that sum can cancel to noise."""
    return driving_energy(rotor) * state.proton_flow
