"""A frame: what the cards have to say for one state. They fill it, and the browser applies it."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple, TypeVar

from werkzeug.utils import cached_property

from rotor_core.model.arrays import Array
from rotor_core.model.chemistry import driving_energy
from rotor_core.studies.batch import Question, answer

from ..charts.chart import Span
from ..state.settings import Settings

T = TypeVar("T")
Answers = list[dict[str, Array]]
Results = dict[str, float]
RESULTS = ("proton_flow", "rotation", "coupling", "power", "efficiency", "stall_load")


class Window(NamedTuple):
    """The part of a chart that is on the screen, while it is zoomed or held still by a drag."""

    x: Span
    y: Span


class Sample(NamedTuple):
    """A moment of the motor that plays in the browser."""

    time: float
    steps: float
    mean: float
    spread: float


class Frame:
    def __init__(self, settings: Settings, as_published: bool = False, moving: bool = False) -> None:
        self.settings = settings
        self.as_published = as_published
        """Whether the paper's formulas are on the screen."""
        self.moving = moving
        """Whether a hand is dragging."""
        self.windows: dict[str, Window] = {}
        self.run: Sequence[Sample] = ()
        """What the browser has played, if it has sent that along to be saved."""
        self.before = settings
        """The settings before the button that this frame answers."""

        self.problems: list[str] = []
        """Settings that a card could not use."""

        # What the browser applies, the first two by element id:
        self.text: dict[str, str] = {}
        self.attributes: dict[str, dict[str, str | bool]] = {}
        self.data: dict[str, object] = {}
        """For a card's own script."""

        self._made: dict[Callable[[Frame], Any], Any] = {}
        self._questions: list[Question] = []
        self._answers: Answers = []
        formulas = (False, True) if as_published else (False,)
        self._own = self.ask([Question(settings.rotor, RESULTS, published) for published in formulas])

    def ask(self, questions: Sequence[Question]) -> Callable[[], Answers]:
        """Call the result for the answers. All that has been asked by then is solved in one batch."""
        start = len(self._questions)
        self._questions += questions

        def answers() -> Answers:
            if len(self._answers) < start + len(questions):
                self._answers += answer(self._questions[len(self._answers) :])
            return self._answers[start : start + len(questions)]

        return answers

    def once(self, make: Callable[["Frame"], T]) -> T:
        """What several cards need is made for the first, and kept for the others."""
        if make not in self._made:
            self._made[make] = make(self)
        return self._made[make]

    def span(self, card: str, log: bool = False) -> Span | None:
        """The x range to compute a chart over, if the browser has a say in it."""
        window = self.windows.get(card)
        return window.x if window and not (log and window.x[0] < 1e-150) else None

    @cached_property
    def exact(self) -> Results:
        """The results of the visitor's rotor."""
        return self._results(self._own()[0])

    @cached_property
    def shown(self) -> Results:
        """The same by the formulas that are on the screen."""
        return self._results(self._own()[-1])

    def _results(self, rows: dict[str, Array]) -> Results:
        drive = float(driving_energy(self.settings.rotor))
        return {"driving_force": drive} | {name: float(row[0]) for name, row in rows.items()}
