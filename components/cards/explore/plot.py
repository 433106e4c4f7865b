"""The plot of any result against any parameter, with the visitor's own measurements."""

import math
from dataclasses import replace

import numpy as np
from dash import html
from dash.development.base_component import Component

from rotor_core.model.arrays import Array
from rotor_core.quantities import AXES, RESULTS
from rotor_core.studies.exploring import Exploration

from ...charts.chart import GUIDE, PINNED, YOURS, Axis, Chart, Dot, Line, Span, Trace
from ...charts.exports import CsvColumns, parameters
from ...state.measurements import SERIES_KEYS, removal
from ...state.number_format import for_a_field, pretty, write_number
from ...state.real_units import amount
from ...state.settings import Settings, makes_atp
from ...text import fill, mid_sentence
from ...widgets.elements import button, field, menu, muted, row, switch
from ..alt_text import shape_in_words, sign_changes
from ..card import Card
from ..page_state import Content, PageState, once_per_state
from . import axes, classics, experiments, measurements, script


def study_of(settings: Settings) -> Exploration:
    """What the link asks to have plotted."""
    x, rotor = AXES[settings.x], settings.rotor
    if x.key == "ph" and rotor.c1 != rotor.c2:
        x = replace(x, label="pH midway between the sides")
    return Exploration(x, RESULTS[settings.y], rotor, settings.units, settings.real, settings.atp)


class _Plot:
    """The curves and points of the plot, which its chart, its texts and its file share."""

    def __init__(self, state: PageState) -> None:
        self.settings = settings = state.settings
        self.study = study = study_of(settings)
        self.measured = measurements.points_on(study, settings)
        self.points = [*self.measured, *experiments.published_traces(study)]
        self.zoom = state.x_range("plot", axes.is_logarithmic(study))
        self.span, self.problems = (self.zoom, []) if self.zoom else self._typed_span()
        self.grid = axes.grid_over(study, self.span)
        self.x = self.grid.points
        self.y, self.own_y = study.along(self.x), study.own_y
        self.pins = {}
        for number, (rotor, units) in settings.pins.items():
            units = units or settings.units
            pinned = replace(study, rotor=rotor, units=units, making_atp=makes_atp(rotor, units))
            self.pins[number] = pinned, pinned.along(self.x)
        self.zeros = self._zeros(self.y)
        self.poles: list[float] = []
        # Rotation over flow has a pole where the flow alone is zero.
        if settings.y == "coupling" and self.zeros:
            parts = (replace(study, y=RESULTS[key]).along(self.x) for key in ("rotation", "proton_flow"))
            self.zeros, self.poles = map(self._zeros, parts)
        self.overrides_load = settings.y == "atp_rate" and not makes_atp(study.rotor, study.units)

    def _typed_span(self) -> tuple[Span, list[str]]:
        """The ends that were typed and natural ones for the rest, with a message if they cannot be used."""
        natural = axes.natural_span(self.study, *(x for each in self.points for x in np.asarray(each.x)))
        typed = self.settings.xmin, self.settings.xmax
        low, high = (own if end is None else end for end, own in zip(typed, natural, strict=True))
        least, most = self.study.limits
        if (least <= low < high <= most and high - low > 1e-9 * abs(high)) or typed == (None, None):
            return (low, high), []
        problem = "The range (xmin, xmax) must rise, and lie between {least} and {most}; got {low} to {high}"
        ends = {"low": write_number(low), "high": write_number(high)}
        return natural, [fill(problem, least=self.at(least), most=self.at(most), **ends)]

    def _zeros(self, y: Array) -> list[float]:
        """Where a curve changes sign, to no more digits than the points around can vouch for."""
        places = sign_changes(self.x, y, self.grid.log)[:3]
        decimals = 3 - math.floor(math.log10(np.ptp(self.x)))
        return places if self.grid.log else [round(place, decimals) for place in places]

    def at(self, place: float) -> str:
        """A value of x with its unit."""
        return amount(self.study.x, place, self.study.real)

    def dot(self) -> Dot:
        """The visitor's own rotor on the curve."""
        off_the_end = math.isinf(self.study.own_x)
        name = {
            (False, False): "your rotor",
            (True, False): "yours with the load of making ATP",
            (False, True): "yours at ∞, off the end",
            (True, True): "yours with the load of making ATP, at ∞, off the end",
        }[self.overrides_load, off_the_end]
        place = self.grid.high if off_the_end else self.study.own_x
        is_special = self.overrides_load or off_the_end
        return Dot(name, place, self.own_y, hollow=is_special, in_legend=is_special, drag="x")

    def description(self) -> str:
        """The plot in words."""
        study, settings = self.study, self.settings
        template = "{y} is {value} with {x} at {place}."
        if settings.x == "ph" and study.rotor.c1 == study.rotor.c2:
            template = "{y} is {value} at {place}."
        if self.overrides_load:
            template = "{y} would be {value} under the load of making ATP, with {x} at {place}."
        value = amount(study.y, self.own_y, study.real) if math.isfinite(self.own_y) else "undefined"
        names = {"y": study.y.label_in(study.real), "x": mid_sentence(study.x.label_in(study.real))}
        sentences = [fill(template, value=value, place=self.at(study.own_x), **names)]
        sentences += [fill("It has a pole at {x}, where the protons stop.", x=self.at(x)) for x in self.poles]
        if not self.poles:
            sentences.append(shape_in_words(self.x, self.y, self.at, self.grid.log))
        sentences += [fill("It changes sign at {x}.", x=self.at(x)) for x in self.zeros]
        if (settings.y, settings.x) == ("atp_rate", "load"):
            sentences.append("The cost of ATP sets the load, so this one plays no part.")
        elif settings.y == "atp_rate" and np.any(self.y < 0):
            sentences.append("Below zero the ring runs backwards, and spends ATP.")
        if settings.yscale == "log" and np.any(self.y <= 0):
            sentences.append("A logarithmic axis leaves out what is zero or less.")
        return " ".join(sentences)


