"""A chart as a frame carries it: whole and exact at rest, and during a drag no finer than the screen."""

import math
import zlib
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from ..charts import plotting
from ..charts.chart import YOURS, Chart, Dot, Heatmap, Line, Points, Span, Trace
from ..charts.encoding import PackedArray
from ..theme import ChartStyle
from .messages import ChartData, Screen

QUANTA_PER_PIXEL = 3
"""The least number of rounding steps in a pixel, so a point is at most a sixth of a pixel from its place."""
SHORTEST_AXIS = 512
"""A shorter axis counts as this many pixels long, so that phones and laptops get the same frames."""
SHADES = 64
"""The number of colour levels in a heat map during a drag."""
Rounding = tuple[float, float, bool]
"""The `quantum`, `zero` and `log` of a `PackedArray`."""


class Viewport(NamedTuple):
    """What a drag's data depend on of the way that a chart stands in the browser, and no more."""

    x_range: Span | None = None
    y_range: Span | None = None
    signature: int | None = None
    """The signature of the chart on the screen."""
    rounding: Mapping[str, Rounding] = {}
    """How the numbers along each axis are rounded."""


def viewport(screen: Screen | None, with_y_range: bool) -> Viewport:
    """A browser's chart, with its sizes rounded to powers of two so that many visitors' are equal."""
    if screen is None:
        return Viewport()
    ranges = screen.span("xaxis"), screen.span("yaxis") if with_y_range else None
    rounding = {}
    for axis, (low, high, pixels) in screen.axes.items():
        if (finest := abs(high - low) / max(pixels, SHORTEST_AXIS) / QUANTA_PER_PIXEL) > 1e-300:
            quantum = 2.0 ** math.floor(math.log2(finest))
            rounding[axis] = quantum, round(low / quantum / 2**20) * 2**20 * quantum, axis in screen.logs
    return Viewport(*ranges, screen.signature, rounding)


def _signature(chart: Chart, style: ChartStyle) -> int:
    """A number that two charts share if they differ in no more than their traces' names and numbers."""
    looks: list[object] = [chart.notes, chart.x_axis.marks, chart.hidden, style.scale]
    for trace in chart.traces:
        if isinstance(trace, Line):
            looks.append(tuple(trace.stroke))
        elif isinstance(trace, Dot):
            looks += [tuple(trace.stroke), trace.text, trace.hollow, trace.in_legend, trace.drag]
        elif isinstance(trace, Points):
            looks += [trace.x.tobytes(), trace.y.tobytes(), trace.error.tobytes()]
    return zlib.crc32(repr(looks).encode())


def _numbers(trace: Trace, rounding: Mapping[str, Rounding]) -> plotting.Attributes:
    along_x, along_y = rounding.get("xaxis", ()), rounding.get("yaxis", ())
    match trace:
        case Line():
            y = {"y": PackedArray(trace.y, *(rounding.get("yaxis2", ()) if trace.inset else along_y))}
            return y if trace.x is None else y | {"x": PackedArray(trace.x, *along_x)}
        case Dot():
            return {"x": [trace.x], "y": [trace.y]}
        case Points():
            return {"x": PackedArray(trace.x, *along_x), "y": PackedArray(trace.y, *along_y)}
        case Heatmap() if rounding:
            low, high = trace.span
            shades = PackedArray(trace.z[::2, ::2].clip(low, high), (high - low) / SHADES)
            return {"y": PackedArray(trace.y.points[::2], *along_y), "z": shades}
        case Heatmap():
            return {"y": PackedArray(trace.y.points), "z": PackedArray(np.clip(trace.z, -1e30, 1e30))}


def chart_data(chart: Chart, style: ChartStyle, shown: Viewport, is_zoomed: bool = False) -> ChartData:
    """All that the browser needs to draw a chart, or only to move the curves of the one that it shows."""
    traces, signature, grid = chart.traces, _signature(chart, style), chart.x
    data = [_numbers(trace, shown.rounding) for trace in traces]
    legend = [plotting.legend_entry(trace) for trace in traces]
    has_map = isinstance(traces[0], Heatmap)
    if shown.signature == signature and not has_map:
        for trace, numbers in zip(traces, data, strict=True):
            numbers["name"] = plotting.as_text(trace.name)
        return {"signature": signature, "x": grid, "data": data, "legend": legend}
    dots = {i: trace for i, trace in enumerate(traces) if isinstance(trace, Dot)}
    return {
        "signature": signature,
        "x": grid._replace(size=(grid.size + 1) // 2) if shown.rounding and has_map and grid else grid,
        "data": [plotting.appearance(trace, style) | each for trace, each in zip(traces, data, strict=True)],
        "legend": legend,
        "layout": plotting.layout(chart, style),
        "hidden": list(chart.hidden),
        "isZoomed": is_zoomed,
        "limits": chart.x_axis.limits,
        "handles": {i: dot.drag for i, dot in dots.items() if dot.drag},
        "clickable": chart.clickable,
        "ownDot": next((i for i, dot in dots.items() if dot.stroke == YOURS), None),
    }
