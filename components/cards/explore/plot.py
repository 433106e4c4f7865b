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
from ...charts.exports import parameters
from ...charts.plotting import span_of
from ...charts.zooming import usable, zoomed
from ...state.measurements import SERIES_KEYS, removal
from ...state.number_format import for_a_field, pretty, write_number
from ...state.real_units import amount
from ...state.settings import Settings, makes_atp
from ...state.zoom import OPEN, Ends, is_a_range
from ...text import fill, mid_sentence
from ...widgets.elements import button, field, menu, muted, row, switch
from ..alt_text import shape_in_words, sign_changes
from ..card import Card
from ..export import state_for
from ..page_state import Content, PageState, once_per_state
from . import axes, classics, experiments, measurements, script

_SHARE_OF_HYDROLYSIS = 0.25
"""How far below zero a plot of ATP reaches at first, as a share of how far it reaches above."""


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
        held = state.x_range("plot", axes.is_logarithmic(study)) if "plot" in state.x_ranges else None
        self.span, self.problems = (held, []) if held else self._typed_span()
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
        if (least <= low and high <= most and is_a_range(low, high)) or typed == (None, None):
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


def _usual_y_span(plot: _Plot) -> Ends:
    """The ends of y that are not simply those of the curves, since one part would flatten all the rest."""
    settings, heights = plot.settings, plot.y[np.isfinite(plot.y)]
    if settings.yscale == "log" or not len(heights):
        return OPEN
    if settings.y == "coupling" and np.abs(heights).max() > 3:  # a pole
        return -3.0, 3.0
    if settings.y == "atp_rate" and heights.max() > 0:  # the model spends ATP far faster than a real F1 can
        dots = [plot.own_y, *(pinned.own_y for pinned, _ in plot.pins.values())]
        measured = [np.min(each.y - each.error) for each in plot.measured]
        lowest = 1.2 * np.nanmin([-_SHARE_OF_HYDROLYSIS * heights.max(), *dots, *measured])
        return (float(lowest), None) if heights.min() < lowest else OPEN
    return OPEN


def _headings(plot: _Plot) -> list[str]:
    def record(study: Exploration) -> str:
        return f"[{parameters(study.rotor, units=study.units)}]"

    x_title, y_title = (each.file_title(plot.study.real) for each in (plot.study.x, plot.study.y))
    pins = [f"{y_title}: pin {n} {record(study)}" for n, (study, _) in plot.pins.items()]
    return [f"{x_title} {record(plot.study)}", f"{y_title}: your rotor", *pins]


@once_per_state
def _chart(state: PageState) -> Chart:
    plot, settings = plot_of(state), state.settings
    study, log = plot.study, settings.yscale == "log"
    traces: list[Trace] = [Line("your rotor", YOURS, plot.y)]
    for n, (pinned, y) in plot.pins.items():
        name = fill("pin {number}", number=n)
        remark = settings.pins[n].described(study.rotor, settings.units if settings.real else None)
        traces.append(Line(name, PINNED[n], y, remark=remark))
        traces.append(Dot(name, pinned.own_x, pinned.own_y, PINNED[n], str(n)))
    for zero in plot.zeros if settings.curves == "all" and not log else []:
        traces.append(Dot(fill("changes sign at {x}", x=plot.at(zero)), zero, 0, GUIDE, in_legend=True))
    names = {"y": study.y.label_in(study.real), "x": mid_sentence(study.x.label_in(study.real))}
    return Chart(
        [*traces, *plot.points, plot.dot()],
        Axis(study.x.title(study.real), plot.span, plot.grid.log, limits=study.limits),
        Axis(study.y.title(study.real), _usual_y_span(plot), log),
        plot.description,
        plot.grid,
        title=fill("{y} against {x}", **names),
        headings=lambda: _headings(plot),
    )


