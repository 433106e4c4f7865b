"""The free-energy diagram: the paper's figures 2, 4, 7 and 8 in one. Its levels can be dragged."""

import math
from typing import NamedTuple

import numpy as np

from rotor_core import Rotor, path_fluxes
from rotor_core.exact.paths import geometry
from rotor_core.model.rotor import PARAMETERS
from rotor_core.studies.landscapes import cross_point_energy, free_energy

from ...charts.chart import Arrow, Axis, Chart, Dot, Label, Line, Span, Stroke
from ...charts.encoding import PackedArray
from ...state.number_format import pretty
from ...state.settings import Settings
from ...text import fill, quoted
from ..card import Card
from ..page_state import Content, PageState
from .animation import motor
from .label_spacing import spaced

Point = tuple[float, float]


class _Path(NamedTuple):
    name: str
    stroke: Stroke
    field: str
    """The parameter that sets the path's level."""
    is_working: bool = False


_PATHS = {
    "d_left": _Path("empty site", Stroke("red", width=3), "phi_d", True),
    "p_right": _Path("filled site", Stroke("green", "9px,2px", 3), "phi_p", True),
    "d_right": _Path("barrier, empty", Stroke("red", "2px,2px"), "barrier_d"),
    "p_left": _Path("barrier, filled", Stroke("green", "6px,2px,2px,2px"), "barrier_p"),
}
_CHANNEL = Stroke("ink", width=1.3)
_SILENT = {"hoverinfo": "skip"}
_LEAST_HEADROOM, _MOST_HEADROOM = 3, 26
"""The room above the working cycle, in kT. A higher barrier is cut off, or it would flatten the rest."""
_FOOTROOM = 1
"""The room below the working cycle, to drag a level into."""
_LETTER, _LINE = 0.027, 0.1
"""The size of a label's letters on the smallest chart: in steps, and as a share of its height."""
_WALL_INSET = 0.014
"""How far a wall stands from its channel, in steps, so that two walls there stand side by side."""


def _cross_points(rotor: Rotor) -> dict[str, Point]:
    """A prime marks a point that is reached one proton later, and a space one that is drawn at both ends."""
    left = float(rotor.left_fraction)
    places = {
        "IV": (0, False, 0),
        "I": (left, False, 0),
        "II": (left, True, 0),
        "III": (1, True, 0),
        "IV′": (1, False, 1),
        " IV": (1, False, 0),
        " III": (0, True, 0),
        " IV′": (0, False, 1),
    }
    return {
        name: (x, float(cross_point_energy(rotor, x, bound, carried)))
        for name, (x, bound, carried) in places.items()
    }


def _handles(rotor: Rotor) -> dict[str, Point]:
    """Field → the point that drags it, which rises by 1 kT when the field does. A check valve has none."""
    handles = {"g0": _cross_points(rotor)["II"]}
    for path, style in _PATHS.items():
        x, energy = free_energy(rotor, path)
        if np.isfinite(energy).all():
            # The two paths of a section may be level, so their handles are at different places.
            place = x[0] + (0.6 if style.is_working else 0.35) * (x[-1] - x[0])
            handles[style.field] = float(place), float(np.interp(place, x, energy))
    return handles


def _on_drag(settings: Settings, dot: str, x: float, y: float) -> dict[str, float]:
    handles = _handles(settings.rotor)
    if dot not in handles:
        raise ValueError(fill("There is no level {dot} that can be dragged", dot=quoted(dot)))
    return {dot: round(settings.by_key[dot] + y - handles[dot][1], 1)}


def _extent(rotor: Rotor) -> Span:
    """From the lowest energy to the highest that is drawn."""
    energies = {path: free_energy(rotor, path)[1] for path in _PATHS}
    cycle = np.r_[energies["d_left"], energies["p_right"], [y for _, y in _cross_points(rotor).values()]]
    every = np.concatenate([cycle, *energies.values()])
    headroom = every[np.isfinite(every)].max() - cycle.max()
    floor = min(every.min(), cycle.min() - _FOOTROOM)
    return float(floor), float(cycle.max() + np.clip(headroom, _LEAST_HEADROOM, _MOST_HEADROOM))


def _path_line(rotor: Rotor, path: str, extent: Span) -> Line:
    """From one cross point to the other. A check valve is a wall at each end, which leaves the chart."""
    (x, energy), style, (floor, ceiling) = free_energy(rotor, path), _PATHS[path], extent
    first, last = np.asarray(cross_point_energy(rotor, x[[0, -1]], path.startswith("p")))
    if geometry(rotor)[path].level < math.inf:
        y = np.r_[first, np.minimum(energy, ceiling), last]
        return Line(style.name, style.stroke, y, np.r_[x[0], x, x[-1]], options=_SILENT)
    inset, top = min(_WALL_INSET, (x[-1] - x[0]) / 4), 2 * ceiling - floor
    walls = np.repeat([x[0] + inset, np.nan, x[-1] - inset], [2, 1, 2])
    bricks = Stroke(style.stroke.colour, "10px,1px", 7)
    return Line(style.name, bricks, np.array([first, top, np.nan, last, top]), walls, options=_SILENT)


