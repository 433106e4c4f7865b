"""The routes beside Dash's own. Each answers from its request alone."""

import gzip
import re
from dataclasses import replace

from flask import Blueprint, Response, abort, request
from pydantic import ValidationError

from ..callbacks import reasons
from ..cards import CARDS, export
from ..cards.figures.figure_card import FIGURES
from ..concurrency import concurrency_limit, is_costly
from ..page.cache import gzipped_response
from ..page.live_updates import inputs_for
from ..page.messages import UpdateRequest
from ..registry import LINKS
from ..state.settings import Settings
from . import static
from .limits import limited_body

UPGRADED = "The server has been upgraded. Reload this page: its address holds your settings."
blueprint = Blueprint("rotor", __name__)


def _settings() -> Settings:
    settings, problems = LINKS.read(request.query_string.decode(errors="replace"))
    if problems:
        abort(400, "\n".join(problems[:5]))
    return settings


def _csv(card: str, filename: str) -> Response:
    settings = replace(_settings(), curves="all")  # programs rely on these columns, which a lesson may hide
    with concurrency_limit(costly=is_costly(settings)):
        state = export.state_for(CARDS[card], settings)
        if problems := CARDS[card].content(state).problems:
            abort(400, "\n".join(problems))
        text = export.as_csv(CARDS[card], state).removeprefix("\ufeff")  # that mark is for Excel alone
    return Response(
        text, mimetype="text/csv", headers={"Content-Disposition": f"attachment; filename={filename}"}
    )


def _script(card: str) -> Response:
    settings = _settings()
    with concurrency_limit(costly=is_costly(settings)):
        return Response(export.as_script(CARDS[card], settings), mimetype="text/plain")


@blueprint.get("/healthz")
def health() -> Response:
    """The health check."""
    return Response("ok\n", mimetype="text/plain")


@blueprint.get("/figures/<number>.<any(csv, py):kind>")
def figure(number: str, kind: str) -> Response:
    """A figure's curves for the request's link, as a CSV file or as a Python script."""
    if number not in FIGURES:
        abort(404, f"The figures are {', '.join(FIGURES)}")
    return _csv(f"fig-{number}", f"figure-{number}.csv") if kind == "csv" else _script(f"fig-{number}")


@blueprint.get("/explore.<any(csv, py):kind>")
def explore(kind: str) -> Response:
    """Explore's plot for the request's link, as a CSV file or as a Python script."""
    return _csv("plot", "explore.csv") if kind == "csv" else _script("plot")


@blueprint.post("/api/frame")
def frame() -> Response:
    """A live update: all that the page has to show after the request's edits."""
    body = limited_body()
    # The release is read first, since the requests of another release may have another shape.
    if (release := re.search(rb'"release": ?"(\w+)"', body)) and release[1].decode() != static.release():
        abort(409, UPGRADED)
    try:
        update = UpdateRequest.model_validate_json(body)
    except ValidationError as error:
        # Only the pages of release 1 send their address, and they show the reason for a 400.
        abort(400, UPGRADED if ("page",) in (each["loc"] for each in error.errors()) else reasons(error))
    body, headers = gzipped_response(*inputs_for(update)), [("Cache-Control", "no-store")]
    if static.accepts_gzip():
        headers.append(("Content-Encoding", "gzip"))
    else:
        body = gzip.decompress(body)
    return Response(body, headers=headers, content_type="application/octet-stream")
