"""A result over the load and one other parameter, with the regimes marked."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from rotor_core import stall_load
from rotor_core.exact.steady import Solution, regimes
from rotor_core.model.arrays import Array, Mask
from rotor_core.model.chemistry import driving_energy
from rotor_core.model.rotor import PARAMETERS, replace_unchecked
from rotor_core.quantities import RESULTS

from ...charts.chart import NO_HOVER, Axis, Chart, Dot, Grid, Heatmap, Label, Line, Stroke, Trace, covering
from ...state.number_format import pretty
from ...state.settings import Settings
from ...state.shown_quantity import ShownQuantity
from ...text import N_, mid_sentence, tr
from ...widgets.elements import row, switch
from ..card import Card
from ..figures.sweeps import BARRIER, LOAD, TUNING
from ..page_state import PageState

SIZE = 141
"""The number of points along each side of the map. A request cannot ask for more."""
_AMPLE_ROOM = 18
"""The distance from a region's border, in columns, beyond which a name gains nothing."""
_SWEEPS = {"tuning": TUNING, "barrier": BARRIER}
_LEVELS = {name: replace(sweep.quantity, real_unit=None) for name, sweep in _SWEEPS.items()}
"""What the y axis can show. Both are energy levels, and so stay in kT."""
_REGIONS = {"motor": N_("Motor"), "pump": N_("Pump"), "wasteful": N_("Wasteful")}


def _zero_crossings(x: Array, rows: Array) -> Array:
    """Where each row first changes sign; NaN if it never does."""
    changes = np.signbit(rows[:, :-1]) != np.signbit(rows[:, 1:])
    column = changes.argmax(axis=1)
    before, after = (np.take_along_axis(rows, (column + shift)[:, None], 1)[:, 0] for shift in (0, 1))
    share = np.divide(before, before - after, out=np.full(len(rows), np.nan), where=changes.any(axis=1))
    return x[column] + share * (x[1] - x[0])


def _distance_transform(inside: NDArray[np.bool_]) -> Array:
    """How far each point is from the nearest one outside, up to `_AMPLE_ROOM`. A row counts as two columns.

    All that lies beyond the map is outside.
    """
    height, width = inside.shape
    rows = np.arange(height)[:, None]
    below = rows - np.maximum.accumulate(np.where(inside, -1, rows))
    above = np.minimum.accumulate(np.where(inside, height, rows)[::-1])[::-1] - rows
    upright = np.minimum(2 * np.minimum(below, above), _AMPLE_ROOM).astype(np.int16) ** 2
    padded = np.pad(upright, [(0, 0), (_AMPLE_ROOM, _AMPLE_ROOM)])
    shifts = range(-_AMPLE_ROOM, _AMPLE_ROOM + 1)
    squares = [padded[:, _AMPLE_ROOM + shift :][:, :width] + shift**2 for shift in shifts]
    return np.sqrt(np.min(squares, axis=0), dtype=float)


def _flood_fill(inside: NDArray[np.bool_], i: int, j: int) -> NDArray[np.bool_]:
    """The part of a region that is joined to its point [i, j], along rows and columns."""
    # Each unbroken run of points has a number, once along the rows and once along the columns.
    across, down = (
        np.cumsum(~np.pad(lines, 1)).reshape(len(lines) + 2, -1)[1:-1, 1:-1] for lines in (inside, inside.T)
    )
    across, down = across[inside], down.T[inside]
    part = np.zeros_like(inside)
    part[i, j] = True
    reached, count = part[inside], 0
    while reached.sum() > count:
        count = reached.sum()
        for runs in (across, down):
            touched = np.zeros(runs.max() + 1, bool)
            touched[runs[reached]] = True
            reached = touched[runs]
    part[inside] = reached
    return part


