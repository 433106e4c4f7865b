"""The plot's y axis, where one part of a curve would flatten all the rest."""

import math

import numpy as np

from rotor_core.model.arrays import Array

from ...state.zoom import OPEN, Ends
from .curves import Curves

_SHARE_OF_HYDROLYSIS = 0.25
"""How far below zero a plot of ATP reaches at first, as a share of how far it reaches above."""
_SOARING = ("randomness", "uncertainty_ratio", "dwell_time")
"""The results that grow without bound as the ring slows down."""
_HEADROOM = 5
"""How far above its usual height such a result is shown, as a factor."""
_MOST_STRETCH = 10
"""The factor by which that axis gives way to a dot. At a pole no axis could hold one."""


def usual_span(plot: Curves) -> Ends:
    """The ends of y that are not simply those of the curves."""
    settings, heights = plot.settings, plot.y[np.isfinite(plot.y)]
    if not len(heights):
        return OPEN
    if settings.y in _SOARING:
        return _below_the_peak(plot, heights)
    if settings.yscale == "log":
        return OPEN
    if settings.y == "coupling" and np.abs(heights).max() > 3:  # a pole
        return -3.0, 3.0
    if settings.y == "atp_rate" and heights.max() > 0:  # the model spends ATP far faster than a real F1 can
        measured = [np.min(each.y - each.error) for each in plot.measured]
        lowest = 1.2 * np.nanmin([-_SHARE_OF_HYDROLYSIS * heights.max(), *_dots(plot), *measured])
        return (float(lowest), None) if heights.min() < lowest else OPEN
    return OPEN


def _dots(plot: Curves) -> list[float]:
    return [] if plot.has_bead else [plot.own_y, *(pin.own_y for pin in plot.pins.values())]


def _below_the_peak(plot: Curves, heights: Array) -> Ends:
    """Ends that hold the lower part of the curve, the dots and the measurements."""
    is_log = plot.settings.yscale == "log"
    if is_log and not plot.poles:
        return OPEN
    usual = float(np.quantile(heights, 0.25))
    ceiling = _HEADROOM * (max(usual, 1) if plot.study.y.divided_by else usual) * (100 if is_log else 1)
    dots = [dot for dot in _dots(plot) if dot < (_MOST_STRETCH * ceiling if plot.poles else math.inf)]
    measured = [height for each in plot.measured for height in each.y + each.error]
    top = float(max([ceiling, *(1.2 * height for height in (*dots, *measured))]))
    if top > 1e100 or heights.max() < (top if plot.poles else 4 * top):
        return OPEN
    lowest = min(height for height in (1, heights.min(), *dots, *measured) if height > 0)
    return float(lowest / 1.2) if is_log else 0.0, top
