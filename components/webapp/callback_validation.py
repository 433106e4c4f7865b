"""Checking a request to a callback. Dash trusts it, and would fail with a 500 on any other shape.

Whatever fails after this check is the callback's own fault, and surfaces as in any Dash app.
"""

import json
from collections.abc import Callable, Mapping, Sequence
from functools import wraps
from typing import Annotated, Any

from dash import Dash
from flask import abort, request
from pydantic import AfterValidator, BaseModel, Field, ValidationError

from ..callbacks import Callbacks, reasons
from .limits import MAX_BODY, MAX_UPLOAD, limited_body

_NO_SUCH_CALL = "This is no call of one of the page's callbacks; reload the page"
_OF_STREAMS = {"streamDownlink", "streamCancel"}
"""The keys of requests that serve a developer's streaming callback, and call none."""


def _readable(changed: str) -> str:
    """Dash parses the id of "id.property" if it looks like JSON."""
    if changed.startswith("{"):
        json.loads(changed.rpartition(".")[0])
    return changed


class _Property(BaseModel, strict=True):
    id: str | dict[str, str | float | bool]
    property: str


_Given = _Property | list[_Property]
"""A list for a pattern that matches many components."""


class _Call(BaseModel, strict=True, extra="allow"):
    output: str = ""
    outputs: _Property | list[_Given] = []
    inputs: list[_Given] = []
    state: list[_Given] = []
    changed: list[Annotated[str, Field(max_length=500), AfterValidator(_readable)]] = Field(
        [], alias="changedPropIds"
    )


def _is(given: object, declared: Mapping[str, Any]) -> bool:
    """Whether the request names the property that the callback declares."""
    is_pattern = declared["id"].startswith("{")
    if is_pattern and '["ALL' in declared["id"]:
        return isinstance(given, list) and all(_is_one(each, declared) for each in given)
    return _is_one(given, declared)


def _is_one(given: object, declared: Mapping[str, Any]) -> bool:
    if not isinstance(given, _Property) or given.property.partition("@")[0] != declared["property"]:
        return False
    if isinstance(given.id, str):
        return given.id == declared["id"] and not given.id.startswith("{")
    if not declared["id"].startswith("{"):
        return False
    pattern = json.loads(declared["id"])  # where a wildcard is written as a list
    shared = pattern.keys() & given.id.keys()
    has_the_keys = declared.get("partial") or pattern.keys() == given.id.keys()
    return bool(has_the_keys) and all(
        isinstance(pattern[key], list) or pattern[key] == given.id[key] for key in shared
    )


def _are(given: object, declared: Sequence[Mapping[str, Any]]) -> bool:
    return isinstance(given, list) and len(given) == len(declared) and all(map(_is, given, declared))


def _fits(call: _Call, callback: Mapping[str, Any]) -> bool:
    if "callback" not in callback:  # it runs in the browser
        return False
    output = callback["output"]
    if callback["no_output"]:
        has_outputs = True
    elif isinstance(output, list | tuple):
        has_outputs = _are(call.outputs, [each.to_dict() for each in output])
    else:
        has_outputs = _is(call.outputs, output.to_dict())
    return has_outputs and _are(call.inputs, callback["inputs"]) and _are(call.state, callback["state"])


def _check(app: Dash, callbacks: Callbacks) -> None:
    if request.content_encoding:
        abort(415, "A compressed request could be of any size; send it as it is")
    body = limited_body(MAX_UPLOAD)
    try:
        call = _Call.model_validate_json(body)
    except ValidationError as error:
        abort(400, f"{_NO_SUCH_CALL}\n{reasons(error)}")
    if len(body) > MAX_BODY and (call.output in callbacks.small or call.output not in app.callback_map):
        limited_body()
    if _OF_STREAMS.isdisjoint(call.model_extra or ()):
        is_right = _fits(call, app.callback_map.get(call.output, {}))
    else:
        is_right = any(callback.get("stream") for callback in app.callback_map.values())
    if not is_right:
        abort(400, _NO_SUCH_CALL)


def checking(app: Dash, callbacks: Callbacks, dispatch: Callable[[], Any]) -> Callable[[], Any]:
    """Dash's view for callbacks, behind the check."""

    @wraps(dispatch)
    def checked() -> Any:
        _check(app, callbacks)
        return app.server.ensure_sync(dispatch)()

    return checked
