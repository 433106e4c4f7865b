"""The routes beside Dash's own. Each answers from its request alone."""

from flask import Blueprint, Response, abort, request
from pydantic import ValidationError
from pydantic_core import to_json

from rotor_core.tables.text import MAX_BYTES

from ..blocks.charts import Json
from ..cards.figures import FIGURES, export
from ..cards.figures.curves import Plot, solve
from ..cards.landscape import upload
from ..cards.rotor import densities
from ..state.link import read_link
from ..state.settings import Settings
from .guards import FEW_KNOTS, limited_body, taking_turns
from .update import Update, respond

blueprint = Blueprint("rotor", __name__)


def _json(content: Json) -> Response:
    body = to_json(
        content,
        inf_nan_mode="null",
        fallback=lambda x: x.to_plotly_json() if hasattr(x, "to_plotly_json") else x.item(),
    )
    return Response(body, mimetype="application/json", headers={"Cache-Control": "no-store"})


def _settings(query: str) -> Settings:
    settings, problems = read_link(query)
    if problems:
        abort(400, "\n".join(problems[:5]))
    return settings


def _own_query() -> str:
    return request.query_string.decode(errors="replace")


@blueprint.get("/healthz")
def health() -> Response:
    return Response("ok\n", mimetype="text/plain")


@blueprint.get("/figures/<number>.<any(csv, py, json):kind>")
def figure(number: str, kind: str) -> Response:
    if number not in FIGURES:
        abort(404, f"The figures are {', '.join(FIGURES)}")
    settings = _settings(_own_query())
    plot = Plot(FIGURES[number], settings)
    with taking_turns(costly=settings.knots > FEW_KNOTS):
        solve([plot])
    if kind == "json":
        return _json(export.as_picture(plot))
    if kind == "py":
        return Response(export.as_python(plot), mimetype="text/plain")
    saved = {"Content-Disposition": f"attachment; filename=figure-{number}.csv"}
    return Response(export.as_csv(plot), mimetype="text/csv", headers=saved)


@blueprint.post("/api/frame")
def frame() -> Response:
    try:
        update = Update.model_validate_json(limited_body())
    except ValidationError as error:
        abort(
            400,
            "\n".join(
                f"{'.'.join(map(str, e['loc']))[:60] or 'body'}: {e['msg']}" for e in error.errors()[:5]
            ),
        )
    return _json(respond(update))


@blueprint.get("/api/release")
def release() -> Response:
    rotor = _settings(_own_query()).rotor
    with taking_turns():
        return _json(densities.film(rotor))


@blueprint.post("/api/profile")
def profile() -> Response:
    data, settings = limited_body(MAX_BYTES), _settings(request.args.get("link", ""))
    with taking_turns():
        return _json(upload.preview(data, request.args, settings))
