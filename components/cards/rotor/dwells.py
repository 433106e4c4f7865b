"""The exact distribution of dwell times. The browser adds a histogram of the motor that it plays."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from dash import html
from dash.development.base_component import Component

from rotor_core import dwell_times
from rotor_core.model.arrays import Array
from rotor_core.model.quantity import Quantity, RealUnit
from rotor_core.quantities import RESULTS

from ...charts.chart import Axis, Chart, Grid, Line, Span, Stroke
from ...charts.python_source import drawing_source, grid_source, literal, rotor_source, shown_on_the_grid
from ...state.number_format import pretty
from ...state.settings import SPEED
from ...state.shown_quantity import ShownQuantity
from ...text import N_, tr, tr_plural
from ...widgets.elements import button, muted, row, table
from ..card import Card
from ..page_state import Content, PageState, once_per_state
from .animation import motor

_MEAN = RESULTS["dwell_time"]
_TIME = Quantity(label=N_("Dwell time"), unit="τ₀", real_unit=_MEAN.real_unit)
_DENSITY = Quantity(
    label=N_("Density"),
    unit="1/τ₀",
    real_unit=RealUnit("1/ms", lambda units, density: density / (units.tau0 * 1e3)),
)
_MEANS_SHOWN = 4
_POINTS = 121
"""Each doubling of their number costs another series of the Laplace transform."""
_LONGEST = 1e200
_LONG_WAIT = 20
"""The seconds between the steps on the screen, from which the card says why nothing happens."""
_STEP = N_(
    "A step counts when the next subunit, or the previous one, first reaches the middle of the stator."
)
_DESCRIPTION = N_(
    "The exact distribution of the time between steps. The mean dwell is {mean}, and {share}% of the steps "
    "go back. The strip on top has the rarer kind alone."
)


class _Way(NamedTuple):
    """Forward or back."""

    column: int
    """Where its histogram stands in a corner that the browser sends."""
    field: str
    """Its density in the result of `dwell_times`."""
    title: str
    curve: str
    curve_stroke: Stroke
    histogram: str
    histogram_stroke: Stroke


_WAYS = (
    _Way(
        1,
        "forward",
        N_("Forward"),
        N_("forward, exact"),
        Stroke("blue", width=2.5),
        N_("forward, this motor"),
        Stroke("ink", width=1.2),
    ),
    _Way(
        2,
        "backward",
        N_("Back", context="the direction of a step"),
        N_("back, exact"),
        Stroke("red", "7px,3px", 2.5),
        N_("back, this motor"),
        Stroke("red", width=1.2),
    ),
)


def _tau0(state: PageState) -> float:
    """One τ0 in the unit of the time axis."""
    return ShownQuantity(_TIME, state.settings).value(1)


def _rarer(state: PageState) -> int:
    """The place in `_WAYS` of the rarer kind of step. At the stall, rounding must not choose."""
    return int(state.exact["back_steps"] < 0.5 + 1e-6)


@once_per_state
def _curves(state: PageState) -> tuple[Grid, Array]:
    """The times on the screen and the two densities, in the page's units."""
    tau0, span = _tau0(state), state.x_range("dwells")
    if span is None or span[0] < 0 or span[1] > _LONGEST:
        span = 0, min(_MEANS_SHOWN * state.exact["dwell_time"] * tau0, _LONGEST)
    grid = Grid(span[0], span[1], _POINTS)
    dwells = dwell_times(state.settings.rotor, grid.points / tau0)
    return grid, np.array([dwells.forward, dwells.backward]) / tau0


def _with_headroom(densities: Array) -> Span:
    """A histogram scatters about its curve, and the axis holds still while it fills."""
    peak = float(densities.max()) if densities.max() > 1e-250 else 1
    return -0.04 * peak, 1.4 * peak


def _sentence(state: PageState) -> str:
    mean = ShownQuantity(_MEAN, state.settings).amount(state.exact["dwell_time"], 3)
    said = [tr(_DESCRIPTION, mean=mean, share=pretty(100 * state.exact["back_steps"], 3))]
    if state.samples:
        *_, steps = state.samples[0]
        said.append(
            tr_plural("The histogram is of {n} step.", "The histogram is of {n} steps.", pretty(steps, 6))
        )
    return " ".join(said)


