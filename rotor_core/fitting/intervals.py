"""Profile-likelihood intervals: how far each parameter can go, with the others refitted, before χ² rises.

Each end of each interval is pushed outwards along its valley of χ², and then other valleys are sought beyond
it. All ends move in step, so that each round is one call of `minimize`.
"""

from dataclasses import dataclass

import numpy as np

from ..model.arrays import Array
from .least_squares import damped_solution, minimize, normal_equations
from .problem import Problem
from .search import sample, with_best_speed, with_every_whole_number

TRIALS = np.array([0.4, 0.9, 1.1, 2.5, 8, 40])
"""The distances that a round tries, as multiples of the distance at which the end is expected."""
LEAPS = np.array([0.5, 1.5, 4, 9])
"""The distances beyond an end at which its valley is looked for again, behind a ridge."""
MOST_ROUNDS = 30
"""An end that has not been found after this many rounds is reported as open."""


@dataclass
class _End:
    """One end of one parameter's interval, while it is being sought."""

    index: int
    side: int
    """−1 for the lower end, and +1 for the upper."""
    limit: float
    """Where the model's range ends on this side."""
    origin: float
    """The place of the minimum from which the end set out."""
    inside: Array
    """The furthest acceptable point so far."""
    height: float
    """√(Δχ²/allowed Δχ²) at that point: 0 at the best fit, 1 at the end, and about linear between them."""
    found: bool
    gap: float = 0.0
    """How much further the end is expected to lie."""
    outside: Array | None = None
    """The nearest point beyond the end."""

    @property
    def place(self) -> float:
        return float(self.inside[self.index] + self.side * self.gap)

    @property
    def at_limit(self) -> bool:
        return bool(self.side * (self.inside[self.index] - self.limit) > -1e-9)

    def move_out(self, points: Array, heights: Array) -> bool:
        """Move to the furthest acceptable one of these points; False if none lies further out."""
        places = np.where(heights <= 1, self.side * points[:, self.index], -np.inf)
        if places.max() <= self.side * self.inside[self.index]:
            return False
        best = np.where(places == places.max(), heights, np.inf).argmin()
        self.inside, self.height, self.found = points[best], heights[best], False
        return True

    def advance(self, points: Array, heights: Array) -> None:
        """Take a round's points along the valley, and estimate the gap from the two around the end."""
        self.move_out(points, heights)
        distance = self.side * (points[:, self.index] - self.inside[self.index])
        if not (distance > 0).any():
            self.gap *= 2 * TRIALS[-1]
            return
        nearest = np.where(distance > 0, distance, np.inf).argmin()
        self.outside, step = points[nearest], heights[nearest] - self.height
        self.gap = distance[nearest] * max((1 - self.height) / step, 0.02)
        travelled = abs(self.inside[self.index] - self.origin)
        self.found = distance[nearest] <= (0.3 if step < 0.3 else 0.01) * travelled + 1e-9


