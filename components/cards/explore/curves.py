"""The numbers of the plot: its curves and points, and where the visitor's curve has a zero or a pole."""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from rotor_core.model.arrays import Array
from rotor_core.quantities import Drag
from rotor_core.studies.exploring import Exploration

from ...charts.chart import Span
from ...state.number_format import write_number
from ...state.real_units import amount
from ...state.settings import makes_atp
from ...state.zoom import is_a_range
from ...text import N_, tr, with_decimal_mark
from ..alt_text import sign_changes
from ..page_state import PageState
from . import axes, beads, experiments, measurements

_MEANING_OF_ONE = {
    "randomness": N_("at 1, one rate-limiting event in each step"),
    "uncertainty_ratio": N_("at 1, the thermodynamic bound"),
}


class Curve(NamedTuple):
    """A curve that is there for comparison."""

    study: Exploration
    y: Array
    own_y: float = math.nan
    """The height of its dot, if it has one."""


class Curves:
    """The curves and points of the plot, which its chart, its texts and its file share."""

    def __init__(self, state: PageState, study: Exploration) -> None:
        self.settings = settings = state.settings
        self.study, self.has_bead = study, isinstance(study.x, Drag)
        self.measured = measurements.points_on(study, settings)
        self.points = [*self.measured, *experiments.published_traces(study)]
        held = state.x_range("plot", axes.is_logarithmic(study)) if "plot" in state.x_ranges else None
        self.span, self.problems = (held, []) if held else self._typed_span()
        self.grid = axes.grid_over(study, self.span)
        self.x = self.grid.points
        own_y = state.exact[settings.y]  # from the readouts' solution
        self.own_y = float(study.y.to_real(study.units, own_y)) if study.real else own_y
        self.y, self.zeros, self.poles = self._own_curve()
        other = beads.other_limit(study) if settings.curves == "all" else None
        self.other_limit = Curve(other, other.along(self.x)) if other else None
        self.guide = tr(_MEANING_OF_ONE.get(settings.y, "")) if settings.curves == "all" else ""
        """The name of the line at 1, if there is one."""
        self.pins: dict[int, Curve] = {}
        for number, (rotor, units) in settings.pins.items():
            units = units or settings.units
            pinned = replace(study, rotor=rotor, units=units, making_atp=makes_atp(rotor, units))
            self.pins[number] = Curve(
                pinned, pinned.along(self.x), math.nan if self.has_bead else pinned.own_y
            )
        self.overrides_load = settings.y == "atp_rate" and not makes_atp(study.rotor, study.units)

    def _typed_span(self) -> tuple[Span, list[str]]:
        """The ends that were typed and natural ones for the rest, with a message if they cannot be used."""
        natural = axes.natural_span(self.study, *(x for each in self.points for x in np.asarray(each.x)))
        typed = self.settings.xmin, self.settings.xmax
        low, high = (own if end is None else end for end, own in zip(typed, natural, strict=True))
        least, most = axes.limits_of(self.study)
        if (least <= low and high <= most and is_a_range(low, high)) or typed == (None, None):
            return (low, high), []
        problem = N_(
            "The range (xmin, xmax) must rise, and lie between {least} and {most}; got {low} to {high}"
        )
        ends = {"low": with_decimal_mark(write_number(low)), "high": with_decimal_mark(write_number(high))}
        return natural, [tr(problem, least=self.at(least), most=self.at(most), **ends)]

    def _own_curve(self) -> tuple[Array, list[float], list[float]]:
        """The visitor's curve, with its zeros and its poles."""
        study = self.study
        if not study.y.divided_by:
            y = study.along(self.x)
            return y, self._zeros(y), []
        y, divisor = study.along_with_divisor(self.x)
        zeros = self._zeros(y)
        if study.y.key == "coupling" and not zeros:  # any pole has a zero right beside it, and neither shows
            return y, [], []
        poles = [
            place for place in self._zeros(divisor) if study.has_pole_between(*self.x[self.around(place)])
        ]
        if poles and zeros:  # the sign changes at a pole too
            zeros = self._zeros(np.where(np.isfinite(y), y, np.nan) * divisor)
        return y, zeros, poles

    def around(self, place: float) -> list[int]:
        """The indices of the points on either side of the one that is nearest to a place."""
        nearest = int(np.abs(self.x - place).argmin())
        return [max(nearest - 1, 0), min(nearest + 1, len(self.x) - 1)]

    def _zeros(self, y: Array) -> list[float]:
        """Where a curve changes sign, to no more digits than the points around can vouch for."""
        places = sign_changes(self.x, y, self.grid.log)[:3]
        decimals = 3 - math.floor(math.log10(np.ptp(self.x)))
        return places if self.grid.log else [round(place, decimals) for place in places]

    def at(self, place: float) -> str:
        """A value of x with its unit."""
        return amount(self.study.x, place, self.study.real)
