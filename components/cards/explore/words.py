"""What is said of the plot: its description, its conditions and the headings of its file."""

import numpy as np

from rotor_core.studies.exploring import Exploration

from ...charts.exports import parameters
from ...state.number_format import pretty, without_a_number
from ...state.real_units import amount
from ...text import N_, mid_sentence, tr
from ..alt_text import shape_in_words
from .beads import HOLDS
from .curves import Curves

_POLES = {
    "proton_flow": N_("It has a pole at {x}, where the protons stop."),
    "rotation": N_("It is infinite at {x}, where the ring stops."),
}
"""By the key of what the result is divided by."""


def _names(study: Exploration) -> dict[str, str]:
    return {"y": study.y.label_in(study.real), "x": mid_sentence(study.x.label_in(study.real))}


def title(study: Exploration) -> str:
    """What is plotted against what."""
    return tr("{y} against {x}", **_names(study))


def _own_value(plot: Curves) -> str:
    study = plot.study
    template = N_("{y} is {value} with {x} at {place}.")
    if plot.has_bead:
        template = N_("{y} is {value} with no bead.")
        if plot.overrides_load:
            template = N_("{y} would be {value} under the load of making ATP, with no bead.")
    elif plot.overrides_load:
        template = N_("{y} would be {value} under the load of making ATP, with {x} at {place}.")
    elif study.x.key == "ph" and study.rotor.c1 == study.rotor.c2:
        template = N_("{y} is {value} at {place}.")
    value = without_a_number(plot.own_y) or amount(study.y, plot.own_y, study.real)
    return tr(template, value=value, place=plot.at(study.own_x), **_names(study))


def _shape(plot: Curves) -> list[str]:
    if np.isposinf(plot.y).all():
        return [tr("It is infinite throughout, since the ring is at rest.")]
    if not plot.poles:
        return [shape_in_words(plot.x, plot.y, plot.at, plot.grid.log)]
    sentences = [tr(_POLES[plot.study.y.divided_by], x=plot.at(x)) for x in plot.poles]
    nearest = plot.y[[np.abs(plot.x - place).argmin() for place in plot.poles]]
    beside = np.array([plot.y[plot.around(place)].max() for place in plot.poles])
    if not plot.zeros and np.all(nearest < 1.05 * beside):
        sentences.append(tr("The spike there is too narrow to see."))
    return sentences


def description(plot: Curves, top: float | None) -> str:
    """The plot in words. `top` is where its y axis is cut off, if it is."""
    settings = plot.settings
    sentences = [_own_value(plot), *_shape(plot)]
    sentences += [tr("It changes sign at {x}.", x=plot.at(x)) for x in plot.zeros]
    if (settings.y, settings.x) == ("atp_rate", "load"):
        sentences.append(tr("The cost of ATP sets the load, so this one plays no part."))
    elif settings.y == "atp_rate" and np.any(plot.y < 0):
        sentences.append(tr("Below zero the ring runs backwards, and spends ATP."))
    if settings.yscale == "log" and np.any(plot.y <= 0):
        sentences.append(tr("A logarithmic axis leaves out what is zero or less."))
    if top and settings.ymax is None and not plot.poles and settings.y != "coupling":
        sentences.append(tr("It runs off the top; choose Log to see more of it."))
    if plot.has_bead:
        sentences.append(tr("The marks along the top are beads of those diameters in water."))
        if any(np.any(each.x == 0) for each in plot.measured):
            sentences.append(tr("A point with no drag has no place on this logarithmic axis."))
    return " ".join(sentences)


def conditions(plot: Curves) -> str:
    """What the curve rests on, in one line."""
    study = plot.study
    parts = [tr("exact"), tr(study.y.conditions)]
    if plot.has_bead:
        parts.append(tr(HOLDS[study.x.key].meaning))
    elif (study.x.key, study.y.key) == ("load", "rotation"):
        parts.append(tr("a steady torque, as from a bead on a very soft tether"))
    if study.real and study.y.rate_power and study.x.key != "rotational_diffusion":
        template = N_("rates rest on a rotational diffusion of {value} rad²/s")
        if study.y.rate_power < 0:
            template = N_("times rest on a rotational diffusion of {value} rad²/s")
        parts.append(tr(template, value=pretty(study.units.rotational_diffusion)))
    return "; ".join(filter(None, parts))


def headings(plot: Curves) -> list[str]:
    """The headings of x and of each curve in a CSV file."""

    def record(study: Exploration) -> str:
        return f"[{parameters(study.rotor, units=study.units)}]"

    x_title, y_title = (each.file_title(plot.study.real) for each in (plot.study.x, plot.study.y))
    own = ["your rotor"]
    if plot.other_limit:
        own = [f"your rotor, {HOLDS[study.x.key].name}" for study in (plot.study, plot.other_limit.study)]
    pins = [f"pin {n} {record(pin.study)}" for n, pin in plot.pins.items()]
    guide = [plot.guide] if plot.guide else []
    return [f"{x_title} {record(plot.study)}", *(f"{y_title}: {name}" for name in (*own, *pins, *guide))]
