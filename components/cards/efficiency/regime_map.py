"""A result over the load and one other parameter, with the regimes marked."""

import numpy as np
from scipy import ndimage

from rotor_core import stall_load, steady_state
from rotor_core.exact.steady import regimes
from rotor_core.model.arrays import Array, Mask
from rotor_core.model.chemistry import driving_energy
from rotor_core.model.rotor import replace_unchecked

from ...charts.chart import Axis, Chart, Dot, Grid, Heatmap, Label, Line, Stroke, Trace, covering
from ...state.link_parameters import Choice
from ...state.number_format import pretty
from ...state.settings import Settings, Values
from ...widgets.elements import row, switch
from ..card import Card
from ..figures.sweeps import BARRIER, LOAD, TUNING
from ..page_state import Frame, Window

SIZE = 141
"""Points along each side. A request cannot ask for more."""
_TITLES = {"power": "Power (kT/τ₀)", "efficiency": "Efficiency", "coupling": "Coupling (steps/H⁺)"}
_SWEEPS = {"tuning": TUNING, "barrier": BARRIER}
_KEYS = {
    "map": Choice("Result on the map", {name: name.capitalize() for name in _TITLES}),
    "map_axis": Choice("Vertical axis", {name: f"over {name}" for name in _SWEEPS}),
}
_SILENT = {"hoverinfo": "skip"}


def _zero_crossings(x: Array, rows: Array) -> Array:
    """Where each row first changes sign; NaN if it never does."""
    changes = np.signbit(rows[:, :-1]) != np.signbit(rows[:, 1:])
    column = changes.argmax(axis=1)
    before, after = (np.take_along_axis(rows, (column + shift)[:, None], 1)[:, 0] for shift in (0, 1))
    share = np.divide(before, before - after, out=np.full(len(rows), np.nan), where=changes.any(axis=1))
    return x[column] + share * (x[1] - x[0])


def _region_labels(x: Array, y: Array, name: str, inside: Mask) -> list[Label]:
    """The name at the roomiest spot of each part of a region that has room for it."""
    parts, count = ndimage.label(inside)
    room = ndimage.distance_transform_edt(np.pad(inside, 1), sampling=(2, 1))[1:-1, 1:-1]
    near_top = -np.abs(np.linspace(-0.88, 0.12, SIZE))[:, None]  # among equals, line the names up
    spots = ndimage.maximum_position(np.minimum(room, SIZE / 8) + near_top, parts, range(1, count + 1))
    return [Label(name, x[j], y[i], boxed=True) for i, j in spots if room[i, j] > SIZE / 20]


def _heatmap(result: str, y: Grid, values: Array) -> Heatmap:
    if result == "efficiency":
        return Heatmap(_TITLES[result], y, values, (0, 1), ("card", "blue"), {0: "0", 1: "1"})
    # A pump takes far more power than the motor gives, and the coupling has poles: both are cut off.
    top = 1.0 if result == "coupling" else float(values.max() if values.max() > 0 else -values.min() or 1)
    ticks = {-top: f"≤ {pretty(-top, 2)}", 0: "0", top: "≥ 1" if result == "coupling" else pretty(top, 2)}
    return Heatmap(_TITLES[result], y, values, (-top, top), ("red", "card", "blue"), ticks)


def _chart(frame: Frame) -> Chart:
    settings = frame.settings
    rotor, result, sweep = settings.rotor, settings["map"], _SWEEPS[settings["map_axis"]]
    offset = float(sweep.offset(rotor))
    usual = Window(covering((-2, 8), 2, rotor.load, 1.5 * driving_energy(rotor)), sweep.wanted(rotor))
    window = frame.windows.get("map", usual)
    loads, heights = (
        Grid(*LOAD.within_limits(0, window.x), SIZE),
        Grid(*sweep.within_limits(offset, window.y), SIZE),
    )
    x, y = loads.points, heights.points
    column = replace_unchecked(rotor, **{sweep.field: sweep.to_field(offset, y)[:, None]})
    state = steady_state(replace_unchecked(column, load=x))
    regions = regimes(state)

    own = sweep.to_x(offset, getattr(rotor, sweep.field))
    stalls, stops = np.ravel(stall_load(column)), _zero_crossings(x, np.asarray(state.proton_flow))
    traces: list[Trace] = [
        _heatmap(result, heights, getattr(state, result)),
        Line("stall: the ring stops", Stroke("ink", width=2), y, stalls, options=_SILENT),
        Line("the protons stop", Stroke("ink", "5px,4px", 1.3), y, stops, options=_SILENT),
        Line("no load", Stroke("ink", "1px,3px", 1.3), y[[0, -1]], np.zeros(2), options=_SILENT),
        Dot(
            "your rotor" if own < np.inf else "your rotor, off the top",
            settings["load"],
            own if own < np.inf else heights.high,
            in_legend=True,
            drag="xy",
        ),
    ]

    def sentence() -> str:
        shares = ", ".join(f"{name} {np.mean(inside):.0%}" for name, inside in regions.items())
        height = f"a {settings['map_axis']} of {pretty(own)} kT" if own < np.inf else "has a check valve"
        return (
            f"{_TITLES[result]} over the workload and the {settings['map_axis']}. "
            f"Shares of the map: {shares}. "
            f"Your rotor is at a load of {pretty(rotor.load)} kT and {height}."
        )

    return Chart(
        traces,
        Axis(LOAD.title, loads[:2], options={"zeroline": False}),
        Axis(sweep.title, heights[:2], options={"zeroline": False}),
        sentence,
        loads,
        notes=[
            text
            for name, inside in regions.items()
            for text in _region_labels(x, y, name.capitalize(), inside)
        ],
        clickable=True,
    )


def _grab(settings: Settings, dot: str, x: float, y: float) -> Values:
    sweep = _SWEEPS[settings["map_axis"]]
    return {"load": round(x, 2), sweep.field: round(float(sweep.offset(settings.rotor)) + y, 2)}


CARD = Card(
    name="map",
    label="Map",
    title="Where is it a motor?",
    conditions="click the map to go there",
    above=lambda: [row(*(switch(name, choice) for name, choice in _KEYS.items()))],
    chart=_chart,
    grab=_grab,
    keys=_KEYS,
)
