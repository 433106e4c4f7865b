"""The effective diffusion coefficient.

E[e^(s·x(t))] grows as e^(λt) with λ = v·s + D_eff·s² + … Between the cross points the equations reduce
to (K + λM − λ²N)ρ = 0, where a path that crosses x = 1 carries a factor e^(±s). K holds the rates, M the
probability on the paths and N its delay. Expanding to second order in s gives D_eff.
"""

import math
from fractions import Fraction
from functools import partial

import numpy as np
from numpy.polynomial import legendre

from ..exact.distribution import Pieces, open_paths
from ..exact.network import PATH_ENDS
from ..exact.paths import geometry, knots_of
from ..model.arrays import Array, Value
from ..model.batching import with_numbers
from ..model.chemistry import binding_ratios, driving_energy
from ..model.rotor import PARAMETERS, Rotor

# Ten Gauss points integrate a piece that climbs by at most 1 kT to rounding error.
_NODES, _WEIGHTS = legendre.leggauss(10)
_RUNNING = legendre.legval(_NODES, legendre.legint(np.linalg.inv(legendre.legvander(_NODES, 9)), lbnd=-1)) / 2
"""Turns values at the nodes into integrals from a piece's start to each node."""
INSTANT = Fraction(10) ** 400
"""Stands for an infinite k_off: no other rate comes near it."""


def effective_diffusion(rotor: Rotor) -> Value:
    """Var[x(t)]/(2t) for large t, in steps²/τ0. Fields broadcast, at a few milliseconds a point."""
    at_each = np.vectorize(lambda *numbers: _solve(with_numbers(rotor, numbers)), [float])
    with np.errstate(under="ignore"):
        return at_each(*(getattr(rotor, name) for name in PARAMETERS))[()]


def _integral_behind(values: Array, width: Array) -> Array:
    whole = values @ _WEIGHTS / 2 * width
    return np.append(0, whole[:-1].cumsum())[:, None] + values @ _RUNNING * width[:, None]


def _integral_ahead(values: Array, width: Array) -> Array:
    return _integral_behind(values[::-1, ::-1], width[::-1])[::-1, ::-1]


def _moments(rotor: Rotor, path: str) -> list[Fraction]:
    """A path's rate; ∫e^(−V) times aa, ab and bb; and ∫e^(−V) times a·T and b·T.

    a(x) and b(x) are the chances of reaching the start and the end first, and T(x) the mean time to either.
    """
    where, (fraction, shape) = geometry(rotor)[path], knots_of(rotor, path).T
    rise = np.abs(np.diff(shape) + rotor.load * where.length * np.diff(fraction))
    counts = np.append(0, np.ceil(rise + 1e-9).cumsum())
    pieces = Pieces(rotor, path, np.interp(np.arange(counts[-1]), counts, fraction))
    wide = pieces.width > 0
    width, start, climb = pieces.width[wide], pieces.potential[:-1][wide], np.diff(pieces.potential)[wide]
    weight = np.exp(-start[:, None] - climb[:, None] * (_NODES + 1) / 2)
    behind, ahead = partial(_integral_behind, width=width), partial(_integral_ahead, width=width)
    resistance = pieces.resistance.sum()
    a, b = (side(1 / (where.diffusion * weight)) / resistance for side in (ahead, behind))
    exit_time = resistance * (a * behind(weight * b) + b * ahead(weight * a))
    integrands = a * a, a * b, b * b, a * exit_time, b * exit_time
    return [Fraction(1 / resistance), *(Fraction(width @ (weight * f) @ _WEIGHTS / 2) for f in integrands)]


def _exp(energy: Value) -> Fraction:
    """e^energy, keeping the digits of a small energy."""
    return 1 + Fraction(math.expm1(energy)) if energy > -1 else Fraction(math.exp(energy))


def _balance(rates: Array, inflow: Array, last: int) -> Array:
    """Solve rates·x = inflow with x[3] = last. The fourth equation follows from the others."""
    rows = np.column_stack([rates[:3, :3], inflow[:3] - last * rates[:3, 3]])
    for pivot in range(3):
        rows[pivot] /= rows[pivot, pivot]
        for other in {0, 1, 2} - {pivot}:
            rows[other] -= rows[other, pivot] * rows[pivot]
    return np.append(rows[:, 3], last)


def _solve(rotor: Rotor) -> float:
    # With deep wells the terms cancel to a hundred digits, so this system is solved in exact fractions.
    rates, held, hops, hops_held = np.zeros((4, 4, 4), dtype=object)
    delay, crossing = np.zeros((2, 4), dtype=object)

    def join(a: int, b: int, forward: Fraction, backward: Fraction) -> None:
        rates[np.ix_([a, b], [a, b])] += [[forward, -backward], [-forward, backward]]

    for path in open_paths(rotor):
        (a, b), climb = PATH_ENDS[path], _exp(rotor.load * geometry(rotor)[path].length)
        rate, aa, ab, bb, wait_a, wait_b = _moments(rotor, path)
        join(a, b, rate, rate * climb)
        held[np.ix_([a, b], [a, b])] += [[aa, ab * climb], [ab, bb * climb]]
        delay[[a, b]] += wait_a, wait_b * climb
        if path.endswith("right"):  # derivatives by s
            hops[b, a], hops[a, b] = -rate, rate * climb
            hops_held[b, a], hops_held[a, b] = ab, -ab * climb
            crossing[[a, b]] += rate, rate * climb
    k_off = INSTANT if rotor.k_off == np.inf else Fraction(float(rotor.k_off))
    bind_2 = Fraction(float(binding_ratios(rotor)[1]))
    join(0, 1, k_off * bind_2 * _exp(driving_energy(rotor)), k_off)
    join(3, 2, k_off * bind_2, k_off)

    density = _balance(rates, np.zeros(4, dtype=object), last=1)
    total = (held @ density).sum()
    speed = -(hops @ density).sum() / total
    first_order = hops + speed * held
    shift = _balance(rates, -first_order @ density, last=0)
    spread = (crossing / Fraction(2) + speed**2 * delay - speed * hops_held.sum(axis=0)) @ density
    return float((spread - (first_order @ shift).sum()) / total)
