"""The editor of the paths' shapes. assets/js/editor.mjs lays a button over each knot."""

from dataclasses import astuple
from typing import TypedDict

import numpy as np
from dash import html
from dash.development.base_component import Component

from rotor_core import path_properties
from rotor_core.exact.paths import geometry, knots_of
from rotor_core.model.parameters import MAX_ENERGY
from rotor_core.model.shapes import Knots, Shapes
from rotor_core.studies.landscapes import STARTING_SHAPES, downhill_ramp

from ...charts.chart import Axis, Chart, Label, Line, Stroke, covering
from ...state.actions import Action, adopting
from ...state.captions import PATH_NAMES, shaped_paths
from ...state.link_parameters import MAX_KNOTS, Choice
from ...state.number_format import listed, pretty
from ...state.settings import Settings, Values
from ...widgets.elements import button, muted, row, switch, table
from ..card import Card
from ..page_state import Frame

PATH = Choice("Path", PATH_NAMES)
_STROKES = {
    "p_right": Stroke("green", "9px,2px"),
    "d_left": Stroke("red"),
    "p_left": Stroke("green", "6px,2px,2px,2px"),
    "d_right": Stroke("red", "2px,2px"),
}
_PROPERTIES = ("Occupation n", "Passage time τ (τ₀)", "Asymmetry Δτ (τ₀)")
_HELP = "Drag a knot, or click to add one. Arrow keys move a knot, and Delete removes it."


class Editing(TypedDict):
    shapes: dict[str, Knots]
    start: float
    length: float
    """Of the chosen path, on the chart."""
    maxKnots: int
    maxEnergy: float


def _above() -> list[Component]:
    starts = [button(name.capitalize(), data_action=name) for name in ("flat", *STARTING_SHAPES)]
    starts += [button("Downhill ramp", data_action="ramp"), button("From a file…", data_panel="profile")]
    return [switch("path", PATH), row(html.Span("Start from", className="muted"), *starts, id="starts")]


def _below() -> list[Component]:
    edits = {"add": "Add knot", "remove": "Remove knot", "undo": "Undo"}
    rows = [(text, *(html.Span(id=f"{path}-{i}") for i in range(3))) for path, text in PATH.options.items()]
    return [
        row(
            *(button(text, id=f"knot-{name}") for name, text in edits.items()), muted(_HELP, id="editor-help")
        ),
        html.P(id="editor-state", role="status"),
        html.Details(
            [html.Summary("The paper's numbers for each path"), table(["Path", *_PROPERTIES], rows)]
        ),
    ]


def _changes(before: Settings, after: Settings) -> str:
    old, new = before["shapes"] or {}, after["shapes"] or {}
    changes = [
        f"{'shaped' if path in new else 'flattened'} “{name}”"
        for path, name in PATH_NAMES.items()
        if old.get(path) != new.get(path)
    ]
    if changes and before["g0"] != after["g0"]:
        changes.append(f"moved the binding energy from {pretty(before['g0'])} to {pretty(after['g0'])} kT")
    return f"That {listed(changes)}. " if changes else ""


def _fill(frame: Frame) -> None:
    settings, rotor = frame.settings, frame.settings.rotor
    where = geometry(rotor)[settings["path"]]
    frame.data["editor"] = Editing(
        shapes=dict(rotor.shapes or {}),
        start=float(where.start),
        length=float(where.length),
        maxKnots=MAX_KNOTS,
        maxEnergy=MAX_ENERGY,
    )
    state = f"Shaped: {shaped_paths(rotor)}." if rotor.shapes else "All paths are flat."
    state = f"{_changes(frame.before, settings)}{state} The binding energy is {pretty(rotor.g0)} kT."
    if where.level == np.inf:
        state += " A check valve closes the chosen path: lower its barrier to give its shape an effect."
    frame.text["editor-state"] = state
    for name, properties in path_properties(rotor).items():
        frame.text |= {f"{name}-{i}": pretty(value) for i, value in enumerate(astuple(properties))}


def _chart(frame: Frame) -> Chart:
    """The whole cycle: both working paths, and a barrier path if it is chosen or has a shape."""
    rotor, chosen = frame.settings.rotor, frame.settings["path"]
    lines = []
    for path in dict.fromkeys([chosen, "d_left", "p_right", *(rotor.shapes or {})]):
        where, (fraction, potential) = geometry(rotor)[path], knots_of(rotor, path).T
        stroke = _STROKES[path]._replace(width=3.5 if path == chosen else 1.6)
        x = where.start + where.length * fraction
        lines.append(Line(PATH_NAMES[path], stroke, potential, x, options={"hoverinfo": "skip"}))
    heights, own = np.concatenate([line.y for line in lines]), lines[0].y
    low, high = covering((-6, 6), 2, heights.min() - 1, heights.max() + 1)
    shape = f"has {len(own)} knots, from {pretty(own.min())} to {pretty(own.max())} kT"
    top = {"yref": "paper", "yanchor": "top"}
    return Chart(
        lines,
        Axis(
            "Position (steps), in the working direction",
            (-0.03, 1.03),
            options={"fixedrange": True, "zeroline": False},
        ),
        Axis("Added potential (kT)", (low, high), options={"fixedrange": True}),
        lambda: f"The path “{PATH_NAMES[chosen]}” {shape if own.any() else 'is flat'}.",
        notes=[Label("channel 1", frame.settings["left_fraction"], 1, "muted", options=top)],
    )


def _shaping(knots: Knots | None) -> Action:
    def shape(settings: Settings) -> Values:
        shapes = {**(settings["shapes"] or {}), settings["path"]: knots}
        return {"shapes": Shapes({path: kept for path, kept in shapes.items() if kept}) or None}

    return shape


CARD = Card(
    name="editor",
    label="Editor",
    title="Shape a path",
    above=_above,
    below=_below,
    fill=_fill,
    chart=_chart,
    keys={"path": PATH},
    actions={
        **{name: _shaping(knots) for name, knots in STARTING_SHAPES.items()},
        "flat": _shaping(None),
        "ramp": adopting(downhill_ramp, "g0", "shapes"),
    },
)
