"""A lesson: predict, try, explain. The built-in ones and a lecturer's own are the same kind of thing."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from rotor_core.quantities import ALL_PARAMETERS

from ..cards.page_state import PageState
from ..state.presets import Preset
from ..state.settings import Settings
from ..text import tr
from .wording import worded

_ROTOR_KEYS = tuple(key for key in (*ALL_PARAMETERS, "shapes") if key != "rotational_diffusion")
"""What makes a rotor another one. The rotational diffusion only sets the clock, as real units do."""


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

    start: Settings | None = None
    """The settings that a built-in step opens on."""
    movable: Sequence[str] = ()
    """The parameters that its sliders and its dot change. The words hold only while all others stay."""
    done: Mapping[str, Sequence[float]] = field(default_factory=dict)
    """Control → the range that the task leaves it in."""
    seen: str = ""
    """What then shows, as a template for `worded`."""

    def evidence(self, state: PageState) -> str:
        """The sentence on what the task shows, with the numbers on the screen. Empty if it does not hold."""
        settings = state.settings
        if not self.seen or self.start is None or differs(settings, self.start, self.movable):
            return ""
        if self.start.formulas == "published" and not state.as_published:
            return tr("The paper's formula is not on the screen, so there is nothing to compare.")
        if not all(low <= settings.by_key[name] <= high for name, (low, high) in self.done.items()):
            return tr("Carry out the task to see this on the screen.")
        return worded(self.seen, state)


def differs(settings: Settings, start: Settings, movable: Sequence[str]) -> bool:
    """Whether the rotor is another than at the start, in more than the movable parameters."""
    if start.atp and "load" not in movable:
        if not settings.atp:
            return True
        movable = (*movable, "load")  # it follows the ring's size
    return any(settings.by_key[key] != start.by_key[key] for key in _ROTOR_KEYS if key not in movable)
