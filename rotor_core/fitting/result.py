"""What a fit gives back."""

import math
from dataclasses import dataclass

from ..biology.units import RealUnits
from ..model.arguments import checked_real, exactly
from ..model.arrays import Array
from ..model.equality import ComparedByValue
from ..model.rotor import Rotor
from ..quantities import ALL_PARAMETERS
from .shown import shown_estimate


def digits_for(value: float, low: float, high: float) -> int:
    """How many significant digits, three or more, show a value to about a tenth of its interval's width."""
    if not (0 < high - low < math.inf and 0 < abs(value) < math.inf):
        return 3
    return min(max(math.floor(math.log10(abs(value))) - math.floor(math.log10(high - low)) + 2, 3), 8)


@dataclass(frozen=True)
class Estimate:
    """One fitted parameter with its 95% profile-likelihood interval, in the parameter's own unit.

    `str` says it in words: the value and the interval, "at least", "at most" or "these data cannot tell".

    Attributes
    ----------
    value : float
        The best value. It is inf where a check valve, or fast chemistry, fits best.
    low : float
        The interval's lower end, or -inf if the data set none.
    high : float
        The interval's upper end, or inf if the data set none.
    """

    value: float
    low: float
    high: float

    def __str__(self) -> str:
        rounded = (float(f"{x:.{digits_for(x, self.low, self.high)}g}") for x in vars(self).values())
        value, low, high = map(exactly, rounded)
        if math.isinf(self.low):
            return "these data cannot tell" if math.isinf(self.high) else f"at most {high}"
        if math.isinf(self.high):
            return f"at least {low}"
        return f"{value} ({low} at both ends)" if low == high else f"{value} ({low} to {high})"


@dataclass(frozen=True, eq=False)
class Fit(ComparedByValue):
    """A rotor that fits some measurements, and how well those determine it. `print` gives a report.

    Attributes
    ----------
    rotor : Rotor
        The rotor with the fitted values.
    units : RealUnits
        The units with the fitted values.
    chi2 : float
        The sum of the squared residuals, each over its error. Where the errors are estimated from the
        scatter, it is `dof` by construction, and says nothing of the fit's quality.
    dof : int
        The degrees of freedom: the number of points less that of the free parameters.
    estimates : dict of str to Estimate
        Each free parameter's value and interval, in its own unit. An interval spans the alternatives too.
    alternatives : list of Fit
        Up to three other rotors, at separate minima of χ², that the data do not rule out; the best first.
    residuals : list of ndarray
        For each series, the measured y less the model's, in the series' unit.
    errors : list of ndarray
        For each series, the standard errors that were used, whether given or estimated, in its unit.
    misses : bool
        Whether the model misses the points, in which case the intervals mean little.
    notes : list of str
        What was assumed, and what to beware of.
    has_errors : bool
        Whether any point has an error of its own. If none has, the report leaves out `chi2`.
    """

    rotor: Rotor
    units: RealUnits
    chi2: float
    dof: int
    estimates: dict[str, Estimate]
    alternatives: list["Fit"]
    residuals: list[Array]
    errors: list[Array]
    misses: bool
    notes: list[str]
    has_errors: bool = True

    def _values(self) -> list[object]:
        return [self.rotor, self.units, self.chi2, self.estimates, self.alternatives, *self.residuals]

    def table(self, real: bool = False) -> str:
        """The report with the names and units of the page's table, such as "Binding site (pKa)".

        Parameters
        ----------
        real : bool, default False
            Whether to give real units (pH, pKa, mV, pN·nm, steps/s). Energy levels stay in kT, and so does
            a torque or a voltage if the temperature or the ring size that converts it was free too.

        Returns
        -------
        str
            χ², a line for each estimate and for each alternative, and the notes.
        """
        fits = [self, *self.alternatives]
        fitted = [{key: each.value for key, each in one.estimates.items()} for one in fits]
        rows = [
            shown_estimate(ALL_PARAMETERS[key], fitted, (each.low, each.high), self.units, checked_real(real))
            for key, each in self.estimates.items()
        ]
        titles = [row.parameter.title(row.real) for row in rows]
        estimates = [Estimate(row.values[0], row.low, row.high) for row in rows]
        others = [
            dict(zip(titles, (row.values[n] for row in rows), strict=True)) for n in range(1, len(fits))
        ]
        report = self._report(dict(zip(titles, estimates, strict=True)), others)
        return "\n".join([report, *(note for row in rows for note in row.notes)])

    def _report(self, estimates: dict[str, Estimate], alternatives: list[dict[str, float]]) -> str:
        lines = ["95% intervals", *(f"{title}: {estimate}" for title, estimate in estimates.items())]
        if self.has_errors:
            degrees = "degree" if self.dof == 1 else "degrees"
            lines[0] = f"chi2 = {self.chi2:.4g} with {self.dof} {degrees} of freedom; 95% intervals"
        for other, values in zip(self.alternatives, alternatives, strict=True):
            line = "or " + ", ".join(f"{name} = {value:.4g}" for name, value in values.items())
            lines.append(f"{line} (chi2 = {other.chi2:.4g})" if self.has_errors else line)
        return "\n".join([*lines, *self.notes])

    def __str__(self) -> str:
        units = {key: ALL_PARAMETERS[key].unit for key in self.estimates}
        return self._report(
            {f"{key} ({units[key]})" if units[key] else key: each for key, each in self.estimates.items()},
            [{key: each.value for key, each in other.estimates.items()} for other in self.alternatives],
        )
