"""The free-energy diagram: the paper's figures 2, 4, 7 and 8 in one."""

from typing import Any

import numpy as np

from rotor_core import Rotor, path_fluxes
from rotor_core.dynamics.chain import Chain
from rotor_core.exact.paths import geometry
from rotor_core.model.arrays import Array
from rotor_core.studies.landscapes import cross_point_energy, free_energy

from ...blocks.charts import Json, Stroke, axis, chart, label, line
from ...blocks.theme import Look
from ...state.notation import pretty
from ..frame import Frame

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
    left = rotor.left_fraction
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
        name: (x, cross_point_energy(rotor, x, bound, carried))
        for name, (x, bound, carried) in places.items()
    }


def _arrow(look: Look, tail: Point, head: Point, flux: float, colour: str, **shift: Any) -> list[Json]:
    """Beside the middle of a stretch, with a width in proportion to the flux (1 is the widest)."""
    if abs(flux) < 0.01:
        return []
    (ax, ay), (x, y) = (
        np.add(tail, share * np.subtract(head, tail))
        for share in ((0.25, 0.75) if flux > 0 else (0.75, 0.25))
    )
    width = (0.5 + 6 * abs(flux)) * look.scale
    style: Json = {
        "showarrow": True,
        "arrowhead": 2,
        "arrowwidth": width,
        "arrowsize": max(0.45, min(1.5, 2.2 / width)),
        "arrowcolor": look.colours[colour],
    }
    return [label(look, "", x, y, ax=ax, ay=ay, axref="x", ayref="y", **style, **shift)]


def fill(frame: Frame, look: Look, chain: Chain) -> list[float]:
    """Add the chart, and return the marker's height in each of the chain's states."""
    rotor = frame.settings.rotor
    points, fluxes = _cross_points(rotor), path_fluxes(rotor)
    paths = {path: free_energy(rotor, path) for path in _PATHS}
    cycle = np.concatenate([paths["d_left"][1], paths["p_right"][1], [y for _, y in points.values()]])
    ceiling, widest = cycle.max() + _HEADROOM, max(1.5, 2 * max(map(abs, fluxes.values())) / 1.5)

    traces, notes, heights = [], [], np.zeros(len(chain.cell))
    for path, (name, stroke) in _PATHS.items():
        (x, energy), bound, level = paths[path], path.startswith("p"), geometry(rotor)[path].level
        drawn: Array = np.minimum(energy, ceiling)
        ends = cross_point_energy(rotor, x[[0, -1]], bound)
        traces.append(
            line(look, name, stroke, np.r_[ends[0], drawn, ends[1]], np.r_[x[0], x, x[-1]], hoverinfo="skip")
        )
        if energy.max() > ceiling:
            text = "check valve" if level == np.inf else f"↑ {pretty(level, 3)} kT barrier"
            notes.append(label(look, text, (x[0] + x[-1]) / 2, ceiling, "muted", yanchor="bottom"))
        notes += _arrow(
            look,
            (x[0], drawn[0]),
            (x[-1], drawn[-1]),
            fluxes[path] / widest,
            stroke.colour,
            yshift=13 if bound else -13,
        )
        on_path = (chain.protonated == bound) & (chain.position >= x[0]) & (chain.position <= x[-1])
        heights[on_path] = np.interp(chain.position[on_path], x, drawn)

    flow = fluxes["p_right"] - fluxes["p_left"]
    channels = [
        ("I", "II", flow, 12),
        ("III", "IV′", fluxes["p_right"], -12),
        (" III", " IV′", -fluxes["p_left"], 12),
    ]
    for start, end, flux, side in channels:
        x, y = np.transpose([points[start], points[end]])
        traces.append(
            line(
                look,
                "channel" * (start == "I"),
                Stroke("ink", width=1.3),
                y,
                x,
                hoverinfo="skip",
                mode="lines+markers",
            )
        )
        notes += _arrow(look, points[start], points[end], flux / widest, "blue", xshift=side)
    for name, (place, height) in points.items():
        side = 1 if place == 1 or name == "I" else -1
        notes.append(
            label(look, name.strip(), place, height, xanchor="left" if side > 0 else "right", xshift=4 * side)
        )

    floor = min(cycle.min(), *(energy.min() for _, energy in paths.values()))
    margin = 0.05 * (ceiling - floor)
    frame.charts["energy"] = chart(
        look,
        traces,
        xaxis=axis(
            look,
            "Position (steps). IV′ is IV, one proton later",
            (-0.09, 1.09),
            fixedrange=True,
            zeroline=False,
            showgrid=False,
        ),
        yaxis=axis(
            look,
            "Free energy (kT)",
            (floor - margin, ceiling + 2.4 * margin),
            fixedrange=True,
            zeroline=False,
        ),
        annotations=notes,
    )
    steps = ", ".join(f"{pretty(points[name][1], 3)} at {name}" for name in ("I", "II", "III", "IV′"))
    frame.text["energy-summary"] = (
        f"From 0 kT at cross point IV, the free energy of the working cycle is {steps}, one step and "
        "one proton later."
    )
    return heights.tolist()
