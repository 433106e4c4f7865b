"""A figure as a card: its chart, its description in words and its files."""

import math
from functools import partial

import numpy as np

from ...charts.chart import YOURS, Axis, Chart, Dot, Line, Trace
from ...charts.exports import parameters
from ...state.number_format import four_digits, pretty
from ...state.real_units import amount
from ...state.settings import Settings
from ...text import N_, mid_sentence, tr
from ..alt_text import OF_THE_CURVE, OF_THE_EXACT_CURVE, OF_THE_PUBLISHED_CURVE, shape_of, sign_changes
from ..card import Card
from ..page_state import Content, PageState, once_per_state
from . import fig3, fig5, fig6, fig9, fig10, fig11
from .curves import EXACT, Plot, solve_figures
from .figure import Figure
from .script import as_python

FIGURES = {str(module.FIGURE.number): module.FIGURE for module in (fig3, fig5, fig6, fig9, fig10, fig11)}
_OVERRIDES = {
    (True, False): N_("with check valves"),
    (False, True): N_("with no load"),
    (True, True): N_("with check valves and no load"),
}
"""By whether a figure overrides the visitor's barriers, and the load."""


@once_per_state
def _plots(state: PageState) -> dict[str, Plot]:
    wanted = [figure for figure in FIGURES.values() if figure.name in state.charts]
    return {plot.figure.name: plot for plot in solve_figures(wanted, state)}


def _overridden(plot: Plot, state: PageState) -> str:
    """What the figure holds fixed, if that takes the visitor's dot away from the readout."""
    figure, own = plot.figure, plot.series[0]
    changed = [name for name, value in figure.fixed.items() if getattr(own.owner, name) != value]
    if not changed or math.isclose(own.here, state.shown[figure.y.key], rel_tol=2e-4):
        return ""
    return tr(_OVERRIDES[changed != ["load"], "load" in changed])


def _chart(figure: Figure, state: PageState) -> Chart:
    plot, pins = _plots(state)[figure.name], state.settings.pins
    own, overridden = plot.series[0], _overridden(plot, state)
    traces: list[Trace] = []
    for s, result, y in plot.columns():
        if result is figure.inset:
            name = f"{mid_sentence(result.label)}, {tr(s.curve.label)}"
            traces.append(Line(name, s.curve.stroke, y, inset=True))
        else:
            remark = pins[s.pin].described(own.owner) if s.pin else ""
            traces.append(Line(tr(s.curve.label), s.curve.stroke, y, remark=remark, fits=not s.curve.limit))
    name = overridden or own.curve.label
    hollow = bool(overridden)
    traces.append(Dot(name, plot.x_of(own), own.here, YOURS, hollow=hollow, in_legend=hollow, drag="x"))
    pinned = [s for s in plot.series if s.pin]
    traces += [Dot(s.curve.label, plot.x_of(s), s.here, s.curve.stroke, str(s.pin)) for s in pinned]
    return Chart(
        traces,
        Axis(figure.x.title, plot.grid[:2], figure.x.log),
        Axis(figure.y.title(with_symbol=True)),
        partial(_description, plot, state, overridden),
        plot.grid,
        Axis(f"{tr(figure.inset.label)}<br>({figure.inset.unit})") if figure.inset else None,
        headings=partial(_headings, plot, state),
    )


def _description(plot: Plot, state: PageState, overridden: str) -> str:
    figure, own, key = plot.figure, plot.series[0], plot.figure.y.key
    exact = next((series for series in plot.series if series.curve is EXACT), None)
    at = partial(amount, figure.x.quantity, digits=3)

    # A dot that stands for the readout is given the readout's very digits.
    here, x = own.here if overridden else state.shown[key], plot.x_of(own)
    template = N_("{y} is {value} at your {x} of {place}.")
    if overridden:
        template = N_("{y} would be {value} {with_check_valves_or_no_load}, at your {x} of {place}.")
    elif x == math.inf:
        template = N_("{y} is {value} with your check valve, off the chart.")
    names = {"y": figure.y.label, "x": mid_sentence(figure.x.quantity.name)}
    sentences = [
        tr(template, value=pretty(here), place=at(x), with_check_valves_or_no_load=overridden, **names)
    ]

    shape = partial(shape_of, plot.x, at=at, log=figure.x.log)
    own_shape = shape(own.rows[0])
    shapes, crossing = [OF_THE_CURVE.about(own_shape)], N_("It changes sign at {place}.")
    if exact:
        exactly = exact.here if overridden else state.exact[key]
        if four_digits(exactly) != four_digits(here):
            sentences.append(tr("That is as published; the exact value is {value}.", value=pretty(exactly)))
        if (exact_shape := shape(exact.rows[0])) != own_shape:
            shapes = [OF_THE_PUBLISHED_CURVE.about(own_shape), OF_THE_EXACT_CURVE.about(exact_shape)]
            crossing = N_("Both change sign at {place}.")
    zeros = sign_changes(plot.x, (exact or own).rows[0], figure.x.log)[:2]
    return " ".join([*sentences, *shapes, *(tr(crossing, place=at(zero)) for zero in zeros)])


def _conditions(figure: Figure, state: PageState) -> Content:
    words = tr(figure.conditions)
    if state.as_published and figure.differs:
        words = tr("{conditions}; as published", conditions=words)
    return Content({f"conditions-{figure.name}": words})


def _headings(plot: Plot, state: PageState) -> list[str]:
    x_title = plot.figure.x.quantity.file_title(with_symbol=True)
    headings = [f"{x_title} [{parameters(state.settings.rotor, state.as_published)}]"]
    for series, result, _ in plot.columns():
        record = f" [{parameters(series.owner, series.as_published)}]" if series.pin else ""
        headings.append(f"{result.title(with_symbol=True)}: {series.curve.label}{record}")
    return headings


def _script(figure: Figure, state: PageState, chart: Chart) -> str:
    return as_python(_plots(state)[figure.name], chart)


def _on_drag(figure: Figure, settings: Settings, dot: str, x: float, y: float) -> dict[str, float]:
    sweep = figure.x
    place = np.array(max(x, 1e-300) if sweep.log else x)
    return {sweep.field: round(float(sweep.to_field(float(sweep.offset(settings.rotor)), place)), 2)}


CARDS = [
    Card(
        name=figure.name,
        label=N_("Fig. {number}", number=figure.number),
        title=figure.title,
        conditions=figure.conditions,
        figure_number=figure.number,
        content=partial(_conditions, figure),
        chart=partial(_chart, figure),
        file_name=f"figure-{figure.number}",
        script=partial(_script, figure),
        on_drag=partial(_on_drag, figure),
    )
    for figure in FIGURES.values()
]
