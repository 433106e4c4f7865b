"""Where the rotor is in the steady state, and how much flows along each path."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ..model.arrays import Array, Value
from ..model.batching import for_each
from ..model.equality import all_same, hash_of
from ..model.parameters import Parameter
from ..model.rotor import Rotor, require_single
from ..model.shapes import PATHS
from .integrals import straight
from .network import PATH_ENDS, Network
from .paths import entry_position, geometry, knots_of

POSITION = Parameter(label="Position", unit="steps", default=0.0, limits=(0, 1), slider=(0, 1))


class Pieces:
    """One path of one rotor, cut into straight pieces at its knots and at the fractions `cuts`.

    V is measured from the cross point where the path starts. `edge[k]` is the index of the piece
    that begins at `cuts[k]`.
    """

    def __init__(self, rotor: Rotor, path: str, cuts: Array) -> None:
        where = geometry(rotor)[path]
        knot_fraction, knot_potential = knots_of(rotor, path).T
        fraction = np.concatenate([knot_fraction, cuts])
        shape = np.concatenate([knot_potential, np.interp(cuts, knot_fraction, knot_potential)])
        order = np.argsort(fraction, kind="stable")  # keeps the two sides of a step in order
        self.edge = np.argsort(order)[len(knot_fraction) :]
        self.potential = where.level + shape[order] + rotor.load * where.length * fraction[order]
        self.width = where.length * np.diff(fraction[order])
        self.climb = np.exp(rotor.load * where.length)
        self.integrals = straight(np.diff(self.potential))
        self.resistance = (
            self.width * np.exp(self.potential[:-1]) * self.integrals.resistance / where.diffusion
        )

    def activity(self, density_start: Value, density_end: Value) -> Array:
        """The steady ρ·e^V at each edge, from the densities at the path's two cross points."""
        behind = np.append(0, self.resistance.cumsum())
        ahead = np.append(self.resistance[::-1].cumsum()[::-1], 0)
        return density_start * (ahead / ahead[0]) + density_end * self.climb * (behind / ahead[0])

    def probability(self, activity: Array) -> Array:
        """The probability that each piece holds, given the activity at each edge."""
        resistance, forward, backward = self.integrals
        held = (activity[:-1] * forward + activity[1:] * backward) / resistance
        return self.width * np.exp(-self.potential[:-1]) * held


def open_paths(rotor: Rotor) -> list[str]:
    """The paths of one rotor that no check valve closes."""
    return [path for path, where in geometry(rotor).items() if where.level < np.inf]


class Densities(NamedTuple):
    """The steady probability densities of the two states. Their sum integrates to 1 over one step.

    Attributes
    ----------
    deprotonated : float or ndarray
        ρ_d, in probability per step.
    protonated : float or ndarray
        ρ_p, in probability per step.
    """

    deprotonated: Value
    protonated: Value

    def __eq__(self, other: object) -> bool:
        return isinstance(other, tuple) and all_same(self, other)

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash_of(self)


def steady_densities(rotor: Rotor, position: ArrayLike) -> Densities:
    """The exact steady densities ρ_d(x) and ρ_p(x) of one rotor.

    Parameters
    ----------
    rotor : Rotor
        The rotor, with energies in kT. Each field must be a single number.
    position : float or array_like
        x, in steps, from 0 to 1. Where a density jumps, the value after the jump is given.

    Returns
    -------
    Densities
        A named tuple of `deprotonated` and `protonated`, in probability per step, each shaped as
        `position`.
    """
    require_single(rotor, "steady_densities")
    x = np.asarray(POSITION.check("position", position))
    network = Network(rotor)
    trees = network.trees()
    total = sum(network.occupancy(trees))
    states = {"d": np.zeros(x.shape), "p": np.zeros(x.shape)}
    for path in open_paths(rotor):
        where = geometry(rotor)[path]
        inside = (x < entry_position(rotor)) == path.endswith("left")
        pieces = Pieces(rotor, path, (x[inside] - where.start) / where.length)
        activity = pieces.activity(*(trees[end] / total for end in PATH_ENDS[path]))
        states[path[0]][inside] = (activity * np.exp(-pieces.potential))[pieces.edge]
    return Densities(states["d"][()], states["p"][()])


class Fluxes(dict[str, Value]):
    """A path's name → its flux: a dict whose `==` also compares arrays."""

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, dict) or self.keys() != other.keys():
            return False
        return all_same(list(self.values()), [other[path] for path in self])

    def __ne__(self, other: object) -> bool:
        return not self == other


def path_fluxes(rotor: Rotor) -> dict[str, Value]:
    """The steady net flux along +x on each path.

    Parameters
    ----------
    rotor : Rotor
        The rotor, with energies in kT. Its fields may be arrays, which broadcast.

    Returns
    -------
    dict of str to float or ndarray
        The fluxes on d_left, d_right, p_left and p_right, per τ0.
    """
    return Fluxes(zip(PATHS, for_each(_fluxes, rotor), strict=True))


def _fluxes(rotor: Rotor) -> list[Value]:
    network = Network(rotor)
    d_left, d_right, p_left, p_right = network.paths.values()
    drive, load = network.drive, rotor.load
    # Three of the network's six cycles run through each path.
    working = network.working * np.exp(load) * np.expm1(drive - load)
    contrary = network.contrary * np.expm1(drive + load)
    leak_left = network.bind_2 * d_left.backward * p_left.forward * np.expm1(drive)
    leak_right = network.bind_2 * d_right.forward * p_right.backward * np.expm1(drive)
    slip_d = d_left.forward * d_right.forward * network.into_d * -np.expm1(load)
    slip_p = p_left.forward * p_right.forward * network.into_p * -np.expm1(load)
    fluxes = (
        slip_d + working + leak_left,
        slip_d - contrary - leak_right,
        slip_p - contrary - leak_left,
        slip_p + working + leak_right,
    )
    total = sum(network.occupancy(network.trees()))
    return [flux / total for flux in fluxes]
