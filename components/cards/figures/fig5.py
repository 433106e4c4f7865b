"""Figure 5: the flow against the tuning, under several loads."""

from rotor_core.quantities import RESULTS

from ...charts.chart import BLUE, RED, YOURS, Stroke
from ...state.number_format import pretty
from ...text import N_, tr
from .figure import CHECK_VALVES, Curve, Figure
from .sweeps import TUNING

_LOADS = {0.0: Stroke("ink", "9px,3px,2px,3px", 1.3), 2.0: BLUE, 4.0: RED}

FIGURE = Figure(
    number=5,
    title=N_("Flow against tuning"),
    conditions=N_("check valves"),
    x=TUNING,
    y=RESULTS["proton_flow"],
    fixed=CHECK_VALVES,
    curves=lambda rotor: [
        Curve(tr("your load, {value}", value=pretty(rotor.load)), YOURS),
        *(Curve(f"U = {load:g}", stroke, {"load": load}) for load, stroke in _LOADS.items()),
    ],
)
