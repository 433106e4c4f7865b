"""A figure as a card: its chart, its sentence and its table."""

import math
from functools import partial

import numpy as np

from ...charts.chart import YOURS, Axis, Chart, Dot, Line, Trace
from ...charts.exports import CsvColumns, parameters
from ...state.number_format import four_digits, listed, pretty
from ...state.settings import Settings, Values
from ..alt_text import shape_in_words, sign_changes
from ..card import Card
from ..page_state import Frame
from .curves import EXACT, Plot
from .figure import Figure

_OVERRIDES = {"barrier_p": "check valves", "barrier_d": "check valves", "load": "no load"}


def card_of(figure: Figure) -> Card:
    plot = partial(Plot, figure)

    def fill(frame: Frame) -> None:
        frame.once(plot)
        mark = "; as published" if frame.as_published and figure.differs else ""
        frame.text[f"conditions-fig-{figure.number}"] = figure.conditions + mark

    return Card(
        name=f"fig-{figure.number}",
        label=f"Fig. {figure.number}",
        title=figure.title,
        conditions=figure.conditions,
        of_the_paper=True,
        fill=fill,
        chart=lambda frame: _chart(frame.once(plot), frame),
        columns=lambda frame: _columns(frame.once(plot)),
        grab=partial(_grab, figure),
    )


def _overridden(plot: Plot, frame: Frame) -> list[str]:
    """What the figure holds fixed, if that takes the visitor's dot away from the readout."""
    figure, own = plot.figure, plot.series[0]
    changed = [name for name, value in figure.fixed.items() if getattr(own.owner, name) != value]
    if not changed or math.isclose(own.here, frame.shown[own.result], rel_tol=2e-4):
        return []
    return list(dict.fromkeys(_OVERRIDES[name] for name in changed))


def _chart(plot: Plot, frame: Frame) -> Chart:
    figure, own, pins = plot.figure, plot.series[0], frame.settings.pins
    overridden = _overridden(plot, frame)
    traces: list[Trace] = []
    for s in plot.series:
        remark = pins[s.pin].described(own.owner) if s.pin else ""
        traces.append(Line(s.curve.label, s.curve.stroke, s.y, remark=remark, fits=not s.curve.limit))
    traces += [
        Line(f"power, {s.curve.label}", s.curve.stroke, s.inset_y, inset=True)
        for s in plot.series
        if s.in_inset
    ]
    name = f"with {', '.join(overridden)}" if overridden else own.curve.label
    hollow = bool(overridden)
    traces.append(Dot(name, plot.x_of(own), own.here, YOURS, hollow=hollow, in_legend=hollow, drag="x"))
    traces += [
        Dot(s.curve.label, plot.x_of(s), s.here, s.curve.stroke, str(s.pin)) for s in plot.series if s.pin
    ]
    return Chart(
        traces,
        Axis(figure.x.title, plot.grid[:2], figure.x.log),
        Axis(figure.y.title),
        partial(_sentence, plot, frame, overridden),
        plot.grid,
        Axis(figure.inset.title) if figure.inset else None,
    )


def _sentence(plot: Plot, frame: Frame, overridden: list[str]) -> str:
    figure, own = plot.figure, plot.series[0]
    exact = next((series for series in plot.series if series.curve is EXACT), None)

    def at(place: float) -> str:
        return f"{pretty(place, 3)} {figure.x.unit}"

    # A dot that stands for the readout is given the readout's very digits.
    here = own.here if overridden else frame.shown[own.result]
    value = pretty(here)
    if exact:
        exactly = exact.here if overridden else frame.exact[own.result]
        value += " as published"
        if four_digits(exactly) != four_digits(here):
            value += f" (exact: {pretty(exactly)})"
    verb = f"would be {value} with {listed(overridden)}," if overridden else f"is {value}"
    x_name, x = figure.x.name[0].lower() + figure.x.name[1:], plot.x_of(own)
    place = f"at your {x_name} of {at(x)}" if x < math.inf else "with your check valve, off the chart"

    shape = partial(shape_in_words, plot.x, at=at, log=figure.x.log)
    shapes, crossing = [shape(own.y)], "It changes sign"
    if exact and shape(exact.y) != shapes[0]:
        shapes = [shape(own.y, subject="The published curve"), shape(exact.y, subject="The exact curve")]
        crossing = "Both change sign"
    zeros = sign_changes(plot.x, (exact or own).y, figure.x.log)[:2]
    return " ".join(
        [f"{figure.y.name} {verb} {place}.", *shapes, *(f"{crossing} at {at(x)}." for x in zeros)]
    )


def _columns(plot: Plot) -> CsvColumns:
    own = plot.series[0]
    columns = {f"{plot.figure.x.title} [{parameters(own.owner, own.as_published)}]": plot.x}
    for series, quantity, values in plot.columns():
        record = f" [{parameters(series.owner, series.as_published)}]" if series.pin else ""
        columns[f"{quantity.title}: {series.curve.label}{record}"] = values
    return columns


def _grab(figure: Figure, settings: Settings, dot: str, x: float, y: float) -> Values:
    sweep = figure.x
    place = np.array(max(x, 1e-300) if sweep.log else x)
    return {sweep.field: round(float(sweep.to_field(float(sweep.offset(settings.rotor)), place)), 2)}
