"""A chart in Plotly's terms, as dictionaries: building a `go.Figure` would take most of a redraw."""

import html
import math
from typing import Any

import numpy as np

from rotor_core.model.arrays import Array

from ..theme import FONT, ChartStyle
from .chart import Arrow, Axis, Chart, Dot, Heatmap, Label, Line, Points, Span, Stroke, Trace

Attributes = dict[str, Any]
"""Of a trace, an axis or a layout, by Plotly's schema."""
MAIN_SHARE, INSET_SHARE = 0.68, 0.26
"""Of the height, where a chart has an inset."""


def as_text(words: str) -> str:
    """Plotly reads tags in a label, and formulas between dollars."""
    return html.escape(words, quote=False).replace("$", "&#36;").replace("%{", "%&#123;")


def legend_entry(trace: Trace) -> str:
    """Empty for a trace that has none."""
    if isinstance(trace, Line):
        return "" if trace.inset else f"{trace.name}: {trace.remark}" if trace.remark else trace.name
    return trace.name if isinstance(trace, Points) or (isinstance(trace, Dot) and trace.in_legend) else ""


def style(trace: Trace, look: ChartStyle) -> Attributes:
    """All of a trace but its numbers."""
    named = {"name": as_text(trace.name), "showlegend": bool(legend_entry(trace))}
    match trace:
        case Line():
            return named | _line(trace, look) | dict(trace.options)
        case Dot():
            return named | _dot(trace, look) | dict(trace.options)
        case Points():
            return named | _points(trace, look)
        case Heatmap():
            return _heatmap(trace, look)


def _group(stroke: Stroke) -> str:
    """A curve, its dot and its twin in the inset are hidden together."""
    return f"{stroke.colour} {stroke.dash}"


def _line(line: Line, look: ChartStyle) -> Attributes:
    width = line.stroke.width * look.scale * (0.7 if line.inset else 1)
    pen = {"color": look.colours[line.stroke.colour], "dash": line.stroke.dash, "width": width}
    return {
        "mode": "lines",
        "line": pen | {"simplify": False},
        "legendgroup": _group(line.stroke),
        "yaxis": "y2" if line.inset else "y",
    }


def _dot(dot: Dot, look: ChartStyle) -> Attributes:
    colour, card = look.colours[dot.stroke.colour], look.colours["card"]
    marker = {
        "color": card if dot.hollow else colour,
        "size": (7 if dot.text else 9 if dot.hollow else 11) * look.scale,
        "line": {"color": colour if dot.hollow else card, "width": (2 if dot.hollow else 1.5) * look.scale},
    }
    return {
        "mode": "markers+text" if dot.text else "markers",
        "text": dot.text,
        "textposition": "top center",
        "textfont": {"color": colour},
        "marker": marker,
        "cliponaxis": False,  # whole, on the very edge too
        "legendgroup": dot.name if dot.in_legend else _group(dot.stroke),
    }


def _points(points: Points, look: ChartStyle) -> Attributes:
    colour = look.colours[points.colour]
    bars = {"array": points.error.tolist(), "color": colour, "thickness": look.scale, "width": 2 * look.scale}
    return {
        "mode": "markers",
        "marker": {"color": colour, "symbol": points.symbol, "size": 8 * look.scale},
        "error_y": bars | {"visible": bool(points.error.any())},
        "legendgroup": points.symbol,
    }


def _heatmap(heatmap: Heatmap, look: ChartStyle) -> Attributes:
    last = len(heatmap.colours) - 1
    return {
        "type": "heatmap",
        "zmin": heatmap.span[0],
        "zmax": heatmap.span[1],
        "zsmooth": "fast",
        "colorscale": [[i / last, look.colours[name]] for i, name in enumerate(heatmap.colours)],
        "colorbar": {
            "title": {"text": heatmap.name, "side": "right"},
            "thickness": 12,
            "outlinewidth": 0,
            "tickvals": list(heatmap.ticks),
            "ticktext": list(heatmap.ticks.values()),
        },
        "hovertemplate": "%{z:.3~g}<extra></extra>",
    }


