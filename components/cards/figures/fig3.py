"""Figure 3: the flow peaks between weak and tight binding."""

from rotor_core import Rotor
from rotor_core.model.rotor import PARAMETERS, replace_unchecked
from rotor_core.published.scope import beyond_scope
from rotor_core.quantities import RESULTS

from ...charts.chart import BLUE, GUIDE, YOURS
from ...text import N_, tr
from .figure import CHECK_VALVES, Curve, Figure
from .sweeps import CONSTANT


def _curves(rotor: Rotor) -> list[Curve]:
    low, high = PARAMETERS["c1"].limits
    wider = {"c1": min(10 * rotor.c1, high), "c2": max(rotor.c2 / 10, low)}
    curves = [Curve(tr("your c₁, c₂"), YOURS), Curve("10 c₁, c₂/10", BLUE, wider)]
    if not beyond_scope(replace_unchecked(rotor, **CHECK_VALVES)):
        curves += [
            Curve(tr("Fick limit"), GUIDE, limit="fick_limit_low"),
            Curve(
                tr("inverse Fick limit"), GUIDE._replace(dash="1px,3px", width=1.4), limit="fick_limit_high"
            ),
        ]
    return curves


FIGURE = Figure(
    number=3,
    title=N_("Flow against binding strength"),
    conditions=N_("check valves, no load"),
    x=CONSTANT,
    y=RESULTS["proton_flow"],
    fixed={**CHECK_VALVES, "load": 0.0},
    curves=_curves,
    differs=False,
)
