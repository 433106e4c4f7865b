"""Dash callbacks on the link, with the checks and limits that routes have."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import wraps
from typing import Annotated, Any, NoReturn

from dash import ClientsideFunction, Dash, Input, State
from pydantic import ConfigDict, Field, ValidationError, validate_call
from werkzeug.exceptions import BadRequest

from .concurrency import concurrency_limit, is_costly
from .state.link import MAX_QUERY, Links
from .state.settings import Settings
from .text import in_language

Query = Annotated[str, Field(max_length=MAX_QUERY)]
LINK = State("link", "data")


def link_when_visible(part: str) -> Input:
    """The link, but only while this card or panel is visible: what is closed costs no request."""
    return Input(f"{part}-link", "data")


def reasons(error: ValidationError) -> str:
    """Why a request's values were refused, a line for each."""
    return "\n".join(f"{'.'.join(map(str, e['loc']))[:60] or 'body'}: {e['msg']}" for e in error.errors()[:5])


def _checked(function: Callable[..., Any]) -> Callable[..., Any]:
    """A callback that checks its arguments. That is a step apart, so our own faults are no bad request."""

    @validate_call(config=ConfigDict(allow_inf_nan=False))
    @wraps(function)
    def converted(*arguments: Any, **named: Any) -> Any:
        return arguments, named

    @wraps(function)
    def checked(*arguments: Any, **named: Any) -> Any:
        try:
            arguments, named = converted(*arguments, **named)
        except ValidationError as error:
            raise BadRequest(reasons(error)) from None
        return function(*arguments, **named)

    return checked


def _raise(error: Exception) -> NoReturn:
    """An error handler that adds nothing. Without one, Dash prints every refusal before it raises it."""
    raise error


class Callbacks:
    """What each card and panel adds its Dash callbacks with."""

    def __init__(self, app: Dash, links: Links) -> None:
        self.app, self.links = app, links
        self.small: set[str] = set()
        """The callbacks that need no more than a small request, by Dash's name for them."""

    def callback(
        self, *dependencies: Any, carries_a_file: bool = False, **grouped: Any
    ) -> Callable[[Callable[..., Any]], Any]:
        """Like `app.callback`, but a request whose values do not fit the annotations is refused."""
        others = set(self.app.callback_map)
        register = self.app.callback(*dependencies, **grouped, prevent_initial_call=True, on_error=_raise)
        if not carries_a_file:
            self.small |= set(self.app.callback_map) - others
        return lambda function: register(_checked(function))

    def clientside(self, function: str, *dependencies: Any) -> None:
        """A clientside callback, by the name that assets/main.mjs gives it."""
        named = ClientsideFunction("rotor", function)
        self.app.clientside_callback(named, *dependencies, prevent_initial_call=True)

    @contextmanager
    def reading(self, link: str, costly: bool = False) -> Iterator[Settings]:
        """The link's settings, under the concurrency limit. Within the block, texts are in its language."""
        settings, _ = self.links.read(link)
        with concurrency_limit(costly or is_costly(settings)), in_language(settings.lang):
            yield settings
