"""The plot of any result against any parameter, with the visitor's own measurements."""

import math
from dataclasses import asdict, replace

import numpy as np
from dash import html
from dash.development.base_component import Component

from rotor_core.model.arrays import Array
from rotor_core.studies.exploring import Exploration

from ...charts.chart import GUIDE, PINNED, YOURS, Axis, Chart, Dot, Grid, Line, Points, Span, Trace
from ...charts.exports import CsvColumns, parameters
from ...state.measurements import KEYS, Y_SCALE, Axes, X, Y
from ...state.number_format import for_a_field, pretty, write_number
from ...state.settings import CHOICES, Settings, Values, makes_atp
from ...widgets.elements import button, field, menu, muted, row, switch
from ..alt_text import shape_in_words, sign_changes
from ..card import Card
from ..page_state import Frame
from . import axes, classics


def study_of(settings: Settings) -> Exploration:
    return Exploration(
        settings["x"], settings["y"], settings.rotor, settings.units, settings.real, settings["atp"] == "on"
    )


def _pinned(settings: Settings) -> dict[int, Exploration]:
    own = study_of(settings)
    studies = {
        n: replace(own, rotor=pin.rotor, units=pin.units or own.units) for n, pin in settings.pins.items()
    }
    return {n: replace(study, making_atp=makes_atp(study.rotor, study.units)) for n, study in studies.items()}


def _measurements(settings: Settings) -> Points | None:
    """The visitor's points in the plot's units; None unless they are of its two quantities."""
    study = study_of(settings)
    given: Axes = settings["data_axes"] or Axes(study.x, study.y, study.real)
    if not settings["data"] or (given.x, given.y) != (study.x, study.y):
        return None
    x, y, error = np.transpose(settings["data"])
    if given.real != study.real:
        real = replace(study, real=True)

        def converted(name: str, values: Array) -> Array:
            scale = real.scale(name)
            return np.asarray((scale.to_model if given.real else scale.to_real)(study.units, values))

        x = converted(study.x, x.clip(*replace(study, real=given.real).limits))
        y, error = converted(study.y, y), converted(study.y, error)
    name = f"measured, {settings['data_name']}" if settings["data_name"] else "your measurements"
    return Points(name, x, y, error, "red", "circle")


def _span(frame: Frame, study: Exploration, points: list[Points]) -> Span:
    """What was typed, and the natural range for the rest."""
    natural = axes.natural_span(study, *(x for each in points for x in each.x))
    typed = frame.settings["xmin"], frame.settings["xmax"]
    low, high = (own if end is None else end for end, own in zip(typed, natural, strict=True))
    least, most = study.limits
    if not (least <= low < high <= most and high - low > 1e-9 * abs(high)) and typed != (None, None):
        frame.problems.append(
            f"The plot's range (xmin, xmax) must rise, and lie between {axes.amount(study, study.x, least)} "
            f"and {axes.amount(study, study.x, most)}; got {write_number(low)} to {write_number(high)}"
        )
        low, high = natural
    for name, end in ("xmin", low), ("xmax", high):
        frame.attributes[f"{name}-field"] = {"placeholder": for_a_field(float(f"{end:.4g}"))}
    return low, high


class _Plot:
    def __init__(self, frame: Frame) -> None:
        self.settings, self.study = frame.settings, study_of(frame.settings)
        self.measured = _measurements(frame.settings)
        self.points = [self.measured] if self.measured else []
        if classics.is_an_experiment(self.study):
            self.points += classics.published_points(self.study)
        self.span = frame.span("plot", axes.is_logarithmic(self.study)) or _span(
            frame, self.study, self.points
        )
        self.grid: Grid = axes.grid_over(self.study, self.span)
        self.x = self.grid.points
        self.y, self.own_y = self.study.along(self.x), self.study.own_y
        self.pins = {n: (study, study.along(self.x)) for n, study in _pinned(frame.settings).items()}
        self.zeros = self._zeros(self.y)
        self.poles: list[float] = []
        if self.study.y == "coupling":  # rotation over flow: it has a pole where the flow alone is zero
            turning, flowing = (
                self._zeros(replace(self.study, y=y).along(self.x)) for y in ("rotation", "proton_flow")
            )
            self.zeros, self.poles = (turning, flowing) if self.zeros else ([], [])
        self.overrides_load = self.study.y == "atp_rate" and not makes_atp(self.study.rotor, self.study.units)

    def _zeros(self, y: Array) -> list[float]:
        """To no more digits than the points between them can vouch for."""
        places, decimals = (
            sign_changes(self.x, y, self.grid.log)[:3],
            3 - math.floor(math.log10(np.ptp(self.x))),
        )
        return places if self.grid.log else [round(place, decimals) for place in places]

    def at(self, place: float) -> str:
        return axes.amount(self.study, self.study.x, place)

    def dot(self) -> Dot:
        x, off_the_end = self.study.own_x, math.isinf(self.study.own_x)
        reasons = {"with the load of making ATP": self.overrides_load, "at ∞, off the end": off_the_end}
        remark = ", ".join(reason for reason, holds in reasons.items() if holds)
        name, place = f"yours {remark}" if remark else "your rotor", self.grid.high if off_the_end else x
        return Dot(name, place, self.own_y, hollow=bool(remark), in_legend=bool(remark), drag="x")

    def sentence(self) -> str:
        study = self.study
        verb = "would be" if self.overrides_load else "is"
        load = " under the load of making ATP" if self.overrides_load else ""
        value = axes.amount(study, study.y, self.own_y) if math.isfinite(self.own_y) else "undefined"
        words = [f"{axes.name_of(study, study.y)} {verb} {value} at your {self.at(study.own_x)}{load}."]
        words += [f"It has a pole at {self.at(pole)}, where the protons stop." for pole in self.poles]
        if not self.poles:
            words.append(shape_in_words(self.x, self.y, self.at, self.grid.log))
        words += [f"It changes sign at {self.at(zero)}." for zero in self.zeros]
        if study.y == "atp_rate" and study.x == "load":
            words.append("The cost of ATP sets the load, so the workload plays no part.")
        elif study.y == "atp_rate" and np.any(self.y < 0):
            words.append("Below zero the ring runs backwards, and spends ATP.")
        if self.settings["yscale"] == "log" and np.any(self.y <= 0):
            words.append("A logarithmic axis leaves out what is zero or less.")
        return " ".join(words)