def _region_labels(x: Array, y: Array, name: str, inside: Mask) -> list[Label]:
    """The name at the roomiest spot of each part of a region that has room for it."""
    region = np.asarray(inside)
    room = _distance_transform(region)
    near_top = -np.abs(np.linspace(-0.88, 0.12, SIZE))[:, None]  # among equals, line the names up
    merit = np.where(room > SIZE / 20, room + near_top, 0)
    labels = []
    while merit.any():
        (equals,) = np.nonzero(merit.ravel() == merit.max())
        i, j = divmod(int(equals[len(equals) // 2]), SIZE)
        labels.append(Label(name, x[j], y[i], boxed=True))
        merit[_flood_fill(region, i, j)] = 0
    return labels


def _heatmap(shown: ShownQuantity, y: Grid, steady: Solution) -> Heatmap:
    result = shown.quantity.key
    values = shown.values(getattr(steady, result))
    if result == "efficiency":
        return Heatmap(shown.title(), y, values, (0, 1), ("card", "blue"), {0: "0", 1: "1"})
    # A pump takes far more power than the motor gives, and the coupling has poles: both are cut off.
    top = 1.0 if result == "coupling" else float(values.max() if values.max() > 0 else -values.min() or 1)
    ticks = {-top: f"≤ {pretty(-top, 2)}", 0: "0", top: "≥ 1" if result == "coupling" else pretty(top, 2)}
    return Heatmap(shown.title(), y, values, (-top, top), ("red", "card", "blue"), ticks)


def _chart(state: PageState) -> Chart:
    settings = state.settings
    rotor, sweep = settings.rotor, _SWEEPS[settings.map_axis]
    result, load = ShownQuantity(RESULTS[settings.map], settings), ShownQuantity(LOAD.quantity, settings)
    offset = float(sweep.offset(rotor))
    usual = covering((-2, 8), 2, rotor.load, 1.5 * driving_energy(rotor))
    loads = LOAD.within_limits(0, load.span_to_model(state.x_range("map")) or usual)
    across = Grid(*load.span(loads), SIZE)
    heights = Grid(*sweep.within_limits(offset, state.y_range("map") or sweep.usual_range(rotor)), SIZE)
    x, y = across.points, heights.points
    column = replace_unchecked(rotor, **{sweep.field: sweep.to_field(offset, y)[:, None]})
    steady = Solution(replace_unchecked(column, load=Grid(*loads, SIZE).points))  # computes only what is read
    regions = {tr(_REGIONS[name]): inside for name, inside in regimes(steady).items()}

    own = sweep.to_x(offset, getattr(rotor, sweep.field))
    stalls = load.values(np.ravel(stall_load(column)))
    stops = _zero_crossings(x, np.asarray(steady.proton_flow))
    traces: list[Trace] = [
        _heatmap(result, heights, steady),
        Line(tr("stall: the ring stops"), Stroke("ink", width=2), y, stalls, options=NO_HOVER),
        Line(tr("the protons stop"), Stroke("ink", "5px,4px", 1.3), y, stops, options=NO_HOVER),
        Line(tr("no load"), Stroke("ink", "1px,3px", 1.3), y[[0, -1]], np.zeros(2), options=NO_HOVER),
        Dot(
            tr("your rotor" if own < np.inf else "your rotor, off the top"),
            load.value(rotor.load),
            own if own < np.inf else heights.high,
            in_legend=True,
            drag="xy",
        ),
    ]

    def sentence() -> str:
        shares = ", ".join(
            tr("{region} {share}%", region=mid_sentence(name), share=round(100 * np.mean(inside)))
            for name, inside in regions.items()
        )
        names = {
            "result": result.title(),
            "x": mid_sentence(load.label),
            "y": mid_sentence(sweep.quantity.label),
        }
        summary = N_("{result} over the {x} and the {y}. Shares of the map: {shares}.")
        yours = N_("Your rotor is at a {x} of {load} and a {y} of {own} kT.")
        if own == np.inf:
            yours = N_("Your rotor is at a {x} of {load} and has a wall.")
        place = tr(yours, load=load.amount(rotor.load), own=pretty(own), **names)
        return f"{tr(summary, shares=shares, **names)} {place}"

    # The title names the slider that moves the dot up and down: a visitor has not met the word "tuning".
    sliders = {"x": mid_sentence(load.label), "y": mid_sentence(PARAMETERS[sweep.field].label)}
    return Chart(
        traces,
        Axis(load.title(with_symbol=True), across[:2], options={"zeroline": False}),
        Axis(sweep.title, heights[:2], options={"zeroline": False}),
        sentence,
        across,
        notes=[text for name, inside in regions.items() for text in _region_labels(x, y, name, inside)],
        clickable=True,
        title=tr("{result} against {x} and {y}", result=result.label, **sliders),
    )


def _on_drag(settings: Settings, dot: str, x: float, y: float) -> dict[str, float]:
    sweep, load = _SWEEPS[settings.map_axis], ShownQuantity(LOAD.quantity, settings).to_model(x)
    return {"load": round(load, 2), sweep.field: round(float(sweep.offset(settings.rotor)) + y, 2)}


CARD = Card(
    name="map",
    label=N_("Map"),
    title=N_("Map of motor and pump"),
    conditions=N_("click the map to go there"),
    above=lambda: [row(switch("map"), switch("map_axis"))],
    chart=_chart,
    axes=lambda settings: (LOAD.quantity, _LEVELS[settings.map_axis]),
    on_drag=_on_drag,
    is_heat_map=True,
)
