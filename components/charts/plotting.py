"""A chart in Plotly's terms, as dictionaries: building a `go.Figure` would take most of a redraw."""

import html
import math
import re
from typing import Any

import numpy as np

from rotor_core.model.arrays import Array

from ..state.zoom import OPEN
from ..text import current_language, english, tr
from ..theme import FONT, ChartStyle
from .chart import Arrow, Axis, Chart, Dot, Heatmap, Label, Line, Points, Span, Trace

Attributes = dict[str, Any]
"""Of a trace, an axis or a layout, by Plotly's schema."""
MAIN_SHARE, INSET_SHARE = 0.68, 0.26
"""Of the height, where a chart has an inset."""
_NOT_IN_XML = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def as_text(words: str) -> str:
    """Plotly reads tags in a label, and formulas between dollars. An SVG file allows no control character."""
    words = _NOT_IN_XML.sub(" ", words)
    return html.escape(words, quote=False).replace("$", "&#36;").replace("%{", "%&#123;")


def legend_entry(trace: Trace) -> str:
    """Empty for a trace that has none."""
    if isinstance(trace, Line):
        return "" if trace.inset else f"{trace.name}: {trace.remark}" if trace.remark else trace.name
    return trace.name if isinstance(trace, Points) or (isinstance(trace, Dot) and trace.in_legend) else ""


def appearance(trace: Trace, style: ChartStyle) -> Attributes:
    """All of a trace but its numbers."""
    named = {"name": as_text(trace.name), "showlegend": bool(legend_entry(trace))}
    named["legendgroup"] = curve_key(trace)
    match trace:
        case Line():
            return named | _line(trace, style) | dict(trace.options)
        case Dot():
            return named | _dot(trace, style) | dict(trace.options)
        case Points():
            return named | _points(trace, style)
        case Heatmap():
            return _heatmap(trace, style)


def curve_key(trace: Trace) -> str:
    """What a link calls a trace that is switched off: its look, such as "blue-dash", since names change.

    A curve, its dot and its twin in the inset have one key, and so are hidden together.
    """
    if isinstance(trace, Heatmap):
        return ""
    if isinstance(trace, Points):
        return trace.symbol
    colour, dash, _ = trace.stroke
    if isinstance(trace, Dot) and trace.in_legend:
        return f"{colour}-marker"
    if dash == "solid":
        return colour
    first, _, *further = (int(length.removesuffix("px")) for length in dash.split(","))
    return (
        f"{colour}-{'dashdot' if further else 'dot' if first < 3 else 'dash' if first < 10 else 'longdash'}"
    )


def visible(chart: Chart) -> list[Trace]:
    """The traces that are not switched off."""
    return [trace for trace in chart.traces if curve_key(trace) not in chart.hidden]


def _line(line: Line, style: ChartStyle) -> Attributes:
    width = line.stroke.width * style.scale * (0.7 if line.inset else 1)
    pen = {"color": style.colours[line.stroke.colour], "dash": line.stroke.dash, "width": width}
    return {
        "mode": "lines",
        "line": pen | {"simplify": False},
        "yaxis": "y2" if line.inset else "y",
    }


def _dot(dot: Dot, style: ChartStyle) -> Attributes:
    colour, card = style.colours[dot.stroke.colour], style.colours["card"]
    marker = {
        "color": card if dot.hollow else colour,
        "size": (7 if dot.text else 9 if dot.hollow else 11) * style.scale,
        "line": {"color": colour if dot.hollow else card, "width": (2 if dot.hollow else 1.5) * style.scale},
    }
    return {
        "mode": "markers+text" if dot.text else "markers",
        "text": dot.text,
        "textposition": "top center",
        "textfont": {"color": colour},
        "marker": marker,
        "cliponaxis": False,  # whole, on the very edge too
    }


def _points(points: Points, style: ChartStyle) -> Attributes:
    colour = style.colours[points.colour]
    bars = {"color": colour, "thickness": style.scale, "width": 2 * style.scale}
    return {
        "mode": "markers",
        "marker": {"color": colour, "symbol": points.symbol, "size": 8 * style.scale},
        "error_y": bars | {"array": points.error.tolist(), "visible": bool(points.error.any())},
    }


def _heatmap(heatmap: Heatmap, style: ChartStyle) -> Attributes:
    last = len(heatmap.colours) - 1
    return {
        "type": "heatmap",
        "zmin": heatmap.span[0],
        "zmax": heatmap.span[1],
        "zsmooth": "fast",
        "colorscale": [[i / last, style.colours[name]] for i, name in enumerate(heatmap.colours)],
        "colorbar": {
            "title": {"text": heatmap.name, "side": "right"},
            "thickness": 12,
            "xpad": 16,  # Plotly makes room for the title, but not for a longer tick
            "outlinewidth": 0,
            "tickvals": list(heatmap.ticks),
            "ticktext": list(heatmap.ticks.values()),
        },
        "hovertemplate": "%{z:.3~g}<extra></extra>",
    }


