"""A lesson: predict, try, explain. The built-in ones and a lecturer's own are the same kind of thing."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from rotor_core.model.quantity import Quantity
from rotor_core.quantities import ALL_PARAMETERS, RESULTS

from ..cards.page_state import PageState
from ..state.number_format import four_digits, pretty
from ..state.presets import Preset
from ..state.real_units import REAL_DIGITS, amount
from ..text import fill


@dataclass(frozen=True, kw_only=True)
class Lesson:
    """One step of a lesson or of the tour: its words and its settings. The tour's have no question."""

    title: str
    task: str
    goal: str = ""
    """A line for the list of lessons. Like the title, it gives nothing away."""
    question: str = ""
    choices: Mapping[str, str] = field(default_factory=dict)
    """The choices' texts by their number, which is the link's `pick`, in the order of the screen."""
    answer: str = ""
    responses: Mapping[str, str] = field(default_factory=dict)
    """For each wrong choice, why it tempts and what speaks against it."""
    explanation: str = ""
    terms: Mapping[str, str] = field(default_factory=dict)
    """Words that it uses → their explanation."""
    preset: Preset = Preset()

    done: Mapping[str, Sequence[float]] = field(default_factory=dict)
    """Control → the range that the task leaves it in."""
    seen: str = ""
    """What then shows. It quotes a quantity as {key}, {exact_key} or, with its unit, {real_key}."""

    def evidence(self, state: PageState) -> str:
        """The sentence on what the task shows, with the very numbers that are on the screen."""
        values = state.settings.by_key
        if not all(low <= values[name] <= high for name, (low, high) in self.done.items()):
            return "Carry out the task to see this on the screen."
        return fill(self.seen, **{name: _number(name, state) for name in re.findall(r"{(\w+)}", self.seen)})


def _number(name: str, state: PageState) -> str:
    settings, key = state.settings, name.removeprefix("exact_").removeprefix("real_")
    quantity: Quantity
    if key in ALL_PARAMETERS:
        quantity, value, digits = ALL_PARAMETERS[key], settings.by_key[key], REAL_DIGITS
    else:
        quantity, value, digits = RESULTS[key], (state.shown if name == key else state.exact)[key], 3
    if name.startswith("real_"):
        return amount(quantity, quantity.to_real(settings.units, value), True, digits)
    return pretty(value) if key in ALL_PARAMETERS else four_digits(value).replace("-", "−")
