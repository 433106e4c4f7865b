"""What a card says of its chart, as plain arrays. Its drawing, live updates and CSV all come from this."""

import math
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from types import MappingProxyType
from typing import NamedTuple, SupportsFloat

import numpy as np

from rotor_core.model.arrays import Array

from ..state.zoom import Ends

Span = tuple[float, float]
Options = Mapping[str, object]
"""Attributes of Plotly's own, passed on as they are."""
NO_OPTIONS: Options = MappingProxyType({})
NO_HOVER: Options = MappingProxyType({"hoverinfo": "skip"})
POINTS = 241


class Stroke(NamedTuple):
    """Curves that share a chart differ in width or dash as well as in colour."""

    colour: str
    dash: str = "solid"
    width: float = 1.6


YOURS = Stroke("ink", width=3)
BLUE, RED = Stroke("blue", "7px,3px"), Stroke("red", "2px,2px")
GUIDE = Stroke("muted", "4px,4px", 1.1)
PINNED = {
    1: Stroke("purple", "solid", 1.5),
    2: Stroke("amber", "10px,3px", 1.5),
    3: Stroke("sky", "3px,3px", 1.5),
    4: Stroke("grey", "8px,3px,2px,3px", 1.5),
}


class Grid(NamedTuple):
    """Evenly spaced points. The browser lays them out itself, so they never cross the network."""

    low: float
    high: float
    size: int = POINTS
    log: bool = False

    @property
    def points(self) -> Array:
        """The points, as a read-only array."""
        return _points(*self)


@lru_cache(maxsize=64)  # the axes hold still during a drag
def _points(low: float, high: float, size: int, log: bool) -> Array:
    steps = np.arange(size) / (size - 1)
    points = low * (high / low) ** steps if log else low + (high - low) * steps
    points.flags.writeable = False
    return points


class Line(NamedTuple):
    name: str
    """Without one, it is not in the legend."""
    stroke: Stroke
    y: Array
    x: Array | None = None
    """Without its own, it takes the chart's."""
    remark: str = ""
    """Follows the name in the legend."""
    fits: bool = True
    """Whether the axis is made to hold it."""
    inset: bool = False
    options: Options = NO_OPTIONS


class Dot(NamedTuple):
    """One point. One that is not finite is left out."""

    name: str
    x: float
    y: float
    stroke: Stroke = YOURS
    """Of the curve that it lies on."""
    text: str = ""
    hollow: bool = False
    in_legend: bool = False
    drag: str = ""
    """"x", "y" or "xy": the ways in which it can be dragged. The card's `on_drag` says what that does."""
    options: Options = NO_OPTIONS


class Points(NamedTuple):
    """Measurements."""

    name: str
    x: Array
    y: Array
    error: Array
    colour: str
    symbol: str


class Heatmap(NamedTuple):
    name: str
    y: Grid
    z: Array
    span: Span
    """Values beyond it take the colour of its end."""
    colours: Sequence[str]
    ticks: Mapping[float, str]


class Label(NamedTuple):
    """Words on a chart."""

    text: str
    x: float
    y: float
    colour: str = "ink"
    boxed: bool = False
    options: Options = NO_OPTIONS


class Arrow(NamedTuple):
    tail: tuple[float, float]
    head: tuple[float, float]
    width: float
    colour: str
    options: Options = NO_OPTIONS


class Axis(NamedTuple):
    title: str
    span: Ends | None = None
    """Without one, or at an end that is None, it is fitted to zero and the lines."""
    log: bool = False
    options: Options = NO_OPTIONS
    limits: Span = (-1e100, 1e100)
    """How far it can be zoomed out."""
    marks: Sequence[tuple[float, str]] = ()
    """Places on an x axis with their words, as a second scale along the top."""


Trace = Line | Dot | Points | Heatmap


@dataclass(frozen=True)
class Chart:
    traces: Sequence[Trace]
    """The visitor's own curve comes first."""
    x_axis: Axis
    y_axis: Axis
    sentence: Callable[[], str]
    """What it shows, in words. Most frames of a drag do without."""
    x: Grid | None = None
    inset: Axis | None = None
    """A strip above the chart with a y axis of its own. Laid over the chart, it could hide a curve."""
    notes: Sequence[Label | Arrow] = ()
    clickable: bool = False
    """Whether a click moves the dot there."""
    title: str = ""
    """In place of its card's title, where that depends on what is plotted."""
    headings: Callable[[], Sequence[str]] | None = None
    """In a CSV file, those of x and of each line on that grid, where they say more than the titles do."""
    hidden: Collection[str] = ()
    """The keys of the curves that the visitor has switched off. A card leaves this alone."""


def covering(usual: Span, step: float, *features: SupportsFloat) -> Span:
    """The usual span, widened in whole steps until it holds each finite feature."""
    seen = [float(feature) for feature in features if math.isfinite(feature)]
    return (
        min([usual[0], *(math.floor(x / step + 1e-9) * step for x in seen)]),
        max([usual[1], *(math.ceil(x / step - 1e-9) * step for x in seen)]),
    )
