"""The plots that the literature knows by name, and the measurements that go with two of them."""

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
from ...state.presets import ORGANISM_PRESETS
from ...state.settings import Settings, Values


class Classic(NamedTuple):
    label: str
    x: str
    y: str
    experiment: MeasuredFlow | None = None
    """Whose conditions it sets: no load, one pH, and a voltage."""

    def values(self, settings: Settings) -> Values:
        """A visitor who has set nothing up gets E. coli, so that the rates are those of a real motor."""
        values: Values = {"x": self.x, "y": self.y, "units": "real", "xmin": None, "xmax": None}
        if (settings.rotor, settings.units) == (Rotor(), RealUnits()):
            preset = ORGANISM_PRESETS["e_coli"]
            values |= preset.values | preset.chosen | {"organism": "e_coli"}
        if self.experiment:
            delta_g0 = settings.changed(**values).units.delta_g0(self.experiment.millivolts)
            values |= dict.fromkeys(("c1", "c2"), rounded(concentration_at(self.experiment.ph)))
            values |= {"atp": "off", "load": 0.0, "delta_g0": rounded(max(float(delta_g0), -MAX_ENERGY))}
        return values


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
    return bool(free and study.real and study.y == "proton_flow" and study.x in ("delta_g0", "pmf", "ph"))


def published_points(study: Exploration) -> list[Points]:
    points = []
    for m, colour, symbol in zip(MEASURED_FLOWS, ("green", "blue"), ("diamond", "square"), strict=True):
        place, condition = (
            (m.ph, f"{m.millivolts:g} mV") if study.x == "ph" else (m.millivolts, f"pH {m.ph:g}")
        )
        x, y, error = np.array([[place], [m.flow], [m.error]], float)
        points.append(Points(f"{m.organism} at {condition}", x, y, error, colour, symbol))
    return points


def verdict(study: Exploration) -> str:
    """Each measurement beside this rotor in the same experiment."""
    rotor, units = study.rotor, study.units
    flows = [
        f"{m.organism} carries {pretty(m.flow)} H⁺/s at {m.millivolts:g} mV and pH {m.ph:g} ({m.source}), "
        f"and this rotor {pretty(m.modelled(rotor, units), 2)}."
        for m in MEASURED_FLOWS
    ]
    if study.x == "ph":
        shape = (
            f"From pH 6 to 10 the flow of {RHODOBACTER.organism} changes only {MEASURED_PH_SPREAD}-fold, "
            f"and this rotor's {pretty(ph_spread(rotor, units), 2)}-fold: a model with one binding site "
            "misses that."
        )
    else:
        weak, strong = (free_flow(rotor, units, millivolts, RHODOBACTER.ph) for millivolts in (7, 70))
        shape = (
            f"From 7 to 70 mV the flow of {RHODOBACTER.organism} is linear, so it grows 10-fold; this "
            f"rotor's grows {pretty(strong / weak, 2)}-fold."
        )
    return " ".join([*flows, shape])
