"""The probability densities: at rest, and relaxing after a release from one point."""

import numpy as np

from rotor_core import Rotor, relax, steady_densities, steady_state

from ...blocks.charts import Json, Stroke, axis, chart, fitted, line, packed
from ...blocks.theme import Look
from ..frame import Frame

_STATES = {"empty site": Stroke("red", width=2.5), "proton bound": Stroke("green", "7px,2px", 2.5)}
_TIMES = np.repeat(2.5e-4 * 2.0 ** np.arange(18), 12).cumsum()
"""Waits that double, so that one film shows both a quick spread and slow chemistry."""


def fill(frame: Frame, look: Look) -> None:
    rotor = frame.settings.rotor
    x = np.unique(np.r_[np.linspace(0, 1, 241), rotor.left_fraction - 1e-6, rotor.left_fraction])
    densities = steady_densities(rotor, x)
    steady = [
        line(look, "", stroke._replace(width=1), y, x)
        for stroke, y in zip(_STATES.values(), densities, strict=True)
    ]
    moving = [
        line(look, name, stroke, y, x) for (name, stroke), y in zip(_STATES.items(), densities, strict=True)
    ]
    frame.charts["densities"] = chart(
        look,
        steady + moving,
        xaxis=axis(look, "Position (steps)", (0, 1)),
        yaxis=fitted(look, "Density (1/step)", 1.3 * np.array(densities)),
    ) | {"live": True}
    frame.text["densities-summary"] = (
        f"In the steady state {steady_state(rotor).protonated:.0%} of the rotors hold a proton. "
        f"They crowd most at position {x[np.sum(densities, axis=0).argmax()]:.2f}."
    )


def film(rotor: Rotor) -> Json:
    """All rotors start empty, in the middle of the stator. The film ends when they have settled."""
    result = relax(rotor, _TIMES, start=rotor.left_fraction / 2)
    states = np.array([result.deprotonated, result.protonated])
    distance = np.abs(states - states[:, -1:]).sum(axis=0) @ np.diff(result.edges)
    count = int(np.argmax(distance < 0.003)) + 1
    return {
        "times": _TIMES[:count].tolist(),
        "x": packed((result.edges[:-1] + result.edges[1:]) / 2),
        "states": [packed(state[:count]) for state in states],
    }
