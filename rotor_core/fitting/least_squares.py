"""Levenberg–Marquardt from many starts at once.

The model's cost is mostly per call, so a hundred starts in step cost little more than one.
`scipy.optimize.least_squares` takes them one by one, and would be some twenty times slower here.
"""

import numpy as np
from numpy.typing import NDArray

from ..model.arrays import Array, Value
from .problem import Problem

Flags = NDArray[np.bool_]
DIFFERENCE = 1e-6
"""The step of the finite differences."""
LONGEST_STEP = 4.0
"""A longer step could leap onto a plateau, such as a high barrier's, from which no slope leads back."""


def normal_equations(problem: Problem, points: Array) -> tuple[Array, Array, Array]:
    """χ², Jᵀr and JᵀJ at each point, for the residuals r and their Jacobian J."""
    count, size = points.shape
    step = np.where(points + DIFFERENCE > problem.coordinates.high, -DIFFERENCE, DIFFERENCE)
    moved = points[:, None] + np.eye(size + 1, size, -1) * (step * ~problem.coordinates.whole)[:, None]
    rows = problem.residuals(moved.reshape(-1, size)).reshape(count, size + 1, -1)
    rows[:, 1:] = (rows[:, 1:] - rows[:, :1]) / step[:, :, None]
    products = rows @ rows.mT
    return products[:, 0, 0], products[:, 1:, 0], products[:, 1:, 1:]


def damped_solution(curvature: Array, target: Array, held: Flags, damping: Array) -> Array:
    """The solution of (JᵀJ + damping)·step = target in which the held coordinates do not move."""
    moves = ~held
    matrix = curvature * (moves[:, :, None] & moves[:, None, :])
    # The small share of the diagonal keeps the matrix regular where two parameters act as one.
    diagonal = np.einsum("nii->ni", matrix)
    diagonal += 1e-13 * diagonal + damping[:, None]
    return np.linalg.solve(matrix, (target * moves)[:, :, None])[:, :, 0].astype(float)


def minimize(
    problem: Problem,
    starts: Array,
    held: Flags | bool = False,
    *,
    tolerance: float = 1e-6,
    goal: Value | None = None,
    steps: int = 150,
) -> tuple[Array, Array]:
    """The local minimum of χ² from each start, within the parameters' limits, and its χ².

    `held` marks coordinates that stay as they are; whole numbers always do. A start is finished when a step
    gains less than `tolerance`, or far too little to catch up with the best. If the question is only on which
    side of `goal` the minimum lies, a start is finished once its gains are small beside its distance from it.
    """
    low, high = problem.coordinates.low, problem.coordinates.high
    points = np.clip(starts, low, high)
    fixed = np.broadcast_to(held | problem.coordinates.whole, points.shape)
    chi2, slope, curvature = normal_equations(problem, points)
    damping = 0.1 * np.linalg.norm(slope * ~fixed, axis=1) + 1e-9
    active = np.arange(len(points))
    for _ in range(steps):
        here, downhill, bend = points[active], -slope[active], curvature[active]
        blocked = fixed[active] | ((here <= low) & (downhill < 0)) | ((here >= high) & (downhill > 0))
        step = damped_solution(bend, downhill, blocked, damping[active])
        step /= np.maximum(1, np.abs(step).max(axis=1, keepdims=True) / LONGEST_STEP)
        expected = np.vecdot(step, 2 * downhill - (bend @ step[:, :, None])[:, :, 0])
        trial = np.clip(here + step, low, high)
        new_chi2, new_slope, new_curvature = normal_equations(problem, trial)

        gain = chi2[active] - new_chi2
        better, quality = gain > 0, gain / (expected + 1e-300)
        moved = active[better]
        points[moved], chi2[moved] = trial[better], new_chi2[better]
        slope[moved], curvature[moved] = new_slope[better], new_curvature[better]
        factor = np.where(quality > 0.7, 0.1, np.where(quality > 0.25, 0.7, np.where(better, 2, 8)))
        # After a failure the damping must at least begin to shorten the step.
        least = np.where(better, 1e-12, 0.3 * expected / (np.vecdot(step, step) + 1e-300) + 1e-12)
        damping[active] = np.maximum(damping[active] * factor, least)

        negligible = 1e-3 * (chi2 - chi2.min()) if goal is None else 0.02 * np.abs(chi2 - goal)
        active = active[np.maximum(expected, gain) > (tolerance + 1e-10 * chi2 + negligible)[active]]
        if not len(active):
            break
    return points, chi2
