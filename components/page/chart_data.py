"""A chart as the lane carries it: whole and exact at rest, and during a drag no finer than the screen."""

import zlib
from collections.abc import Callable

import numpy as np

from rotor_core.model.arrays import Array

from ..charts import plotting
from ..charts.chart import Chart, Dot, Heatmap, Line, Points, Trace
from ..charts.encoding import PackedArray
from ..theme import ChartStyle
from .messages import Drawing, Screen

QUANTA_PER_PIXEL = 4
"""So a point is at most an eighth of a pixel from its place."""
SHADES = 64
"""Of a moving heat map."""
Packer = Callable[[Array, str], PackedArray]


def _measured(points: Points) -> tuple[bytes, ...]:
    return points.x.tobytes(), points.y.tobytes(), points.error.tobytes()


def _signature(chart: Chart, look: ChartStyle) -> int:
    """The same for two charts that differ in no more than their traces' names and numbers."""
    kinds = [
        trace.stroke if isinstance(trace, Line) else trace[3:] if isinstance(trace, Dot) else _measured(trace)
        for trace in chart.traces
        if not isinstance(trace, Heatmap)
    ]
    return zlib.crc32(repr((kinds, chart.notes, look.scale)).encode())


def _packer(screen: Screen | None) -> Packer:
    def packed(values: Array, axis: str) -> PackedArray:
        if screen is None or axis not in screen.axes:
            return PackedArray(values)
        low, high, pixels = screen.axes[axis]
        return PackedArray(values, (high - low) / pixels / QUANTA_PER_PIXEL, low, axis in screen.logs)

    return packed


def _numbers(trace: Trace, packed: Packer, coarse: bool) -> plotting.Attributes:
    match trace:
        case Line():
            y = {"y": packed(trace.y, "yaxis2" if trace.inset else "yaxis")}
            return y if trace.x is None else y | {"x": packed(trace.x, "xaxis")}
        case Dot():
            return {"x": [trace.x], "y": [trace.y]}
        case Points():
            return {"x": packed(trace.x, "xaxis"), "y": packed(trace.y, "yaxis")}
        case Heatmap() if coarse:
            low, high = trace.span
            return {
                "y": packed(trace.y.points[::2], "yaxis"),
                "z": PackedArray(trace.z[::2, ::2].clip(low, high), (high - low) / SHADES),
            }
        case Heatmap():
            return {"y": PackedArray(trace.y.points), "z": PackedArray(np.clip(trace.z, -1e30, 1e30))}


def drawing(chart: Chart, look: ChartStyle, held: Screen | None) -> Drawing:
    """`held` is the chart on the screen, during a drag."""
    packed, signature, grid = _packer(held), _signature(chart, look), chart.x
    data = [_numbers(trace, packed, bool(held)) for trace in chart.traces]
    legend = [plotting.legend_entry(trace) for trace in chart.traces]
    has_map = isinstance(chart.traces[0], Heatmap)
    if held and held.signature == signature and not has_map:
        for trace, numbers in zip(chart.traces, data, strict=True):
            numbers["name"] = trace.name
        return {"signature": signature, "x": grid, "data": data, "legend": legend}
    if held and has_map and grid:
        grid = grid._replace(size=(grid.size + 1) // 2)
    return {
        "signature": signature,
        "x": grid,
        "data": [
            plotting.style(trace, look) | numbers for trace, numbers in zip(chart.traces, data, strict=True)
        ],
        "legend": legend,
        "layout": plotting.layout(chart, look),
        "fits": {
            name: plotting.fit(chart, name) for name, axis in plotting.axes_of(chart).items() if not axis.span
        },
        "handles": {
            i: trace.drag for i, trace in enumerate(chart.traces) if isinstance(trace, Dot) and trace.drag
        },
        "clickable": chart.clickable,
    }
