"""How a card and a view are declared."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from dash.development.base_component import Component

from ..callbacks import Callbacks
from ..charts.chart import Chart
from ..charts.exports import CsvColumns
from ..state.actions import Action
from ..state.link_parameters import Key
from ..state.settings import Settings, Values
from .page_state import Frame

Layout = Callable[[], list[Component]]


@dataclass(frozen=True, kw_only=True)
class Card:
    """One thing to look at. With a `chart` it can be zoomed, read aloud, embedded and saved."""

    name: str
    """In a link's `show`, and the id of its chart."""
    label: str
    """A word or two, for a button."""
    title: str
    conditions: str = ""
    """What it holds fixed."""
    of_the_paper: bool = False
    """Whether it follows the switch between the paper's formulas and the exact ones."""

    chart: Callable[[Frame], Chart] | None = None
    fill: Callable[[Frame], object] = lambda frame: None
    """Adds its texts and data to a frame. It runs before any chart is made, so it may `ask` ahead."""
    above: Layout = list
    below: Layout = list
    grab: Callable[[Settings, str, float, float], Values] | None = None
    """The values to set when the dot of this name is dragged to x, y."""
    columns: Callable[[Frame], CsvColumns] | None = None
    """For its CSV file, if that is more than the lines of its chart."""

    keys: Mapping[str, Key] = field(default_factory=dict)
    """Link keys of its own."""
    resets: Mapping[str, Sequence[str]] = field(default_factory=dict)
    """Key → the keys that go back to their defaults when it is edited."""
    actions: Mapping[str, Action] = field(default_factory=dict)
    add_callbacks: Callable[[Callbacks], None] | None = None
    """Adds its Dash callbacks."""


class View(NamedTuple):
    title: str
    cards: Sequence[Card]
    grid: str = ""
    """"lead" puts the first card beside the others, and large. Otherwise their number decides."""
