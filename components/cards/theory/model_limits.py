"""The part of Theory that sets the model beside experiment."""

from dash import dcc, html
from dash.development.base_component import Component

from rotor_core import ORGANISMS
from rotor_core.biology.measured import MEASURED_FLOWS, MEASURED_RATIOS, ph_spread, protons_per_atp

from ...state.number_format import pretty, with_decimals
from ...text import N_, tr
from ...widgets.elements import button, row, table
from ..explore.experiments import RHODOBACTER_CAVEATS

_PRESET = ORGANISMS["e_coli"]


def _protons_per_atp() -> list[Component]:
    ratios = [
        (
            tr("In {organism}, {subunits} subunits", **each._asdict()),
            f"{with_decimals(each.protons, 1)}\xa0±\xa0{with_decimals(each.error, 1)}",
            pretty(protons_per_atp(each.subunits), 2),
            each.source,
        )
        for each in MEASURED_RATIOS
    ]
    words = tr(
        "In the model, one turn of a ring of $n$ subunits takes $n$ protons and makes three ATP. At "
        "equilibrium, real enzymes were measured to need fewer protons than that. The model has no chemistry "
        "of F1 either: well below the threshold it spends ATP much faster than a real enzyme can."
    )
    return [
        dcc.Markdown(words, mathjax=True),  # a link to this section scrolls once its formula has been drawn
        table([tr("Protons per ATP"), tr("Measured"), tr("The model"), tr("Source")], ratios, numbers=False),
    ]


def _speed() -> list[Component]:
    template = N_(
        "The model's speeds, but not its stall, rest on the rotational diffusion. The preset for E. coli has "
        "{diffusion} rad²/s, so that its flow with no load matches the measured one."
    )
    flows = [
        (
            tr("{organism}, {millivolts} mV, pH {ph}", **each._asdict()),
            pretty(each.flow, 2),
            pretty(each.modelled(_PRESET.rotor, _PRESET.units), 2),
            each.source,
        )
        for each in MEASURED_FLOWS
    ]
    return [
        html.P(tr(template, diffusion=pretty(_PRESET.units.rotational_diffusion))),
        table(
            [tr("Protons a second, no load"), tr("Measured"), tr("That preset"), tr("Source")],
            flows,
            numbers=False,
        ),
    ]


def _dependence_on_ph() -> list[Component]:
    template = N_(
        "From pH 6 to 10 at 70 mV that preset's flow varies {factor}-fold, and that of Rhodobacter about "
        "threefold. A rotor with one binding site can be that flat, if one of its paths is much slower than "
        "the other."
    )
    factor = pretty(ph_spread(_PRESET.rotor, _PRESET.units), 2)
    offer = button(
        tr("Show such a rotor"),
        data_set="view=explore",
        data_action="rhodobacter",
        data_undo=tr("That rotor has replaced yours."),
    )
    return [html.P([tr(template, factor=factor), " ", tr(RHODOBACTER_CAVEATS)]), row(offer)]


def model_limits() -> Component:
    """Where the model misses what has been measured."""
    heading = html.H2(tr("What the model gets wrong"))
    return html.Section([heading, *_protons_per_atp(), *_speed(), *_dependence_on_ph()], id="model-limits")
