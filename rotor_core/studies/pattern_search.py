"""The top of a smooth hill, by a scan that is repeated on a narrower range."""

from collections.abc import Callable, Sequence

import numpy as np

from ..model.arrays import Array, Value

_SIDE = 10
"""The points of a scan on each side of its centre, along each axis."""
_NARROWEST = 1e-7
"""The share of the first range at which a search ends. Rounding hides the slope of a hill from there on."""
_ROUNDING = 1e-14
_MAX_SCANS = 100


def pattern_search(
    function: Callable[..., Value],
    start: Sequence[float],
    reach: Sequence[float],
    bounds: Sequence[tuple[float, float]],
) -> Array:
    """The place of the local maximum of `function(x, y, …)` that lies uphill from `start`, within `bounds`.

    The function must broadcast. Each scan is one call, on a grid round the best point so far, which at first
    extends by `reach` each way. If the best point is on the grid's rim, the next grid is wider, so that the
    search follows a ridge. Otherwise it is narrower.
    """
    best, scale = np.array(start, dtype=float), 1.0
    offsets = np.outer(reach, np.arange(-_SIDE, _SIDE + 1) / _SIDE)
    low, high = np.transpose(bounds)[:, :, None]
    for _ in range(_MAX_SCANS):
        axes = np.clip(best[:, None] + scale * offsets, low, high)
        heights = np.asarray(function(*np.ix_(*axes)))
        # Of the points that only rounding tells apart, take the nearest, which every machine agrees on.
        level = np.argwhere(heights >= heights.max() - _ROUNDING * abs(heights.max()))
        top = level[np.abs(level - _SIDE).sum(axis=1).argmin()]
        best = axes[np.arange(len(best)), top]
        scale *= 2 if 0 in top or 2 * _SIDE in top else 1 / 4
        if scale < _NARROWEST:
            break
    return best