class Profiles:
    """The intervals that span every point whose χ² is within `rise` of the best of the search's `points`."""

    def __init__(self, problem: Problem, points: Array, chi2: Array, minima: Array, rise: float) -> None:
        self._problem, self._minima, self._least, self._rise = problem, minima, chi2.min(), rise
        self.best, self.best_chi2 = points[chi2.argmin()], chi2.min()
        """The best point that has been met, which may be better than the search's, and its χ²."""
        space, heights = problem.coordinates, self._heights(chi2)
        self._ends = []
        for index, column in enumerate(points.T):
            for side, limit in (-1, space.low[index]), (1, space.high[index]):
                at = np.where(heights <= 1, side * column, -np.inf).argmax()
                end = _End(index, side, limit, column[at], points[at], heights[at], space.whole[index])
                self._ends.append(end)
        for _ in range(MOST_ROUNDS):
            if sought := [end for end in self._ends if not (end.found or end.at_limit)]:
                self._follow_valleys(sought)
            elif not self._find_other_valleys():
                break

    def intervals(self) -> Array:
        """A row (low, high) for each parameter, in its own unit; infinite where the data set no bound."""
        space = self._problem.coordinates
        places = np.clip(np.reshape([end.place for end in self._ends], (-1, 2)).T, space.low, space.high)
        is_open = np.reshape([self._is_open(end) for end in self._ends], (-1, 2))
        return np.where(is_open, [-np.inf, np.inf], space.values(places).T)

    def _heights(self, chi2: Array) -> Array:
        return np.sqrt(np.maximum(chi2 - self._least, 0) / self._rise)

    def _refit(self, ends: list[_End], starts: list[Array]) -> list[tuple[_End, Array, Array]]:
        """Each end with its starts, refitted while its own parameter is held, and their heights."""
        held = np.eye(len(self.best), dtype=bool)[[end.index for end in ends]].repeat(len(starts[0]), axis=0)
        goal = self._least + self._rise
        points, chi2 = minimize(self._problem, np.vstack(starts), held, tolerance=2e-3, goal=goal, steps=20)
        if chi2.min() < self.best_chi2:
            self.best, self.best_chi2 = points[chi2.argmin()], chi2.min()
        parts = (np.split(each, len(ends)) for each in (points, self._heights(chi2)))
        return list(zip(ends, *parts, strict=True))

    def _follow_valleys(self, ends: list[_End]) -> None:
        _, _, curvature = normal_equations(self._problem, np.array([end.inside for end in ends]))
        own = np.eye(len(self.best), dtype=bool)[[end.index for end in ends]]
        held = own | self._problem.coordinates.whole
        directions = own + damped_solution(curvature, -curvature[own], held, np.full(len(ends), 0.05))
        starts = []
        for end, direction, matrix in zip(ends, directions, curvature, strict=True):
            width = np.sqrt(self._rise / max(direction @ matrix @ direction, 1e-9))
            end.gap = end.gap or min(max(1 - end.height, 0.05) * width, 3)
            distances = np.minimum(end.gap * TRIALS, abs(end.limit - end.inside[end.index]))
            starts.append(end.inside + end.side * distances[:, None] * direction)
        for end, points, heights in self._refit(ends, starts):
            end.advance(points, heights)

    def _find_other_valleys(self) -> bool:
        """Search beyond each end from elsewhere, and say whether any has moved.

        Another valley may reach further, and a parameter on a plateau feels no pull towards it.
        """
        problem = self._problem
        ends = [end for end in self._ends if not (end.at_limit or problem.coordinates.whole[end.index])]
        if not ends or len(self.best) == 1:
            return False
        known = np.unique(np.r_[self._minima, [end.inside for end in self._ends]], axis=0)
        spread, starts = with_best_speed(problem, sample(problem)[-128:]), []
        for end in ends:
            just_beyond = end.place + 0.02 * (end.place - end.origin) + end.side * 1e-9
            moved_there = np.where(np.arange(len(self.best)) == end.index, just_beyond, spread)
            promising = spread[problem.chi2(moved_there).argsort()[:5]]
            points = np.vstack([known, promising, with_every_whole_number(problem, end.inside[None])])
            points[:, end.index] = just_beyond
            further = np.tile(end.inside, (len(LEAPS), 1))
            further[:, end.index] = just_beyond + end.side * LEAPS
            starts.append(np.r_[points, further])
        moved = [end for end, points, heights in self._refit(ends, starts) if end.move_out(points, heights)]
        for end in moved:
            end.gap, end.outside = 0.0, None
        return bool(moved)

    def _is_open(self, end: _End) -> bool:
        """Whether it is the model's range that stops this end, and not the data.

        That may be another parameter's range, as where only the sum of two energies counts.
        """
        if end.at_limit or not end.found:
            return True
        if end.outside is None:
            return False
        space = self._problem.coordinates
        stopped = ((end.outside < space.low + 0.01) | (end.outside > space.high - 0.01)) & ~space.whole
        stopped[end.index] = False
        if not stopped.any():
            return False
        slope = normal_equations(self._problem, end.outside[None])[1][0]
        return bool((np.abs(slope) * space.room)[stopped].max() > 0.05)
