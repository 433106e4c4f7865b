"""The plots that the literature knows by name."""

from dataclasses import replace
from typing import NamedTuple

from rotor_core import RealUnits, Rotor
from rotor_core.biology.measured import E_COLI, MeasuredFlow
from rotor_core.model.chemistry import concentration_at
from rotor_core.model.parameters import MAX_ENERGY
from rotor_core.quantities import DRAGS

from ...state.actions import rounded
from ...state.presets import ORGANISM_PRESETS, in_real_units
from ...state.settings import Settings
from ...state.zoom import Zoom
from ...text import N_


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
            settings = replace(settings, rotor=rotor, atp=False)
        if self.x in DRAGS:  # in a bead assay the bead is the only load
            settings = replace(settings, rotor=replace(settings.rotor, load=0.0), atp=False)
        return replace(in_real_units(settings), x=self.x, y=self.y).with_zoom("plot", Zoom())


CLASSICS = {
    "atp-pmf": Classic(N_("ATP against proton-motive force"), "pmf", "atp_rate"),
    "speed-torque": Classic(N_("Speed against torque"), "load", "rotation"),
    "speed-drag": Classic(N_("Speed against drag"), "drag_rigid", "rotation"),
    "current-voltage": Classic(N_("Current against voltage"), "delta_g0", "proton_flow", E_COLI),
    "flow-ph": Classic(N_("Flow against pH"), "ph", "proton_flow", E_COLI),
    "randomness-load": Classic(N_("Randomness against load"), "load", "randomness"),
    "uncertainty-load": Classic(N_("Uncertainty ratio against load"), "load", "uncertainty_ratio"),
}
