"""Published measurements on the plot, what this rotor makes of them, and a rotor that describes one set."""

from dataclasses import replace

import numpy as np

from rotor_core import Rotor
from rotor_core.biology import measured
from rotor_core.biology.measured import E_COLI, LINEAR_MILLIVOLTS, MEASURED_PH_SPREAD, PH_RANGE, RHODOBACTER
from rotor_core.studies.exploring import Exploration

from ...charts.chart import Line, Points, Stroke
from ...state.actions import rounded
from ...state.number_format import pretty
from ...state.settings import Settings
from ...state.zoom import Zoom
from ...text import N_, tr, tr_plural

_FLOW_AXES = ("ph", "delta_g0", "pmf")
RHODOBACTER_CAVEATS = N_(
    "It is a description, not a mechanism: four numbers were fitted to three statements, and its flow at "
    "pH 10 needs protons to arrive far faster than diffusion can bring them."
)


def is_an_experiment(study: Exploration) -> bool:
    """Whether the plot is of the kind that was measured: the free flow under a voltage alone."""
    rotor = study.rotor
    is_free = rotor.load == 0 and rotor.c1 == rotor.c2
    return bool(is_free and study.real and study.y.key == "proton_flow" and study.x.key in _FLOW_AXES)


def published_traces(study: Exploration) -> list[Line | Points]:
    """The measurement on E. coli as a point. Rhodobacter's are known as statements: a line, or a band."""
    if not is_an_experiment(study):
        return []
    if study.x.key == "ph":
        x, name = E_COLI.ph, tr("{organism} at {millivolts} mV", **E_COLI._asdict())
        corners = np.take(PH_RANGE, [0, 1, 1, 0, 0]).astype(float)
        heights = RHODOBACTER.flow / np.take([MEASURED_PH_SPREAD, 1], [0, 0, 1, 1, 0])
        words = tr("{organism} at {millivolts} mV: a range of about threefold", **RHODOBACTER._asdict())
        band = {"fill": "toself", "opacity": 0.4}
        statement = Line(words, Stroke("green", width=1), heights, corners, options=band)
    else:
        x, name = E_COLI.millivolts, tr("{organism} at pH {ph}", **E_COLI._asdict())
        millivolts = np.array(LINEAR_MILLIVOLTS, float)
        words = tr("{organism} at pH {ph}", **RHODOBACTER._asdict())
        flows = RHODOBACTER.flow * millivolts / RHODOBACTER.millivolts
        statement = Line(words, Stroke("green", width=2.5), flows, millivolts)
    place, flow, error = np.array([[x], [E_COLI.flow], [E_COLI.error]], float)
    return [statement, Points(name, place, flow, error, "blue", "square")]


def is_rhodobacter(rotor: Rotor) -> bool:
    """Whether a rotor has the landscape that describes the flow of Rhodobacter."""
    return rotor.shapes == measured.RHODOBACTER_ROTOR.shapes


def with_rhodobacter(settings: Settings) -> Settings:
    """The plot of the rotor that describes the flow of Rhodobacter, under that experiment's conditions."""
    rotor = replace(measured.RHODOBACTER_ROTOR, delta_g0=rounded(measured.RHODOBACTER_ROTOR.delta_g0))
    return replace(
        settings,
        rotor=rotor,
        units=measured.RHODOBACTER_UNITS,
        organism="none",
        atp=False,
        unit_system="real",
        x=settings.x if settings.x in _FLOW_AXES and settings.y == "proton_flow" else "ph",
        y="proton_flow",
    ).with_zoom("plot", Zoom())


def _growth_with_ph(study: Exploration) -> list[str]:
    factor = pretty(measured.ph_spread(study.rotor, study.units), 2)
    template = N_(
        "From pH 6 to 10 the flow of {organism} changes about threefold, and this rotor's {factor}-fold."
    )
    if factor == "1":
        template = N_(
            "From pH 6 to 10 the flow of {organism} changes about threefold, and this rotor's hardly at all."
        )
    growth = tr(template, organism=RHODOBACTER.organism, factor=factor)
    return [growth, tr("The band is drawn down from the flow at pH 8.")]


def _growth_with_voltage(study: Exploration) -> str:
    weak, strong = (
        measured.free_flow(study.rotor, study.units, each, RHODOBACTER.ph) for each in LINEAR_MILLIVOLTS
    )
    factor = pretty(strong / weak, 2)
    template = N_(
        "From 7 to 70 mV the flow of {organism} is linear, so it grows 10-fold; this rotor's grows "
        "{factor}-fold."
    )
    if factor == "1":
        template = N_(
            "From 7 to 70 mV the flow of {organism} is linear, so it grows 10-fold; this rotor's grows "
            "hardly at all."
        )
    return tr(template, organism=RHODOBACTER.organism, factor=factor)


def comparison(study: Exploration) -> str:
    """Sentences that set this rotor beside what was measured for this plot; empty if nothing was."""
    rotor, units = study.rotor, study.units
    if study.real and (study.x.key, study.y.key) == ("pmf", "atp_rate"):
        ratio = min(measured.MEASURED_RATIOS, key=lambda each: abs(each.subunits - float(units.subunits)))
        own, modelled = (pretty(measured.protons_per_atp(n), 2) for n in (units.subunits, ratio.subunits))
        return tr_plural(
            "This ring needs {n} proton for each ATP, but real rings were measured to need fewer "
            "than the model does: {protons} ± {error} in {organism}, where it needs {modelled} ({source}).",
            "This ring needs {n} protons for each ATP, but real rings were measured to need fewer "
            "than the model does: {protons} ± {error} in {organism}, where it needs {modelled} ({source}).",
            own,
            modelled=modelled,
            **ratio._asdict(),
        )
    if not is_an_experiment(study):
        return ""
    template = N_(
        "{organism} carries {n} H⁺/s at {millivolts} mV and pH {ph} ({source}), and this rotor {own}."
    )
    sentences = [
        tr(template, n=pretty(m.flow, 2), own=pretty(m.modelled(rotor, units), 2), **m._asdict())
        for m in measured.MEASURED_FLOWS
    ]
    sentences += _growth_with_ph(study) if study.x.key == "ph" else [_growth_with_voltage(study)]
    if is_rhodobacter(rotor):
        sentences += [tr("This rotor has a slow, skewed path for the empty site."), tr(RHODOBACTER_CAVEATS)]
    return " ".join(sentences)
