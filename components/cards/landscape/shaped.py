"""What a landscape does, beside the same rotor with flat paths."""

from dataclasses import replace
from functools import partial

import numpy as np

from rotor_core.model.rotor import replace_unchecked
from rotor_core.studies.batch import Question

from ...charts.chart import BLUE, YOURS, Axis, Chart, Dot, Line, Trace
from ...state.number_format import pretty
from ..card import Card
from ..figures.figure import POWER, ROTATION, Quantity
from ..figures.sweeps import LOAD
from ..page_state import Frame


def _chart(quantity: Quantity, frame: Frame) -> Chart:
    rotor, result = frame.settings.rotor, quantity.result
    grid = LOAD.grid(rotor, frame.span(f"shaped-{result}"))
    loaded = replace_unchecked(rotor, load=np.append(LOAD.to_field(0, grid.points), rotor.load))
    questions = [
        Question(each, [result], size=grid.size + 1)
        for each in (loaded, replace_unchecked(replace(rotor, shapes=None), load=loaded.load))
    ]
    own, flat = (rows[result] for rows in frame.ask(questions)())
    outside = np.abs(grid.points - LOAD.to_field(0, grid.points)) > 1e-9
    traces: list[Trace] = [
        Line(f"your landscape: {pretty(own[-1], 5)}", YOURS, np.where(outside, np.nan, own[:-1])),
        Line(f"flat paths: {pretty(flat[-1], 5)}", BLUE, np.where(outside, np.nan, flat[:-1])),
        Dot("your rotor", frame.settings["load"], own[-1], drag="x"),
    ]
    sentence = (
        f"At your load, {quantity.name.lower()} is {pretty(own[-1])} {quantity.unit}; with flat paths it is "
        f"{pretty(flat[-1])}."
    )
    return Chart(traces, Axis(LOAD.title, grid[:2]), Axis(quantity.title), lambda: sentence, grid)


CARDS = [
    Card(
        name=f"shaped-{quantity.result}",
        label=quantity.name,
        title=f"{quantity.name} against load",
        conditions="your landscape beside flat paths",
        chart=partial(_chart, quantity),
        grab=lambda settings, dot, x, y: {"load": round(x, 2)},
    )
    for quantity in (ROTATION, POWER)
]
