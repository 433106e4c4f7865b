"""The free-energy diagram: the paper's figures 2, 4, 7 and 8 in one. Its levels can be dragged.

It follows one proton from its binding, so the paths across subunit a are drawn one step further on.
"""

import math
from typing import NamedTuple

import numpy as np

from rotor_core import Rotor, path_fluxes
from rotor_core.exact.paths import entry_position, geometry
from rotor_core.model.arrays import Array
from rotor_core.model.rotor import PARAMETERS
from rotor_core.studies.landscapes import cross_point_energy, free_energy

from ...charts.chart import NO_HOVER, Arrow, Axis, Chart, Dot, Label, Line, Stroke
from ...charts.encoding import PackedArray
from ...state.number_format import pretty
from ...state.settings import Settings
from ...text import N_, quoted, tr
from ..card import Card
from ..page_state import Content, PageState, once_per_state
from .animation import motor
from .label_spacing import spaced

Point = tuple[float, float]


class _Path(NamedTuple):
    name: str
    stroke: Stroke
    field: str
    """The parameter that sets the path's level."""
    is_working: bool = False


PATH_STYLES = {
    "d_left": _Path(N_("empty site"), Stroke("red", width=3), "phi_d", True),
    "p_right": _Path(N_("filled site"), Stroke("green", "9px,2px", 3), "phi_p", True),
    "d_right": _Path(N_("barrier, empty"), Stroke("red", "2px,2px"), "barrier_d"),
    "p_left": _Path(N_("barrier, filled"), Stroke("green", "6px,2px,2px,2px"), "barrier_p"),
}
_DESCRIPTION = N_(
    "The free energy changes by {bind} kT as a proton binds, by {ride} kT as the filled site turns, by "
    "{release} kT as the proton is released, and by {cross} kT as the empty site turns."
)
_BIND = N_("bind", context="a stage of the cycle, in a short word")
_TURN = N_("turn", context="a stage of the cycle, in a short word")
_RELEASE = N_("release", context="a stage of the cycle, in a short word")
_STAGES = (_BIND, "I → II"), (_TURN, "II → III"), (_RELEASE, "III → IV"), (_TURN, "IV → I")
_STAGE_WIDTH = 0.19
"""The room for a stage's name on the smallest chart, in steps."""
_CHANNEL = Stroke("ink", width=1.3)
_FIXED: dict[str, object] = {"fixedrange": True, "zeroline": False}
_LEAST_HEADROOM, _MOST_HEADROOM = 3, 26
"""The room above the working cycle, in kT. A higher barrier is cut off, or it would flatten the rest."""
_FOOTROOM = 1
"""The room below the working cycle, to drag a level into."""
_LETTER, _LINE = 0.027, 0.1
"""The size of a label's letters on the smallest chart: in steps, and as a share of its height."""
_WALL_INSET = 0.014
"""How far a wall stands from its channel, in steps, so that two walls there stand side by side."""


class _Diagram(NamedTuple):
    """Where the parts of the diagram lie."""

    points: dict[str, Point]
    """The cross points of the working cycle. I′ is I, one step and one proton later."""
    curves: dict[str, tuple[Array, Array]]
    """Each path's positions and energies. A wall's energies are infinite."""
    ends: dict[str, tuple[float, float]]
    """The energies of the cross points at each path's two ends."""
    handles: dict[str, Point]
    """Field → the point that drags it, which rises by 1 kT when the field does. A wall has none."""
    floor: float
    ceiling: float


