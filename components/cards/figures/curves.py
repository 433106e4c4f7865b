"""From the figures' declarations and a visitor's settings to curves as plain arrays."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from rotor_core import Rotor, published
from rotor_core.exact.steady import STEADY_FIELDS
from rotor_core.model.arrays import Array
from rotor_core.model.rotor import replace_unchecked
from rotor_core.quantities import Result
from rotor_core.studies.batch import Job, solve_all

from ...charts.chart import PINNED, YOURS, Grid, Stroke
from ...state.settings import Settings
from ...text import N_, tr
from ..page_state import PageState
from .figure import Curve, Figure

EXACT = Curve(N_("exact"), Stroke("green", width=1.2))


class Series(NamedTuple):
    """One curve of a figure, for the visitor's rotor or a pinned one."""

    curve: Curve
    owner: Rotor
    """The rotor before the curve's changes."""
    as_published: bool
    offset: float
    """The sweep's offset for this owner."""
    results: Sequence[Result]
    """The figure's result, and then the inset's if the curve is drawn there too."""
    pin: int = 0
    rows: Sequence[Array] = ()
    """The values of each result along the x axis."""
    here: float = math.nan
    """The first result at the owner's own x."""


class Plot(NamedTuple):
    """A figure with its curves for one visitor."""

    figure: Figure
    grid: Grid
    x: Array
    series: Sequence[Series]

    def x_of(self, series: Series) -> float:
        """Where the series' owner stands on the x axis."""
        return self.figure.x.to_x(series.offset, getattr(series.owner, self.figure.x.field))

    def columns(self) -> list[tuple[Series, Result, Array]]:
        """Every curve, and then the inset's."""
        return [(s, s.results[i], s.rows[i]) for i in (0, 1) for s in self.series if i < len(s.rows)]


def _series(figure: Figure, settings: Settings) -> Iterator[Series]:
    rotor, as_published = settings.rotor, settings.as_published
    offset = float(figure.x.offset(rotor))
    results = [figure.y, figure.inset] if figure.inset else [figure.y]
    for curve in figure.curves(rotor) if settings.curves == "all" else [Curve(tr("your rotor"), YOURS)]:
        yield Series(curve, rotor, as_published or bool(curve.limit), offset, results)
    if as_published and figure.differs:
        yield Series(EXACT, rotor, False, offset, [figure.y])
    for number, (pinned, _) in settings.pins.items():
        curve = Curve(tr("pin {number}", number=number), PINNED[number])
        yield Series(curve, pinned, as_published, float(figure.x.offset(pinned)), [figure.y], number)


def _job(figure: Figure, series: Series, swept: Array) -> Job:
    rotor = replace_unchecked(series.owner, **{**figure.fixed, figure.x.field: swept, **series.curve.changes})
    if limit := series.curve.limit:
        return Job(rotor, [lambda inputs: getattr(published, limit)(inputs.rotor)], len(swept), limit)
    formulas = [result.formula(series.as_published) for result in series.results]
    # The fields of the steady state come from one solution, so all their curves make one batch.
    return Job(rotor, formulas, len(swept), (series.as_published, figure.y.key in STEADY_FIELDS))


def solve_figures(figures: Sequence[Figure], state: PageState) -> list[Plot]:
    """The figures' curves, solved together: one by one they would take several times as long."""
    plots, jobs = [], []
    for figure in figures:
        sweep = figure.x
        grid = sweep.grid(state.settings.rotor, state.x_range(figure.name, sweep.log))
        plots.append(plot := Plot(figure, grid, grid.points, list(_series(figure, state.settings))))
        owners = {series.pin: series for series in plot.series}
        swept = {  # each owner's own point follows the sweep
            pin: np.concatenate([sweep.to_field(s.offset, plot.x), [getattr(s.owner, sweep.field)]])
            for pin, s in owners.items()
        }
        jobs += [_job(figure, series, swept[series.pin]) for series in plot.series]
    solved = iter(solve_all(jobs, state.settings.units))
    return [plot._replace(series=list(_with_rows(plot, solved))) for plot in plots]


def _with_rows(plot: Plot, solved: Iterator[list[Array]]) -> Iterator[Series]:
    offsets = {series.offset for series in plot.series}
    beyond = {offset: plot.figure.x.beyond_limits(offset, plot.x) for offset in offsets}
    for series, rows in zip(plot.series, solved, strict=False):
        outside = beyond[series.offset]
        curves = [row[:-1] if outside is None else np.where(outside, np.nan, row[:-1]) for row in rows]
        yield series._replace(rows=curves, here=float(rows[0][-1]))
