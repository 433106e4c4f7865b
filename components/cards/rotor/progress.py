"""One motor's steps against time, beside the exact mean. The browser adds the points as it plays."""

import numpy as np

from ...charts.chart import BLUE, GUIDE, Axis, Chart, Line, Stroke
from ...state.number_format import pretty
from ...text import Counted, fill
from ...widgets.elements import button, row
from ..card import Card
from ..page_state import Content, PageState, Sample
from .animation import motor

_DESCRIPTION = (
    "Position against time. The mean grows by {n:step|steps} in each τ₀, and the variance by {variance}."
)


def _chart(state: PageState) -> Chart:
    drift, variance = motor(state).growth["steps"], motor(state).growth["variance"]
    time, steps, mean, spread = np.transpose(state.samples or [Sample(0, 0, 0, 0)])
    lines = [
        Line("this motor", Stroke("ink"), steps, time),
        Line("exact mean", BLUE, mean, time),
        Line(
            "± one s.d., √(2Dt)", GUIDE, np.r_[mean + spread, (mean - spread)[::-1]], np.r_[time, time[::-1]]
        ),
    ]
    return Chart(
        lines,
        Axis("Time (τ₀)", options={"fixedrange": True}),
        Axis("Steps", options={"fixedrange": True}),
        lambda: fill(_DESCRIPTION, n=Counted(pretty(drift, 3)), variance=pretty(variance, 3)),
    )


CARD = Card(
    name="progress",
    label="Progress",
    title="This motor's progress",
    content=lambda state: Content(data=motor(state).data),
    chart=_chart,
    below=lambda: [row(button("Where many rotors are…", data_set="show=ring,densities"), id="to-densities")],
)
