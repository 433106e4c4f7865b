"""One motor's steps against time, beside the exact mean. The browser adds the points as it plays."""

import numpy as np
from dash.development.base_component import Component

from ...charts.chart import BLUE, GUIDE, Axis, Chart, Line, Stroke
from ...state.number_format import pretty
from ...state.settings import Settings
from ...text import N_, tr, tr_plural
from ...widgets.elements import button, row
from ..card import Card
from ..page_state import Content, PageState, Sample
from .animation import motor


def _scales(settings: Settings) -> tuple[float, float]:
    """One τ0 and one step, in the units of the two axes. Samples are always in the model's units."""
    units = settings.units
    return (1e3 * float(units.tau0), 1 / float(units.subunits)) if settings.real else (1, 1)


def _sentence(state: PageState) -> str:
    settings, growth = state.settings, motor(state).growth
    _, step = _scales(settings)
    rates = np.array([growth["steps"] * step, growth["variance"] * step**2])
    drift, variance = np.asarray(settings.units.per_second(rates)) if settings.real else rates
    n, spread = pretty(drift, 3), pretty(variance, 3)
    if settings.real:
        return tr_plural(
            "Position against time. The mean grows by {n} revolution each second, and the variance by "
            "{variance}.",
            "Position against time. The mean grows by {n} revolutions each second, and the variance by "
            "{variance}.",
            n,
            variance=spread,
        )
    return tr_plural(
        "Position against time. The mean grows by {n} step in each τ₀, and the variance by {variance}.",
        "Position against time. The mean grows by {n} steps in each τ₀, and the variance by {variance}.",
        n,
        variance=spread,
    )


def _chart(state: PageState) -> Chart:
    is_real, (tau0, step) = state.settings.real, _scales(state.settings)
    samples = np.array(state.samples or [Sample(0, 0, 0, 0)])
    time, steps, mean, spread = np.transpose(samples * [tau0, step, step, step])
    lines = [
        Line(tr("this motor"), Stroke("ink"), steps, time),
        Line(tr("exact mean"), BLUE, mean, time),
        Line(
            tr("± one s.d., √(2Dt)"),
            GUIDE,
            np.r_[mean + spread, (mean - spread)[::-1]],
            np.r_[time, time[::-1]],
        ),
    ]
    return Chart(
        lines,
        Axis(tr("Time (ms)" if is_real else "Time (τ₀)"), options={"fixedrange": True}),
        Axis(tr("Revolutions" if is_real else "Steps"), options={"fixedrange": True}),
        lambda: _sentence(state),
    )


def _layout() -> list[Component]:
    densities = button(tr("Where many rotors are…"), data_set="show=ring,densities")
    dwells = button(tr("Dwell times…"), id="to-dwells", data_set="show=ring,dwells")
    return [row(densities, dwells, id="to-densities")]


CARD = Card(
    name="progress",
    label=N_("Progress"),
    title=N_("This motor's progress"),
    content=lambda state: Content(data=motor(state).data | {"progressScales": _scales(state.settings)}),
    chart=_chart,
    below=_layout,
)
