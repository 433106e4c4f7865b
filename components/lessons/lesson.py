"""A lesson: predict, try, explain. The built-in ones and a lecturer's own are the same kind of thing."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from ..cards.page_state import PageState
from ..state.number_format import four_digits, pretty
from ..state.presets import Preset
from ..text import fill


@dataclass(frozen=True, kw_only=True)
class Lesson:
    """A lesson's words and settings. A step of the tour is a lesson with no question."""

    title: str
    task: str
    goal: str = ""
    """A line for the list of lessons. Like the title, it gives nothing away."""
    question: str = ""
    choices: Mapping[str, str] = field(default_factory=dict)
    """The choices' texts by their number, from "1"."""
    answer: str = ""
    responses: Mapping[str, str] = field(default_factory=dict)
    """For each wrong choice, why it tempts and what speaks against it."""
    explanation: str = ""
    terms: Sequence[str] = ()
    """Words that it is the first to use, explained."""
    preset: Preset = Preset()

    done: Mapping[str, Sequence[float]] = field(default_factory=dict)
    """Control → the range that the task leaves it in."""
    seen: str = ""
    """What the screen then shows. Readouts and controls are quoted as {name}."""

    def evidence(self, state: PageState) -> str:
        """The sentence on what the task shows, with the very numbers that are on the screen."""
        values = state.settings.by_key
        if not all(low <= values[name] <= high for name, (low, high) in self.done.items()):
            return "Carry out the task to see this on the screen."
        numbers = {}
        for name in re.findall(r"{(\w+)}", self.seen):
            results = state.exact if name.startswith("exact_") else state.shown
            number = (
                pretty(values[name]) if name in values else four_digits(results[name.removeprefix("exact_")])
            )
            numbers[name] = number.replace("-", "−")
        return fill(self.seen, **numbers)
