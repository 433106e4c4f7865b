"""The Landscape view: shape a path, and see what it does beside the flat rotor."""

from dataclasses import astuple

import numpy as np
from dash import html
from dash.development.base_component import Component

from rotor_core import path_properties, steady_state
from rotor_core.exact.paths import geometry, knots_of
from rotor_core.model.parameters import MAX_ENERGY
from rotor_core.model.rotor import varied
from rotor_core.studies.landscapes import STARTING_SHAPES

from ...blocks.charts import BLUE, YOURS, axis, chart, covering, dot, fitted, line
from ...blocks.theme import Look
from ...blocks.widgets import attributes, button, card, graph, switch, table
from ...state.keys import MAX_KNOTS, Choice
from ...state.notation import pretty
from .. import readouts
from ..figures.figure import POWER, ROTATION
from ..figures.sweeps import LOAD
from ..frame import Frame, Part
from . import upload

PATH = Choice(
    "Path",
    {
        "p_right": "Protonated, working",
        "d_left": "Empty, working",
        "p_left": "Protonated, barrier",
        "d_right": "Empty, barrier",
    },
)
_PROPERTIES = ("Occupation n", "Passage time τ (τ₀)", "Asymmetry Δτ (τ₀)")
_HELP = "Drag a knot, or click to add one. Arrow keys move a knot, and Delete removes it."


def layout() -> list[Component]:
    starts = [button(name.capitalize(), data_action=name) for name in ("flat", *STARTING_SHAPES)]
    starts += [button("Downhill ramp", data_action="ramp"), button("From a file…", id="open-upload")]
    edits = [
        button(text, id=f"knot-{name}")
        for name, text in (("add", "Add knot"), ("remove", "Remove knot"), ("undo", "Undo"))
    ]
    rows = [(text, *(html.Span(id=f"{path}-{i}") for i in range(3))) for path, text in PATH.options.items()]
    knots = html.Div(
        id="knots", role="group", **attributes(aria_label="Knots", aria_describedby="editor-help")
    )
    return [
        card(
            "Shape a path",
            switch("path", PATH),
            html.Div([html.Span("Start from", className="quiet"), *starts], className="row", id="starts"),
            html.Div([graph("editor"), knots], id="editor-area"),
            html.Div([*edits, html.P(_HELP, id="editor-help", className="quiet")], className="row"),
            html.P(id="path-closed", className="quiet"),
            table(["Path", *_PROPERTIES], rows),
            id="editor-card",
        ),
        *(card(f"{q.name} against load", graph(f"shaped-{q.result}")) for q in (ROTATION, POWER)),
        upload.layout(switch("path", PATH)),
    ]


def _editor(frame: Frame, look: Look) -> None:
    rotor, path = frame.settings.rotor, frame.settings["path"]
    fraction, potential = knots_of(rotor, path).T
    span = np.clip(
        covering((-6, 6), 2, potential.min() - 1, potential.max() + 1), -MAX_ENERGY - 1, MAX_ENERGY + 1
    )
    frame.charts["editor"] = chart(
        look,
        [line(look, "", YOURS, potential, fraction, hoverinfo="skip")],
        xaxis=axis(
            look,
            "Fraction of the path, in the working direction",
            (-0.03, 1.03),
            fixedrange=True,
            zeroline=False,
        ),
        yaxis=axis(look, "Added potential (kT)", tuple(span), fixedrange=True),
    ) | {"live": True}
    frame.data |= {"shapes": dict(rotor.shapes or {}), "maxKnots": MAX_KNOTS, "maxEnergy": MAX_ENERGY}
    frame.text["editor-summary"] = (
        f"The path “{PATH.options[path]}” has {len(fraction)} knots, from {pretty(potential.min())} to "
        f"{pretty(potential.max())} kT."
    )
    closed = geometry(rotor)[path].level == np.inf
    frame.text["path-closed"] = (
        "A check valve closes this path: lower its barrier to give its shape an effect." * bool(closed)
    )
    for name, properties in path_properties(rotor).items():
        frame.text |= {f"{name}-{i}": pretty(value) for i, value in enumerate(astuple(properties))}


def fill(frame: Frame) -> None:
    rotor, look = frame.settings.rotor, Look.of(frame.settings)
    readouts.show(frame, readouts.results(rotor))
    _editor(frame, look)
    span = LOAD.within_limits(0, frame.span("shaped-rotation", LOAD.wanted(rotor)))
    x = LOAD.points(span)
    states = [
        steady_state(varied(rotor, load=np.append(x, rotor.load), shapes=shapes))
        for shapes in (rotor.shapes, None)
    ]
    for quantity in ROTATION, POWER:
        own, flat = (getattr(state, quantity.result) for state in states)
        traces = [
            line(look, f"your landscape: {pretty(own[-1], 5)}", YOURS, own[:-1]),
            line(look, f"flat paths: {pretty(flat[-1], 5)}", BLUE, flat[:-1]),
            dot(look, "your rotor", rotor.load, own[-1]),
        ]
        axes = {"xaxis": axis(look, LOAD.title, span), "yaxis": fitted(look, quantity.title, [own, flat])}
        frame.charts[f"shaped-{quantity.result}"] = chart(look, traces, x, **axes) | {"live": True}
        frame.text[f"shaped-{quantity.result}-summary"] = (
            f"At your load, {quantity.name.lower()} is {pretty(own[-1])} {quantity.unit}; with flat "
            f"paths it is {pretty(flat[-1])}."
        )


VIEW = Part("Landscape", layout, fill, {"path": PATH}, "landscape/view.mjs")
