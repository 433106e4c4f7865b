"""The outcome of a fit, which the browser keeps: how it is made, and whether it still belongs to the page."""

import hashlib
from typing import Annotated

from pydantic import BaseModel, Field, PlainSerializer, model_validator

from rotor_core import Measurements, fit
from rotor_core.quantities import ALL_PARAMETERS

from ...callbacks import Query
from ...concurrency import fit_limit
from ...state.actions import rounded
from ...state.link_parameters import ROTOR_KEYS, UNIT_KEYS, query_of
from ...state.number_format import write_number
from ...state.settings import Settings
from ...text import fill
from .measurements import series_by_key

MAX_FREE = 5
MAX_SECONDS = 10
TOO_MANY = "The page fits at most {most} parameters at once; untick one, or use Python for more"
Number = Annotated[float, Field(allow_inf_nan=True, ge=-float("inf")), PlainSerializer(str)]
"""A number that may be infinite, and so travels as text: JSON has no infinity."""


class Candidate(BaseModel):
    """One rotor that fits: the free parameters' values in the model's units, and its χ²."""

    values: list[Number]
    chi2: Number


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
    notes: Annotated[list[Annotated[str, Field(max_length=400)]], Field(max_length=10)]
    fingerprint: str
    """What `fingerprint` gave for the settings that were fitted."""
    before: Query
    """The rotor and the units from which the fit started, as a link."""
    edits: str
    """The edits that move the sliders to the best rotor."""

    @model_validator(mode="after")
    def _is_consistent(self) -> "Outcome":
        if not ALL_PARAMETERS.keys() >= set(self.free):
            raise ValueError("free must name parameters")
        for candidate in self.candidates:
            for key, value, _ in zip(self.free, candidate.values, self.intervals, strict=True):
                ALL_PARAMETERS[key].check(key, value)
        return self


def series_to_fit(settings: Settings) -> list[Measurements]:
    """The link's series, on whichever axes, but for those that the visitor has left out of the fit."""
    return [series for key, series in series_by_key(settings).items() if key not in settings.unfitted]


def edits_for(free: list[str], values: list[float]) -> str:
    """The edits that set parameters. Each names the model's unit, since a control may show another."""
    texts = (
        f"{write_number(value)} {ALL_PARAMETERS[key].unit}" for key, value in zip(free, values, strict=True)
    )
    return query_of(dict(zip(free, map(str.strip, texts), strict=True)))


def fingerprint(settings: Settings, free: list[str]) -> str:
    """A digest of all that a fit of these parameters depends on: the points, and the fixed parameters."""
    making_atp = settings.atp and "load" not in free
    follow = {*free, "load"} if making_atp else free
    fixed = [settings.by_key[key] for key in ROTOR_KEYS | UNIT_KEYS if key not in follow]
    points = []
    for each in series_to_fit(settings):
        columns = [column.tolist() for column in (each.x, each.y, each.error) if column is not None]
        points.append((each.axes, each.real, columns))
    return hashlib.sha256(repr((making_atp, fixed, points)).encode()).hexdigest()[:16]


def fitted(settings: Settings, before: str) -> Outcome:
    """Fit the link's free parameters to its ticked series; `ValueError` with a message if that cannot be."""
    data, free = series_to_fit(settings), list(settings.free)
    if not data:
        raise ValueError("There are no points to fit; add your measurements, or tick a series")
    if not free:
        raise ValueError("Tick at least one parameter to fit")
    if len(free) > MAX_FREE:
        raise ValueError(fill(TOO_MANY, most=MAX_FREE))
    left = 0.0
    try:
        with fit_limit(MAX_SECONDS) as left:
            best = fit(data, free, settings.rotor, settings.units, making_atp=settings.atp, timeout=left)
    except TimeoutError:
        problem = "The fit was stopped after {most} seconds; tick fewer parameters, or run it in Python"
        if left < MAX_SECONDS - 1:
            problem = "The fit had to wait for another, and its {most} seconds ran out; press Fit again"
        raise ValueError(fill(problem, most=MAX_SECONDS)) from None
    candidates = [
        Candidate(values=[rounded(estimate.value) for estimate in each.estimates.values()], chi2=each.chi2)
        for each in (best, *best.alternatives)
    ]
    return Outcome(
        free=free,
        candidates=candidates,
        intervals=[(each.low, each.high) for each in best.estimates.values()],
        dof=best.dof,
        has_errors=any(each.error is not None for each in data),
        misses=best.misses,
        notes=best.notes,
        fingerprint=fingerprint(settings, free),
        before=before,
        edits=edits_for(free, candidates[0].values),
    )
