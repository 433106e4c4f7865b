"""How a card and a view are declared."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from dash.development.base_component import Component

from rotor_core.model.arrays import Value

from ..callbacks import Callbacks
from ..charts.chart import Chart
from ..charts.exports import CsvColumns
from ..state.actions import Action
from ..state.settings import Settings
from .page_state import Content, PageState


@dataclass(frozen=True, kw_only=True)
class Card:
    """One thing to look at. With a `chart` it can be zoomed, read aloud, embedded and saved."""

    name: str
    """The card's name in a link's `show`, and the id of its chart."""
    label: str
    """A word or two, for a button."""
    title: str
    conditions: str = ""
    """What the card holds fixed."""
    figure_number: int = 0
    """The number of the paper's figure that it shows. Only such a card can use the paper's formulas."""

    chart: Callable[[PageState], Chart] | None = None
    is_heat_map: bool = False
    """Whether its chart is computed over the y range that is on the screen, as well as the x range."""
    content: Callable[[PageState], Content] = lambda state: Content()
    above: Callable[[], list[Component]] = list
    """The layout above its chart."""
    below: Callable[[], list[Component]] = list
    """The layout below its chart."""
    on_drag: Callable[[Settings, str, float, float], Mapping[str, Value]] | None = None
    """The parameters' values, by key, when the dot of this name is dragged to x, y."""
    columns: Callable[[PageState], CsvColumns] | None = None
    """The columns of its CSV file, if those are more than the lines of its chart."""
    script: Callable[[Settings], str] | None = None
    """A Python script that computes its chart again."""

    resets: Mapping[str, Sequence[str]] = field(default_factory=dict)
    """A link key → the keys that go back to their defaults when it is edited."""
    actions: Mapping[str, Action] = field(default_factory=dict)
    add_callbacks: Callable[[Callbacks], None] | None = None


class View(NamedTuple):
    """A tab of the page."""

    title: str
    cards: Sequence[Card]
    grid: str = ""
    """"lead" puts the first card beside the others, and large. Otherwise their number decides."""
