"""A result over the load and one other parameter, with the regimes marked."""

import numpy as np
from scipy import ndimage

from rotor_core import stall_load, steady_state
from rotor_core.exact.steady import regimes
from rotor_core.model.arrays import Array, Value
from rotor_core.model.chemistry import driving_energy
from rotor_core.model.rotor import varied

from ...blocks.charts import Json, Stroke, axis, chart, covering, dot, label, line, packed
from ...blocks.theme import Look
from ...state.keys import Choice
from ...state.notation import pretty
from ..figures.sweeps import BARRIER, LOAD, TUNING
from ..frame import Frame

SIZE = 141
"""Points along each side. A request cannot ask for more."""
_TITLES = {"power": "Power (kT/τ₀)", "efficiency": "Efficiency", "coupling": "Coupling (steps/H⁺)"}
_SWEEPS = {"tuning": TUNING, "barrier": BARRIER}
KEYS = {
    "map": Choice("Result on the map", {name: name.capitalize() for name in _TITLES}),
    "map_axis": Choice("Vertical axis", {name: f"over {name}" for name in _SWEEPS}),
}


def _zero_crossings(x: Array, rows: Array) -> Array:
    """Where each row first changes sign; NaN if it never does."""
    changes = np.signbit(rows[:, :-1]) != np.signbit(rows[:, 1:])
    column = changes.argmax(axis=1)
    before, after = (np.take_along_axis(rows, (column + shift)[:, None], 1)[:, 0] for shift in (0, 1))
    share = np.divide(before, before - after, out=np.full(len(rows), np.nan), where=changes.any(axis=1))
    return x[column] + share * (x[1] - x[0])


def _region_labels(look: Look, x: Array, y: Array, name: str, inside: Value) -> list[Json]:
    """The name at the roomiest spot of each part of a region that has room for it."""
    parts, count = ndimage.label(inside)
    room = ndimage.distance_transform_edt(np.pad(inside, 1), sampling=(2, 1))[1:-1, 1:-1]
    near_top = -np.abs(np.linspace(-0.88, 0.12, SIZE))[:, None]  # among equals, line the names up
    spots = ndimage.maximum_position(np.minimum(room, SIZE / 8) + near_top, parts, range(1, count + 1))
    roomy = [(row, column) for row, column in spots if room[row, column] > SIZE / 20]
    return [
        label(look, name, x[column], y[row], bgcolor=look.colours["card"], borderpad=2)
        for row, column in roomy
    ]


def _heatmap(look: Look, result: str, values: Array) -> Json:
    # A pump takes far more power than the motor gives, and the coupling has poles: both are cut off.
    top = 1 if result != "power" else values.max() if values.max() > 0 else -values.min() or 1
    colours = ["card", "blue"] if result == "efficiency" else ["red", "card", "blue"]
    bottom = 0 if result == "efficiency" else -top
    ticks = {
        "tickvals": [bottom, 0, top],
        "ticktext": [
            f"≤ {pretty(bottom, 2)}" if bottom else "0",
            "0",
            "≥ " * (result == "coupling") + pretty(top, 2),
        ],
    }
    return {
        "type": "heatmap",
        "z": packed(np.clip(values, -1e30, 1e30)),
        "zmin": bottom,
        "zmax": top,
        "zsmooth": "fast",
        "colorscale": [[i / (len(colours) - 1), look.colours[name]] for i, name in enumerate(colours)],
        "colorbar": {
            "title": {"text": _TITLES[result], "side": "right"},
            "thickness": 12,
            "outlinewidth": 0,
            **ticks,
        },
        "hovertemplate": "%{z:.3~g}<extra></extra>",
    }


def fill(frame: Frame) -> None:
    settings, look = frame.settings, Look.of(frame.settings)
    rotor, result, sweep = settings.rotor, settings["map"], _SWEEPS[settings["map_axis"]]
    offset = sweep.offset(rotor)
    loads = LOAD.within_limits(
        0, frame.span("map", covering((-2, 8), 2, rotor.load, 1.5 * driving_energy(rotor)))
    )
    heights = sweep.within_limits(offset, sweep.wanted(rotor))
    x, y = LOAD.points(loads, SIZE), sweep.points(heights, SIZE)
    column = varied(rotor, **{sweep.field: sweep.to_field(offset, y)[:, None]})
    state = steady_state(varied(column, load=x))
    values, regions = getattr(state, result), regimes(state)

    own = sweep.to_x(offset, getattr(rotor, sweep.field))
    traces = [
        _heatmap(look, result, values) | {"y": packed(y)},
        line(
            look,
            "stall: the ring stops",
            Stroke("ink", width=2),
            y,
            stall_load(column)[:, 0],
            hoverinfo="skip",
        ),
        line(
            look,
            "the protons stop",
            Stroke("ink", "5px,4px", 1.3),
            y,
            _zero_crossings(x, state.proton_flow),
            hoverinfo="skip",
        ),
        line(look, "no load", Stroke("ink", "1px,3px", 1.3), heights, (0, 0), hoverinfo="skip"),
        dot(look, "your rotor", rotor.load, min(own, heights[1])) | {"showlegend": True, "cliponaxis": False},
    ]
    frame.charts["map"] = chart(
        look,
        traces,
        x,
        xaxis=axis(look, LOAD.title, loads, zeroline=False),
        yaxis=axis(look, sweep.title, heights, zeroline=False),
        annotations=[
            text
            for name, inside in regions.items()
            for text in _region_labels(look, x, y, name.capitalize(), inside)
        ],
    )
    frame.data["click"] = {"field": sweep.field, "offset": offset}
    shares = ", ".join(f"{name} {inside.mean():.0%}" for name, inside in regions.items())
    frame.text["map-summary"] = (
        f"{_TITLES[result]} over the workload and the {settings['map_axis']}. Shares of the map: {shares}. "
        f"Your rotor is at a load of {pretty(rotor.load)} kT and a {settings['map_axis']} of "
        f"{pretty(own)} kT."
    )