def _chart(state: PageState) -> Chart:
    (grid, densities), rarer = _curves(state), _rarer(state)
    # To be saved, the browser sends each corner of its histograms: a time, both heights and the step count.
    # Until then they have one undefined point, since Plotly would switch off a trace that has none.
    corners = np.transpose(state.samples or np.full((1, 4), np.nan))
    curves = [Line(tr(way.curve), way.curve_stroke, y) for way, y in zip(_WAYS, densities, strict=True)]
    histograms = [
        Line(
            tr(way.histogram),
            way.histogram_stroke,
            corners[way.column],
            corners[0],
            options={"meta": way.column},
        )
        for way in _WAYS
    ]
    magnified = [lines[rarer]._replace(name="", inset=True) for lines in (curves, histograms)]
    return Chart(
        [*curves, *histograms, *magnified],
        Axis(ShownQuantity(_TIME, state.settings).title(), (grid.low, grid.high), limits=(0, _LONGEST)),
        Axis(ShownQuantity(_DENSITY, state.settings).title(), _with_headroom(densities)),
        lambda: _sentence(state),
        x=grid,
        inset=Axis(_WAYS[rarer].title, _with_headroom(densities[rarer])),
    )


def _script(state: PageState, chart: Chart) -> str:
    """The exact curves. The histogram is of a run in the browser, which no script can play again."""
    assert chart.x
    sources = [(way.field, f"dwells.{way.field} / tau0") for way in _WAYS]
    curves = shown_on_the_grid(chart, [*sources, ("magnified", sources[_rarer(state)][1])])
    lines = [
        "# Brownian Rotor: the distribution of dwell times",
        "import numpy as np",
        "from rotor_core import Rotor, dwell_times\n",
        f"rotor = {rotor_source(state.settings.rotor)}",
        "# The model's unit of time, in the unit of the time axis:",
        f"tau0 = {literal(_tau0(state))}",
        f"x = {grid_source(chart.x)}",
        "dwells = dwell_times(rotor, x / tau0)",
        "curves = {",
        *(f"    {name!a}: {source}," for name, source in curves.items()),
        "}",
        "\nif __name__ == '__main__':",
        *(f"    {line}" for line in drawing_source(chart, curves)),
    ]
    return "\n".join(lines) + "\n"


def _remarks(state: PageState) -> Sequence[str]:
    """Why the chart may look empty."""
    said, wait = [], state.exact["dwell_time"] / state.settings.speed
    if wait > _LONG_WAIT:
        template = N_("At this speed, you will wait {seconds} seconds for a step, on average.")
        said.append(tr(template, seconds=pretty(wait, 2)))
    if state.x_range("dwells") is None:
        grid, densities = _curves(state)
        # By Markov's inequality, less area than this means that the points have missed a peak.
        if densities.sum() * grid.points[1] < 1 - 1 / _MEANS_SHOWN:
            said.append(tr("Many dwells are too short for this axis: zoom in at its left end."))
    return said


def _content(state: PageState) -> Content:
    settings, mean = state.settings, ShownQuantity(_MEAN, state.settings)
    text = {
        "dwells-mean": tr("Mean dwell ({unit})", unit=mean.unit),
        "exact-dwell": pretty(mean.value(state.exact["dwell_time"]), 3),
        "exact-back": pretty(100 * state.exact["back_steps"], 3),
    }
    data: dict[str, object] = {"dwellScale": _tau0(state)}
    if state.dragging:
        # The motor runs on only if another card shows it, which saves a quarter of the work. And a line or a
        # button that came or went would resize the chart.
        return Content(text | dict.fromkeys(("count-timed", "count-dwell", "count-back"), "–"), data=data)
    is_in_a_lesson = settings.lesson != "none"
    attributes = {
        "dwells-faster": {"hidden": settings.speed == SPEED.limits[1]},
        "dwells-to-ring": {"hidden": is_in_a_lesson or "ring" in settings.show},
        "dwells-to-view": {"hidden": is_in_a_lesson or settings.mode == "embed"},
    }
    return Content(text | {"dwells-remarks": " ".join(_remarks(state))}, attributes, motor(state).data | data)


def _layout() -> list[Component]:
    rows = [
        (html.Span(id="dwells-mean"), html.Span(id="count-dwell"), html.Span(id="exact-dwell")),
        (tr("Back steps (%)"), html.Span(id="count-back"), html.Span(id="exact-back")),
    ]
    timed = html.Span([tr("Steps timed:"), " ", html.Span(id="count-timed")])
    return [
        table([timed, tr("This motor"), tr("Exact")], rows),
        muted([_STEP, " ", html.B(id="dwells-remarks")]),
        row(
            button(tr("Play at top speed"), id="dwells-faster", data_set=f"speed={SPEED.limits[1]}"),
            button(tr("Show the motor"), id="dwells-to-ring", data_set="show=ring,dwells"),
            button(tr("Back to the Rotor view"), id="dwells-to-view", data_set="view=rotor"),
        ),
    ]


CARD = Card(
    name="dwells",
    label=N_("Dwells"),
    title=N_("How long the motor waits between steps"),
    conditions=N_("exact curves; on top, the rarer steps alone"),
    chart=_chart,
    axes=lambda settings: (_TIME, _DENSITY),
    content=_content,
    below=_layout,
    script=_script,
)
