"""From a figure's declaration and a visitor's settings to curves as plain arrays."""

from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np
from werkzeug.utils import cached_property

from rotor_core import Rotor
from rotor_core.model.arrays import Array
from rotor_core.model.rotor import replace_unchecked
from rotor_core.studies.batch import Question

from ...charts.chart import PINNED, YOURS, Stroke
from ..page_state import Frame
from .figure import Curve, Figure, Quantity

EXACT = Curve("exact", Stroke("green", width=1.2))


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
    in_inset: bool = False
    y: Array = field(init=False)
    inset_y: Array = field(init=False)
    here: float = field(init=False)
    """The result at the owner's own x."""


class Plot:
    """A figure for one visitor. It asks for its numbers at once, and gets them when `series` is used."""

    def __init__(self, figure: Figure, frame: Frame) -> None:
        settings, sweep, result = frame.settings, figure.x, figure.y.result
        rotor, as_published = settings.rotor, settings.as_published
        self.figure = figure
        self.grid = sweep.grid(rotor, frame.span(f"fig-{figure.number}", sweep.log))
        self.x = self.grid.points

        offset, curves = float(sweep.offset(rotor)), figure.curves(rotor)
        self._series = [
            Series(c, rotor, c.limit or result, as_published or bool(c.limit), offset, 0, bool(figure.inset))
            for c in (curves if settings["curves"] == "all" else [Curve("your rotor", YOURS)])
        ]
        if as_published and figure.differs:
            self._series.append(Series(EXACT, rotor, result, False, offset))
        for number, (pinned, _) in settings.pins.items():
            curve = Curve(f"pin {number}", PINNED[number])
            self._series.append(
                Series(curve, pinned, result, as_published, float(sweep.offset(pinned)), number)
            )
        self._answers = frame.ask(list(self._questions()))

    def _questions(self) -> Iterator[Question]:
        """One for each series, with the owner's own point after the sweep."""
        figure, sweep, swept = self.figure, self.figure.x, {}
        for s in self._series:
            if s.pin not in swept:
                swept[s.pin] = np.concatenate(
                    [sweep.to_field(s.offset, self.x), [getattr(s.owner, sweep.field)]]
                )
            rotor = replace_unchecked(s.owner, **figure.fixed | {sweep.field: swept[s.pin]} | s.curve.changes)
            results = (s.result, figure.inset.result) if figure.inset and s.in_inset else (s.result,)
            yield Question(rotor, results, s.as_published, self.grid.size + 1)

    @cached_property
    def series(self) -> list[Series]:
        offsets = {series.offset for series in self._series}
        beyond = {offset: self.figure.x.beyond_limits(offset, self.x) for offset in offsets}
        for series, rows in zip(self._series, self._answers(), strict=True):
            series.here = float(rows[series.result][-1])
            curves = {name: row[:-1] for name, row in rows.items()}
            if (outside := beyond[series.offset]) is not None:
                curves = {name: np.where(outside, np.nan, y) for name, y in curves.items()}
            series.y = curves[series.result]
            if self.figure.inset and series.in_inset:
                series.inset_y = curves[self.figure.inset.result]
        return self._series

    def x_of(self, series: Series) -> float:
        """Where the series' owner stands on the x axis."""
        return self.figure.x.to_x(series.offset, getattr(series.owner, self.figure.x.field))

    def columns(self) -> Iterator[tuple[Series, Quantity, Array]]:
        """Every curve, and then the inset's."""
        for series in self.series:
            yield series, self.figure.y._replace(result=series.result), series.y
        for series in self.series:
            if self.figure.inset and series.in_inset:
                yield series, self.figure.inset, series.inset_y
