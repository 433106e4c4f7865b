"""A fit's outcome in the units that the page shows: as a table with its buttons, and as a CSV file."""

import math
from dataclasses import replace
from typing import NamedTuple
from urllib.parse import quote

from dash import html
from dash.development.base_component import Component

from rotor_core import RealUnits
from rotor_core.biology.units import UNIT_PARAMETERS
from rotor_core.fitting.result import digits_for
from rotor_core.model.parameters import Parameter
from rotor_core.quantities import ALL_PARAMETERS

from ...charts.exports import csv_text, in_ascii, parameters
from ...state.number_format import pretty
from ...state.real_units import amount, shows_real_unit
from ...state.settings import Settings
from ...text import fill, listed, mid_sentence
from ...widgets.elements import button, muted, row, table
from .fit_outcome import Outcome, edits_for, fingerprint


class _Row(NamedTuple):
    """One free parameter in the unit that is shown: its value in each candidate, and its interval."""

    parameter: Parameter
    real: bool
    values: list[float]
    low: float
    high: float

    def number(self, value: float) -> str:
        return pretty(value, digits_for(value, self.low, self.high))

    @property
    def is_unknown(self) -> bool:
        return math.isinf(self.low) and math.isinf(self.high)

    @property
    def interval(self) -> str:
        low, high = self.number(self.low), self.number(self.high)
        template = {
            (False, False): "{low} at both ends" if low == high else "{low} to {high}",
            (False, True): "at least {low}",
            (True, False): "at most {high}",
            (True, True): "these data cannot tell",
        }[math.isinf(self.low), math.isinf(self.high)]
        return fill(template, low=low, high=high)


def _converts_exactly(parameter: Parameter, free: list[str], units: RealUnits) -> bool:
    """Whether no free parameter enters the conversion to the real unit, so that an interval carries over."""
    others = (
        replace(units, **{key: end})
        for key in free
        if key in UNIT_PARAMETERS
        for end in UNIT_PARAMETERS[key].slider
    )
    return all(parameter.to_real(each, 1.0) == parameter.to_real(units, 1.0) for each in others)


def _rows(outcome: Outcome, settings: Settings, units: RealUnits) -> list[_Row]:
    rows = []
    for index, (key, ends) in enumerate(zip(outcome.free, outcome.intervals, strict=True)):
        parameter, values = ALL_PARAMETERS[key], [each.values[index] for each in outcome.candidates]
        real = shows_real_unit(parameter, settings) and _converts_exactly(parameter, outcome.free, units)
        low, high = ends
        if real:
            # pH, pKa and mV run against the model's values, so an open end may change sides.
            sign = 1 if parameter.to_real(units, 2.0) > parameter.to_real(units, 1.0) else -1
            *values, low, high = (
                float(parameter.to_real(units, each)) if parameter.allows(each) else sign * each
                for each in (*values, *ends)
            )
        rows.append(_Row(parameter, real, values, min(low, high), max(low, high)))
    return rows


def _as_csv(outcome: Outcome, rows: list[_Row], start: Settings) -> str:
    """The table as a file. An open end is an empty cell, and every text begins with our own words."""
    alternatives = [fill("Alternative {n}", n=n) for n in range(1, len(outcome.candidates))]
    lines: list[list[object]] = [
        ["Parameter", "Unit", "Best fit", "95% low", "95% high", "Interval", *alternatives]
    ]
    for each in rows:
        names = map(in_ascii, (each.parameter.label_in(each.real), each.parameter.unit_in(each.real)))
        ends = (end if math.isfinite(end) else "" for end in (each.low, each.high))
        verdict = in_ascii(each.interval) if math.isinf(each.high - each.low) else "bounded"
        lines.append([*names, each.values[0], *ends, verdict, *each.values[1:]])
    if outcome.has_errors:
        best, *others = (each.chi2 for each in outcome.candidates)
        lines += [["Chi-squared", "", best, "", "", "", *others], ["Degrees of freedom", "", outcome.dof]]
    lines += [[fill("Note: {note}", note=note)] for note in outcome.notes]
    lines.append([fill("Started from: {values}", values=parameters(start.rotor, units=start.units))])
    return csv_text(line + [""] * (len(lines[0]) - len(line)) for line in lines)


def _alternative(outcome: Outcome, rows: list[_Row], number: int) -> Component:
    candidate = outcome.candidates[number]
    values = [
        fill(
            "{name} {value}",
            name=mid_sentence(each.parameter.label_in(each.real)),
            value=amount(each.parameter, each.values[number], each.real, 3),
        )
        for each in rows
    ]
    template = "The best fit has {values}{chi2}." if number == 0 else "Also fits: {values}{chi2}."
    chi2 = f" (χ² = {pretty(candidate.chi2, 3)})" if outcome.has_errors else ""
    words = fill(template, values=listed(values), chi2=chi2)
    use = button("Use it", data_set=edits_for(outcome.free, candidate.values))
    return html.Li([html.Span(words), use])


def report(outcome: Outcome, settings: Settings, start: Settings) -> list[Component]:
    """The fit as the page shows it under these settings. `start` holds the rotor from which it started."""
    free, rows = outcome.free, _rows(outcome, settings, start.units)
    now, before = ([each.by_key[key] for key in free] for each in (settings, start))
    on_sliders = next((n for n, each in enumerate(outcome.candidates) if each.values == now), None)
    shown = on_sliders or 0
    parts: list[Component] = []
    if is_stale := fingerprint(settings, free) != outcome.fingerprint:
        words = "This fit is out of date: the points or the fixed parameters have changed. Press Fit again."
        parts.append(html.P(words, id="fit-stale", className="warning"))
    elif on_sliders is None:
        back = button("Go back to it", data_set=edits_for(free, outcome.candidates[0].values))
        parts.append(
            html.P(["The sliders are no longer at this fit. ", back], id="fit-stale", className="warning")
        )

    cells = [
        (
            each.parameter.title(each.real),
            "–" if each.is_unknown else each.number(each.values[shown]),
            each.interval,
        )
        for each in rows
    ]
    parts.append(table(["Parameter", "Alternative" if shown else "Best fit", "95% interval"], cells))
    if outcome.has_errors:
        template = "χ² is {chi2}, with {dof} degrees of freedom."
        if outcome.dof == 1:
            template = "χ² is {chi2}, with one degree of freedom."
        parts.append(html.P(fill(template, chi2=pretty(outcome.candidates[shown].chi2, 3), dof=outcome.dof)))
    # The warning that the model misses the points is the first note.
    parts += [html.P(note, className="warning") for note in outcome.notes[: outcome.misses]]
    if others := [_alternative(outcome, rows, n) for n in range(len(outcome.candidates)) if n != shown]:
        parts += [] if is_stale else [html.Ul(others, id="fit-alternatives")]
    parts += map(muted, outcome.notes[outcome.misses :])

    undo = edits_for(free, before) + ("&atp=on" if start.atp and "load" in free else "")
    file = f"data:text/csv;charset=utf-8,{quote(_as_csv(outcome, rows, start))}"
    buttons = [
        button("Undo the fit", id="fit-undo", data_set=undo, hidden=now == before),
        html.A("Save the table as CSV", id="fit-save", href=file, download="fit.csv"),
    ]
    return [*parts, row(*buttons)]
