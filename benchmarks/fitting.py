"""`fit` on seeded synthetic measurements: against a far longer search, the truth and one `curve_fit`."""

import contextlib
import time
import warnings
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
from scipy.optimize import curve_fit, differential_evolution, least_squares

from rotor_core import Measurements, RealUnits, Rotor, fit, stall_load, steady_state
from rotor_core.model.arrays import Array
from rotor_core.quantities import ALL_PARAMETERS

from .measure import row

SETS = 240
POINTS = 20
TRUE_RANGES = {
    "g0": (-20, -12),
    "barrier_p": (0, 10),
    "barrier_d": (0, 10),
    "phi_p": (-3, 3),
    "left_fraction": (0.2, 0.8),
    "k_off": (0.3, 300),
    "diffusion_ratio": (0.1, 10),
    "rotational_diffusion": (2e2, 2e4),
}


def _against_pmf(rotor: Rotor, units: RealUnits, millivolts: Array) -> Rotor:
    return replace(rotor, delta_g0=np.log(rotor.c1 / rotor.c2) + units.delta_g0(millivolts))


class Plot(NamedTuple):
    """A kind of plot. Its model is written from the public functions, as a user of `curve_fit` would."""

    axes: tuple[str, str]
    real: bool
    span: tuple[float, float]
    model: Callable[[Rotor, RealUnits, Array], Any]


PLOTS = [
    Plot(("load", "rotation"), False, (0, 6), lambda r, u, x: steady_state(replace(r, load=x)).rotation),
    Plot(
        ("load", "rotation"),
        True,
        (0, 40),
        lambda r, u, x: u.revolutions(steady_state(replace(r, load=u.load(x))).rotation),
    ),
    Plot(
        ("pmf", "atp_rate"),
        True,
        (100, 260),
        lambda r, u, x: u.atp_rate(steady_state(replace(_against_pmf(r, u, x), load=u.atp_load)).rotation),
    ),
    Plot(
        ("delta_g0", "proton_flow"),
        True,
        (-100, 150),
        lambda r, u, x: u.per_second(steady_state(replace(r, delta_g0=u.delta_g0(x))).proton_flow),
    ),
    Plot(
        ("ph", "proton_flow"),
        False,
        (5, 9),
        lambda r, u, x: steady_state(replace(r, c1=10 ** (1 - x), c2=10 ** (-1 - x))).proton_flow,
    ),
    Plot(("pmf", "stall_load"), True, (20, 250), lambda r, u, x: u.torque(stall_load(_against_pmf(r, u, x)))),
]


