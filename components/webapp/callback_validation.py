"""Checking a request to a callback. Dash trusts it, and would fail with a 500 on any other shape.

Whatever fails after this check is the callback's own fault, and surfaces as in any Dash app.
"""

import io
import json
import zlib
from collections.abc import Callable, Mapping, Sequence
from functools import wraps
from typing import Annotated, Any

from dash import Dash
from flask import abort, request
from pydantic import AfterValidator, BaseModel, Field, ValidationError
from werkzeug.exceptions import UnsupportedMediaType
from werkzeug.formparser import FormDataParser

from ..callbacks import Callbacks, reasons
from .limits import MAX_BODY, MAX_UPLOAD, limited_body, require_at_most

_INVALID = "This request matches none of the page's callbacks; reload the page"
_STREAM_KEYS = {"streamDownlink", "streamCancel"}
"""The keys of requests that serve a developer's streaming callback, and call none."""


class _UnknownEncoding(UnsupportedMediaType):
    def get_headers(self, *_: Any, **__: Any) -> list[tuple[str, str]]:
        return [("Accept-Encoding", "gzip")]


def _check_prop_id(changed: str) -> str:
    """Check that the id in "id.property" is valid JSON if it looks like JSON, since Dash then parses it."""
    if changed.startswith("{"):
        json.loads(changed.rpartition(".")[0])
    return changed


class _Property(BaseModel, strict=True):
    id: str | dict[str, str | float | bool]
    property: str


_Dependency = _Property | list[_Property]
"""An input, state or output in a request. It is a list for a pattern that matches many components."""


class _CallbackRequest(BaseModel, strict=True, extra="allow"):
    output: str = ""
    outputs: _Property | list[_Dependency] = []
    inputs: list[_Dependency] = []
    state: list[_Dependency] = []
    changed: list[Annotated[str, Field(max_length=500), AfterValidator(_check_prop_id)]] = Field(
        [], alias="changedPropIds"
    )


def _matches(given: object, declared: Mapping[str, Any]) -> bool:
    """Whether the request names the property that the callback declares."""
    if declared["id"].startswith("{") and '["ALL' in declared["id"]:
        return isinstance(given, list) and all(_matches_one(each, declared) for each in given)
    return _matches_one(given, declared)


def _matches_one(given: object, declared: Mapping[str, Any]) -> bool:
    if not isinstance(given, _Property) or given.property.partition("@")[0] != declared["property"]:
        return False
    if isinstance(given.id, str):
        return given.id == declared["id"] and not given.id.startswith("{")
    if not declared["id"].startswith("{"):
        return False
    pattern = json.loads(declared["id"])  # where a wildcard is written as a list
    shared = pattern.keys() & given.id.keys()
    keys_match = declared.get("partial") or pattern.keys() == given.id.keys()
    return bool(keys_match) and all(
        isinstance(pattern[key], list) or pattern[key] == given.id[key] for key in shared
    )


def _all_match(given: object, declared: Sequence[Mapping[str, Any]]) -> bool:
    return isinstance(given, list) and len(given) == len(declared) and all(map(_matches, given, declared))


def _matches_callback(call: _CallbackRequest, callback: Mapping[str, Any]) -> bool:
    if "callback" not in callback:  # it runs in the browser
        return False
    output = callback["output"]
    if callback["no_output"]:
        outputs_match = True
    elif isinstance(output, list | tuple):
        outputs_match = _all_match(call.outputs, [each.to_dict() for each in output])
    else:
        outputs_match = _matches(call.outputs, output.to_dict())
    return (
        outputs_match
        and _all_match(call.inputs, callback["inputs"])
        and _all_match(call.state, callback["state"])
    )


def _read_body() -> bytes:
    """The request's JSON, which may come as it is, gzipped, or as the one file of a form.

    The page sends a form for an upload, since firewalls take only a little data in any other way. Dash gzips
    the requests of a callback that has `compress_payload`.
    """
    body, encoding = limited_body(MAX_UPLOAD), request.content_encoding
    if encoding and encoding != "gzip":
        raise _UnknownEncoding("A request may be compressed only with gzip")
    try:
        if encoding:
            return _gunzip(body)
        if request.mimetype == "multipart/form-data":
            in_memory = FormDataParser(lambda *_, **__: io.BytesIO(), max_form_parts=1)
            *_, files = in_memory.parse(
                io.BytesIO(body), request.mimetype, len(body), request.mimetype_params
            )
            return files["callback"].read()
    except (KeyError, ValueError, zlib.error):
        abort(400, _INVALID)
    return body


def _gunzip(body: bytes) -> bytes:
    reader = zlib.decompressobj(wbits=31)
    plain = reader.decompress(body, MAX_UPLOAD + 1)
    require_at_most(MAX_UPLOAD, len(plain))
    if not reader.eof or reader.unused_data:
        abort(400, _INVALID)
    return plain


def _validate(app: Dash, callbacks: Callbacks, body: bytes) -> None:
    try:
        call = _CallbackRequest.model_validate_json(body)
    except ValidationError as error:
        abort(400, f"{_INVALID}\n{reasons(error)}")
    if call.output in callbacks.small or call.output not in app.callback_map:
        require_at_most(MAX_BODY, len(body))
    if _STREAM_KEYS.isdisjoint(call.model_extra or ()):
        is_valid = _matches_callback(call, app.callback_map.get(call.output, {}))
    else:
        is_valid = any(callback.get("stream") for callback in app.callback_map.values())
    if not is_valid:
        abort(400, _INVALID)


def validated(app: Dash, callbacks: Callbacks, dispatch: Callable[[], Any]) -> Callable[[], Any]:
    """Wrap Dash's view for callbacks, so that it gets only requests of the right size and shape."""

    @wraps(dispatch)
    def view() -> Any:
        _validate(app, callbacks, body := _read_body())
        if request.mimetype == "multipart/form-data":  # this is how Dash reads the body
            request.get_json = lambda: json.loads(body)  # type: ignore[method-assign, assignment]
        return app.server.ensure_sync(dispatch)()

    return view
