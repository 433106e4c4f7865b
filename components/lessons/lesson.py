"""A lesson: predict, try, explain. The built-in ones and a lecturer's own are the same kind of thing."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from ..cards.page_state import Frame
from ..state.number_format import four_digits, pretty
from ..state.presets import Preset
from ..state.settings import CONTROLS


@dataclass(frozen=True, kw_only=True)
class Lesson:
    """A step of the tour is one with no question."""

    title: str
    task: str
    goal: str = ""
    """For the list of lessons. Like the title, it gives nothing away."""
    question: str = ""
    choices: Mapping[str, str] = field(default_factory=dict)
    """By their number, from "1"."""
    answer: str = ""
    responses: Mapping[str, str] = field(default_factory=dict)
    """For each wrong choice, why it tempts and what speaks against it."""
    explanation: str = ""
    terms: Sequence[str] = ()
    """Words that it is the first to use, explained."""
    preset: Preset = field(default_factory=Preset)

    done: Mapping[str, Sequence[float]] = field(default_factory=dict)
    """Control → the range that the task leaves it in."""
    seen: str = ""
    """What the screen then shows. Readouts and controls are quoted as {name}."""

    def evidence(self, frame: Frame) -> str:
        """Its numbers are taken from the frame, so they are the ones on the screen."""
        settings = frame.settings
        if not all(low <= settings[name] <= high for name, (low, high) in self.done.items()):
            return "Carry out the task to see this on the screen."
        numbers = {name: pretty(settings[name]) for name in CONTROLS}
        numbers |= {name: four_digits(value) for name, value in frame.shown.items()}
        numbers |= {f"exact_{name}": four_digits(value) for name, value in frame.exact.items()}
        return self.seen.format_map({name: text.replace("-", "−") for name, text in numbers.items()})