plot_of = once_per_state(_Plot)


def _chart(state: PageState) -> Chart:
    plot, settings = plot_of(state), state.settings
    study, log = plot.study, settings.yscale == "log"
    traces: list[Trace] = [Line("your rotor", YOURS, plot.y)]
    for n, (pinned, y) in plot.pins.items():
        name = fill("pin {number}", number=n)
        traces.append(Line(name, PINNED[n], y, remark=settings.pins[n].described(study.rotor)))
        traces.append(Dot(name, pinned.own_x, pinned.own_y, PINNED[n], str(n)))
    for zero in plot.zeros if settings.curves == "all" and not log else []:
        traces.append(Dot(fill("changes sign at {x}", x=plot.at(zero)), zero, 0, GUIDE, in_legend=True))
    span = None
    if settings.y == "coupling" and not log and np.nanmax(np.abs(plot.y), initial=0) > 3:
        span = (-3.0, 3.0)  # or a pole would flatten all the rest
    return Chart(
        [*traces, *plot.points, plot.dot()],
        Axis(study.x.title(study.real), plot.span, plot.grid.log),
        Axis(study.y.title(study.real), span, log),
        plot.description,
        plot.grid,
    )


def _content(state: PageState) -> Content:
    plot = plot_of(state)
    study, conditions = plot.study, ["exact", plot.study.y.conditions]
    if study.y.unit_in(study.real).endswith("/s") and study.x.key != "rotational_diffusion":
        template = "rates rest on a rotational diffusion of {value} rad²/s"
        conditions.append(fill(template, value=pretty(study.units.rotational_diffusion)))
    text = {
        "plot-miss": measurements.miss_in_words(study, state.settings, plot.measured),
        "plot-sources": experiments.comparison(study),
        "conditions-plot": "; ".join(filter(None, conditions)),
    }
    has_points = bool(measurements.series_of(state.settings))
    attributes: dict[str, dict[str, str | bool]] = {"plot-clear": {"hidden": not has_points}}
    attributes["plot-fit"] = {"hidden": not has_points or "fit" in state.settings.show}
    is_offered = experiments.is_an_experiment(study) and not experiments.is_rhodobacter(study.rotor)
    attributes["plot-offer"] = {"hidden": not is_offered}
    for key, end in () if plot.zoom else zip(("xmin", "xmax"), plot.span, strict=True):
        attributes[f"{key}-field"] = {"placeholder": for_a_field(float(f"{end:.4g}"))}
    return Content(text, attributes, problems=plot.problems)


def _columns(state: PageState) -> CsvColumns:
    def record(study: Exploration) -> str:
        return f"[{parameters(study.rotor, units=study.units)}]"

    plot = plot_of(state)
    x_title, y_title = (each.file_title(plot.study.real) for each in (plot.study.x, plot.study.y))
    pins = {f"{y_title}: pin {n} {record(study)}": y for n, (study, y) in plot.pins.items()}
    return {f"{x_title} {record(plot.study)}": plot.x, f"{y_title}: your rotor": plot.y} | pins


def _script(settings: Settings) -> str:
    plot = _Plot(PageState(settings))
    return script.as_python(
        plot.study, {n: study for n, (study, _) in plot.pins.items()}, plot.grid, settings
    )


def _on_drag(settings: Settings, dot: str, x: float, y: float) -> dict[str, float]:
    return {name: float(f"{value:.4g}") for name, value in study_of(settings).fields_at(x).items()}


def _above() -> list[Component]:
    ends = [
        html.Label([text, field(f"{name}-field")], id=f"control-{name}")
        for name, text in (("xmin", "from"), ("xmax", "to"))
    ]
    return [row(menu("y"), menu("x"), *ends, id="plot-axes")]


def _below() -> list[Component]:
    named = [button(classic.label, data_action=name) for name, classic in classics.CLASSICS.items()]
    return [
        html.P(id="plot-miss"),
        muted(id="plot-sources"),
        row(button("Show a rotor that matches Rhodobacter", data_action="rhodobacter"), id="plot-offer"),
        row(
            switch("units"),
            switch("yscale"),
            button("Add your measurements…", data_panel="measurements"),
            button("Remove them", id="plot-clear", data_set=removal(*SERIES_KEYS)),
            button("Fit them…", id="plot-fit", className="primary", data_set="show=plot,fit"),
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
    content=_content,
    chart=_chart,
    columns=_columns,
    script=_script,
    on_drag=_on_drag,
    resets=dict.fromkeys(("x", "units", "organism"), ("xmin", "xmax")),
    actions={name: classic.apply for name, classic in classics.CLASSICS.items()}
    | {"rhodobacter": experiments.with_rhodobacter},
)