def _chart(frame: Frame) -> Chart:
    plot, settings = frame.once(_Plot), frame.settings
    study, log = plot.study, settings["yscale"] == "log"
    traces: list[Trace] = [Line("your rotor", YOURS, plot.y)]
    for n, (pinned, y) in plot.pins.items():
        traces.append(Line(f"pin {n}", PINNED[n], y, remark=settings.pins[n].described(study.rotor)))
        traces.append(Dot(f"pin {n}", pinned.own_x, pinned.own_y, PINNED[n], str(n)))
    if settings["curves"] == "all" and not log:
        traces += [
            Dot(f"changes sign at {plot.at(zero)}", zero, 0, GUIDE, in_legend=True) for zero in plot.zeros
        ]
    span = None
    if study.y == "coupling" and not log and np.nanmax(np.abs(plot.y), initial=0) > 3:
        span = (-3.0, 3.0)  # or a pole would flatten all the rest
    return Chart(
        [*traces, *plot.points, plot.dot()],
        Axis(axes.title_of(study, study.x), plot.span, plot.grid.log),
        Axis(axes.title_of(study, study.y), span, log),
        plot.sentence,
        plot.grid,
    )


def _fill(frame: Frame) -> None:
    plot, settings = frame.once(_Plot), frame.settings
    study, miss = plot.study, ""
    if plot.measured:
        distance = study.miss(plot.measured.x, plot.measured.y)
        miss = (
            f"Root-mean-square miss of your {len(plot.measured.x)} points: "
            f"{axes.amount(study, study.y, distance, 3)}"
        )
        if math.isnan(distance):
            miss = "The model has no value at some of your points, so there is no miss to give."
    elif settings["data"]:
        given = settings["data_axes"]
        miss = f"Your points are kept for the plot of “{Y.options[given.y]}” against “{X.options[given.x]}”."
    frame.text["plot-miss"] = miss
    frame.attributes["plot-clear"] = {"hidden": not settings["data"]}
    frame.text["plot-sources"] = classics.verdict(study) if classics.is_an_experiment(study) else ""
    conditions = ["exact"]
    if study.y == "atp_rate":
        conditions.append("under the load of making ATP")
    if axes.unit_of(study, study.y).endswith("/s") and study.x != "rotational_diffusion":
        conditions.append(
            f"rates rest on a rotational diffusion of {pretty(study.units.rotational_diffusion)} rad²/s"
        )
    frame.text["conditions-plot"] = "; ".join(conditions)


def _columns(frame: Frame) -> CsvColumns:
    plot = frame.once(_Plot)

    def record(study: Exploration) -> str:
        units = " ".join(f"{name}={write_number(value)}" for name, value in asdict(study.units).items())
        return f"[{parameters(study.rotor)} {units}]"

    x_title, y_title = (axes.title_of(plot.study, name) for name in (plot.study.x, plot.study.y))
    pins = {f"{y_title}: pin {n} {record(study)}": y for n, (study, y) in plot.pins.items()}
    return {f"{x_title} {record(plot.study)}": plot.x, f"{y_title}: your rotor": plot.y} | pins


def _grab(settings: Settings, dot: str, x: float, y: float) -> Values:
    return {name: float(f"{value:.4g}") for name, value in study_of(settings).fields_at(x).items()}


def _above() -> list[Component]:
    ends = [
        html.Label([text, field(f"{name}-field")], id=f"control-{name}")
        for name, text in (("xmin", "from"), ("xmax", "to"))
    ]
    return [row(menu("y", Y), menu("x", X), *ends, id="plot-axes")]


def _below() -> list[Component]:
    named = [button(classic.label, data_action=name) for name, classic in classics.CLASSICS.items()]
    return [
        html.P(id="plot-miss"),
        muted(id="plot-sources"),
        row(
            switch("units", CHOICES["units"]),
            switch("yscale", Y_SCALE),
            button("Add your measurements…", data_panel="measurements"),
            button("Remove them", id="plot-clear", data_set="data=&data_name=&data_axes="),
            id="plot-options",
        ),
        row(html.Span("Classic plots", className="muted"), *named, id="plot-classics"),
    ]


CARD = Card(
    name="plot",
    label="Plot",
    title="Any result against any parameter",
    above=_above,
    below=_below,
    fill=_fill,
    chart=_chart,
    columns=_columns,
    grab=_grab,
    keys=KEYS,
    resets={"x": ("xmin", "xmax"), "units": ("xmin", "xmax"), "organism": ("xmin", "xmax")},
    actions={name: classic.values for name, classic in classics.CLASSICS.items()},
)