def _diagram_of(rotor: Rotor) -> _Diagram:
    left, load = float(entry_position(rotor)), float(rotor.load)
    bound, carried = (float(cross_point_energy(rotor, 0, *site)) for site in ((True, 0), (False, 1)))
    cycle = {
        "I": (left, 0),
        "II": (left, bound),
        "III": (1, bound),
        "IV": (1, carried),
        "I′": (1 + left, carried),
    }
    points = {name: (x, load * x + level) for name, (x, level) in cycle.items()}
    levels = {"d_left": carried, "p_right": bound, "d_right": 0, "p_left": bound}
    curves, ends, handles = {}, {}, {"g0": points["II"]}
    for path, style in PATH_STYLES.items():
        x, energy = free_energy(rotor, path)
        if path.endswith("left"):
            x, energy = x + 1, energy + load + (carried if style.is_working else 0)
        curves[path] = x, energy
        ends[path] = load * x[0] + levels[path], load * x[-1] + levels[path]
        if np.isfinite(energy).all():
            # The two paths of a section may be level, so their handles are at different places.
            place = x[0] + (0.6 if style.is_working else 0.35) * (x[-1] - x[0])
            handles[style.field] = float(place), float(np.interp(place, x, energy))

    working = [*curves["d_left"][1], *curves["p_right"][1], *(y for pair in ends.values() for y in pair)]
    every = working + [y for _, energy in curves.values() for y in energy if y < math.inf]
    headroom = min(max(max(every) - max(working), _LEAST_HEADROOM), _MOST_HEADROOM)
    floor = min(*every, min(working) - _FOOTROOM)
    return _Diagram(points, curves, ends, handles, float(floor), float(max(working) + headroom))


@once_per_state
def _diagram(state: PageState) -> _Diagram:
    return _diagram_of(state.settings.rotor)


def _on_drag(settings: Settings, dot: str, x: float, y: float) -> dict[str, float]:
    handles = _diagram_of(settings.rotor).handles
    if dot not in handles:
        raise ValueError(tr("There is no level {dot} that can be dragged", dot=quoted(dot)))
    return {dot: round(settings.by_key[dot] + y - handles[dot][1], 1)}


def _path_line(diagram: _Diagram, path: str) -> Line:
    """A path from one cross point to the other. An infinite barrier is a wall at each end."""
    (x, energy), (first, last), style = diagram.curves[path], diagram.ends[path], PATH_STYLES[path]
    if style.field in diagram.handles:
        y = np.array([first, *np.minimum(energy, diagram.ceiling), last])
        return Line(tr(style.name), style.stroke, y, np.array([x[0], *x, x[-1]]), options=NO_HOVER)
    inset, top = min(_WALL_INSET, (x[-1] - x[0]) / 4), 2 * diagram.ceiling - diagram.floor
    walls = np.repeat([x[0] + inset, np.nan, x[-1] - inset], [2, 1, 2])
    bricks = Stroke(style.stroke.colour, "10px,1px", 7)
    return Line(tr(style.name), bricks, np.array([first, top, np.nan, last, top]), walls, options=NO_HOVER)


def _arrow(tail: Point, head: Point, flux: float, colour: str, **shift: float) -> list[Arrow]:
    """Beside the middle of a stretch, with a width in proportion to the flux (1 is the widest)."""
    if abs(flux) < 0.01:
        return []
    start, end = (
        (tail[0] + share * (head[0] - tail[0]), tail[1] + share * (head[1] - tail[1]))
        for share in ((0.2, 0.7) if flux > 0 else (0.7, 0.2))
    )
    return [Arrow(start, end, 0.5 + 6 * abs(flux), colour, shift)]


def _flows(rotor: Rotor, diagram: _Diagram) -> tuple[list[Line], list[Arrow]]:
    """The half-channels' lines, and an arrow for the flux through each of them and along each path."""
    points, fluxes = diagram.points, {path: float(flux) for path, flux in path_fluxes(rotor).items()}
    widest = max(1.5, 2 * max(map(abs, fluxes.values())) / 1.5)
    lines, arrows = [], []
    for path, style in PATH_STYLES.items():
        x, energy = diagram.curves[path]
        tail, head = ((x[i], min(energy[i], diagram.ceiling)) for i in (0, -1))
        arrows += _arrow(tail, head, fluxes[path] / widest, style.stroke.colour, yshift=-13)
    protons = (fluxes["p_right"] - fluxes["p_left"]) / widest
    for name, start, end in (tr("channel"), "I", "II"), ("", "III", "IV"):
        x, y = np.transpose([points[start], points[end]])
        lines.append(Line(name, _CHANNEL, y, x, options=NO_HOVER))
        arrows += _arrow(points[start], points[end], protons, "blue", xshift=12)
    return lines, arrows


