"""The effective diffusion coefficient, by state reduction.

Seen at its four cross points, the ring is a semi-Markov process, and Y = x − v·t changes by a random
amount in each jump. The cross points are taken out one at a time, and the mean and the variance of Y are
handed on to those that remain. At the last one, the variance that is gathered in unit time is 2·D_eff.

A linear solve would cancel to a hundred digits in deep wells. Here rates and variances are only added,
multiplied and divided, as in the algorithm of Grassmann, Taksar and Heyman (Oper. Res. 33, 1107, 1985).
Only the means of Y can cancel, and they stay small because the most occupied point is kept to the last.
"""

from typing import Any, NamedTuple

import numpy as np

from ..exact.network import ALONG_PATHS, PATH_ENDS, THROUGH_CHANNEL, Network, channel_rates
from ..exact.paths import geometry
from ..exact.steady import Solution
from ..model.arrays import TINY, Array, Value, filled
from ..model.batching import for_each
from ..model.rotor import Rotor, shape_of
from .moments import joined_moments, straight_moments

ROUNDING = 1e-13
"""A sum that is smaller than this share of its terms is zero, as far as they can tell."""
WRAPS = np.array([[1.0], [1.0], [-1.0], [-1.0]])
"""The steps that are booked on leaving each cross point through the right section."""


def effective_diffusion(rotor: Rotor) -> Value:
    """The effective diffusion coefficient of the ring: Var[x(t)]/(2t) for large t.

    This is the definition of Reimann et al. (Phys. Rev. Lett. 87, 010602, 2001).

    Parameters
    ----------
    rotor : Rotor
        The rotor, with energies in kT. Its fields may be arrays, which broadcast.

    Returns
    -------
    float or ndarray
        D_eff, in steps²/τ0.
    """
    return for_each(lambda block: [diffusion_of(Solution(block))], rotor)[0]


class _Jumps(NamedTuple):
    """Jumps between cross points. The mean change of Y is the sum of the last three fields.

    `whole` and `offset` are those of the likeliest route. Kept apart, they cancel exactly on the way back.
    """

    rate: Array
    whole: Array
    """The whole steps."""
    offset: Array
    """The fraction of a step by which the choice between a state's two paths moves the mean."""
    rest: Array

    def part(self, index: Any) -> "_Jumps":
        return _Jumps(*(field[index] for field in self))


def _merged(first: _Jumps, second: _Jumps) -> tuple[_Jumps, Array]:
    """Two routes between the same points as one, and its rate times the variance that the choice adds."""
    rate, leads = first.rate + second.rate, first.rate >= second.rate
    gap = (second.whole - first.whole) + (second.offset - first.offset) + (second.rest - first.rest)
    minor = np.minimum(first.rate, second.rate)
    share = minor / (rate + TINY)
    whole, offset = np.where(leads, first.whole, second.whole), np.where(leads, first.offset, second.offset)
    rest = np.where(leads, first.rest + share * gap, second.rest - share * gap)
    return _Jumps(rate, whole, offset, rest), minor * (1 - share) * gap * gap


def _along_paths(rate: Array, rest: Array, load: Array) -> tuple[_Jumps, Array]:
    """Like `_merged`, for the left and the right path from each cross point."""
    total = rate.sum(0)
    left, right = rate / total
    whole, offset = WRAPS * (right > left), WRAPS * np.where(right > left, -left, right)
    mean = left * rest[0] + right * rest[1]
    # Under a small load the offsets there and back nearly cancel, so detailed balance gives their sum.
    is_small = np.abs(load) < 1
    mean[2:] -= is_small * (right[1::-1] * left[2:] * np.expm1(load))
    for field in whole, offset:
        field[2:] = np.where(is_small, -field[1::-1], field[2:])
    return _Jumps(total, whole, offset, mean), rate[0] * right * (WRAPS + rest[1] - rest[0]) ** 2


