"""The free-energy diagram: the paper's figures 2, 4, 7 and 8 in one."""

import numpy as np

from rotor_core import Rotor, path_fluxes
from rotor_core.exact.paths import geometry
from rotor_core.studies.landscapes import cross_point_energy, free_energy

from ...blocks.charts import Arrow, Axis, Chart, Label, Line, Stroke
from ...blocks.packing import Numbers
from ...state.notation import pretty
from ..card import Card
from ..frame import Frame
from .playing import playing

Point = tuple[float, float]
_PATHS = {
    "d_left": ("empty site", Stroke("red", width=3)),
    "p_right": ("proton bound", Stroke("green", "9px,2px", 3)),
    "d_right": ("barrier, empty", Stroke("red", "2px,2px")),
    "p_left": ("barrier, bound", Stroke("green", "6px,2px,2px,2px")),
}
_HEADROOM = 4
"""A barrier is drawn at most this far (kT) above the working cycle, so that it does not flatten the rest."""


def _cross_points(rotor: Rotor) -> dict[str, Point]:
    """A prime marks a point that is reached one proton later."""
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


def _arrow(tail: Point, head: Point, flux: float, colour: str, **shift: float) -> list[Arrow]:
    """Beside the middle of a stretch, with a width in proportion to the flux (1 is the widest)."""
    if abs(flux) < 0.01:
        return []
    start, end = (
        (tail[0] + share * (head[0] - tail[0]), tail[1] + share * (head[1] - tail[1]))
        for share in ((0.25, 0.75) if flux > 0 else (0.75, 0.25))
    )
    return [Arrow(start, end, 0.5 + 6 * abs(flux), colour, shift)]


def _chart(frame: Frame) -> Chart:
    rotor, chain = frame.settings.rotor, frame.once(playing).chain
    points, fluxes = _cross_points(rotor), {path: float(flux) for path, flux in path_fluxes(rotor).items()}
    paths = {path: free_energy(rotor, path) for path in _PATHS}
    cycle = np.concatenate([paths["d_left"][1], paths["p_right"][1], [y for _, y in points.values()]])
    ceiling, widest = cycle.max() + _HEADROOM, max(1.5, 2 * max(map(abs, fluxes.values())) / 1.5)

    silent = {"hoverinfo": "skip"}
    traces, heights = [], np.zeros(len(chain.cell))
    notes: list[Label | Arrow] = []
    for path, (name, stroke) in _PATHS.items():
        (x, energy), bound, level = paths[path], path.startswith("p"), geometry(rotor)[path].level
        drawn = np.minimum(energy, ceiling)
        ends = np.asarray(cross_point_energy(rotor, x[[0, -1]], bound))
        traces.append(
            Line(name, stroke, np.r_[ends[0], drawn, ends[1]], np.r_[x[0], x, x[-1]], options=silent)
        )
        if energy.max() > ceiling:
            text = "check valve" if level == np.inf else f"↑ {pretty(level, 3)} kT barrier"
            notes.append(Label(text, (x[0] + x[-1]) / 2, ceiling, "muted", options={"yanchor": "bottom"}))
        shift = 13 if bound else -13
        notes += _arrow(
            (x[0], drawn[0]), (x[-1], drawn[-1]), fluxes[path] / widest, stroke.colour, yshift=shift
        )
        on_path = (chain.protonated == bound) & (chain.position >= x[0]) & (chain.position <= x[-1])
        heights[on_path] = np.interp(chain.position[on_path], x, drawn)
    frame.data["heights"] = Numbers(heights, 1e-3)

    channels = [
        ("I", "II", fluxes["p_right"] - fluxes["p_left"], 12),
        ("III", "IV′", fluxes["p_right"], -12),
        (" III", " IV′", -fluxes["p_left"], 12),
    ]
    for start, end, flux, side in channels:
        x, y = np.transpose([points[start], points[end]])
        traces.append(Line("channel" if start == "I" else "", Stroke("ink", width=1.3), y, x, options=silent))
        notes += _arrow(points[start], points[end], flux / widest, "blue", xshift=side)
    for name, (place, height) in points.items():
        side = 1 if place == 1 or name == "I" else -1
        beside = {"xanchor": "left" if side > 0 else "right", "xshift": 4 * side}
        notes.append(Label(name.strip(), place, height, options=beside))

    floor = min(cycle.min(), *(energy.min() for _, energy in paths.values()))
    margin, fixed = 0.05 * (ceiling - floor), {"fixedrange": True, "zeroline": False}
    steps = ", ".join(f"{pretty(points[name][1], 3)} at {name}" for name in ("I", "II", "III", "IV′"))
    return Chart(
        traces,
        Axis(
            "Position (steps). IV′ is IV, one proton later",
            (-0.09, 1.09),
            options=fixed | {"showgrid": False},
        ),
        Axis("Free energy (kT)", (floor - margin, ceiling + 2.4 * margin), options=fixed),
        lambda: (
            f"From 0 kT at cross point IV, the free energy of the working cycle is {steps}, one step and one "
            "proton later."
        ),
        notes=notes,
    )


CARD = Card(
    name="energy",
    label="Energy",
    title="Free energy along one step",
    conditions="arrows show the flux",
    fill=lambda frame: frame.once(playing),
    chart=_chart,
)
