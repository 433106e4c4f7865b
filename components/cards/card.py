"""How a card and a view are declared."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from dash.development.base_component import Component

from rotor_core.model.arrays import Value
from rotor_core.model.quantity import Quantity

from ..callbacks import Callbacks
from ..charts.chart import Chart
from ..charts.zooming import zoomed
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
    axes: Callable[[Settings], tuple[Quantity, Quantity]] | None = None
    """What its chart has on x and y. Its zoom then follows the units, and ends when an axis changes."""
    is_heat_map: bool = False
    """Whether its chart is computed over the y range that is on the screen, as well as the x range."""
    picture: Callable[[PageState], Mapping[str, object]] | None = None
    """For a card with no chart: what assets/js/rotor/picture.mjs needs to save it as a picture."""
    content: Callable[[PageState], Content] = lambda state: Content()
    above: Callable[[], list[Component]] = list
    """The layout above its chart."""
    below: Callable[[], list[Component]] = list
    """The layout below its chart."""
    on_drag: Callable[[Settings, str, float, float], Mapping[str, Value]] | None = None
    """The parameters' values, by key, when the dot of this name is dragged to x, y."""
    file_name: str = ""
    """The name of its saved files, if that is not the card's."""
    script: Callable[[PageState, Chart], str] | None = None
    """A Python script that computes and draws the chart that is shown."""

    actions: Mapping[str, Action] = field(default_factory=dict)
    add_callbacks: Callable[[Callbacks], None] | None = None

    def shown_chart(self, state: PageState) -> Chart:
        """Its chart with the visitor's zoom and hidden curves, as the screen and every file have it."""
        assert self.chart, self.name
        hidden = dict(state.settings.hidden_curves).get(self.name, ())
        return zoomed(self.chart(state), state.zoom_of(self.name), hidden)


class View(NamedTuple):
    """A tab of the page."""

    title: str
    cards: Sequence[Card]
    grid: str = ""
    """"lead" puts the first card beside the others, and large. Otherwise their number decides."""
