"""The plot's x axis: the range that shows the curve's features, and the points along it."""

import math
from dataclasses import replace

import numpy as np

from rotor_core.model.parameters import Parameter
from rotor_core.quantities import RESULTS, Drag
from rotor_core.studies.exploring import Exploration

from ...charts.chart import Grid, Span, covering
from ..alt_text import sign_changes
from .beads import size_marks

_LEAST_DRAG = 1e-10
"""In the model's unit. A drag can be 0, but its logarithmic axis has to end somewhere."""


def is_logarithmic(study: Exploration) -> bool:
    """Whether the x axis is logarithmic. A real unit with an inverse, as pH, is a logarithm itself."""
    is_logarithm = study.real and study.x.real_unit and study.x.real_unit.inverse
    return isinstance(study.x, Parameter) and study.x.logarithmic and not is_logarithm


def limits_of(study: Exploration) -> Span:
    """How far the x axis can reach."""
    least, most = study.limits
    return study.on_axis(_LEAST_DRAG) if isinstance(study.x, Drag) else least, most


def _is_whole(study: Exploration) -> bool:
    return isinstance(study.x, Parameter) and study.x.whole


def grid_over(study: Exploration, span: Span) -> Grid:
    """The points of the x axis over a span: only whole numbers for a count, such as the ring's size."""
    if _is_whole(study):
        least, most = study.limits
        low = min(max(math.ceil(span[0]), least), most - 1)
        high = max(min(math.floor(span[1]), most), low + 1)
        return Grid(low, high, int(high - low) + 1)
    return Grid(*span, log=is_logarithmic(study))


def _features(study: Exploration) -> list[float]:
    """Where, within the model's limits, the curve changes sign, turns or steps between plateaus."""
    if study.y.divided_by == "rotation":  # a pole would dwarf all else, and the speed's zero marks it
        study = replace(study, y=RESULTS["rotation"])
    x = grid_over(study, study.limits).points
    y = np.nan_to_num(study.along(x), posinf=0)
    size = np.abs(y).max()
    places = sign_changes(x, y, is_logarithmic(study))[:3]
    if y.max() - max(y[0], y[-1]) > 0.01 * size:
        places.append(x[y.argmax()])
    if min(y[0], y[-1]) - y.min() > 0.01 * size:
        places.append(x[y.argmin()])
    steps = np.abs(np.diff(y))
    if steps.max() > 1e-3 * size > 0 and max(steps[0], steps[-1]) < 1e-3 * steps.max():
        places.append(x[steps.argmax()])
    return places


def natural_span(study: Exploration, *others: float) -> Span:
    """The usual range, widened to round numbers until it holds the rotor, the features and `others`."""
    axis = study.x
    ends = (axis.plot_range or axis.slider) if isinstance(axis, Parameter) else axis.plot_range
    first, last = sorted(map(study.on_axis, ends))
    features = [] if isinstance(axis, Parameter) and not axis.plot_widens else _features(study)
    log, (least, most) = is_logarithmic(study), limits_of(study)
    beads = [drag for drag, _ in size_marks(study)]
    points = [first, last, *(x for x in (study.own_x, *beads, *others) if least <= x <= most)]
    if log:
        points, features = np.log10(points).tolist(), np.log10(features).tolist()
    room = 0.15 * (max(points + features) - min(points + features))
    points += [place + side * room for place in features for side in (-1, 1)]
    rough = (max(points) - min(points)) / 10
    step = min(s for s in (m * 10 ** math.floor(math.log10(rough)) for m in (1, 2, 5, 10)) if s >= rough)
    low, high = covering((math.inf, -math.inf), 1 if _is_whole(study) else step, *points)
    low, high = (10.0**low, 10.0**high) if log else (round(low, 12), round(high, 12))
    low, high = max(low, least), min(high, most)
    return (low, high) if low < high else (first, last)
