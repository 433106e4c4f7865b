"""From declarations and settings to curves as plain arrays."""

from dataclasses import dataclass, field

import numpy as np

from rotor_core import Rotor
from rotor_core.arrays import Array
from rotor_core.batch import Question, answer
from rotor_core.rotor import varied

from ..charts import YOURS, Span, Stroke
from ..state.settings import Settings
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
    here: float = field(init=False)
    """The result at the owner's own x."""


class Plot:
    """A figure for one visitor. `solve` fills in the numbers."""

    def __init__(self, figure: Figure, settings: Settings, span: Span | None = None) -> None:
        rotor, sweep, result = settings.rotor, figure.x, figure.y.result
        offset, as_published = sweep.offset(rotor), settings.as_published(rotor)
        self.figure = figure
        self.span = sweep.within_limits(offset, span or sweep.wanted(rotor))
        self.x = sweep.points(self.span)
        curves = figure.curves(rotor)
        self.series = [
            Series(c, rotor, c.limit or result, as_published or bool(c.limit), offset) for c in curves
        ]
        if figure.inset:
            self.series += [Series(c, rotor, figure.inset.result, as_published, offset) for c in curves]
        if as_published and figure.differs:
            self.series.append(Series(Curve("exact", EXACT), rotor, result, False, offset))
        for number, pinned in settings.pins.items():
            curve = Curve(f"pin {number}", PINNED[number - 1])
            self.series.append(
                Series(curve, pinned, result, settings.as_published(pinned), sweep.offset(pinned), number)
            )

    def x_of(self, series: Series) -> float:
        """Where the series' owner stands on the x axis."""
        return self.figure.x.to_x(series.offset, getattr(series.owner, self.figure.x.field))

    def in_inset(self, series: Series) -> bool:
        return self.figure.inset is not None and series.result == self.figure.inset.result

    def has_dot(self, series: Series) -> bool:
        return bool(series.pin) or (series.curve.stroke is YOURS and not self.in_inset(series))

    def questions(self) -> list[Question]:
        """One for each series, with the owner's own point after the sweep."""
        sweep, swept, questions = self.figure.x, {}, []
        for s in self.series:
            if s.pin not in swept:
                swept[s.pin] = np.append(sweep.to_field(s.offset, self.x), getattr(s.owner, sweep.field))
            rotor = varied(s.owner, **self.figure.fixed | {sweep.field: swept[s.pin]} | s.curve.changes)
            questions.append(Question(rotor, s.result, s.as_published, POINTS + 1))
        return questions


def solve(plots: list[Plot], others: list[Question] | None = None) -> list[Array]:
    """Compute all the plots in one batch. Other questions can ride along; their answers are returned."""
    answers = iter(answer([question for plot in plots for question in plot.questions()] + (others or [])))
    for plot in plots:
        for series, row in zip(plot.series, answers, strict=False):
            series.y, series.here = row[:-1], float(row[-1])
            if series.pin:  # its own offset may put part of the axis past the model's limits
                low, high = plot.figure.x.within_limits(series.offset, (-np.inf, np.inf))
                series.y = np.where((low <= plot.x) & (plot.x <= high), series.y, np.nan)
    return list(answers)