def _note(note: Label | Arrow, look: ChartStyle) -> Attributes:
    if isinstance(note, Label):
        font = {"color": look.colours[note.colour], "size": 12 * look.scale}
        box = {"bgcolor": look.colours["card"], "borderpad": 2} if note.boxed else {}
        return {
            "text": note.text,
            "x": note.x,
            "y": note.y,
            "showarrow": False,
            "font": font,
            **box,
            **note.options,
        }
    width = note.width * look.scale
    return {
        "text": "",
        **dict(zip(("ax", "ay", "x", "y"), (*note.tail, *note.head), strict=True)),
        "axref": "x",
        "ayref": "y",
        "arrowhead": 2,
        "arrowwidth": width,
        "arrowsize": max(0.45, min(1.5, 2.2 / width)),
        "arrowcolor": look.colours[note.colour],
        **note.options,
    }


def _extent(arrays: list[Array], log: bool) -> Span:
    """Of the finite values, with zero; on a logarithmic axis, in decades and of twelve at most."""
    values = np.concatenate(arrays)
    values = values[np.isfinite(values)]
    if log:
        decades = np.log10(values[values > 0])
        if not len(decades):
            return 0.0, 0.0
        return float(max(decades.min(), decades.max() - 12)) - 0.05, float(decades.max()) + 0.05
    return float(values.min(initial=0)), float(values.max(initial=0))


def fit(chart: Chart, name: str) -> tuple[Span, float]:
    """What the axis "xaxis", "yaxis" or "yaxis2" has to hold, and how much of that the first curve takes."""
    lines = [t for t in chart.traces if isinstance(t, Line) and t.fits and t.inset == (name == "yaxis2")]
    arrays = [line.x if name == "xaxis" and line.x is not None else line.y for line in lines]
    if name == "yaxis2":  # past the stall the power falls so far that it would flatten its peak
        arrays = [np.maximum(y, 0) for y in arrays] if np.any(arrays[0] > 0) else arrays
    measured = [t.y + side * t.error for t in chart.traces if isinstance(t, Points) for side in (-1, 1)]
    log = name == "yaxis" and chart.y_axis.log
    own, whole = _extent(arrays[:1], log), _extent(arrays + measured, log)
    if 0 < own[1] - own[0] < 0.12 * (whole[1] - whole[0]):  # with the margins, under a tenth
        whole = _extent(arrays[:1] + measured, log)
    return whole if whole[1] - whole[0] > 1e-250 else (-1.0, 1.0), own[1] - own[0]


def axes_of(chart: Chart) -> dict[str, Axis]:
    return {"xaxis": chart.x_axis, "yaxis": chart.y_axis} | ({"yaxis2": chart.inset} if chart.inset else {})


def _axis(chart: Chart, name: str, axis: Axis, look: ChartStyle) -> Attributes:
    if axis.span:
        ends = [math.log10(end) if axis.log else float(end) for end in axis.span]
    else:
        (low, high), _ = fit(chart, name)
        ends = [low - 0.04 * (high - low), high + 0.08 * (high - low)]
    return {
        "title": {"text": axis.title, "standoff": 4, "font": {"size": 11.5 * look.scale}},
        "type": "log" if axis.log else "linear",
        "range": ends,
        "exponentformat": "power",
        "ticklabelstandoff": 2,
        "hoverformat": ".4~g",
        "gridcolor": look.colours["grid"],
        "zerolinecolor": look.colours["edge"],
        "automargin": name != "xaxis",
        **axis.options,
    }


def layout(chart: Chart, look: ChartStyle) -> Attributes:
    colours, margins = look.colours, {"l": 48, "r": 12, "t": 6, "b": 39}
    axes = {name: _axis(chart, name, axis, look) for name, axis in axes_of(chart).items()}
    if chart.inset:
        axes["yaxis"]["domain"] = [0, MAIN_SHARE]
        axes["yaxis2"] |= {"domain": [1 - INSET_SHARE, 1], "fixedrange": True, "nticks": 3}
        axes["yaxis2"]["title"] |= {"text": chart.inset.title.replace(" (", "<br>("), "standoff": 0}
    return {
        "font": {"family": FONT, "size": 11 * look.scale, "color": colours["muted"]},
        "paper_bgcolor": colours["card"],
        "plot_bgcolor": colours["card"],
        "margin": {side: size * look.scale for side, size in margins.items()},
        "showlegend": False,
        "hoverlabel": {"namelength": -1},
        "annotations": [_note(note, look) for note in chart.notes],
        **axes,
    }