def _note(note: Label | Arrow, style: ChartStyle) -> Attributes:
    if isinstance(note, Label):
        font = {"color": style.colours[note.colour], "size": 12 * style.scale}
        box = {"bgcolor": style.colours["card"], "borderpad": 2} if note.boxed else {}
        place = {"x": note.x, "y": note.y, "showarrow": False}
        return {"text": note.text, "font": font, **place, **box, **note.options}
    width = note.width * style.scale
    return {
        "text": "",
        **dict(zip(("ax", "ay", "x", "y"), (*note.tail, *note.head), strict=True)),
        "axref": "x",
        "ayref": "y",
        "arrowhead": 2,
        "arrowwidth": width,
        "arrowsize": max(0.45, min(1.5, 2.2 / width)),
        "arrowcolor": style.colours[note.colour],
        **note.options,
    }


def marks(axis: Axis, style: ChartStyle) -> list[Attributes]:
    """An x axis' marks as annotations: a short stroke on the top edge, with its words above."""
    colour = style.colours["muted"]
    stroke = {
        "ax": 0,
        "ay": -5 * style.scale,
        "arrowhead": 0,
        "arrowwidth": style.scale,
        "arrowcolor": colour,
    }
    look = {
        "y": 1,
        "yref": "paper",
        "yanchor": "bottom",
        "borderpad": 0,
        "font": {"size": 10.5 * style.scale},
    }
    return [{"text": text, "x": math.log10(x) if axis.log else x, **look, **stroke} for x, text in axis.marks]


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


def _to_hold(chart: Chart, name: str) -> Span:
    """What an axis has to hold if it follows the curves; in decades if it is logarithmic."""
    lines = [t for t in chart.traces if isinstance(t, Line) and t.fits and t.inset == (name == "yaxis2")]
    arrays = [line.x if name == "xaxis" and line.x is not None else line.y for line in lines]
    if name == "yaxis2":  # past the stall the power falls so far that it would flatten its peak
        arrays = [np.maximum(y, 0) for y in arrays] if np.any(arrays[0] > 0) else arrays
    measured = [t.y + side * t.error for t in chart.traces if isinstance(t, Points) for side in (-1, 1)]
    log = name == "yaxis" and chart.y_axis.log
    own, whole = _extent(arrays[:1], log), _extent(arrays + measured, log)
    if 0 < own[1] - own[0] < 0.12 * (whole[1] - whole[0]):  # with the margins, under a tenth
        whole = _extent(arrays[:1] + measured, log)
    return whole if whole[1] - whole[0] > 1e-250 else (-1.0, 1.0)


def axes_of(chart: Chart) -> dict[str, Axis]:
    return {"xaxis": chart.x_axis, "yaxis": chart.y_axis} | ({"yaxis2": chart.inset} if chart.inset else {})


def _range_of(chart: Chart, name: str) -> list[float]:
    """An axis' ends as Plotly takes them: in decades if it is logarithmic."""
    axis = axes_of(chart)[name]
    low, high = (
        end if end is None else math.log10(end) if axis.log else float(end) for end in axis.span or OPEN
    )
    if low is not None and high is not None:
        return [low, high]
    least, most = _to_hold(chart, name)
    size = (most if high is None else high) - (least if low is None else low)
    return [least - 0.04 * size if low is None else low, most + 0.08 * size if high is None else high]


def span_of(chart: Chart, name: str) -> Span:
    """The values at the ends of the axis "xaxis", "yaxis" or "yaxis2"."""
    axis = axes_of(chart)[name]
    fitted = (10**end if axis.log else end for end in _range_of(chart, name))
    low, high = (
        own if end is None else float(end) for end, own in zip(axis.span or OPEN, fitted, strict=True)
    )
    return low, high


def _axis(chart: Chart, name: str, axis: Axis, style: ChartStyle) -> Attributes:
    return {
        "title": {"text": tr(axis.title), "standoff": 4, "font": {"size": 11.5 * style.scale}},
        "type": "log" if axis.log else "linear",
        "range": _range_of(chart, name),
        "exponentformat": "power",
        "minexponent": 3 if axis.log else 5,  # a real rate reads better as 15 000 than as 1.5×10⁴
        "ticklabelstandoff": 2,
        "hoverformat": ".4~g",
        "gridcolor": style.colours["grid"],
        "zerolinecolor": style.colours["edge"],
        "automargin": name != "xaxis",
        **axis.options,
    }


def layout(chart: Chart, style: ChartStyle) -> Attributes:
    colours, margins = style.colours, {"l": 48, "r": 12, "t": 24 if chart.x_axis.marks else 6, "b": 39}
    axes = {name: _axis(chart, name, axis, style) for name, axis in axes_of(chart).items()}
    if chart.inset:
        axes["yaxis"]["domain"] = [0, MAIN_SHARE]
        axes["yaxis2"] |= {"domain": [1 - INSET_SHARE, 1], "fixedrange": True, "nticks": 3}
        axes["yaxis2"]["title"]["standoff"] = 0
    return {
        "font": {"family": FONT, "size": 11 * style.scale, "color": colours["muted"]},
        "paper_bgcolor": colours["card"],
        "plot_bgcolor": colours["card"],
        "margin": {side: size * style.scale for side, size in margins.items()},
        "showlegend": False,
        "separators": current_language().decimal_mark + "\N{NO-BREAK SPACE}",
        "meta": [english(chart.x_axis.title), english(chart.y_axis.title)],  # a worksheet's key for the axes
        "hoverlabel": {"namelength": -1},
        "annotations": [_note(note, style) for note in chart.notes] + marks(chart.x_axis, style),
        **axes,
    }
