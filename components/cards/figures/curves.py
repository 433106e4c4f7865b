"""From declarations and settings to curves as plain arrays."""

from dataclasses import dataclass, field

import numpy as np

from rotor_core import Rotor
from rotor_core.model.arrays import Array
from rotor_core.model.rotor import varied
from rotor_core.studies.batch import Question, answer

from ...blocks.charts import Span, Stroke
from ...state.settings import Settings
from .figure import Curve, Figure
from .sweeps import POINTS

EXACT = Stroke("green", width=1.2)
PINNED = [Stroke("purple", dash, 1.3) for dash in ("solid", "10px,3px", "3px,3px", "8px,3px,2px,3px")]


@dataclass
class Series:
    """One curve of a plot."""

    curve: Curve
    owner: Rotor
    """The visitor's rotor or a pinned one, before the curve's changes."""
    result: str
    as_published: bool
    offset: float
    """Of the sweep, for this owner."""
    pin: int = 0
    y: Array = field(init=False)
    inset_y: Array = field(init=False)
    here: float = field(init=False)
    """The result at the owner's own x."""


class Plot:
    """A figure for one visitor. `solve` fills in the numbers."""

    def __init__(self, figure: Figure, settings: Settings, span: Span | None = None) -> None:
        rotor, sweep, result = settings.rotor, figure.x, figure.y.result
        offset, as_published = sweep.offset(rotor), settings.as_published
        self.figure = figure
        self.span = sweep.within_limits(offset, span or sweep.wanted(rotor))
        self.x = sweep.points(self.span)
        curves = figure.curves(rotor)
        self.series = [
            Series(c, rotor, c.limit or result, as_published or bool(c.limit), offset) for c in curves
        ]
        self.inset = self.series[:] if figure.inset else []
        """The series that the inset repeats, with its own result."""
        if as_published and figure.differs:
            self.series.append(Series(Curve("exact", EXACT), rotor, result, False, offset))
        for number, pinned in settings.pins.items():
            curve = Curve(f"pin {number}", PINNED[number - 1])
            self.series.append(Series(curve, pinned, result, as_published, sweep.offset(pinned), number))

    def x_of(self, series: Series) -> float:
        """Where the series' owner stands on the x axis."""
        return self.figure.x.to_x(series.offset, getattr(series.owner, self.figure.x.field))

    def questions(self) -> list[Question]:
        """One for each series, with the owner's own point after the sweep."""
        figure, sweep, swept, questions = self.figure, self.figure.x, {}, []
        for s in self.series:
            if s.pin not in swept:
                swept[s.pin] = np.concatenate(
                    [sweep.to_field(s.offset, self.x), [getattr(s.owner, sweep.field)]]
                )
            rotor = varied(s.owner, **figure.fixed | {sweep.field: swept[s.pin]} | s.curve.changes)
            results = (s.result, figure.inset.result) if figure.inset else (s.result,)
            questions.append(Question(rotor, results, s.as_published, POINTS + 1))
        return questions


def solve(plots: list[Plot], *others: Question) -> list[dict[str, Array]]:
    """Compute all the plots in one batch. Other questions can ride along; their answers are returned."""
    answers = iter(answer([*(question for plot in plots for question in plot.questions()), *others]))
    for plot in plots:
        for series, rows in zip(plot.series, answers, strict=False):
            series.y, series.here = rows[series.result][:-1], float(rows[series.result][-1])
            if plot.figure.inset:
                series.inset_y = rows[plot.figure.inset.result][:-1]
            if series.pin:  # its own offset may put part of the axis past the model's limits
                low, high = plot.figure.x.within_limits(series.offset, (-np.inf, np.inf))
                series.y = np.where((low <= plot.x) & (plot.x <= high), series.y, np.nan)
    return list(answers)
