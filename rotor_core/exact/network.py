"""The network of the four cross points, solved by sums of positive terms.

    IV ──d_left──▶ I ──d_right──▶ IV      deprotonated
    │ channel 2    │ channel 1
    III ─p_left──▶ II ─p_right──▶ III     protonated

Densities are sums over spanning trees, and net flows are sums over cycles. A linear solve, or forward
minus backward flux, would lose its digits at high barriers and near equilibrium.
"""

from typing import NamedTuple

import numpy as np

from ..model.arrays import Array, Value, equals
from ..model.chemistry import binding_ratios, channels, driving_energy
from ..model.rotor import Rotor
from .paths import Path, paths_of


class CrossPoints(NamedTuple):
    """One number for each of the cross points I, II, III and IV."""

    i: Value
    ii: Value
    iii: Value
    iv: Value


PATH_ENDS = {"d_left": (3, 0), "d_right": (0, 3), "p_left": (2, 1), "p_right": (1, 2)}
"""Where each path starts and ends along +x, as indices into `CrossPoints`."""
ALONG_PATHS, THROUGH_CHANNEL = [3, 2, 1, 0], [1, 0, 3, 2]
"""The neighbour of each cross point in its own state, and in the other."""


def channel_rates(rotor: Rotor, leaving: Array) -> CrossPoints:
    """The rate through its channel from each cross point, given the sum of its other rates.

    A release rate is capped where it outruns those by 1e20, so that fast chemistry needs no case of its own.
    """
    (bind_1, bind_2), other = binding_ratios(rotor), CrossPoints(*leaving)
    first, second = channels(rotor)
    off_1 = np.minimum(first.k_off, 1e20 * (other.ii + other.i / bind_1))
    off_2 = np.minimum(second.k_off, 1e20 * (other.iii + other.iv / bind_2))
    return CrossPoints(off_1 * bind_1, off_1, off_2, off_2 * bind_2)


def _in_series(first: Path, second: Path) -> Value:
    # Grouped so that congruent landscapes give bit-equal products, whose difference is then exactly 0.
    return (first.openness * second.openness) * (first.conductance * second.conductance)


class Network:
    """The rates between the cross points, and the weights of the cycles that they form.

    Every weight is divided by both channels' k_off, so fast chemistry is the plain case 1/k_off = 0.
    """

    def __init__(self, rotor: Rotor) -> None:
        self.paths = paths_of(rotor)
        d_left, d_right, p_left, p_right = self.paths.values()
        self.drive = driving_energy(rotor)
        self.bind_1, self.bind_2 = binding_ratios(rotor)
        self.iv_to_i = d_left.forward + d_right.backward
        self.i_to_iv = d_left.backward + d_right.forward
        self.ii_to_iii = p_right.forward + p_left.backward
        self.iii_to_ii = p_right.backward + p_left.forward

        # The ways in which the other state's two cross points can drain into this state.
        self.into_d: Value = 1.0
        self.into_p = self.bind_1 * self.bind_2
        off_1, off_2 = (channel.k_off for channel in channels(rotor))
        if not (equals(off_1, np.inf) and equals(off_2, np.inf)):
            self.into_d = 1 + self.ii_to_iii / off_1 + self.iii_to_ii / off_2
            self.into_p = (
                self.into_p + self.bind_1 * self.iv_to_i / off_2 + self.bind_2 * self.i_to_iv / off_1
            )

        self.working = self.bind_2 * _in_series(d_left, p_right)
        """The weight of the cycle in which a proton passes and the ring steps forwards."""
        self.contrary = self.bind_2 * _in_series(d_right, p_left)
        """The weight of the cycle in which a proton passes and the ring steps backwards."""
        self.leaking = self.bind_2 * (d_left.backward * p_left.forward + d_right.forward * p_right.backward)
        """The weight of the cycles in which a proton passes and the ring ends where it began."""
        self.slipping = (
            d_left.forward * d_right.forward * self.into_d + p_left.forward * p_right.forward * self.into_p
        )
        """The weight of the cycles in which the ring steps with no proton."""

    def trees(self) -> CrossPoints:
        """The steady densities at the cross points, up to the factor that `occupancy` gives."""
        return CrossPoints(
            i=self.iv_to_i * self.into_d + self.bind_2 * self.iii_to_ii,
            ii=self.iii_to_ii * self.into_p + self.bind_1 * self.iv_to_i,
            iii=self.ii_to_iii * self.into_p + self.bind_2 * self.i_to_iv,
            iv=self.i_to_iv * self.into_d + self.bind_1 * self.ii_to_iii,
        )

    def occupancy(self, density: CrossPoints) -> tuple[Value, Value]:
        """The probability that the deprotonated and the protonated paths hold at these densities."""
        d_left, d_right, p_left, p_right = self.paths.values()
        return (
            (d_left.held_forward + d_right.held_backward) * density.iv
            + (d_left.held_backward + d_right.held_forward) * density.i,
            (p_left.held_forward + p_right.held_backward) * density.iii
            + (p_left.held_backward + p_right.held_forward) * density.ii,
        )

    def cycle_flows(self, load: Value) -> tuple[Value, Value, Value, Value]:
        """Net flows round the working, contrary, leaking and slipping cycles, on the scale of `trees`.

        Each is a weight times expm1 of the cycle's affinity. What the working and contrary cycles have
        in common amounts to a leak and a slip; booked as such, it does not have to cancel.
        """
        common = np.minimum(self.working, self.contrary)
        climb = np.exp(load)
        gain = np.expm1(self.drive)
        return (
            (self.working - common) * climb * np.expm1(self.drive - load),
            (self.contrary - common) * np.expm1(self.drive + load),
            (self.leaking + common * (1 + climb)) * gain,
            (self.slipping + common * (2 + gain)) * -np.expm1(load),
        )
