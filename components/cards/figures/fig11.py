"""Figure 11: only a high barrier lets the ring hold the whole driving energy."""

from rotor_core.quantities import RESULTS

from ...charts.chart import GUIDE, YOURS
from .figure import CHECK_VALVES, Curve, Figure
from .sweeps import BARRIER

FIGURE = Figure(
    number=11,
    title="Stall load against the barrier",
    conditions="your concentrations and binding energy",
    x=BARRIER,
    y=RESULTS["stall_load"],
    curves=lambda rotor: [Curve("your rotor", YOURS), Curve("check valves: −ΔG", GUIDE, CHECK_VALVES)],
    differs=False,
)