def _arrow(tail: Point, head: Point, flux: float, colour: str, **shift: float) -> list[Arrow]:
    """Beside the middle of a stretch, with a width in proportion to the flux (1 is the widest)."""
    if abs(flux) < 0.01:
        return []
    start, end = (
        (tail[0] + share * (head[0] - tail[0]), tail[1] + share * (head[1] - tail[1]))
        for share in ((0.2, 0.7) if flux > 0 else (0.7, 0.2))
    )
    return [Arrow(start, end, 0.5 + 6 * abs(flux), colour, shift)]


def _flows(rotor: Rotor, ceiling: float) -> tuple[list[Line], list[Arrow]]:
    """The channels' lines, and an arrow for the flux through each channel and along each path."""
    points, fluxes = _cross_points(rotor), {path: float(flux) for path, flux in path_fluxes(rotor).items()}
    widest = max(1.5, 2 * max(map(abs, fluxes.values())) / 1.5)
    lines, arrows = [], []
    for path, style in _PATHS.items():
        x, energy = free_energy(rotor, path)
        tail, head = ((x[i], min(energy[i], ceiling)) for i in (0, -1))
        arrows += _arrow(tail, head, fluxes[path] / widest, style.stroke.colour, yshift=-13)
    channels = [
        ("I", "II", fluxes["p_right"] - fluxes["p_left"], 12),
        ("III", "IV′", fluxes["p_right"], -12),
        (" III", " IV′", -fluxes["p_left"], 12),
    ]
    for start, end, flux, side in channels:
        x, y = np.transpose([points[start], points[end]])
        lines.append(Line("channel" if start == "I" else "", _CHANNEL, y, x, options=_SILENT))
        arrows += _arrow(points[start], points[end], flux / widest, "blue", xshift=side)
    return lines, arrows


def _labels(rotor: Rotor, ceiling: float, line: float) -> list[Label]:
    labels, handles = [], _handles(rotor)
    for name, (x, y) in _cross_points(rotor).items():
        text = "g₀, II" if name == "II" else name.strip()
        side = 1 if x == 1 or name == "I" else -1
        above = line / 2 if name == "I" else -line / 2 if name == "II" else 0  # clear of the paths
        labels.append(Label(text, x + side * _LETTER * (len(text) / 2 + 0.7), y + above))
    for path, style in _PATHS.items():
        where = geometry(rotor)[path]
        middle = float(np.clip(where.start + where.length / 2, 0.12, 0.88))
        is_narrow = bool(where.length < 0.3)  # its label then lies across lines
        if style.field not in handles:
            labels.append(Label("check valve", middle, ceiling, boxed=is_narrow))
            continue
        x, y = handles[style.field]
        barrier = fill("↑ barrier {kt} kT" if y > ceiling else "barrier {kt} kT", kt=pretty(where.level, 3))
        text, x = (PARAMETERS[style.field].symbol, x) if style.is_working else (barrier, middle)
        labels.append(Label(text, x, min(y, ceiling) + 0.75 * line, boxed=is_narrow))
    return spaced(labels, _LETTER, line)


def _content(state: PageState) -> Content:
    """The height of each of the motor's states in the diagram, for the marker that follows it."""
    rotor, chain = state.settings.rotor, motor(state).chain
    _, ceiling = _extent(rotor)
    heights = np.zeros(len(chain.cell))
    for path in _PATHS:
        x, energy = free_energy(rotor, path)
        on_path = (
            (chain.protonated == path.startswith("p")) & (chain.position >= x[0]) & (chain.position <= x[-1])
        )
        heights[on_path] = np.interp(chain.position[on_path], x, np.minimum(energy, ceiling))
    return Content(data=motor(state).data | {"heights": PackedArray(heights, 1e-3)})


def _chart(state: PageState) -> Chart:
    rotor = state.settings.rotor
    floor, ceiling = extent = _extent(rotor)
    line = 1.3 * _LINE * (ceiling - floor)  # the margins add three tenths
    channels, arrows = _flows(rotor, ceiling)
    labels = _labels(rotor, ceiling, line)
    strokes = {style.field: style.stroke for style in _PATHS.values()} | {"g0": _CHANNEL}
    dots = [
        Dot(field, x, min(y, ceiling), strokes[field], hollow=True, drag="y", options=_SILENT)
        for field, (x, y) in _handles(rotor).items()
    ]

    reached = [floor, ceiling + 0.8 * line, *(label.y for label in labels)]
    fixed, points = {"fixedrange": True, "zeroline": False}, _cross_points(rotor)
    energies = [pretty(points[name][1], 3) for name in ("I", "II", "III", "IV′")]
    template = (
        "From 0 kT at cross point IV, the free energy of the working cycle is {i} at I, {ii} at II, {iii} at "
        "III, {iv} at IV′, one step and one proton later."
    )
    return Chart(
        [*(_path_line(rotor, path, extent) for path in _PATHS), *channels, *dots],
        Axis(
            "Position (steps). IV′ is IV, one proton later",
            (-0.11, 1.11),
            options=fixed | {"showgrid": False},
        ),
        Axis("Free energy (kT)", (min(reached) - line / 2, max(reached) + line / 2), options=fixed),
        lambda: fill(template, **dict(zip(("i", "ii", "iii", "iv"), energies, strict=True))),
        notes=[*arrows, *labels],
    )


CARD = Card(
    name="energy",
    label="Energy",
    title="Free energy along one step",
    conditions="drag a hollow dot; arrows show the flux",
    content=_content,
    chart=_chart,
    on_drag=_on_drag,
)