def _path_ends(rotor: Rotor, network: Network, shape: tuple[int, ...]) -> Array:
    """What each cross point has of its path in the left and the right section.

    The axes are: the rate, the mean time to cross, ∫e^(−V)·a² and ∫e^(−V)·a·T (see `Moments`);
    the section; the cross point; the rotor's points.
    """
    shapes = rotor.shapes.arrays if rotor.shapes else {}
    ends = np.empty((4, 2, 4, *shape))
    places = geometry(rotor)
    for side, names in enumerate([("d_left", "p_left"), ("d_right", "p_right")]):
        rise = rotor.load * places[names[0]].length
        climb, flat = np.exp(rise), straight_moments(rise)
        for name in names:
            where, path = places[name], network.paths[name]
            moments = joined_moments(shapes[name], rise) if name in shapes else flat
            time = where.length**2 / where.diffusion
            weight = path.openness * where.length / where.diffusion
            crossing = moments.ab * where.length / (where.diffusion * path.conductance)
            start = path.forward, crossing, weight * moments.aa, weight * time * moments.a_time
            end = path.backward, crossing, weight * climb * moments.bb, weight * climb * time * moments.b_time
            for point, values in zip(PATH_ENDS[name], (start, end), strict=True):
                for row, value in enumerate(values):
                    ends[row, side, point] = value
    return ends.reshape(4, 2, 4, -1)


def diffusion_of(solution: Solution) -> Value:
    """D_eff of a rotor whose steady state is at hand."""
    rotor = solution.rotor
    shape = shape_of(rotor)

    def by_point(*values: Value) -> Array:
        return np.array([filled(value, shape) for value in values]).reshape(len(values), -1)

    (speed, load), density = by_point(solution.rotation, rotor.load), by_point(*solution.density)
    rate, crossing, held, delay = _path_ends(rotor, solution.network, shape)
    rest = -speed * crossing
    along, spread = _along_paths(rate, rest, load)
    # `drift` and `spread` are the mean and the variance of Y that a point gathers while it stays.
    drift = -speed * held.sum(0)
    spread += (2 * speed * (speed * delay) - rate * rest * rest).sum(0)

    order = np.argsort(-density * (held + rate * crossing).sum(0), axis=0)
    place, each = np.argsort(order, axis=0), np.arange(len(speed))
    matrix = np.zeros((4, 4, 4, len(speed)))
    matrix[:, place, place[ALONG_PATHS], each] = along
    matrix[0, place, place[THROUGH_CHANNEL], each] = by_point(
        *channel_rates(rotor, along.rate.reshape(4, *shape))
    )
    gathered = _reduced(_Jumps(*matrix), drift[order, each], spread[order, each])
    return (density[order[0], each] * gathered / 2).reshape(shape)[()]


def _reduced(jumps: _Jumps, drift: Array, spread: Array) -> Array:
    """The variance that the first point gathers once all others are taken out, from the last one on."""
    size = np.abs(drift)
    for last in range(len(drift) - 1, 0, -1):
        into, out = jumps.part(np.s_[:last, last]), jumps.part(np.s_[last, :last])
        leaving = out.rate.sum(0)
        mean = np.where(np.abs(drift[last]) > ROUNDING * size[last], drift[last], 0) / leaving
        through = _Jumps(
            into.rate[:, None] * (out.rate / leaving),
            into.whole[:, None] + out.whole,
            into.offset[:, None] + out.offset,
            (into.rest + mean)[:, None] + out.rest,
        )
        jumps, choice = _merged(jumps.part(np.s_[:last, :last]), through)
        back = np.arange(last), np.arange(last)
        loop, whole, offset, rest = through.part(back)
        change = whole + offset + rest
        jumps.rate[back] = 0
        spread = spread[:last] + into.rate * (spread[last] / leaving + mean * mean)
        spread += choice.sum(1) + loop * change * change
        drift = drift[:last] + loop * change
        size = size[:last] + loop * np.abs(change)
    return spread[0]
