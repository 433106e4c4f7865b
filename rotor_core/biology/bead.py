"""A bead's viscous drag, in the two limits of how the bead is held. A drag is in kT·τ0/step²."""

import math

import numpy as np

from ..exact.paths import DIFFUSION
from ..exact.steady import Solution
from ..model.arrays import Value
from ..model.chemistry import driving_energy
from ..model.roots import bracketed_root
from ..model.rotor import PARAMETERS, Rotor, replace_unchecked

WATER_VISCOSITY = 1e-3
"""In Pa·s, at 20 °C."""


def drag_in_water(diameter: Value) -> Value:
    """The drag, in pN·nm·s/rad, of a bead of this diameter in µm that turns about a point on its rim.

    It is 8πηa³ for the turning and 6πηa³ for the centre's way round, for a radius a, and far from any wall.
    """
    return 14 * math.pi * WATER_VISCOSITY * (diameter / 2) ** 3 * 1e3


def with_rigid_bead(rotor: Rotor, drag: Value) -> tuple[Rotor, Value]:
    """The rotor that turns as one body with a bead, and the factor that its rates must be multiplied by.

    In each state 1/D becomes 1/D + drag. That lengthens τ0, while a proton leaves as fast as it did.
    """
    friction = 1 / DIFFUSION
    slowing = friction / (friction + drag)
    ratio = (friction + drag) / (friction / rotor.diffusion_ratio + drag)
    return replace_unchecked(rotor, diffusion_ratio=ratio, k_off=rotor.k_off / slowing), slowing


def with_soft_bead(rotor: Rotor, drag: Value) -> Rotor:
    """The rotor whose load includes the mean torque of a bead on a soft tether: drag times its own speed."""
    # The root finder drops the points that have converged, so it has to hold the arrays.
    arrays = {name: value for name in PARAMETERS if np.ndim(value := getattr(rotor, name))}

    def excess(load: Value, drag: Value, *values: Value) -> Value:
        own = replace_unchecked(rotor, **dict(zip(arrays, values, strict=True)))
        return load - own.load - drag * Solution(replace_unchecked(own, load=load)).rotation

    # The bead takes the load towards the stall, and no rotor holds more than its driving energy.
    beyond_stall = np.copysign(np.abs(driving_energy(rotor)) + 1, Solution(rotor).rotation)
    load = bracketed_root(excess, rotor.load, beyond_stall, [drag, *arrays.values()])
    return replace_unchecked(rotor, load=load)
