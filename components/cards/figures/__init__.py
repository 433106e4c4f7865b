"""The paper's six figures. Each is declared in a file here, and made into a card by drawing.py."""

from . import fig3, fig5, fig6, fig9, fig10, fig11
from .figure_card import card_of

FIGURES = {str(module.FIGURE.number): module.FIGURE for module in (fig3, fig5, fig6, fig9, fig10, fig11)}
CARDS = [card_of(figure) for figure in FIGURES.values()]
