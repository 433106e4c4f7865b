"""The global search for the best fit, and for other minima that are as good."""

from functools import cache

import numpy as np

from ..model.arrays import Array
from ..model.parameters import Parameter
from ..studies.exploring import Exploration
from .least_squares import Flags, minimize
from .problem import Problem

STARTS = 12
"""How many of the best sampled points are polished."""
SLICES = 12
"""The best point in each of this many slices of each parameter is polished too, to reach lesser minima."""
NEAR = 0.02
"""Points that are no further apart than this, in any coordinate, are one rotor."""
TIE = 1e-4
"""Fits whose χ² differ by less are equally good, and the one nearest to the user's rotor is preferred."""
RIDGE = 0.1
"""The least rise of χ² between two fits that makes them separate minima."""
MOST_MINIMA = 4


@cache
def _sobol(size: int) -> Array:
    from scipy.stats import qmc  # scipy.stats is slow to import, and only a fit needs it

    return qmc.Sobol(size, rng=0).random_base2(min(8 + size // 2, 12))


def sample(problem: Problem) -> Array:
    """Points spread evenly over the sliders and well beyond them; one in eight, over all that is allowed."""
    space = problem.coordinates
    margin = 0.2 * np.ptp(space.sliders, axis=0)
    low, high = np.clip(space.sliders + np.array([-margin, margin]), space.low, space.high)
    shares = _sobol(len(low))
    wide = len(shares) // 8
    points = np.r_[space.low + shares[:wide] * (space.high - space.low), low + shares[wide:] * (high - low)]
    return np.where(space.whole, points.round(), points)


def _power_of_speed(study: Exploration) -> int:
    """The power of the rotational diffusion that a curve is proportional to; 0 if there is none.

    There is none if x has seconds in its unit too, as a drag has: the curve then also moves along x.
    """
    x_has_seconds = study.x.key == "rotational_diffusion" or (
        isinstance(study.x, Parameter) and study.x.is_rate
    )
    return study.y.rate_power if study.real and not x_has_seconds else 0


def with_best_speed(problem: Problem, points: Array) -> Array:
    """The points with the rotational diffusion that best scales the real rates, or else the real times."""
    keys = [each.key for each in problem.coordinates.free]
    powers = np.repeat(list(map(_power_of_speed, problem.studies)), [len(each.x) for each in problem.series])
    if "rotational_diffusion" not in keys or not powers.any():
        return points
    power = powers[powers != 0].max()  # rates and times together have no closed form
    scaled = powers == power
    weights = 1 / problem.errors[scaled]
    values = problem.coordinates.values(points)
    model = problem.predicted(values)[:, scaled] * weights
    factor = model @ (problem.y[scaled] * weights) / np.vecdot(model, model)
    values[:, keys.index("rotational_diffusion")] *= np.where(factor > 0, factor, 1) ** power
    return problem.coordinates.of(values)


def with_every_whole_number(problem: Problem, points: Array) -> Array:
    """The points, and copies of them with each value that a whole-number parameter can take."""
    space = problem.coordinates
    for index in np.flatnonzero(space.whole):
        values = np.arange(space.low[index], space.high[index] + 1)
        copies = points.repeat(len(values), axis=0)
        copies[:, index] = np.tile(values, len(points))
        points = copies
    return points


def search(problem: Problem) -> tuple[Array, Array]:
    """Local minima and their χ²: from the user's rotor, and from the best of a sample of the whole range."""
    spread = with_best_speed(problem, np.r_[[problem.start], sample(problem)])
    ranked = spread[problem.chi2(spread).argsort()]
    slices = ranked.argsort(axis=0).argsort(axis=0) * SLICES // len(ranked)
    best_of_slices = [np.unique(column, return_index=True)[1] for column in slices.T]
    chosen = np.union1d(np.arange(STARTS), best_of_slices)
    points, chi2 = minimize(problem, np.r_[[problem.start], spread[:1], ranked[chosen]])
    if problem.coordinates.whole.any():
        starts = with_every_whole_number(problem, points[[0, *chi2.argsort()[:4]]])
        points, chi2 = minimize(problem, np.r_[points, with_best_speed(problem, starts)])
    return points, chi2


def _is_apart(problem: Problem, point: Array, chi2: float, others: Array, their_chi2: Array) -> Flags:
    """Whether a ridge of χ² lies between a point and each of the others, and not just a level valley."""
    offsets = others - point
    other_number = (offsets[:, problem.coordinates.whole] != 0).any(axis=1)
    apart = other_number & (np.abs(their_chi2 - chi2) > TIE)
    far = np.flatnonzero(~other_number & (np.abs(offsets).max(axis=1) > NEAR))
    if len(far):
        # A valley may curve, so only the coordinate that differs most is held on the straight line.
        shares = np.array([0.03, 0.1, 0.3, 0.5, 0.7, 0.9, 0.97])
        between = (point + shares[:, None] * offsets[far, None]).reshape(-1, len(point))
        held = np.eye(len(point), dtype=bool)[np.abs(offsets[far]).argmax(axis=1).repeat(len(shares))]
        level = np.maximum(chi2, their_chi2[far]) + RIDGE
        goal = level.repeat(len(shares))
        _, profile = minimize(problem, between, held, tolerance=RIDGE / 100, goal=goal, steps=40)
        apart[far] = profile.reshape(len(far), -1).max(axis=1) > level
    return apart


def separate_minima(problem: Problem, points: Array, chi2: Array, threshold: float) -> Array:
    """One point for each separate minimum whose χ² is below the threshold, with the best first."""
    minima: list[Array] = []
    points, chi2 = points[chi2 <= threshold], chi2[chi2 <= threshold]
    while len(points) and len(minima) < MOST_MINIMA:
        distance = np.linalg.norm(points - problem.start, axis=1)
        best = np.where(chi2 <= chi2.min() + TIE, distance.round(2) + chi2 - chi2.min(), np.inf).argmin()
        minima.append(points[best])
        apart = _is_apart(problem, points[best], chi2[best], points, chi2)
        points, chi2 = points[apart], chi2[apart]
    return np.array(minima)
