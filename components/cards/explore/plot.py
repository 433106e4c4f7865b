"""The plot of any result against any parameter, with the visitor's own measurements."""

import math
from dataclasses import replace

import numpy as np

from rotor_core.quantities import AXES, DRAGS, RESULTS
from rotor_core.studies.exploring import Exploration

from ...charts.chart import BLUE, GUIDE, NO_HOVER, PINNED, YOURS, Axis, Chart, Dot, Line, Trace
from ...charts.plotting import span_of
from ...charts.zooming import usable, zoomed
from ...state.number_format import for_a_field, pretty
from ...state.settings import Settings
from ...state.zoom import OPEN
from ...text import N_, tr, tr_plural
from ..card import Card
from ..export import state_for
from ..page_state import Content, PageState, once_per_state
from . import axes, beads, classics, experiments, heights, layout, measurements, script, words
from .curves import Curves


def study_of(settings: Settings) -> Exploration:
    """What the link asks to have plotted."""
    x, rotor = AXES[settings.x], settings.rotor
    if x.key == "ph" and rotor.c1 != rotor.c2:
        x = replace(x, label=tr("pH midway between the sides"))
    return Exploration(x, RESULTS[settings.y], rotor, settings.units, settings.real, settings.atp)


@once_per_state
def plot_of(state: PageState) -> Curves:
    """The plot's numbers, which are computed once for all that is drawn or said of them."""
    return Curves(state, study_of(state.settings))


def _own_dot(plot: Curves, top: float | None) -> Dot:
    """The visitor's own rotor on the curve. Beyond the right end or `top`, it waits on that edge."""
    off_the_end = math.isinf(plot.study.own_x)
    name = {
        (False, False): tr("your rotor"),
        (True, False): tr("yours with the load of making ATP"),
        (False, True): tr("yours at ∞, off the end"),
        (True, True): tr("yours with the load of making ATP, at ∞, off the end"),
    }[plot.overrides_load, off_the_end]
    place, height = plot.grid.high if off_the_end else plot.study.own_x, plot.own_y
    is_special = plot.overrides_load or off_the_end
    if top is not None and height > top:
        name, height, is_special = tr("yours at {value}, off the top", value=pretty(height, 3)), top, True
    return Dot(name, place, height, hollow=is_special, in_legend=is_special, drag="x")


def _rotors(plot: Curves) -> list[Trace]:
    """The visitor's curve, that of the other way to hold a bead, and each pin's with its dot."""
    settings, study = plot.settings, plot.study
    hold = tr(beads.HOLDS[study.x.key].name) if plot.has_bead else ""
    traces: list[Trace] = [Line(tr("your rotor"), YOURS, plot.y, remark=hold)]
    if other := plot.other_limit:
        traces.append(Line(tr(beads.HOLDS[other.study.x.key].name), BLUE, other.y))
    for n, pin in plot.pins.items():
        name = tr("pin {number}", number=n)
        remark = settings.pins[n].described(study.rotor, settings.units if settings.real else None)
        traces.append(Line(name, PINNED[n], pin.y, remark=remark))
        if not plot.has_bead:
            traces.append(Dot(name, pin.study.own_x, pin.own_y, PINNED[n], str(n)))
    return traces


def _guides(plot: Curves) -> list[Trace]:
    """Where the curve changes sign, and the line at 1 for a result to which that means something."""
    zeros = plot.zeros if plot.settings.yscale == "linear" else []
    traces: list[Trace] = [
        Dot(tr("changes sign at {x}", x=plot.at(zero)), zero, 0, GUIDE, in_legend=True) for zero in zeros
    ]
    if plot.guide:
        traces.append(Line(plot.guide, GUIDE, np.ones_like(plot.x), options=NO_HOVER))
    return traces


@once_per_state
def _chart(state: PageState) -> Chart:
    plot, settings = plot_of(state), state.settings
    study, y_span = plot.study, heights.usual_span(plot)
    traces = [*_rotors(plot), *(_guides(plot) if settings.curves == "all" else []), *plot.points]
    if not plot.has_bead:
        has_usual_top = settings.ymax is None and not state.dragging
        traces.append(_own_dot(plot, y_span[1] if has_usual_top else None))
    limits, marks = axes.limits_of(study), beads.size_marks(study)
    return Chart(
        traces,
        Axis(study.x.title(study.real), plot.span, plot.grid.log, limits=limits, marks=marks),
        Axis(study.y.title(study.real), y_span, settings.yscale == "log"),
        lambda: words.description(plot, y_span[1]),
        plot.grid,
        title=words.title(study),
        headings=lambda: words.headings(plot),
    )


def _axes_content(state: PageState) -> Content:
    """The menus' words, the ends that the empty fields stand for, and what lies beyond the ends."""
    settings, plot, zoom = state.settings, plot_of(state), state.settings.zoom_of("plot")
    text = {
        f"menu-{name}-{key}": tr(quantity.label_in(settings.real))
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
        int(np.count_nonzero((each.x < x[0]) | (each.x > x[1]) | (each.y < y[0]) | (each.y > y[1])))
        for each in plot.measured
    )
    said = tr_plural(
        "One of your points lies outside this range.", "{n} of your points lie outside this range.", outside
    )
    text["plot-outside"] = said if outside else ""
    problems = list(plot.problems)
    if zoom.y != OPEN and not usable(_chart(state), "yaxis", zoom.y):
        problem = N_(
            "The range (ymin, ymax) must rise, and on a logarithmic axis lie above zero; got {low} to {high}"
        )
        low, high = (pretty(own if end is None else end) for end, own in zip(zoom.y, y, strict=True))
        problems.append(tr(problem, low=low, high=high))
    return Content(text, attributes, problems=problems)


def _content(state: PageState) -> Content:
    plot = plot_of(state)
    study = plot.study
    text = {
        "plot-miss": measurements.miss_in_words(study, state.settings, plot.measured),
        "plot-sources": experiments.comparison(study),
        "conditions-plot": words.conditions(plot),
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
    return script.as_python(plot_of(state), CARD.shown_chart(state))


def _on_drag(settings: Settings, dot: str, x: float, y: float) -> dict[str, float]:
    fields = {} if settings.x in DRAGS else study_of(settings).fields_at(x)  # the rotor itself has no bead
    return {name: float(f"{value:.4g}") for name, value in fields.items()}


CARD = Card(
    name="plot",
    label=N_("Plot"),
    title=N_("The plot in Explore"),
    above=layout.above,
    below=layout.below,
    content=_content,
    chart=_chart,
    axes=lambda settings: (AXES[settings.x], RESULTS[settings.y]),
    script=_script,
    on_drag=_on_drag,
    actions={name: classic.apply for name, classic in classics.CLASSICS.items()}
    | {"rhodobacter": experiments.with_rhodobacter},
)
