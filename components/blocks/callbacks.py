"""Dash callbacks on the link, with the checks and limits that routes have."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Annotated, Any

from dash import ClientsideFunction, Dash, Input, State
from pydantic import ConfigDict, Field, validate_call

from ..state.link import MAX_QUERY, Links
from ..state.settings import Settings
from .turns import FEW_KNOTS, taking_turns

Query = Annotated[str, Field(max_length=MAX_QUERY)]
LINK = State("link", "data")


def link_in_sight(part: str) -> Input:
    """The link, but only while this card or panel is in sight: what is closed costs no request."""
    return Input(f"{part}-link", "data")


class Wiring:
    """Handed to each card and panel, to add its callbacks with."""

    def __init__(self, app: Dash, links: Links) -> None:
        self.app, self.links = app, links
        self.small: set[str] = set()
        """The callbacks that need no more than a small request, by Dash's name for them."""

    def callback(
        self, *dependencies: Any, carries_a_file: bool = False, **grouped: Any
    ) -> Callable[[Callable[..., Any]], Any]:
        """Like `app.callback`, but a request whose values do not fit the annotations is refused."""
        others = set(self.app.callback_map)
        register = self.app.callback(*dependencies, **grouped, prevent_initial_call=True)
        if not carries_a_file:
            self.small |= set(self.app.callback_map) - others
        checked = validate_call(config=ConfigDict(allow_inf_nan=False))
        return lambda function: register(checked(function))

    def in_browser(self, function: str, *dependencies: Any) -> None:
        """A clientside callback, by its name in assets/js/callbacks.mjs."""
        named = ClientsideFunction("rotor", function)
        self.app.clientside_callback(named, *dependencies, prevent_initial_call=True)

    @contextmanager
    def reading(self, link: str, costly: bool = False) -> Iterator[Settings]:
        """The link's settings, and this request's turn to compute."""
        settings, _ = self.links.read(link)
        with taking_turns(costly or settings.knots > FEW_KNOTS):
            yield settings
