"""How a panel is declared."""

from collections.abc import Callable
from typing import NamedTuple

from dash.development.base_component import Component

from ..callbacks import Callbacks


class Panel(NamedTuple):
    """A dialog that leaves the sliders in reach. Any button with its name in `data_panel` opens it."""

    title: str
    layout: Callable[[], list[Component]]
    add_callbacks: Callable[[Callbacks], None] | None = None
    """Adds its Dash callbacks."""
