"""Figure 6: the flow against the load, with the power as an inset."""

from rotor_core import Rotor
from rotor_core.model.chemistry import tuning
from rotor_core.model.parameters import MAX_ENERGY

from ...charts.chart import BLUE, RED, YOURS
from ...state.number_format import pretty
from .figure import CHECK_VALVES, FLOW, POWER, Curve, Figure
from .sweeps import LOAD


def _curves(rotor: Rotor) -> list[Curve]:
    curves = [Curve(f"your tuning, {pretty(tuning(rotor))}", YOURS)]
    for shift, stroke in (1, BLUE), (2, RED):
        if rotor.g0 - shift >= -MAX_ENERGY:
            curves.append(Curve(f"at {pretty(tuning(rotor) - shift)}", stroke, {"g0": rotor.g0 - shift}))
    return curves


FIGURE = Figure(
    number=6,
    title="Flow and power against load",
    conditions="check valves",
    x=LOAD,
    y=FLOW,
    inset=POWER,
    fixed=CHECK_VALVES,
    curves=_curves,
    equation=r"""
The flow of figure 5, read along the load. The strip at the top shows the power,

$$
P = U\,J
$$

which is zero with no load and again at $U = -\Delta G$, where the flow stops whatever the tuning.
""",
)
