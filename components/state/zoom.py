"""How the visitor looks at the charts, as a link holds it: each one's zoom, and the curves switched off."""

import re
from collections.abc import Callable, Collection
from dataclasses import dataclass
from typing import Generic, NamedTuple, TypeVar

from ..text import N_, quoted, tr
from .number_format import read_number, write_number

T = TypeVar("T")
Ends = tuple[float | None, float | None]
"""The low and the high end of an axis, in its own unit. None leaves that end to the chart."""
OPEN: Ends = (None, None)
ByChart = tuple[tuple[str, T], ...]
"""A value for each of some charts, in the order of their names."""
_LARGEST = 1e100
_MOST_CURVES = 30


class Zoom(NamedTuple):
    """The part of a chart that is on the screen."""

    x: Ends = OPEN
    y: Ends = OPEN


def is_a_range(low: float, high: float) -> bool:
    """Whether two ends rise, and are far enough apart to compute a curve between."""
    return -_LARGEST <= low < high <= _LARGEST and high - low > 1e-9 * abs(high) + 1e-100


def read_zoom(text: str) -> Zoom | None:
    """The zoom of `1_3_0_0.5`, or with one axis left to the chart, of `1_3__`. None if it is neither."""
    parts, axes = text.split("_"), list[Ends]()
    for pair in (parts[:2], parts[2:]) if len(parts) == 4 else ():
        low, high = map(read_number, pair)
        if not any(pair) or (low is not None and high is not None and is_a_range(low, high)):
            axes.append((low, high))
    return Zoom(*axes) if len(axes) == 2 and axes != [OPEN, OPEN] else None


def write_zoom(zoom: Zoom) -> str:
    return "_".join("" if end is None else write_number(end) for end in (*zoom.x, *zoom.y))


def read_curves(text: str) -> tuple[str, ...] | None:
    """The keys of curves, between commas. None if they cannot be such keys."""
    keys = sorted(set(text.split(",")))
    is_sound = len(keys) <= _MOST_CURVES and all(re.fullmatch("[a-z][a-z-]{0,30}", key) for key in keys)
    return tuple(keys) if is_sound else None


def with_chart(values: ByChart[T], name: str, value: T | None) -> ByChart[T]:
    """The values with a new one for this chart, or with None, without its own."""
    others = [pair for pair in values if pair[0] != name]
    return tuple(others if value is None else sorted([*others, (name, value)]))


@dataclass(frozen=True)
class PerChart(Generic[T]):
    """The link parameter for a value of each of some charts, written as `fig-9:…;map:…`."""

    charts: Collection[str]
    read_one: Callable[[str], T | None]
    write_one: Callable[[T], str]
    example: str
    default: ByChart[T] = ()

    def read(self, name: str, text: str) -> ByChart[T]:
        values = self.default
        for part in filter(None, text.strip().split(";")):
            chart, _, own = part.partition(":")
            if chart not in self.charts or (value := self.read_one(own)) is None:
                problem = N_("{name} must look like {example}, for some of {charts}; got {text}")
                charts = ", ".join(self.charts)
                raise ValueError(
                    tr(problem, name=name, example=self.example, charts=charts, text=quoted(part))
                )
            values = with_chart(values, chart, value)
        return values

    def write(self, value: ByChart[T]) -> str:
        return ";".join(f"{chart}:{self.write_one(own)}" for chart, own in value)