class Case:
    """A random rotor with 2 to 4 free parameters, and its points with 2 to 8% of noise.

    One case in four withholds its errors from `fit`. The fixed parameters are the defaults.
    """

    def __init__(self, seed: int) -> None:
        rng = np.random.default_rng(seed)
        self.plot = plot = PLOTS[seed % len(PLOTS)]
        is_rate = plot.real and plot.axes[1] != "stall_load"
        self.free = ["g0", "rotational_diffusion"] if is_rate else ["g0"]
        others = [key for key in TRUE_RANGES if key not in ("g0", "rotational_diffusion")]
        self.free += rng.choice(others, rng.integers(2, 5) - len(self.free), replace=False).tolist()
        self.log = np.array([ALL_PARAMETERS[key].logarithmic for key in self.free])
        self.limits = np.transpose([ALL_PARAMETERS[key].limits for key in self.free])
        low, high = self.scaled(np.transpose([TRUE_RANGES[key] for key in self.free]))
        self.truth = self.values(low + (high - low) * rng.random(len(low)))
        self.x = np.linspace(*plot.span, POINTS)
        exact = self.model(self.x, *self.truth)
        self.error = np.full(POINTS, rng.uniform(0.02, 0.08) * np.abs(exact).max())
        self.y = rng.normal(exact, self.error)
        given = None if rng.random() < 0.25 else self.error
        self.data = Measurements(self.x, self.y, given, axes=plot.axes, real=plot.real)

    def scaled(self, values: Array) -> Array:
        return np.log(values, out=values.astype(float), where=self.log)

    def values(self, scaled: Array) -> Array:
        return np.clip(np.exp(scaled, out=scaled.copy(), where=self.log), *self.limits)

    def model(self, x: Array, *values: Any) -> Any:
        fields = dict(zip(self.free, values, strict=True))
        units = RealUnits(rotational_diffusion=fields.pop("rotational_diffusion", 2e4))
        return self.plot.model(Rotor(**fields), units, x)

    def chi2(self, *values: Any) -> Any:
        return np.square((self.model(self.x, *values) - self.y) / self.error).sum(axis=-1)

    def one_curve_fit(self) -> None:
        """From the default rotor, within the sliders' ranges and on their scales, which is quicker."""
        bounds = self.scaled(np.transpose([ALL_PARAMETERS[key].slider for key in self.free]))
        start = np.clip(self.scaled(np.array([ALL_PARAMETERS[key].default for key in self.free])), *bounds)

        def model(x: Array, *scaled: float) -> Any:
            return self.model(x, *self.values(np.array(scaled)))

        with warnings.catch_warnings(action="ignore"), contextlib.suppress(RuntimeError):
            curve_fit(model, self.x, self.y, start, self.error, bounds=bounds)

    def long_search(self) -> float:
        """The least χ² of SciPy's differential evolution over two ranges, and of the truth, each polished."""
        limits = self.scaled(self.limits)
        sliders = self.scaled(np.transpose([ALL_PARAMETERS[key].slider for key in self.free]))
        starts = [self.scaled(self.truth)]
        for bounds in (limits, sliders):
            found = differential_evolution(
                lambda members: self.chi2(*self.values(members.T).T[:, :, None]),
                bounds.T,
                strategy="rand1bin",
                popsize=30,
                maxiter=200,
                tol=1e-5,
                polish=False,
                vectorized=True,
                updating="deferred",
                rng=0,
            )
            starts.append(found.x)

        def residuals(scaled: Array) -> Any:
            return (self.model(self.x, *self.values(scaled)) - self.y) / self.error

        return min(
            2 * least_squares(residuals, np.clip(start, *limits), bounds=limits).cost for start in starts
        )


def fits(count: int = SETS) -> Iterator[str]:
    """The share of fits that find the best χ², the intervals' coverage, and the time of a fit."""
    found, held, unbounded, times = [], [], [], []
    fit(Case(0).data, Case(0).free)  # the first fit imports scipy.stats
    for case in map(Case, range(count)):
        start = time.perf_counter()
        result = fit(case.data, case.free)
        middle = time.perf_counter()
        case.one_curve_fit()
        times.append((middle - start, time.perf_counter() - middle))
        estimates = result.estimates.values()
        found.append(case.chi2(*(each.value for each in estimates)) <= case.long_search() + 0.05)
        held += [each.low <= true <= each.high for each, true in zip(estimates, case.truth, strict=True)]
        unbounded += [np.isinf([each.low, each.high]).any() for each in estimates]

    def share(measure: str, flags: Any, least: float = -np.inf) -> str:
        return row(f"{measure}, in per cent", f"{sum(flags)} of {len(flags)}", 100 * np.mean(flags), least)

    yield share("Fits within 0.05 of a far longer search's χ², or below it", found, least=99)
    yield share("95% intervals that hold the truth", held, least=92)
    yield share("Intervals that are unbounded on one side or both", unbounded)
    yield share("Bounded intervals that hold the truth", np.array(held)[~np.array(unbounded)])
    ours, theirs = 1000 * np.median(times, axis=0)
    ratio = float(np.median([ours / theirs for ours, theirs in times]))
    measured = f"medians of {ours:.0f} and {theirs:.0f} ms"
    yield row("Time of a fit with intervals over one bounded `curve_fit`, median", measured, ratio, most=5)
