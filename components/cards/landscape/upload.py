"""The preview of an uploaded profile. The browser keeps the file and sends it with each question."""

from collections.abc import Mapping

import numpy as np
from dash import html
from dash.development.base_component import Component

from rotor_core import read_profile
from rotor_core.tables.profile import ENERGY_UNITS, TOLERANCE, profile_columns, suggested_unit
from rotor_core.tables.programs import origin_of
from rotor_core.tables.table import read_table
from rotor_core.tables.text import MAX_BYTES

from ...blocks.charts import RED, Json, Stroke, axis, chart, fitted, line
from ...blocks.theme import Look
from ...blocks.widgets import attributes, button, field, graph
from ...state.keys import MAX_KNOTS, quoted
from ...state.notation import pretty, read_number
from ...state.settings import Settings


def layout(path_switch: Component) -> Component:
    unit = html.Select([html.Option(name, value=name) for name in ENERGY_UNITS], id="upload-unit")
    ends = [html.Label([text, field(f"upload-{name}")]) for name, text in (("start", "From"), ("stop", "to"))]
    content = [
        html.Header([html.H2("A landscape from a file"), button("Close", id="close-upload")]),
        html.P(
            "A table of coordinate and free energy: from a spreadsheet, GROMACS, PLUMED, WHAM, NAMD or "
            "Colvars. The server does not keep it.",
            className="quiet",
        ),
        html.Label(["File", field("upload-file", "file")], className="row"),
        html.Div([html.Label(["Energy unit", unit]), *ends], className="row"),
        path_switch,
        html.P(id="upload-message", role="status"),
        html.Div(graph("preview"), id="upload-preview", hidden=True),
        html.Div(
            button("Put it on the chosen path", id="upload-apply", className="primary"), className="row"
        ),
    ]
    return html.Dialog(
        content, id="upload", **attributes(aria_label="A landscape from a file", data_limit=MAX_BYTES)
    )


def _end(name: str, text: str) -> float | None:
    if text.strip() and read_number(text) is None:
        raise ValueError(
            f"The stretch's {name} must be a coordinate of the file, or empty; got {quoted(text)}"
        )
    return read_number(text)


def preview(data: bytes, choices: Mapping[str, str], settings: Settings) -> Json:
    """The unit used, a message, and, if the file can be used, its knots and a chart."""
    unit = choices.get("unit", "")
    try:
        table = read_table(data)
        usual, stated = suggested_unit(table, profile_columns(table))
        unit = unit or usual
        profile = read_profile(data, unit, settings["temperature"])
        start, stop = (_end(name, choices.get(name, "")) for name in ("start", "stop"))
        knots, deviation = profile.simplify(start, stop, max_knots=MAX_KNOTS)
    except ValueError as error:
        return {"unit": unit, "message": f"{error}."}

    look, (fraction, potential) = Look.of(settings), np.transpose(knots)
    span = profile.position[0], profile.position[-1]
    start, stop = span[0] if start is None else start, span[1] if stop is None else stop
    every = slice(None, None, 1 + len(profile.position) // 2000)
    lifted = potential + np.interp(start, profile.position, profile.energy)
    traces = [
        line(look, "your file", Stroke("blue", width=3), profile.energy[every], profile.position[every]),
        line(look, f"{len(knots)} knots", RED, lifted, start + (stop - start) * fraction),
    ]
    axes = {
        "xaxis": axis(look, "Coordinate in the file", span),
        "yaxis": fitted(look, "Free energy (kT)", profile.energy),
    }
    fit = f"Its {len(knots)} knots stay within {pretty(deviation, 2)} kT"
    fit += "." if deviation <= TOLERANCE else f"; a narrower stretch would come closer to {TOLERANCE} kT."
    source = (
        f"Read {len(profile.position)} rows from "
        f"{origin_of(table).program or 'a spreadsheet'}{'' if stated else '; check the unit'}."
    )
    return {
        "unit": unit,
        "message": " ".join([source, *profile.notes, fit]),
        "knots": knots,
        "chart": chart(look, traces, **axes),
    }
