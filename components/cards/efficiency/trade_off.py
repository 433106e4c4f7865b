"""The trade of efficiency for power, as the load rises from none to the stall."""

import numpy as np

from rotor_core import steady_state
from rotor_core.model.rotor import replace_unchecked

from ...charts.chart import POINTS, RED, YOURS, Axis, Chart, Dot, Line, Trace
from ...state.number_format import pretty
from ..card import Card
from ..figures.figure import POWER
from ..page_state import Frame

_SHARES = np.concatenate([np.linspace(0, 1, POINTS)[:-8], 1 - np.geomspace(7 / 240, 1e-6, 40)])
"""Of the stall load. They crowd towards it, where a tight rotor's efficiency peaks and then collapses."""


def _chart(frame: Frame) -> Chart:
    results = frame.exact
    loads = results["stall_load"] * _SHARES
    state = steady_state(replace_unchecked(frame.settings.rotor, load=loads))
    power, efficiency = np.asarray(state.power), np.asarray(state.efficiency)
    best = power.argmax()
    low, high = sorted([0, results["stall_load"]])
    own = "your load" if low <= frame.settings["load"] <= high else "your load, outside this range"
    traces: list[Trace] = [
        Line("from no load to stall", YOURS, efficiency, power),
        Dot(own, results["power"], results["efficiency"], in_legend=True),
    ]
    if frame.settings["curves"] == "all":
        traces.insert(1, Dot("most power", power[best], efficiency[best], RED, hollow=True, in_legend=True))

    def sentence() -> str:
        if not power[best] > 0:
            return "This rotor drives no load, so there is no power to be had."
        return (
            f"Power peaks at {pretty(power[best], 3)} kT/τ₀ under a load of {pretty(loads[best], 2)} kT, "
            f"with an efficiency of {pretty(efficiency[best], 2)}. "
            f"Efficiency peaks at {pretty(efficiency.max(), 3)}."
        )

    return Chart(traces, Axis(POWER.title), Axis("Efficiency", (-0.04, 1.08)), sentence)


CARD = Card(name="trade", label="Trade-off", title="Efficiency against power", chart=_chart)
