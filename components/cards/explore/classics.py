"""The plots that the literature knows by name, and the measurements that go with two of them."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from rotor_core import RealUnits, Rotor
from rotor_core.biology.measured import (
    E_COLI,
    MEASURED_FLOWS,
    MEASURED_PH_SPREAD,
    RHODOBACTER,
    MeasuredFlow,
    free_flow,
    ph_spread,
)
from rotor_core.model.chemistry import concentration_at
from rotor_core.model.parameters import MAX_ENERGY
from rotor_core.studies.exploring import Exploration

from ...charts.chart import Points
from ...state.actions import rounded
from ...state.number_format import pretty
from ...state.presets import ORGANISM_PRESETS, in_real_units
from ...state.settings import Settings
from ...text import fill


class Classic(NamedTuple):
    """A plot that a button sets up."""

    label: str
    x: str
    y: str
    experiment: MeasuredFlow | None = None
    """The experiment whose conditions it sets: no load, one pH, and a voltage."""

    def apply(self, settings: Settings) -> Settings:
        """The plot's settings. Whoever has set nothing up gets E. coli, for the rates of a real motor."""
        if (settings.rotor, settings.units) == (Rotor(), RealUnits()):
            preset = ORGANISM_PRESETS["e_coli"]
            settings = Settings.from_values(
                {**settings.by_key, **preset.values, **preset.chosen, "organism": "e_coli"}
            )
        if self.experiment:
            c = rounded(concentration_at(self.experiment.ph))
            delta_g0 = rounded(max(float(settings.units.delta_g0(self.experiment.millivolts)), -MAX_ENERGY))
            rotor = replace(settings.rotor, c1=c, c2=c, load=0.0, delta_g0=delta_g0)
            settings = replace(settings, rotor=rotor, atp="off")
        return replace(in_real_units(settings), x=self.x, y=self.y, xmin=None, xmax=None)


CLASSICS = {
    "atp-pmf": Classic("ATP against proton-motive force", "pmf", "atp_rate"),
    "speed-torque": Classic("Speed against torque", "load", "rotation"),
    "current-voltage": Classic("Current against voltage", "delta_g0", "proton_flow", E_COLI),
    "flow-ph": Classic("Flow against pH", "ph", "proton_flow", E_COLI),
}


def is_an_experiment(study: Exploration) -> bool:
    """Whether the plot is of the kind that was measured: the free flow under a voltage alone."""
    rotor = study.rotor
    free = rotor.load == 0 and rotor.c1 == rotor.c2
    is_flow = study.real and study.y.key == "proton_flow"
    return bool(free and is_flow and study.x.key in ("delta_g0", "pmf", "ph"))


def published_points(study: Exploration) -> list[Points]:
    """The measured flows, as points on this plot."""
    points, against_ph = [], study.x.key == "ph"
    template = "{organism} at {millivolts:g} mV" if against_ph else "{organism} at pH {ph:g}"
    for m, colour, symbol in zip(MEASURED_FLOWS, ("green", "blue"), ("diamond", "square"), strict=True):
        x, y, error = np.array([[m.ph if against_ph else m.millivolts], [m.flow], [m.error]], float)
        points.append(Points(fill(template, **m._asdict()), x, y, error, colour, symbol))
    return points


def verdict(study: Exploration) -> str:
    """Sentences that set each measurement beside this rotor in the same experiment."""
    rotor, units = study.rotor, study.units
    template = (
        "{organism} carries {n} H⁺/s at {millivolts:g} mV and pH {ph:g} ({source}), and this rotor {own}."
    )
    flows = [
        fill(template, n=pretty(m.flow), own=pretty(m.modelled(rotor, units), 2), **m._asdict())
        for m in MEASURED_FLOWS
    ]
    if study.x.key == "ph":
        ratio = ph_spread(rotor, units)
        template = (
            "From pH 6 to 10 the flow of {organism} changes only {spread}-fold, and this rotor's "
            "{ratio}-fold: a model with one binding site misses that."
        )
    else:
        weak, strong = (free_flow(rotor, units, millivolts, RHODOBACTER.ph) for millivolts in (7, 70))
        ratio = float(strong / weak)
        template = (
            "From 7 to 70 mV the flow of {organism} is linear, so it grows 10-fold; this rotor's grows "
            "{ratio}-fold."
        )
    shape = fill(template, organism=RHODOBACTER.organism, spread=MEASURED_PH_SPREAD, ratio=pretty(ratio, 2))
    return " ".join([*flows, shape])
