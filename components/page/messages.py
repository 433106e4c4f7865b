"""The two messages of a live update: the browser's request, and the server's response."""

from typing import Annotated, NotRequired, TypedDict

from pydantic import AfterValidator, BaseModel, ConfigDict, Field

from ..charts.chart import Span
from ..charts.plotting import Attributes
from ..registry import ACTIONS
from ..state.link import MAX_QUERY
from ..state.link_parameters import Choice
from ..widgets.controls import ControlState

MAX_EDITS = 20
_ACTION = Choice.of("", *ACTIONS)
_End = Annotated[float, Field(ge=-1e150, le=1e150)]


class _Strict(BaseModel):
    model_config = ConfigDict(extra="forbid", allow_inf_nan=False)


class Screen(_Strict):
    """A chart as it stands in the browser."""

    signature: int
    """The signature of the `ChartData` that it was last given."""
    axes: dict[str, tuple[_End, _End, Annotated[float, Field(ge=1, le=1e5)]]] = Field(max_length=3)
    """An axis' name → its two ends, in decades if it is logarithmic, and its length in pixels."""
    logs: list[str] = Field(default_factory=list, max_length=3)
    """The names of the logarithmic axes."""

    def span(self, axis: str) -> Span | None:
        """The values at an axis' ends; None unless they are far enough apart to compute a curve between."""
        low, high, _ = self.axes.get(axis, (0, 0, 0))
        if axis in self.logs:
            low, high = (10 ** max(-150, min(end, 150)) for end in (low, high))
        return (low, high) if high - low > 1e-12 * abs(high) + 1e-300 else None


class UpdateRequest(_Strict):
    """The last link that the server confirmed, and what has happened since."""

    query: str = Field(default="", max_length=MAX_QUERY)
    edits: list[tuple[str, str]] = Field(default_factory=list, max_length=MAX_EDITS)
    """Link key and text. The key "@card/dot" drags that dot to the text's "x y", "zoom@card" zooms that
    chart, and "hide@card" says which of its curves are off."""
    action: Annotated[str, AfterValidator(lambda text: _ACTION.read("action", text))] = ""
    moving: bool = False
    """Whether a drag is under way."""
    screens: dict[str, Screen] = Field(default_factory=dict, max_length=50)
    """During a drag, the charts that are on the screen."""
    offscreen: list[str] = Field(default_factory=list, max_length=50)
    """The charts that are scrolled out of sight, and need not be computed."""
    charts: bool = True
    """False until Plotly has arrived."""
    small: bool = False
    """Whether the screen is too small for a projector's type."""
    release: str = ""
    """The release of the page that asks."""


class ChartData(TypedDict):
    """A chart. One whose signature is on the screen already needs only its traces' names and numbers."""

    signature: int
    x: tuple[float, float, int, bool] | None
    """The `Grid` that the traces share."""
    data: list[Attributes]
    legend: list[str]
    layout: NotRequired[Attributes]
    hidden: NotRequired[list[str]]
    """The keys of the curves that are switched off. A trace has its key as its `legendgroup`."""
    isZoomed: NotRequired[bool]
    limits: NotRequired[Span]
    """How far x can be zoomed out."""
    handles: NotRequired[dict[int, str]]
    """The directions in which each dot can be dragged, by its place in `data`."""
    clickable: NotRequired[bool]
    ownDot: NotRequired[int | None]
    """The place in `data` of the visitor's dot, which a worksheet records."""


class UpdateResponse(TypedDict):
    """One frame of the page. Its last three parts are those of the cards' `Content`.

    The new link follows it in the response's body, and the browser adds that as `query`.
    """

    notice: str
    refused: tuple[str, ...]
    """The keys whose edits changed nothing."""
    cards: list[str]
    choices: dict[str, str]
    controls: dict[str, ControlState]
    charts: dict[str, ChartData]
    text: dict[str, str]
    attributes: dict[str, object]
    data: dict[str, object]
