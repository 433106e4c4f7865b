"""The four diffusion paths, each reduced to what it does between its two cross points."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..model.arrays import Array, Value, equals, filled
from ..model.equality import ComparedByValue
from ..model.rotor import Rotor, replace_unchecked, require_rotor, shape_of
from ..model.shapes import FLAT
from .integrals import Integrals, joined, straight

DIFFUSION = 0.5
"""D of the deprotonated ring, which makes τ0 = 1/(2D) the unit of time."""


class Geometry(NamedTuple):
    """Where a path lies. Its potential is level + shape + load·(x − start)."""

    start: Value
    length: Value
    level: Value
    diffusion: Value


def geometry(rotor: Rotor) -> dict[str, Geometry]:
    """The four paths by name, in the order of `shapes.PATHS`. The solvers and the pictures all read this.

    Both states share the two sections, which fill one step, so the place of channel 1 fixes every length.
    """
    entry = rotor.left_fraction
    left, right = (0.0, entry), (entry, 1 - entry)
    protonated = DIFFUSION * rotor.diffusion_ratio
    return {
        "d_left": Geometry(*left, rotor.phi_d, DIFFUSION),
        "d_right": Geometry(*right, rotor.barrier_d, DIFFUSION),
        "p_left": Geometry(*left, rotor.barrier_p, protonated),
        "p_right": Geometry(*right, rotor.phi_p, protonated),
    }


def entry_position(rotor: Rotor) -> Value:
    """The x of channel 1, where the left section ends and the right one starts."""
    return geometry(rotor)["p_right"].start


def knots_of(rotor: Rotor, path: str) -> Array:
    """A path's knots as rows (fraction, potential); a path with no shape has two, at zero."""
    if rotor.shapes and path in rotor.shapes.arrays:
        return rotor.shapes.arrays[path]
    return np.array(FLAT)


class Section(NamedTuple):
    """What the load alone does to the left or the right section, in either state."""

    rise: Value
    climb: Value
    """e^rise, where `rise` is the work that the load takes across the section."""
    flat: Integrals
    """The integrals of a path with no shape."""


def section(rise: Value) -> Section:
    """A section on which the load does the work `rise`."""
    return Section(rise, np.exp(rise), straight(rise))


def sections(entry: Value, load: Value) -> tuple[Section, Section]:
    """The left and the right section under a load, with channel 1 at x = `entry`."""
    left = section(load * entry)
    return left, (left if equals(entry, 0.5) else section(load * (1 - entry)))


class Path:
    """A path from cross point A to B along +x.

    It carries the flux `forward`·ρ_A − `backward`·ρ_B and holds the probability
    `held_forward`·ρ_A + `held_backward`·ρ_B. All four are zero behind a check valve.
    """

    def __init__(self, where: Geometry, integrals: Integrals, climb: Value) -> None:
        self.openness = where.diffusion * np.exp(-where.level)
        self.conductance = 1 / where.length / integrals.resistance
        self.forward = self.openness * self.conductance
        self.backward = self.forward * climb
        scale = where.length**2 / where.diffusion
        self.time_forward = scale * integrals.forward
        self.time_backward = scale * integrals.backward

    @property
    def held_forward(self) -> Value:
        """The specific occupation number n_(A→B). By the paper's `flowuni`, the rate is n/τ."""
        return self.forward * self.time_forward

    @property
    def held_backward(self) -> Value:
        """The specific occupation number n_(B→A)."""
        return self.backward * self.time_backward


def paths_of(rotor: Rotor) -> dict[str, Path]:
    """The four paths under the rotor's load, by name."""
    shapes = rotor.shapes.arrays if rotor.shapes else {}
    places, paths = geometry(rotor), {}
    left, right = sections(places["p_right"].start, rotor.load)
    for name, where in places.items():
        rise, climb, flat = left if name.endswith("left") else right
        paths[name] = Path(where, joined(shapes[name], rise) if name in shapes else flat, climb)
    return paths


@dataclass(frozen=True, eq=False)
class PathProperties(ComparedByValue):
    """The paper's three numbers for one path, taken along +x and under the rotor's load.

    Attributes
    ----------
    occupation : float or ndarray
        n = (n_(A→B) + e^(−ΔV)·n_(B→A))/2, the specific occupation number, in steps; 0 behind a check valve.
    passage_time : float or ndarray
        τ = (τ_(A→B) + τ_(B→A))/2, in τ0.
    asymmetry : float or ndarray
        Δτ = (τ_(A→B) − τ_(B→A))/2, in τ0.
    """

    occupation: Value
    passage_time: Value
    asymmetry: Value


def path_properties(rotor: Rotor) -> dict[str, PathProperties]:
    """The specific occupation number n and the first passage times τ and Δτ of each path.

    Parameters
    ----------
    rotor : Rotor
        The rotor, with energies in kT. Its fields may be arrays, which broadcast.

    Returns
    -------
    dict of str to PathProperties
        n (steps), τ and Δτ (τ0) of d_left, d_right, p_left and p_right.
    """
    require_rotor(rotor)
    properties = {}
    for name, path in paths_of(rotor).items():
        time = (path.time_forward + path.time_backward) / 2
        values = path.forward * time, time, (path.time_forward - path.time_backward) / 2
        properties[name] = PathProperties(*(filled(value, shape_of(rotor)) for value in values))
    return properties


def occupation_ratio(rotor: Rotor) -> Value:
    """n_p/n_d of the working paths, with no load."""
    if rotor.shapes:
        paths = path_properties(replace_unchecked(rotor, load=0.0))
        return paths["p_right"].occupation / paths["d_left"].occupation
    d, _, _, p = geometry(rotor).values()
    return np.exp(d.level - p.level) * p.length / d.length


def g0_for_constant(rotor: Rotor, constant: Value) -> Value:
    """The g0 that gives the working paths the equilibrium constant K = e^(−g0)·n_p/n_d (`defK`)."""
    return np.log(occupation_ratio(rotor) / constant)
