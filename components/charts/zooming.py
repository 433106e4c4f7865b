"""A chart as the visitor looks at it. The screen and every file are made from this, so they agree."""

import math
from collections.abc import Collection
from dataclasses import replace

from ..state.number_format import pretty
from ..state.zoom import OPEN, Ends, Zoom, is_a_range
from ..text import N_, tr
from .chart import Axis, Chart, Dot, Line, Span
from .plotting import curve_key, span_of


def usable(chart: Chart, name: str, ends: Ends) -> bool:
    """Whether the axis "xaxis" or "yaxis" can have these ends, with its own for those that are open."""
    axis = chart.x_axis if name == "xaxis" else chart.y_axis
    least, most = axis.limits
    given = [end for end in ends if end is not None]
    if axis.options.get("fixedrange") or not all(
        least <= e <= most and (e > 0 or not axis.log) for e in given
    ):
        return False
    return is_a_range(*span_of(_with_ends(chart, name, ends), name))


def _with_ends(chart: Chart, name: str, ends: Ends) -> Chart:
    def narrowed(axis: Axis) -> Axis:
        low, high = (own if end is None else end for end, own in zip(ends, axis.span or OPEN, strict=True))
        return axis._replace(span=(low, high))

    if name == "xaxis":
        return replace(chart, x_axis=narrowed(chart.x_axis))
    return replace(chart, y_axis=narrowed(chart.y_axis))


def _where_off_the_chart(dot: Dot, x: Span, y: Span) -> str:
    """Words for a dot that lies outside these spans; otherwise nothing."""
    if not (math.isfinite(dot.x) and math.isfinite(dot.y)):
        return ""
    if not x[0] <= dot.x <= x[1]:
        template = N_("off to the left, at {value}" if dot.x < x[0] else "off to the right, at {value}")
        return tr(template, value=pretty(dot.x, 3))
    if not y[0] <= dot.y <= y[1]:
        template = N_("off the bottom, at {value}" if dot.y < y[0] else "off the top, at {value}")
        return tr(template, value=pretty(dot.y, 3))
    return ""


def _with_lost_dots(chart: Chart) -> Chart:
    """The legend says where a numbered dot is, if it has left the frame."""
    numbered = [trace for trace in chart.traces if isinstance(trace, Dot) and trace.text]
    if not numbered:
        return chart
    spans = span_of(chart, "xaxis"), span_of(chart, "yaxis")
    places = {curve_key(dot): _where_off_the_chart(dot, *spans) for dot in numbered}
    traces = [
        trace._replace(remark="; ".join(filter(None, [trace.remark, places.get(curve_key(trace))])))
        if isinstance(trace, Line)
        else trace
        for trace in chart.traces
    ]
    return replace(chart, traces=traces)


def zoomed(chart: Chart, zoom: Zoom, hidden: Collection[str]) -> Chart:
    """The chart within a zoom, and with the curves of these keys switched off."""
    for name, ends in zip(("xaxis", "yaxis"), zoom, strict=True):
        if ends != OPEN and usable(chart, name, ends):
            chart = _with_ends(chart, name, ends)
    return _with_lost_dots(replace(chart, hidden=hidden) if hidden else chart)
