"""`fit`: from measurements and a list of free parameters to a rotor with intervals."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np

from ..biology.units import RealUnits, require_single_units
from ..model.arguments import exactly, positive, quoted
from ..model.arrays import Array
from ..model.parameters import MAX_ENERGY, Parameter
from ..model.rotor import Rotor, require_single
from ..quantities import ALL_PARAMETERS
from ..tables.series import Measurements
from . import errors
from .intervals import Profiles
from .least_squares import minimize
from .notes import notes_on
from .problem import UNDEFINED, Problem
from .result import Estimate, Fit
from .search import NEAR, TIE, search, separate_minima


def fit(
    data: Measurements | Sequence[Measurements],
    free: Iterable[str],
    rotor: Rotor | None = None,
    units: RealUnits | None = None,
    *,
    making_atp: bool = False,
    timeout: float = math.inf,
) -> Fit:
    """Find the rotor that fits measurements best, with a 95% interval for each free parameter.

    It minimizes χ² with the exact model, over the whole range of each parameter, so the starting values
    matter only where the data cannot decide. The same input gives the same result. docs/model.md has the
    method.

    Parameters
    ----------
    data : Measurements or list of Measurements
        One series, or several that share a rotor. Each has its own axes, in real units or the model's.
        Where a series has no errors, its scatter is estimated from the residuals.
    free : list of str
        The fields of `Rotor` or `RealUnits` to fit, such as ["g0", "barrier_p"].
    rotor : Rotor, optional
        The values of the other fields, with energies in kT. By default `Rotor()`.
    units : RealUnits, optional
        The temperature (K), ring size and so on, which relate real units to the model's. By default
        `RealUnits()`.
    making_atp : bool, default False
        Whether the load is that of making ATP, and so follows the ring size, the temperature and the cost
        of ATP, as under Make ATP on the page. A load that is free, or an x axis, does not follow them.
    timeout : float, optional
        The seconds after which to give up with a `TimeoutError`. By default there is no limit.

    Returns
    -------
    Fit
        The best rotor and its units, χ², each parameter's `Estimate` in its own unit, and other rotors that
        fit as well.

    Raises
    ------
    ValueError
        If there are no more points than free parameters, a free parameter is every series' x, or an x lies
        beyond the model's range.
    """
    rotor, units = Rotor() if rotor is None else rotor, RealUnits() if units is None else units
    problem = checked_problem(data, free, rotor, units, making_atp, timeout)
    with np.errstate(all="ignore"):  # the search passes through rotors whose rates overflow
        return _solve(problem)


def checked_problem(
    data: Measurements | Sequence[Measurements],
    free: Iterable[str],
    rotor: Rotor,
    units: RealUnits,
    making_atp: bool,
    timeout: float = math.inf,
) -> Problem:
    """The problem that these arguments of `fit` pose; `ValueError` if they pose none."""
    require_single(rotor, "fit")
    require_single_units(units)
    series = [data] if isinstance(data, Measurements) else data
    if not (isinstance(series, list | tuple) and series and all(isinstance(s, Measurements) for s in series)):
        raise ValueError(f"data must be a Measurements, or a list of one or more; got {quoted(data)}")
    parameters = _checked_free(free, series)
    making_atp = bool(making_atp) and all(each.key != "load" for each in parameters)
    problem = Problem(series, parameters, rotor, units, making_atp, float(positive("timeout", timeout)))
    _require_within_limits(problem)
    return problem


def _checked_free(free: Iterable[str], series: Sequence[Measurements]) -> list[Parameter]:
    keys: list[object] = list(free) if isinstance(free, Iterable) and not isinstance(free, str) else [free]
    for key in keys or [free]:
        if not isinstance(key, str) or key not in ALL_PARAMETERS:
            raise ValueError(f"free must name one or more of {', '.join(ALL_PARAMETERS)}; got {quoted(key)}")
        if all(each.axes[0] == key for each in series):
            label = ALL_PARAMETERS[key].label
            raise ValueError(f"{label} ({key}) is the x of the points, so it cannot be free; free another")
    parameters = [ALL_PARAMETERS[str(key)] for key in dict.fromkeys(keys)]
    if (count := sum(len(each.x) for each in series)) <= len(parameters):
        raise ValueError(
            f"Too few points: this fit needs at least {len(parameters) + 1}, and got {count}. Add points"
            + (", or free fewer parameters" if count > 1 else "")
        )
    return parameters


def _require_within_limits(problem: Problem) -> None:
    for study, series in zip(problem.studies, problem.series, strict=True):
        if len(beyond := series.x[~study.covers(series.x)]):
            low, high = study.limits
            raise ValueError(
                f"A point lies at {study.x.key} = {exactly(beyond[0])}, beyond the model's range of "
                f"{low:.4g} to {high:.4g} {study.x.unit_in(study.real)}. Check x's unit, or leave it out"
            )


def _polished(problem: Problem, points: Array, chi2: Array) -> tuple[Array, Array]:
    """The minima once the errors agree with the scatter about the best of them, where none were given."""
    for _ in range(20):
        residuals = problem.residuals(points[[chi2.argmin()]])[0] * problem.errors
        estimated = errors.standard_errors(problem.series, points.shape[1], residuals)
        if np.allclose(estimated, problem.errors, rtol=1e-3, atol=0):
            break
        problem.errors = estimated
        points, chi2 = minimize(problem, points)
    return points, chi2


def _solve(problem: Problem) -> Fit:
    size = len(problem.start)
    problem.errors = errors.standard_errors(problem.series, size)
    rise = errors.allowed_rise(problem.series, size)
    points, chi2 = search(problem)
    if not chi2.min() < UNDEFINED**2:
        raise ValueError("No rotor has a value near all of these points; check their axes, units and errors")
    for _ in range(5):
        points, chi2 = _polished(problem, points, chi2)
        minima = separate_minima(problem, points, chi2, chi2.min() + rise)
        profiles = Profiles(problem, points, chi2, minima, rise)
        if profiles.best_chi2 > chi2.min() - 0.01:
            break
        # The profiles have led to a better minimum than the search found.
        points, chi2 = minimize(problem, np.r_[[profiles.best], points])
    ends = profiles.intervals()
    distinct = _distinct(problem, [_plain_values(problem, point, ends) for point in minima])
    first, *others = (_result(problem, values, ends) for values in distinct)
    notes = notes_on(problem.series, first.errors, first.misses, bool(others))
    return replace(first, alternatives=[replace(other, notes=notes) for other in others], notes=notes)


def _plain_values(problem: Problem, point: Array, ends: Array) -> Array:
    """A minimum's values, with the user's own, or else infinity, where the data leave a parameter open."""
    values = problem.coordinates.values(point)
    limit = problem.chi2(point[None])[0] + TIE
    for index in np.flatnonzero(np.isinf(ends).any(axis=1)).tolist():
        infinity = [np.inf] if problem.coordinates.free[index].infinity else []
        for value in [problem.own_values[index], *infinity]:
            trial = np.where(np.arange(len(values)) == index, value, values)
            if np.square((problem.y - problem.predicted(trial[None])) / problem.errors).sum() <= limit:
                values = trial
                break
    return values


def _distinct(problem: Problem, minima: list[Array]) -> list[Array]:
    """Each rotor once. Minima that differ only in what the data leave open have the same plain values."""
    points = problem.coordinates.of(np.array(minima))
    return [
        values
        for number, values in enumerate(minima)
        if (np.abs(points[:number] - points[number]).max(axis=1) > NEAR).all()
    ]


def _result(problem: Problem, values: Array, ends: Array) -> Fit:
    rotor, units = problem.with_values(values.tolist())
    rotor = replace(rotor, load=np.minimum(units.atp_load, MAX_ENERGY) if problem.making_atp else rotor.load)
    estimates = {
        each.key: Estimate(value, min(low, value), max(high, value))
        for each, value, (low, high) in zip(
            problem.coordinates.free, values.tolist(), ends.tolist(), strict=True
        )
    }
    flat = problem.y - problem.predicted(values[None])[0]
    residuals, used = (errors.by_series(problem.series, each) for each in (flat, problem.errors))
    chi2, dof = float(np.square(flat / problem.errors).sum()), len(flat) - len(values)
    misses = errors.misses(problem.series, residuals, chi2, dof)
    has_errors = any(each.error is not None for each in problem.series)
    return Fit(rotor, units, chi2, dof, estimates, [], residuals, used, misses, [], has_errors)
