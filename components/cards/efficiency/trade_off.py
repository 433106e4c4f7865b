"""The trade of efficiency for power, as the load rises from none to the stall."""

import numpy as np

from rotor_core import steady_state
from rotor_core.exact.distribution import open_paths
from rotor_core.model.rotor import replace_unchecked
from rotor_core.quantities import RESULTS

from ...charts.chart import POINTS, RED, YOURS, Axis, Chart, Dot, Line, Trace
from ...state.number_format import pretty
from ...state.shown_quantity import ShownQuantity
from ...text import N_, mid_sentence, tr
from ..card import Card
from ..figures.sweeps import LOAD
from ..page_state import PageState

_SHARES = np.concatenate([np.linspace(0, 1, POINTS)[:-8], 1 - np.geomspace(7 / 240, 1e-9, 60)])
"""The loads, as shares of the stall load. They crowd near it, where the efficiency peaks and collapses."""


def _chart(state: PageState) -> Chart:
    results = state.exact
    across, load = (ShownQuantity(each, state.settings) for each in (RESULTS["power"], LOAD.quantity))
    loads = results["stall_load"] * _SHARES
    steady = steady_state(replace_unchecked(state.settings.rotor, load=loads))
    # At the stall itself, protons that still flow do no work. Behind two walls, none do.
    is_tight = len(open_paths(state.settings.rotor)) == 2 and results["stall_load"] != 0
    power, efficiency = np.append(steady.power, 0), np.append(steady.efficiency, is_tight)
    best = power.argmax()
    low, high = sorted([0, results["stall_load"]])
    own = tr("your load" if low <= state.settings.rotor.load <= high else "your load, outside this range")
    if results["efficiency"] > 0 > results["power"]:
        own = tr("your load, at which it is a pump")
    traces: list[Trace] = [
        Line(tr("from no load to stall"), YOURS, efficiency, across.values(power)),
        Dot(own, across.value(results["power"]), results["efficiency"], in_legend=True),
    ]
    if state.settings.curves == "all":
        peak = across.value(power[best]), efficiency[best]
        traces.insert(1, Dot(tr("most power"), *peak, RED, hollow=True, in_legend=True))

    def sentence() -> str:
        if not power[best] > 0:
            return tr("This rotor drives no load, so there is no power to be had.")
        template = N_(
            "Power peaks at {power} under a {load_name} of {load}, with an efficiency of {efficiency}. "
            "Efficiency peaks at {highest}."
        )
        return tr(
            template,
            power=across.amount(power[best], 3),
            load_name=mid_sentence(load.label),
            load=load.amount(loads[best], 2),
            efficiency=pretty(efficiency[best], 2),
            highest=pretty(efficiency.max(), 3),
        )

    return Chart(traces, Axis(across.title()), Axis(RESULTS["efficiency"].title(), (-0.04, 1.08)), sentence)


CARD = Card(name="trade", label=N_("Trade-off"), title=N_("Efficiency against power"), chart=_chart)
