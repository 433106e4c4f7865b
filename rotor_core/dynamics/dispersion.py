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
from numpy.typing import NDArray

from ..exact.distribution import Pieces, open_paths
from ..exact.network import PATH_ENDS
from ..exact.paths import geometry, knots_of
from ..model.arrays import Array, Value
from ..model.batching import with_numbers
from ..model.chemistry import binding_ratios, channels, driving_energy
from ..model.rotor import PARAMETERS, Rotor, require_rotor, shape_of

Rationals = NDArray[np.object_]
"""An array of fractions or of whole numbers."""

# Ten Gauss points integrate a piece that climbs by at most 1 kT to rounding error.
_NODES, _WEIGHTS = legendre.leggauss(10)
_RUNNING = legendre.legval(_NODES, legendre.legint(np.linalg.inv(legendre.legvander(_NODES, 9)), lbnd=-1)) / 2
"""The matrix that turns values at the nodes into integrals from a piece's start to each node."""
INFINITE_RATE = Fraction(10) ** 400
"""The number that stands for an infinite k_off: no other rate comes near it."""


def effective_diffusion(rotor: Rotor) -> Value:
    """The effective diffusion coefficient of the ring: Var[x(t)]/(2t) for large t.

    Parameters
    ----------
    rotor : Rotor
        The rotor, with energies in kT. Its fields may be arrays, which broadcast. Each point takes about a
        millisecond.

    Returns
    -------
    float or ndarray
        D_eff, in steps²/τ0.
    """
    require_rotor(rotor)
    at_each = np.vectorize(lambda *numbers: _solve(with_numbers(rotor, numbers)), [float])
    with np.errstate(under="ignore"):
        if not shape_of(rotor):
            return np.float64(_solve(rotor))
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
    where = geometry(rotor)[path]
    fraction, shape = knots_of(rotor, path).T
    rise = np.abs(np.diff(shape) + rotor.load * where.length * np.diff(fraction))
    counts = np.append(0, np.ceil(rise + 1e-9).cumsum())
    pieces = Pieces(rotor, path, np.interp(np.arange(counts[-1]), counts, fraction))
    wide = pieces.width > 0
    width = pieces.width[wide]
    start = pieces.potential[:-1][wide]
    climb = np.diff(pieces.potential)[wide]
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


def _equations(rotor: Rotor) -> list[Rationals]:
    """K, M, their derivatives by s, N summed over each column, and the same of K's second derivative."""
    rates, held, hops, hops_held = np.zeros((4, 4, 4), dtype=object)
    delay, crossing = np.zeros((2, 4), dtype=object)

    def join(a: int, b: int, forward: Fraction, backward: Fraction) -> None:
        rates[a, a] += forward
        rates[b, a] -= forward
        rates[b, b] += backward
        rates[a, b] -= backward

    for path in open_paths(rotor):
        a, b = PATH_ENDS[path]
        climb = _exp(rotor.load * geometry(rotor)[path].length)
        rate, aa, ab, bb, wait_a, wait_b = _moments(rotor, path)
        rate_back, ab_back = rate * climb, ab * climb
        join(a, b, rate, rate_back)
        held[a, a] += aa
        held[b, a] += ab
        held[a, b] += ab_back
        held[b, b] += bb * climb
        delay[a] += wait_a
        delay[b] += wait_b * climb
        if path.endswith("right"):
            hops[b, a], hops[a, b] = -rate, rate_back
            hops_held[b, a], hops_held[a, b] = ab, -ab_back
            crossing[a] += rate / 2
            crossing[b] += rate_back / 2
    off_1, off_2 = (
        INFINITE_RATE if each.k_off == np.inf else Fraction(float(each.k_off)) for each in channels(rotor)
    )
    binding = Fraction(float(binding_ratios(rotor)[1]))
    join(0, 1, off_1 * binding * _exp(driving_energy(rotor)), off_1)
    join(3, 2, off_2 * binding, off_2)
    return [rates, held, hops, hops_held, delay, crossing]


def _as_integers(arrays: list[Rationals]) -> list[Rationals]:
    """Arrays of fractions times their common denominator, which the equations do not notice."""
    common = math.lcm(*(entry.denominator for array in arrays for entry in array.ravel().tolist()))
    scaled = np.frompyfunc(lambda entry: entry.numerator * (common // entry.denominator), 1, 1)
    return [scaled(array) for array in arrays]


def _adjugate(matrix: Rationals) -> Rationals:
    """The inverse of a 3×3 matrix times its determinant."""
    (a, b, c), (d, e, f), (g, h, i) = matrix
    rows = [
        [e * i - f * h, c * h - b * i, b * f - c * e],
        [f * g - d * i, a * i - c * g, c * d - a * f],
        [d * h - e * g, b * g - a * h, a * e - b * d],
    ]
    return np.array(rows, dtype=object)


def _solve(rotor: Rotor) -> float:
    # With deep wells the terms cancel to a hundred digits, so this system is solved exactly. Whole numbers
    # and one division at the end take a fraction of the time that fractions spend on being reduced.
    rates, held, hops, hops_held, delay, crossing = _as_integers(_equations(rotor))
    # The fourth equation follows from the other three.
    adjugate = _adjugate(rates[:3, :3])
    determinant = rates[0, :3] @ adjugate[:, 0]
    density = np.array([*(adjugate @ -rates[:3, 3]), determinant], dtype=object)
    total = held.sum(axis=0) @ density
    moved = -hops.sum(axis=0) @ density  # v·total
    first_order = hops * total + held * moved  # times total
    shift = adjugate @ (first_order[:3] @ -density)  # times total·determinant
    spread = (
        total**2 * (crossing @ density)
        + moved**2 * (delay @ density)
        - moved * total * (hops_held.sum(axis=0) @ density)
    )
    return (spread * determinant - first_order.sum(axis=0)[:3] @ shift) / (total**3 * determinant)
