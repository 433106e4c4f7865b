"""A solved plot as a chart, and as a sentence."""

import numpy as np

from ...blocks.charts import YOURS, Json, axis, chart, dot, fitted, label, line
from ...blocks.theme import Look
from ...state.notation import pretty
from .curves import Plot


def drawing(plot: Plot, look: Look, with_axes: bool = True) -> Json:
    """During a drag the axes hold still, so they need not be worked out."""
    figure, traces, dots = plot.figure, [], []
    for series in plot.series:
        name, stroke = series.curve.label, series.curve.stroke
        traces.append(line(look, name, stroke, series.y, opacity=0.75 if series.pin else 1))
        if series.pin or stroke is YOURS:
            dots.append(dot(look, name, plot.x_of(series), series.here, stroke.colour, str(series.pin or "")))
    for series in plot.inset:
        name, thin = (
            f"power, {series.curve.label}",
            series.curve.stroke._replace(width=0.7 * series.curve.stroke.width),
        )
        traces.append(line(look, name, thin, series.inset_y, xaxis="x2", yaxis="y2", showlegend=False))
    layout: Json = {}
    if with_axes:
        layout["xaxis"] = axis(look, figure.x.title, plot.span, figure.x.log)
        layout["yaxis"] = fitted(look, figure.y.title, [s.y for s in plot.series if not s.curve.limit])
        if figure.inset:
            layout |= _inset(look, figure.inset.title, plot, np.array([s.inset_y for s in plot.inset]))
    return chart(look, traces + dots, plot.x, **layout) | {"live": True}


def _inset(look: Look, title: str, plot: Plot, values: np.ndarray) -> Json:
    """A small chart in the top right corner, cut off below zero if there is anything above."""
    box: Json = {
        "showgrid": False,
        "showline": True,
        "mirror": True,
        "linecolor": look.colours["edge"],
        "fixedrange": True,
    }
    box |= {"tickfont": {"size": 9.5 * look.scale}, "nticks": 4}
    shown = 1.35 * np.maximum(values, 0) if values.max() > 0 else values
    caption = label(
        look, title, 0.995, 0.99, "muted", xref="paper", yref="paper", xanchor="right", yanchor="top"
    )
    caption["font"]["size"] = 9.5 * look.scale
    return {
        "xaxis2": axis(look, "", plot.span, domain=[0.63, 0.995], anchor="y2", **box),
        "yaxis2": fitted(look, "", shown, domain=[0.6, 0.99], anchor="x2", **box),
        "annotations": [caption],
    }


def summary(plot: Plot) -> str:
    """The visitor's curve in words."""
    figure, own, x = plot.figure, plot.series[0], plot.x
    y = own.y

    def at(place: float) -> str:
        return f"{pretty(place, 3)} {figure.x.unit}"

    text = (
        f"{figure.y.name} is {pretty(own.here)} at your {figure.x.name[0].lower()}{figure.x.name[1:]} of "
        f"{at(plot.x_of(own))}."
    )
    if 0 < (top := int(y.argmax())) < len(y) - 1 and y[top] > 0 and y[top] > 1.001 * max(y[0], y[-1]):
        text += f" It peaks at {pretty(y[top], 3)} near {at(x[top])}."
    else:
        text += f" It goes from {pretty(y[0], 3)} at {at(x[0])} to {pretty(y[-1], 3)} at {at(x[-1])}."
    for i in np.flatnonzero(np.sign(y[:-1]) * np.sign(y[1:]) < 0)[:2]:
        text += f" It changes sign at {at(x[i] + (x[i + 1] - x[i]) * y[i] / (y[i] - y[i + 1]))}."
    return text