def _axes_content(state: PageState) -> Content:
    """The menus' words, the ends that the empty fields stand for, and what lies beyond the ends."""
    settings, plot, zoom = state.settings, plot_of(state), state.settings.zoom_of("plot")
    text = {
        f"menu-{name}-{key}": quantity.label_in(settings.real)
        for name, quantities in (("x", AXES), ("y", RESULTS))
        for key, quantity in quantities.items()
    }
    shown = zoomed(_chart(state), zoom, ())
    x, y = span_of(shown, "xaxis"), span_of(shown, "yaxis")
    attributes = {
        f"{key}-field": {"placeholder": for_a_field(float(f"{end:.4g}"))}
        for key, end in zip(("xmin", "xmax", "ymin", "ymax"), (*x, *y), strict=True)
    }
    outside = sum(
        np.count_nonzero((each.x < x[0]) | (each.x > x[1]) | (each.y < y[0]) | (each.y > y[1]))
        for each in plot.measured
    )
    template = "{n} of your points lie outside this range."
    if outside == 1:
        template = "One of your points lies outside this range."
    text["plot-outside"] = fill(template, n=outside) if outside else ""
    problems = list(plot.problems)
    if zoom.y != OPEN and not usable(_chart(state), "yaxis", zoom.y):
        problem = (
            "The range (ymin, ymax) must rise, and on a logarithmic axis lie above zero; got {low} to {high}"
        )
        low, high = (pretty(own if end is None else end) for end, own in zip(zoom.y, y, strict=True))
        problems.append(fill(problem, low=low, high=high))
    return Content(text, attributes, problems=problems)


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
    of_axes = Content() if state.dragging else _axes_content(state)  # a drag holds the axes still
    return Content({**text, **of_axes.text}, {**attributes, **of_axes.attributes}, problems=of_axes.problems)


def _script(state: PageState, shown: Chart) -> str:
    """The script of this plot, also for a card whose own chart is another."""
    state = state_for(CARD, state.settings)
    plot = plot_of(state)
    pins = {n: study for n, (study, _) in plot.pins.items()}
    return script.as_python(plot.study, pins, CARD.shown_chart(state), state.settings)


def _on_drag(settings: Settings, dot: str, x: float, y: float) -> dict[str, float]:
    return {name: float(f"{value:.4g}") for name, value in study_of(settings).fields_at(x).items()}


def _above() -> list[Component]:
    def with_ends(axis: str, low: str, high: str) -> Component:
        ends = [
            html.Label(
                [text, html.Span(said, className="for-readers"), field(f"{key}-field")], id=f"control-{key}"
            )
            for key, text, said in ((f"{axis}min", "from", low), (f"{axis}max", "to", high))
        ]
        return row(menu(axis), row(*ends))

    ys, xs = with_ends("y", " (bottom)", " (top)"), with_ends("x", " (left)", " (right)")
    return [row(ys, xs, id="plot-axes")]


def _below() -> list[Component]:
    named = [
        button(classic.label, data_action=name, data_undo="That set up the classic plot.")
        for name, classic in classics.CLASSICS.items()
    ]
    return [
        html.P(id="plot-miss"),
        muted(id="plot-outside"),
        muted(id="plot-sources"),
        row(
            button(
                "Show a rotor that matches Rhodobacter",
                data_action="rhodobacter",
                data_undo="That replaced your rotor.",
            ),
            id="plot-offer",
        ),
        row(
            switch("units"),
            switch("yscale"),
            button("Add your measurements…", data_panel="measurements"),
            button(
                "Remove them",
                id="plot-clear",
                data_set=removal(*SERIES_KEYS),
                data_undo="Your points were removed.",
            ),
            button("Fit them…", id="plot-fit", className="primary", data_set="show=plot,fit"),
            id="plot-options",
        ),
        row(html.Span("Classic plots", className="muted"), *named, id="plot-classics"),
    ]


CARD = Card(
    name="plot",
    label="Plot",
    title="The plot in Explore",
    above=_above,
    below=_below,
    content=_content,
    chart=_chart,
    axes=lambda settings: (AXES[settings.x], RESULTS[settings.y]),
    script=_script,
    on_drag=_on_drag,
    actions={name: classic.apply for name, classic in classics.CLASSICS.items()}
    | {"rhodobacter": experiments.with_rhodobacter},
)
