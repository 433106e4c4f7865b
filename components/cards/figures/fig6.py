"""Figure 6: the flow against the load, with the power as an inset."""

from rotor_core import Rotor
from rotor_core.model.chemistry import tuning
from rotor_core.model.parameters import MAX_ENERGY
from rotor_core.quantities import RESULTS

from ...charts.chart import BLUE, RED, YOURS
from ...state.number_format import pretty
from ...text import N_, tr
from .figure import CHECK_VALVES, Curve, Figure
from .sweeps import LOAD


def _curves(rotor: Rotor) -> list[Curve]:
    curves = [Curve(tr("your tuning, {value}", value=pretty(tuning(rotor))), YOURS)]
    for shift, stroke in (1, BLUE), (2, RED):
        if rotor.g0 - shift >= -MAX_ENERGY:
            label = tr("at {value}", value=pretty(tuning(rotor) - shift))
            curves.append(Curve(label, stroke, {"g0": rotor.g0 - shift}))
    return curves


FIGURE = Figure(
    number=6,
    title=N_("Flow and power against load"),
    conditions=N_("check valves"),
    x=LOAD,
    y=RESULTS["proton_flow"],
    inset=RESULTS["power"],
    fixed=CHECK_VALVES,
    curves=_curves,
)
