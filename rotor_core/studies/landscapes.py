"""Free-energy landscapes: the one a rotor has, and some to start from."""

from dataclasses import replace

import numpy as np

from ..exact.paths import geometry, knots_of
from ..model.arrays import Array, Value
from ..model.chemistry import balanced_tuning, binding_ratios, driving_energy
from ..model.parameters import MAX_ENERGY
from ..model.rotor import Rotor

STARTING_SHAPES = {
    "well": ((0, 0), (0.5, -3), (1, 0)),
    "bump": ((0, 0), (0.5, 3), (1, 0)),
    "sawtooth": ((0, 0), (0.4, 2), (0.5, 0), (0.9, 2), (1, 0)),
}


def downhill_ramp(rotor: Rotor) -> Rotor:
    """The fastest landscape: working paths that share the drop |ΔG|, so that J = (|ΔG| − U)/2."""
    d, _, _, p = geometry(rotor).values()
    drops = np.clip(-driving_energy(rotor) * np.array([d.length, p.length]), -MAX_ENERGY, MAX_ENERGY)
    # Binding then costs nothing in either channel.
    g0 = balanced_tuning(rotor) + drops[0] + driving_energy(rotor) / 2 - p.level + d.level
    shapes = {path: ((0, 0), (1, drop)) for path, drop in zip(("d_left", "p_right"), drops, strict=True)}
    return replace(rotor, g0=np.clip(g0, -MAX_ENERGY, MAX_ENERGY), shapes=shapes)


def cross_point_energy(rotor: Rotor, position: Value, protonated: bool, carried: int = 0) -> Value:
    """The free energy (kT) at a cross point, counted from IV, after `carried` protons have passed.

    A bound proton counts as taken from channel 1.
    """
    binding = -np.log(binding_ratios(rotor)[0]) if protonated else 0
    return rotor.load * position + binding - carried * driving_energy(rotor)


def free_energy(rotor: Rotor, path: str) -> tuple[Array, Array]:
    """Position and free energy at a path's knots, on the scale of `cross_point_energy`."""
    where = geometry(rotor)[path]
    fraction, shape = knots_of(rotor, path).T
    position = where.start + where.length * fraction
    return position, where.level + shape + cross_point_energy(rotor, position, path.startswith("p"))
