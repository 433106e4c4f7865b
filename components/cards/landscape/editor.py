"""The editor of the paths' shapes. assets/js/charts/knot-editor.mjs lays a button over each knot."""

from dataclasses import astuple, replace
from functools import partial
from typing import TypedDict

import numpy as np
from dash import html
from dash.development.base_component import Component

from rotor_core import Rotor, path_properties
from rotor_core.exact.paths import entry_position, geometry, knots_of
from rotor_core.model.parameters import MAX_ENERGY
from rotor_core.model.shapes import Knots
from rotor_core.studies.landscapes import STARTING_SHAPES, downhill_ramp

from ...charts.chart import NO_HOVER, Axis, Chart, Label, Line, covering
from ...state.actions import adopting
from ...state.captions import shaped_paths
from ...state.link_parameters import MAX_KNOTS
from ...state.number_format import pretty, told_apart
from ...state.settings import PATH_NAMES, Settings
from ...text import fill
from ...widgets.elements import button, muted, row, switch, table
from ..card import Card
from ..page_state import Content, PageState
from ..rotor.energy import PATH_STYLES

_STARTS = {"flat": "Flat", "well": "Well", "bump": "Bump", "sawtooth": "Sawtooth", "ramp": "Downhill ramp"}
_PROPERTIES = ("Occupation n", "Passage time τ (τ₀)", "Asymmetry Δτ (τ₀)")
_HELP = "Drag a knot, or click to add one. Arrow keys move a knot, and Delete removes it."


class Editing(TypedDict):
    """What the editor's script needs."""

    shapes: dict[str, Knots]
    start: float
    length: float
    """The start and the length of the chosen path, on the chart."""
    maxKnots: int
    maxEnergy: float


def _above() -> list[Component]:
    starts = [button(label, data_action=name) for name, label in _STARTS.items()]
    starts.append(button("From a file…", data_panel="profile"))
    return [switch("path"), row(html.Span("Start from", className="muted"), *starts, id="starts")]


def _below() -> list[Component]:
    edits = {"add": "Add knot", "remove": "Remove knot", "undo": "Undo"}
    rows = [(text, *(html.Span(id=f"{path}-{i}") for i in range(3))) for path, text in PATH_NAMES.items()]
    return [
        row(
            *(button(text, id=f"knot-{name}") for name, text in edits.items()), muted(_HELP, id="editor-help")
        ),
        html.P(id="editor-state", role="status"),
        html.Details(
            [html.Summary("The paper's numbers for each path"), table(["Path", *_PROPERTIES], rows)]
        ),
    ]


def _changes(before: Rotor, after: Rotor) -> list[str]:
    """Sentences on what a button has just done to the landscape."""
    old, new = dict(before.shapes or {}), dict(after.shapes or {})
    sentences = [
        fill("That shaped “{path}”." if path in new else "That flattened “{path}”.", path=name)
        for path, name in PATH_NAMES.items()
        if old.get(path) != new.get(path)
    ]
    if sentences and pretty(before.g0) != pretty(after.g0):
        template = "It moved the binding energy from {old} to {new} kT."
        sentences.append(fill(template, old=pretty(before.g0), new=pretty(after.g0)))
    return sentences


def _content(state: PageState) -> Content:
    rotor = state.settings.rotor
    where = geometry(rotor)[state.settings.path]
    sentences = [
        *(_changes(state.before.rotor, rotor) if state.before else []),
        fill("Shaped: {paths}.", paths=shaped_paths(rotor)) if rotor.shapes else "All paths are flat.",
        fill("The binding energy is {g0} kT.", g0=pretty(rotor.g0)),
    ]
    if where.level == np.inf:
        sentences.append("A wall closes the chosen path: lower its barrier for its shape to count.")
    text = {"editor-state": " ".join(sentences)}
    for name, properties in path_properties(rotor).items():
        text |= {f"{name}-{i}": pretty(value) for i, value in enumerate(astuple(properties))}
    editing = Editing(
        shapes=dict(rotor.shapes or {}),
        start=float(where.start),
        length=float(where.length),
        maxKnots=MAX_KNOTS,
        maxEnergy=MAX_ENERGY,
    )
    return Content(text, data={"editor": editing})


def _chart(state: PageState) -> Chart:
    """The whole cycle: both working paths, and a barrier path if it is chosen or has a shape."""
    rotor, chosen = state.settings.rotor, state.settings.path
    lines = []
    for path in dict.fromkeys([chosen, "d_left", "p_right", *(rotor.shapes or {})]):
        where, (fraction, potential) = geometry(rotor)[path], knots_of(rotor, path).T
        stroke = PATH_STYLES[path].stroke._replace(width=3.5 if path == chosen else 1.6)
        x = where.start + where.length * fraction
        lines.append(Line(PATH_NAMES[path], stroke, potential, x, options=NO_HOVER))
    heights, own = np.concatenate([line.y for line in lines]), lines[0].y
    low, high = covering((-6, 6), 2, heights.min() - 1, heights.max() + 1)
    least, most = told_apart(own.min(), own.max())
    template = "The path “{path}” has {n} knots, from {low} to {high} kT."
    if least == most:
        template = "The path “{path}” is flat, at {low} kT." if own.any() else "The path “{path}” is flat."
    top = {"yref": "paper", "yanchor": "top"}
    return Chart(
        lines,
        Axis(
            "Position (steps), in the working direction",
            (-0.03, 1.03),
            options={"fixedrange": True, "zeroline": False},
        ),
        Axis("Added potential (kT)", (low, high), options={"fixedrange": True}),
        lambda: fill(template, path=PATH_NAMES[chosen], n=len(own), low=least, high=most),
        notes=[Label("entry half-channel", float(entry_position(rotor)), 1, "muted", options=top)],
    )


def _with_shape(knots: Knots | None, settings: Settings) -> Settings:
    shapes = {**(settings.rotor.shapes or {}), settings.path: knots}
    shaped = {path: kept for path, kept in shapes.items() if kept}
    return replace(settings, rotor=replace(settings.rotor, shapes=shaped))


CARD = Card(
    name="editor",
    label="Editor",
    title="Shape a path",
    above=_above,
    below=_below,
    content=_content,
    chart=_chart,
    actions={
        **{name: partial(_with_shape, knots) for name, knots in STARTING_SHAPES.items()},
        "flat": partial(_with_shape, None),
        "ramp": adopting(downhill_ramp, "g0", "shapes"),
    },
)
