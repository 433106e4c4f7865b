"""The visitor's own measurements on the plot: up to four series, each with its name and its marker."""

import math
from dataclasses import replace

import numpy as np

from rotor_core.model.arrays import Array
from rotor_core.quantities import AXES, RESULTS
from rotor_core.studies.exploring import Exploration
from rotor_core.tables.series import Measurements

from ...charts.chart import Points
from ...state.measurements import SERIES_KEYS, Axes
from ...state.real_units import amount
from ...state.settings import Settings
from ...text import N_, mid_sentence, tr, tr_plural

MARKERS = (("red", "circle"), ("blue", "triangle-up"), ("green", "triangle-down"), ("purple", "cross"))
"""The colour and the symbol of each of the link's series."""


def series_by_key(settings: Settings) -> dict[str, Measurements]:
    """Each series that the link holds, by the key of its points. One without axes is on the plot's."""
    found, values = {}, settings.by_key
    for key in SERIES_KEYS:
        if values[key]:
            x, y, real = values[f"{key}_axes"] or Axes(settings.x, settings.y, settings.real)
            columns = np.transpose(values[key])
            found[key] = Measurements(*columns, axes=(x, y), real=real, name=values[f"{key}_name"])
    return found


def series_of(settings: Settings) -> list[Measurements]:
    """All series in the link, each with its own axes and units."""
    return list(series_by_key(settings).values())


def kept_axes(settings: Settings) -> dict[str, Axes]:
    """The link's values with which each series keeps its axes, even if it has taken them from the plot."""
    return {f"{key}_axes": Axes(*each.axes, each.real) for key, each in series_by_key(settings).items()}


def same_points(one: Measurements, other: Measurements) -> bool:
    """Whether two series differ in no more than their names."""
    return replace(one, name=other.name) == other


def study_for(series: Measurements, settings: Settings) -> Exploration:
    """The visitor's rotor on a series' own axes, and in the series' units."""
    x, y = series.axes
    return Exploration(AXES[x], RESULTS[y], settings.rotor, settings.units, series.real, settings.atp)


def in_units(series: Measurements, real: bool, settings: Settings) -> tuple[Array, Array, Array]:
    """A series' x, y and errors in real units or in the model's. A point without an error has 0."""
    error = np.zeros(len(series.x)) if series.error is None else series.error
    if series.real == real:
        return series.x, series.y, error
    study = study_for(series, settings)
    for_x, for_y = (each.to_real if real else each.to_model for each in (study.x, study.y))
    y, error = np.asarray(for_y(study.units, np.array([series.y, error])))
    return np.asarray(for_x(study.units, series.x.clip(*study.limits))), y, error


def legend_name(key: str, series: Measurements) -> str:
    """What the page calls a series. Our own words come first, so no spreadsheet sees a formula."""
    if series.name:
        return tr("measured, {name}", name=series.name)
    number = SERIES_KEYS.index(key) + 1
    return tr("your measurements") if number == 1 else tr("your measurements {number}", number=number)


def axes_in_words(series: Measurements, real: bool) -> str:
    """What a series is a measurement of, and of how many points, as words within a sentence."""
    x, y = (mid_sentence(each.label_in(real)) for each in (AXES[series.axes[0]], RESULTS[series.axes[1]]))
    return tr_plural("{y} against {x}, {n} point", "{y} against {x}, {n} points", len(series.x), y=y, x=x)


def points_by_key(study: Exploration, settings: Settings) -> dict[str, Points]:
    """The series that are of this plot's two quantities, in the plot's units, each with a name of its own."""
    points: dict[str, Points] = {}
    for key, series in series_by_key(settings).items():
        if series.axes == (study.x.key, study.y.key):
            name, index = legend_name(key, series), SERIES_KEYS.index(key)
            while any(other.name == name for other in points.values()):
                name = f"{name} ({index + 1})"
            points[key] = Points(name, *in_units(series, study.real, settings), *MARKERS[index])
    return points


def points_on(study: Exploration, settings: Settings) -> list[Points]:
    """The points of each series that is of this plot's two quantities."""
    return list(points_by_key(study, settings).values())


def miss_in_words(study: Exploration, settings: Settings, points: list[Points]) -> str:
    """How far each series on the plot is from the curve, and for which plots the others are kept."""
    sentences = []
    for each in points:
        distance = study.miss(each.x, each.y)
        miss = amount(study.y, distance, study.real, 3)
        if math.isnan(distance):
            said = tr(
                "The model has no value at a point of “{name}”, so there is no miss to give.", name=each.name
            )
        elif len(series_of(settings)) > 1:
            said = tr("Root-mean-square miss of “{name}”: {miss}.", name=each.name, miss=miss)
        else:
            said = tr_plural(
                "The curve misses your point by {miss}.",
                "Root-mean-square miss of your {n} points: {miss}",
                len(each.x),
                miss=miss,
            )
        sentences.append(said)
    for x, y in dict.fromkeys(series.axes for series in series_of(settings)):
        if (x, y) != (study.x.key, study.y.key):
            template = N_("More points are kept for the plot of “{y}” against “{x}”.")
            if not points:
                template = N_("Your points are kept for the plot of “{y}” against “{x}”.")
            sentences.append(tr(template, y=RESULTS[y].label_in(study.real), x=AXES[x].label_in(study.real)))
    return " ".join(sentences)
