"""Plain arrays to Plotly figures, as dictionaries: building a `go.Figure` would take most of a redraw."""

import base64
import math
from typing import Any, NamedTuple

import numpy as np

from rotor_core.model.arrays import Value

from .theme import FONT, Look

Json = dict[str, Any]
Span = tuple[float, float]


class Stroke(NamedTuple):
    """Curves that share a chart differ in width or dash as well as in colour."""

    colour: str
    dash: str = "solid"
    width: float = 1.6


YOURS = Stroke("ink", width=3)
BLUE, RED = Stroke("blue", "7px,3px"), Stroke("red", "2px,2px")
GUIDE = Stroke("muted", "4px,4px", 1.1)


def packed(values: Value) -> Json:
    """An array in Plotly's binary form. Single precision is ample for drawing, where it has the range."""
    kind = "f4" if 1e-50 < np.vdot(values, values) < 1e74 else "f8"
    array = np.asarray(values, "<" + kind)
    shape = {"shape": f"{array.shape[0]},{array.shape[1]}"} if array.ndim == 2 else {}
    return {"dtype": kind, "bdata": base64.b64encode(array.tobytes()).decode(), **shape}


def line(look: Look, name: str, stroke: Stroke, y: Value, x: Value = None, **more: Any) -> Json:
    """A curve. Without an `x` of its own it takes the chart's; without a name it is not in the legend."""
    style = {
        "color": look.colours[stroke.colour],
        "dash": stroke.dash,
        "width": stroke.width * look.scale,
        "simplify": False,
    }
    own_x = {} if x is None else {"x": packed(x)}
    return {
        "mode": "lines",
        "name": name,
        "showlegend": bool(name),
        "line": style,
        "y": packed(y),
        **own_x,
        **more,
    }


def dot(look: Look, name: str, x: float, y: float, colour: str = "ink", text: str = "") -> Json:
    """An operating point. One at infinity is left out."""
    seen = math.isfinite(x) and math.isfinite(y)
    ring = {"color": look.colours["card"], "width": 1.5}
    return {
        "mode": "markers+text" if text else "markers",
        "name": name,
        "showlegend": False,
        "x": [float(x) if seen else None],
        "y": [float(y) if seen else None],
        "text": text,
        "textposition": "top center",
        "marker": {"color": look.colours[colour], "size": (7 if text else 11) * look.scale, "line": ring},
    }


def label(look: Look, text: str, x: float, y: float, colour: str = "ink", **more: Any) -> Json:
    """Words on a chart."""
    font = {"color": look.colours[colour], "size": 12 * look.scale}
    return {"text": text, "x": float(x), "y": float(y), "showarrow": False, "font": font, **more}


def axis(look: Look, title: str, span: Span, log: bool = False, **more: Any) -> Json:
    return {
        "title": {"text": title, "standoff": 4, "font": {"size": 11.5 * look.scale}},
        "type": "log" if log else "linear",
        "range": [math.log10(end) if log else float(end) for end in span],
        "exponentformat": "power",
        "ticklabelstandoff": 2,
        "hoverformat": ".4~g",
        "gridcolor": look.colours["grid"],
        "zerolinecolor": look.colours["edge"],
        **more,
    }


def fitted(look: Look, title: str, values: Value, **more: Any) -> Json:
    """An axis that holds zero and the values. The browser refits only if `extent` no longer suits it."""
    low, high = (
        float(np.fmin.reduce(values, axis=None, initial=0)),
        float(np.fmax.reduce(values, axis=None, initial=0)),
    )
    if high - low < 1e-250:
        low, high = -1.0, 1.0
    margin = 0.08 * (high - low)
    return axis(look, title, (low - margin / 2, high + margin), extent=[low, high], **more)


def chart(look: Look, traces: list[Json], x: Value = None, **layout: Any) -> Json:
    """A figure for assets/js/chart.mjs, with the `x` that its curves share."""
    colours = look.colours
    margins = {"l": 48, "r": 12, "t": 6, "b": 39}
    frame = {
        "font": {"family": FONT, "size": 11 * look.scale, "color": colours["muted"]},
        "paper_bgcolor": colours["card"],
        "plot_bgcolor": colours["card"],
        "margin": {side: size * look.scale for side, size in margins.items()},
        "showlegend": False,
    }
    return {"data": traces, "layout": frame | layout, "x": None if x is None else packed(x)}


def covering(usual: Span, step: float, *features: float) -> Span:
    """The usual span, widened in whole steps until it holds each finite feature."""
    seen = [float(feature) for feature in features if math.isfinite(feature)]
    return (
        min([usual[0], *(math.floor(x / step + 1e-9) * step for x in seen)]),
        max([usual[1], *(math.ceil(x / step - 1e-9) * step for x in seen)]),
    )
