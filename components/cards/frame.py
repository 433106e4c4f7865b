"""A frame: all that the page shows for one state. The parts of the page fill it; the browser applies it."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from dash.development.base_component import Component

from ..blocks.charts import Json, Span
from ..state.keys import Key
from ..state.settings import Settings


@dataclass
class Frame:
    settings: Settings
    query: str
    """The settings as a link."""
    plain_query: str
    """The same for the normal page: a projector's or a course page's layout does not suit a phone."""
    held: dict[str, Span] | None = None
    """During a drag, the x range of each chart, which must not move."""
    page: str = ""
    """The page's address as the visitor sees it, for links that leave the browser."""

    # What the browser applies, each by element id:
    charts: dict[str, Json] = field(default_factory=dict)
    text: dict[str, str] = field(default_factory=dict)
    attributes: dict[str, Json] = field(default_factory=dict)
    children: dict[str, Any] = field(default_factory=dict)
    """Dash components. Rendering them is slow, so they are left out during a drag."""
    data: Json = field(default_factory=dict)
    """For the view's own script."""

    @property
    def at_rest(self) -> bool:
        return self.held is None

    def span(self, chart: str, natural: Span) -> Span:
        """The x range to compute a chart over."""
        return (self.held or {}).get(chart, natural)


@dataclass(frozen=True)
class Part:
    """A view or a panel: its fixed layout, and what it adds to a frame while it is open."""

    title: str
    layout: Callable[[], list[Component]]
    fill: Callable[[Frame], None] = lambda frame: None
    keys: dict[str, Key] = field(default_factory=dict)
    """Link keys of its own."""
    script: str = ""
    """A module in assets/js with `update(frame)` and `leave()`, loaded when the view is first opened."""
