"""Fewer points that stand for a long series, so that a link can carry it."""

from dataclasses import replace

import numpy as np

from rotor_core import Measurements


def binned(series: Measurements, most: int) -> Measurements:
    """A series with at most this many points: the means of bins of neighbours in x, if it has more.

    Points at one x share a bin. A bin has the standard error of its mean if all its points have errors.
    Their scatter would be no error to weight a fit by, with as few as two points in a bin.
    """
    count = len(series.x)
    if count <= most:
        return series
    order = np.argsort(series.x, kind="stable")
    x = series.x[order]
    starts = np.unique(x, return_index=True)[1]
    if len(starts) > most:
        bins = count // -(-count // most)
        starts = np.unique(np.searchsorted(x, x[np.arange(bins) * count // bins]))
    sizes, error = np.diff(starts, append=count), None
    if series.error is not None:
        errors = series.error[order]
        error = np.hypot.reduceat(errors, starts) / sizes * (np.minimum.reduceat(errors, starts) > 0)
    x, y = (np.add.reduceat(values, starts) / sizes for values in (x, series.y[order]))
    return replace(series, x=x, y=y, error=error)
