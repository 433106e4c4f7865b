"""The cards, and the views that they make up. To add a card, declare it in a module and list it below."""

from ..text import N_
from . import theory
from .card import View
from .efficiency import budget, regime_map, trade_off
from .explore import fit, plot
from .figures import figure_card
from .landscape import editor, shaped
from .rotor import densities, dwells, energy, progress, ring

VIEWS = {
    "figures": View(N_("Figures"), figure_card.CARDS),
    "rotor": View(N_("Rotor"), [ring.CARD, energy.CARD, progress.CARD], "lead"),
    "explore": View(N_("Explore"), [plot.CARD]),
    "efficiency": View(N_("Efficiency"), [regime_map.CARD, trade_off.CARD, budget.CARD], "lead"),
    "landscape": View(N_("Landscape"), [editor.CARD, *shaped.CARDS], "lead"),
    "theory": View(N_("Theory"), [theory.CARD]),
}
_IN_NO_VIEW = [densities.CARD, dwells.CARD, fit.CARD]
_IN_A_VIEW = [card for view in VIEWS.values() for card in view.cards]
CARDS = {card.name: card for card in _IN_A_VIEW + _IN_NO_VIEW}
