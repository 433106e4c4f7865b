"""What a card is given, and what it gives back."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import wraps
from typing import NamedTuple, TypeVar
from weakref import WeakKeyDictionary

from werkzeug.utils import cached_property

from rotor_core.quantities import RESULTS, FormulaInputs

from ..charts.chart import Span
from ..state.settings import Settings
from ..state.zoom import Ends, Zoom

T = TypeVar("T")


class Sample(NamedTuple):
    """A moment of the motor that plays in the browser.

    For the card `dwells` it is a corner of the histograms: a time, both heights and the count of steps.
    """

    time: float
    steps: float
    mean: float
    spread: float


class _Results(dict[str, float]):
    """A rotor's results by key, each computed when it is first read."""

    def __init__(self, settings: Settings, as_published: bool) -> None:
        self._inputs, self._as_published = FormulaInputs(settings.rotor, settings.units), as_published

    def __missing__(self, key: str) -> float:
        return self.setdefault(key, float(self._inputs.evaluate(RESULTS[key].formula(self._as_published))))


def _as_span(ends: Ends, log: bool) -> Span | None:
    low, high = ends
    return None if low is None or high is None or (log and low < 1e-150) else (low, high)


@dataclass(frozen=True, eq=False)
class PageState:
    """All that a card may depend on. It is read-only, so cards can be drawn in any order."""

    settings: Settings
    as_published: bool = False
    """Whether the paper's formulas are on the screen."""
    charts: Sequence[str] = ()
    """The names of the charts that are to be drawn."""
    dragging: bool = False
    x_ranges: Mapping[str, Span] = field(default_factory=dict)
    """The part of each chart's x axis that a drag holds still."""
    y_ranges: Mapping[str, Span] = field(default_factory=dict)
    """The same for the y axis, where that matters."""
    samples: Sequence[Sample] = ()
    """What the browser has played, if it has sent that along to be saved."""
    before: Settings | None = None
    """The settings before the button's action, if this redraw answers one."""

    def zoom_of(self, chart: str) -> Zoom:
        """The ends that a drag holds, or else those of the link."""
        x, y = self.settings.zoom_of(chart)
        return Zoom(self.x_ranges.get(chart, x), self.y_ranges.get(chart, y))

    def x_range(self, chart: str, log: bool = False) -> Span | None:
        """The range to compute a chart over, if it is zoomed or held still."""
        return _as_span(self.zoom_of(chart).x, log)

    def y_range(self, chart: str) -> Span | None:
        """The same for the y axis of a heat map."""
        return _as_span(self.zoom_of(chart).y, log=False)

    @cached_property
    def exact(self) -> Mapping[str, float]:
        """The results of the visitor's rotor, by key."""
        return _Results(self.settings, as_published=False)

    @cached_property
    def shown(self) -> Mapping[str, float]:
        """The results of the visitor's rotor by the formulas that are on the screen."""
        return _Results(self.settings, as_published=True) if self.as_published else self.exact


class Content(NamedTuple):
    """What a part of the page shows besides its chart."""

    text: Mapping[str, str] = {}
    """An element's id → its text."""
    attributes: Mapping[str, Mapping[str, str | bool]] = {}
    """An element's id → its attributes; False removes one."""
    data: Mapping[str, object] = {}
    """Values for the card's own script."""
    problems: Sequence[str] = ()
    """A message for each setting that could not be used."""


def once_per_state(function: Callable[[PageState], T]) -> Callable[[PageState], T]:
    """Like `functools.cache` for work that cards share, but a result is dropped with its state."""
    results: WeakKeyDictionary[PageState, T] = WeakKeyDictionary()

    @wraps(function)
    def cached(state: PageState) -> T:
        if state not in results:
            results[state] = function(state)
        return results[state]

    return cached
