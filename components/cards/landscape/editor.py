"""The editor of the paths' shapes. assets/js/charts/knot-editor.mjs lays a button over each knot."""

from dataclasses import astuple, replace
from functools import partial
from typing import TypedDict

import numpy as np
from dash import html
from dash.development.base_component import Component

from rotor_core import path_properties
from rotor_core.exact.paths import entry_position, geometry, knots_of
from rotor_core.model.parameters import MAX_ENERGY
from rotor_core.model.quantity import Quantity, RealUnit
from rotor_core.model.rotor import PARAMETERS
from rotor_core.model.shapes import Knots
from rotor_core.studies.landscapes import STARTING_SHAPES, downhill_ramp

from ...charts.chart import NO_HOVER, Axis, Chart, Label, Line, covering
from ...state.actions import adopting
from ...state.captions import shaped_paths
from ...state.link_parameters import MAX_KNOTS
from ...state.number_format import pretty, told_apart
from ...state.settings import PATH_NAMES, Settings
from ...state.shown_quantity import ShownQuantity
from ...text import N_, tr, tr_plural
from ...widgets.elements import button, muted, row, switch, table
from ..card import Card
from ..page_state import Content, PageState
from ..rotor.energy import PATH_STYLES

_STARTS = {"flat": N_("Flat"), "well": N_("Well"), "bump": N_("Bump"), "sawtooth": N_("Sawtooth")}
_MICROSECONDS = RealUnit("µs", lambda units, time: time * units.tau0 * 1e6)
_PROPERTIES = (
    Quantity(label=N_("Occupation n"), unit=""),
    Quantity(label=N_("Passage time τ"), unit="τ₀", real_unit=_MICROSECONDS),
    Quantity(label=N_("Asymmetry Δτ"), unit="τ₀", real_unit=_MICROSECONDS),
)
_HELP = N_("Arrow keys move a knot, and Delete removes it.")
_FASTEST = N_(
    "With two walls, instant release and equal diffusion, no shape is faster than the one that “Downhill "
    "ramp” draws: it spends each proton's energy evenly along the step."
)


class Editing(TypedDict):
    """What the editor's script needs."""

    shapes: dict[str, Knots]
    start: float
    length: float
    """The start and the length of the chosen path, on the chart."""
    maxKnots: int
    maxEnergy: float
    invitation: str
    """The words at the chosen path's outer knot; empty once any path has a shape."""


def _above() -> list[Component]:
    starts = [button(label, data_action=name) for name, label in _STARTS.items()]
    # The editor's Undo follows the shapes alone, and the ramp may change nothing but the binding energy.
    starts.append(
        button(tr("Downhill ramp"), data_action="ramp", data_undo=tr("The ramp is drawn and tuned."))
    )
    starts.append(button(tr("From a file…"), data_panel="profile"))
    return [
        switch("path"),
        row(html.Span(tr("Start from"), className="muted"), *starts, id="starts"),
        muted(_FASTEST, id="fastest-shape"),
    ]


def _below() -> list[Component]:
    edits = {"add": tr("Add knot"), "remove": tr("Remove knot"), "undo": tr("Undo")}
    headings = [tr("Path"), *(html.Span(id=f"path-property-{i}") for i in range(3))]
    rows = [(text, *(html.Span(id=f"{path}-{i}") for i in range(3))) for path, text in PATH_NAMES.items()]
    return [
        row(
            *(button(text, id=f"knot-{name}") for name, text in edits.items()), muted(_HELP, id="editor-help")
        ),
        html.P(id="editor-state", role="status"),
        html.Details([html.Summary(tr("The paper's numbers for each path")), table(headings, rows)]),
    ]


def _changes(earlier: Settings, settings: Settings) -> list[str]:
    """Sentences on what a button has just done to the landscape."""
    before, after = earlier.rotor, settings.rotor
    old, new = dict(before.shapes or {}), dict(after.shapes or {})
    sentences = [
        tr("That shaped “{path}”." if path in new else "That flattened “{path}”.", path=name)
        for path, name in PATH_NAMES.items()
        if old.get(path) != new.get(path)
    ]
    binding = ShownQuantity(PARAMETERS["g0"], settings)
    was, now = (pretty(binding.value(rotor.g0)) for rotor in (before, after))
    if sentences and was != now:
        template = N_("It moved the binding energy from {old} to {new} kT.")
        if settings.real:
            template = N_("It moved the binding site's pKa from {old} to {new}.")
        sentences.append(tr(template, old=was, new=now))
    return sentences


def _content(state: PageState) -> Content:
    settings, rotor = state.settings, state.settings.rotor
    where = geometry(rotor)[settings.path]
    binding = N_("The binding site has {g0}." if settings.real else "The binding energy is {g0}.")
    sentences = [
        *(_changes(state.before, settings) if state.before else []),
        tr("Shaped: {paths}.", paths=shaped_paths(rotor)) if rotor.shapes else tr("All paths are flat."),
        tr(binding, g0=ShownQuantity(PARAMETERS["g0"], settings).amount(rotor.g0)),
    ]
    if where.level == np.inf:
        sentences.append(tr("A wall closes the chosen path: lower its barrier for its shape to count."))
    text = {"editor-state": " ".join(sentences)}
    columns = [ShownQuantity(each, settings) for each in _PROPERTIES]
    if not state.dragging:
        text |= {f"path-property-{i}": column.title() for i, column in enumerate(columns)}
    for name, properties in path_properties(rotor).items():
        text |= {
            f"{name}-{i}": pretty(columns[i].value(value)) for i, value in enumerate(astuple(properties))
        }
    editing = Editing(
        shapes=dict(rotor.shapes or {}),
        start=float(where.start),
        length=float(where.length),
        maxKnots=MAX_KNOTS,
        maxEnergy=MAX_ENERGY,
        invitation="" if rotor.shapes else tr("Drag this knot"),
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
        lines.append(Line(tr(PATH_NAMES[path]), stroke, potential, x, options=NO_HOVER))
    heights, own = np.concatenate([line.y for line in lines]), lines[0].y
    low, high = covering((-6, 6), 2, heights.min() - 1, heights.max() + 1)
    least, most = told_apart(own.min(), own.max())
    path = PATH_NAMES[chosen]
    sentence = tr_plural(
        "The path “{path}” has {n} knot, from {low} to {high} kT.",
        "The path “{path}” has {n} knots, from {low} to {high} kT.",
        len(own),
        path=path,
        low=least,
        high=most,
    )
    if least == most:
        sentence = tr(
            "The path “{path}” is flat, at {low} kT." if own.any() else "The path “{path}” is flat.",
            path=path,
            low=least,
        )
    top = {"yref": "paper", "yanchor": "top"}
    return Chart(
        lines,
        Axis(
            tr("Position (steps), in the working direction"),
            (-0.03, 1.03),
            options={"fixedrange": True, "zeroline": False},
        ),
        Axis(tr("Added potential (kT)"), (low, high), options={"fixedrange": True}),
        lambda: sentence,
        notes=[Label(tr("entry half-channel"), float(entry_position(rotor)), 1, "muted", options=top)],
    )


def _with_shape(knots: Knots | None, settings: Settings) -> Settings:
    shapes = {**(settings.rotor.shapes or {}), settings.path: knots}
    shaped = {path: kept for path, kept in shapes.items() if kept}
    return replace(settings, rotor=replace(settings.rotor, shapes=shaped))


CARD = Card(
    name="editor",
    label=N_("Editor"),
    title=N_("Shape a path"),
    conditions=N_("drag a knot, or click to add one"),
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