def _labels(rotor: Rotor, diagram: _Diagram, line: float) -> list[Label]:
    (left, bound), ceiling = diagram.points["II"], diagram.ceiling
    labels = [Label(PARAMETERS["g0"].symbol, left - 2.2 * _LETTER, bound)]
    for path, where in geometry(rotor).items():
        style, places = PATH_STYLES[path], diagram.curves[path][0]
        middle = min(max(float(places[0] + places[-1]) / 2, left + 0.12), left + 0.88)
        is_narrow = bool(where.length < 0.3)  # its label then lies across lines
        if style.field not in diagram.handles:
            labels.append(Label(tr("walls"), middle, ceiling, boxed=is_narrow))
            continue
        x, y = diagram.handles[style.field]
        barrier = tr("↑ barrier {kt} kT" if y > ceiling else "barrier {kt} kT", kt=pretty(where.level, 3))
        text, x = (PARAMETERS[style.field].symbol, x) if style.is_working else (barrier, middle)
        labels.append(Label(text, x, min(y, ceiling) + 0.75 * line, boxed=is_narrow))
    return spaced(labels, _LETTER, line)


def _stage_axis(left: float) -> Axis:
    """The x axis, whose ticks name the stages. A turn that is too short for its name goes without."""
    release = max(1 - left, _STAGE_WIDTH)
    places = 0, release / 2, release, (1 + release) / 2
    rooms = math.inf, release / 2, math.inf, (1 - release) / 2
    ticks = {
        left + place: f"<b>{tr(name)}</b><br>{numerals}"
        for (name, numerals), place, room in zip(_STAGES, places, rooms, strict=True)
        if room >= _STAGE_WIDTH
    }
    options = {"tickvals": list(ticks), "ticktext": list(ticks.values()), "tickangle": 0, "showgrid": False}
    options["automargin"] = True  # the ticks take two lines
    return Axis(tr("Position (steps)"), (left - 0.11, left + 1.11), options=_FIXED | options)


def _content(state: PageState) -> Content:
    """Where each of the motor's states lies in the diagram, for the marker that follows it."""
    diagram, chain = _diagram(state), motor(state).chain
    start = diagram.points["I"][0]
    places, heights = chain.position + (chain.position < start), np.zeros(len(chain.cell))
    for path, (x, energy) in diagram.curves.items():
        on_path = (chain.protonated == path.startswith("p")) & (places >= x[0]) & (places <= x[-1])
        heights[on_path] = np.interp(places[on_path], x, np.minimum(energy, diagram.ceiling))
    return Content(data=motor(state).data | {"heights": PackedArray(heights, 1e-3), "cycleStart": start})


def _chart(state: PageState) -> Chart:
    rotor, diagram = state.settings.rotor, _diagram(state)
    left, floor, ceiling = diagram.points["I"][0], diagram.floor, diagram.ceiling
    line = 1.3 * _LINE * (ceiling - floor)  # the margins add three tenths
    channels, arrows = _flows(rotor, diagram)
    labels = _labels(rotor, diagram, line)
    strokes = {style.field: style.stroke for style in PATH_STYLES.values()} | {"g0": _CHANNEL}
    dots = [
        Dot(field, x, min(y, ceiling), strokes[field], hollow=True, drag="y", options=NO_HOVER)
        for field, (x, y) in diagram.handles.items()
    ]

    def sentence() -> str:
        changes = np.diff([y for _, y in diagram.points.values()]).round(9)
        bind, ride, release, cross = (pretty(change, 3) for change in changes)
        return tr(_DESCRIPTION, bind=bind, ride=ride, release=release, cross=cross)

    reached = [floor, ceiling + 0.8 * line, *(label.y for label in labels)]
    return Chart(
        [*(_path_line(diagram, path) for path in PATH_STYLES), *channels, *dots],
        _stage_axis(left),
        Axis(tr("Free energy (kT)"), (min(reached) - line / 2, max(reached) + line / 2), options=_FIXED),
        sentence,
        notes=[*arrows, *labels],
    )


CARD = Card(
    name="energy",
    label=N_("Energy"),
    title=N_("Free energy along one step"),
    conditions=N_("drag a hollow dot; arrows show the flux"),
    content=_content,
    chart=_chart,
    on_drag=_on_drag,
)
