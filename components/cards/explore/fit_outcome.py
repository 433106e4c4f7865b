"""The outcome of a fit, which the browser keeps: how it is made, and whether it still belongs to the page."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Annotated

from pydantic import BaseModel, Field, PlainSerializer, model_validator

from rotor_core import Measurements, fit
from rotor_core.fitting.dependence import fit_alike
from rotor_core.fitting.fit import checked_problem
from rotor_core.quantities import ALL_PARAMETERS

from ...callbacks import Query
from ...concurrency import fit_limit
from ...state.actions import rounded
from ...state.link_parameters import query_of
from ...state.measurements import SERIES_KEYS
from ...state.number_format import write_number
from ...state.settings import Settings
from ...text import N_, tr
from .measurements import kept_axes, same_points, series_by_key, study_for

MAX_FREE = 5
MAX_SECONDS = 10
TOO_MANY = N_("The page fits at most {most} parameters at once; untick one, or use Python for more")
Number = Annotated[float, Field(allow_inf_nan=True, ge=-float("inf")), PlainSerializer(str)]
"""A number that may be infinite, and so travels as text: JSON has no infinity."""


class Candidate(BaseModel):
    """One rotor that fits: the free parameters' values in the model's units, and its χ²."""

    values: list[Number]
    chi2: Number


class Replaced(BaseModel):
    """A value of the visitor's own, which fits have replaced."""

    own: Number
    by: Annotated[list[Number], Field(max_length=10)]
    """The values that the last fit of this parameter offers."""
    made_atp: bool = False
    """Whether it is the load, and was that of making ATP."""


class Outcome(BaseModel):
    """All that the page shows of a fit."""

    free: Annotated[list[str], Field(min_length=1, max_length=MAX_FREE)]
    candidates: Annotated[list[Candidate], Field(min_length=1, max_length=10)]
    """The best rotor, and then the alternatives."""
    intervals: list[tuple[Number, Number]]
    dof: Annotated[int, Field(ge=1, le=10_000)]
    has_errors: bool
    """Without errors χ² equals `dof` by construction, so neither is shown or saved."""
    misses: bool
    largest_errors: list[Annotated[float, Field(ge=0, le=1e150)]]
    """For each series, in its unit, the error that the fit gave to points without one."""
    question: Query
    """What `question_of` gave for the settings that were fitted, as a link."""
    replaced: dict[str, Replaced]
    """What Undo puts back, by the parameter's key. It reaches back through one fit after another."""
    edits: str
    """The edits that move the sliders to the best rotor."""

    @model_validator(mode="after")
    def _is_consistent(self) -> "Outcome":
        if not ALL_PARAMETERS.keys() >= {*self.free, *self.replaced}:
            raise ValueError("free and replaced must name parameters")
        for candidate in self.candidates:
            for key, value, _ in zip(self.free, candidate.values, self.intervals, strict=True):
                ALL_PARAMETERS[key].check(key, value)
        return self

    @property
    def fitted(self) -> list[dict[str, float]]:
        """Each candidate's values by their keys."""
        return [dict(zip(self.free, each.values, strict=True)) for each in self.candidates]


def series_to_fit(settings: Settings) -> dict[str, Measurements]:
    """The link's series, on whichever axes, but for those that the visitor has left out of the fit."""
    return {key: series for key, series in series_by_key(settings).items() if key not in settings.unfitted}


def edits_for(values: Mapping[str, float]) -> str:
    """The edits that set parameters. Each names the model's unit, since a control may show another."""
    return query_of(
        {key: f"{write_number(value)} {ALL_PARAMETERS[key].unit}".strip() for key, value in values.items()}
    )


def question_of(settings: Settings) -> Settings:
    """The settings with no more than a fit reads: the rotor, its units, the ticks and the series."""
    series = {key + part: settings.by_key[key + part] for key in SERIES_KEYS for part in ("", "_name")}
    bare = Settings(rotor=settings.rotor, units=settings.units, atp=settings.atp)
    bare = replace(bare, free=settings.free, unfitted=settings.unfitted)
    return Settings.from_values(bare.by_key | series | kept_axes(settings))


def has_same_points(asked: Settings, settings: Settings) -> bool:
    """Whether the ticked series are those that were fitted, under whichever names."""
    then, now = (list(series_to_fit(each).values()) for each in (asked, settings))
    return len(then) == len(now) and all(map(same_points, then, now))


def why_out_of_date(outcome: Outcome, asked: Settings, settings: Settings) -> str:
    """A sentence if the settings no longer put the question that the fit has answered, and else nothing."""
    if not has_same_points(asked, settings):
        return tr("This fit is out of date: the points have changed.")
    if set(settings.free) != set(outcome.free):
        return tr("This fit is out of date: other parameters are ticked now.")
    for series in series_to_fit(asked).values():
        if not fit_alike(study_for(series, asked), study_for(series, settings), series.x, outcome.fitted):
            return tr("This fit is out of date: a fixed parameter has changed.")
    return ""


def obstacle(settings: Settings) -> str:
    """Why no fit can be tried, or nothing if one can."""
    data = list(series_to_fit(settings).values())
    if not data:
        return tr("There are no points to fit; add your measurements, or tick a series")
    if not settings.free:
        return tr("Tick at least one parameter to fit")
    if len(settings.free) > MAX_FREE:
        return tr(TOO_MANY, most=MAX_FREE)
    try:
        checked_problem(data, settings.free, settings.rotor, settings.units, settings.atp)
    except ValueError as error:
        return str(error)
    return ""


def _replaced(settings: Settings, candidates: list[Candidate], last: Outcome | None) -> dict[str, Replaced]:
    """The visitor's own values. One that still stands where an earlier fit put it is not their own."""
    earlier = last.replaced if last else {}
    replaced = {key: each for key, each in earlier.items() if settings.by_key[key] in each.by}
    for index, key in enumerate(settings.free):
        by = [each.values[index] for each in candidates]
        own = Replaced(own=settings.by_key[key], by=by, made_atp=key == "load" and settings.atp)
        replaced[key] = replaced.get(key, own).model_copy(update={"by": by})
    return replaced


def fitted(settings: Settings, question: str, last: Outcome | None) -> Outcome:
    """Fit the link's free parameters to its ticked series; `ValueError` with a message if that cannot be."""
    if problem := obstacle(settings):
        raise ValueError(problem)
    data, free, left = list(series_to_fit(settings).values()), list(settings.free), 0.0
    try:
        with fit_limit(MAX_SECONDS) as left:
            best = fit(data, free, settings.rotor, settings.units, making_atp=settings.atp, timeout=left)
    except TimeoutError:
        problem = N_("The fit was stopped after {most} seconds; tick fewer parameters, or run it in Python")
        if left < MAX_SECONDS - 1:
            problem = N_("The fit had to wait for another, and its {most} seconds ran out; press Fit again")
        raise ValueError(tr(problem, most=MAX_SECONDS)) from None
    candidates = [
        Candidate(values=[rounded(estimate.value) for estimate in each.estimates.values()], chi2=each.chi2)
        for each in (best, *best.alternatives)
    ]
    return Outcome(
        free=free,
        candidates=candidates,
        intervals=[(each.low, each.high) for each in best.estimates.values()],
        dof=best.dof,
        has_errors=best.has_errors,
        misses=best.misses,
        largest_errors=[each.max() for each in best.errors],
        question=question,
        replaced=_replaced(settings, candidates, last),
        edits=edits_for(dict(zip(free, candidates[0].values, strict=True))),
    )
