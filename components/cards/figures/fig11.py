"""Figure 11: only a high barrier lets the ring hold the whole driving energy."""

from rotor_core.quantities import RESULTS

from ...charts.chart import GUIDE, YOURS
from ...text import N_, tr
from .figure import CHECK_VALVES, Curve, Figure
from .sweeps import BARRIER

FIGURE = Figure(
    number=11,
    title=N_("Stall load against the barrier"),
    conditions=N_("your concentrations and binding energy"),
    x=BARRIER,
    y=RESULTS["stall_load"],
    curves=lambda rotor: [
        Curve(tr("your rotor"), YOURS),
        Curve(tr("check valves: −ΔG"), GUIDE, CHECK_VALVES),
    ],
    differs=False,
)
