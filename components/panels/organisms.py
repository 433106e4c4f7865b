"""Real organisms, real units, and what it takes to make ATP."""

import math

from dash import Output, html
from dash.development.base_component import Component

from rotor_core import ORGANISMS, stall_load
from rotor_core.biology.measured import E_COLI
from rotor_core.biology.organisms import Datum, Organism

from ..callbacks import Callbacks, Query, link_when_visible
from ..lessons import stage_of
from ..registry import LINKS
from ..state.number_format import pretty, told_apart
from ..state.settings import Settings
from ..text import N_, mid_sentence, tr
from ..widgets.elements import attributes, button, in_its_language, labelled_switch, muted, remounted, table
from .lessons import PREDICT_FIRST
from .panel import Panel

_FACTS = {
    "subunits": N_("Subunits in the ring"),
    "membrane_potential": N_("Membrane potential (mV)"),
    "ph_difference": N_("pH difference"),
    "ph_exit": N_("pH on the exit side"),
    "pka": N_("pKa of the site"),
    "temperature": N_("Temperature (K)"),
    "atp_energy": N_("Cost of ATP (pN·nm)"),
}


def _organisms() -> Component:
    choose = {"data_action": "show-enzyme", "data_undo": tr("The organism has replaced your rotor.")}
    buttons = [
        button(organism.name, data_set=f"organism={key}", data_state="aria-pressed", **choose)
        for key, organism in ORGANISMS.items()
    ]
    return html.Div(buttons, className="switch", role="group", **attributes(aria_label=tr("Organism")))


def _layout() -> list[Component]:
    choice = [
        _organisms(),
        labelled_switch("units"),
        labelled_switch("atp"),
        muted(tr("The temperature, the ring's size and the cost of ATP are under More controls.")),
    ]
    return [html.Div(choice, id="organism-choice", className="stack"), html.Div(id="real-world")]


def _sources(organism: Organism, settings: Settings) -> Component:
    def source(datum: Datum) -> list[object]:
        return [
            in_its_language(datum.source) if datum.source else html.Em(tr("An assumption")),
            f": {tr(datum.remark)}" if datum.remark else "",
        ]

    facts = {tr(text): getattr(organism, name) for name, text in _FACTS.items()}
    rows = [(text, pretty(datum.value, 5), source(datum)) for text, datum in facts.items()]
    is_changed = settings.rotor != organism.rotor
    template = N_(
        "The preset for {name} (you have changed it since)" if is_changed else "The preset for {name}"
    )
    heading = html.H3(tr(template, name=mid_sentence(organism.name)))
    sides = N_("Protons enter from the {entry} and leave into the {exit}, where F1 makes the ATP.")
    compartments = html.P(tr(sides, entry=organism.entry_side, exit=organism.exit_side))
    return html.Div(
        [heading, compartments, table([tr("Quantity"), tr("Value"), tr("Source")], rows, numbers=False)]
    )


def _making_atp(settings: Settings) -> list[Component]:
    units, stall = settings.units, stall_load(settings.rotor)
    force, least = units.proton_motive_force(settings.rotor), units.millivolts(units.atp_load)
    (needed, here), usable = told_apart(least, force, digits=3), ""
    if force <= 0:
        yours = N_("Here it is {force} mV, so no protons are driven from the entry side to the exit side.")
    elif here == needed:
        yours = tr("Here it is just that, which leaves nothing over to turn the ring.")
    elif stall > units.atp_load:
        yours = N_("Here it is {force} mV, which is enough.")
    elif force < least:
        yours = N_("Here it is {force} mV, which is not enough.")
    elif stall > 0:
        needed, here, usable = told_apart(least, force, units.millivolts(stall), digits=3)
        yours = N_(
            "Here it is {force} mV, but this rotor leaks so much that only {usable} mV turn it: not enough."
        )
        if usable == needed:
            yours = N_("Here it is {force} mV, but this rotor's leak leaves nothing over to turn the ring.")
    else:
        yours = N_("Here it is {force} mV, but this rotor drives no load in the working direction.")
    needs = N_("To make three ATP a turn, a ring of {n} subunits needs a proton-motive force of {needed} mV.")
    words = f"{tr(needs, n=int(units.subunits), needed=needed)} {tr(yours, force=here, usable=usable)}"
    return [html.H3(tr("What does it take to make ATP?")), html.P(words)]


def _caveat(settings: Settings) -> Component:
    """Whether the speeds are those of a real motor, and the way to the model's misses."""
    ratio = E_COLI.modelled(settings.rotor, settings.units) / E_COLI.flow
    template = N_(
        "With no load this rotor carries {ratio} times the flow measured in E. coli; an organism's button "
        "sets it to match."
    )
    if math.isclose(ratio, 1, rel_tol=0.01):
        template = tr("The speed is set so that the flow with no load matches that measured in E. coli.")
    opens_theory = attributes(data_set="view=theory", data_scroll="model-limits", data_panel="organisms")
    link = html.A(
        tr("See what the model gets wrong."),
        href=f"?{LINKS.write(Settings(view='theory', lang=settings.lang))}",
        **opens_theory,
    )
    return html.P([tr(template, ratio=told_apart(ratio, 1, digits=2)[0]), " ", link])


def _add_callbacks(callbacks: Callbacks) -> None:
    @callbacks.callback(Output("real-world", "children"), link_when_visible("organisms"))
    def describe(link: Query) -> Component | None:
        with callbacks.reading(link) as settings:
            if stage_of(settings) == "predict":
                return remounted([html.P(tr(PREDICT_FIRST))])
            organism = ORGANISMS.get(settings.organism)
            sources = [_sources(organism, settings)] if organism else []
            return remounted([*_making_atp(settings), _caveat(settings), *sources])


PANEL = Panel(N_("Organisms"), _layout, _add_callbacks)
