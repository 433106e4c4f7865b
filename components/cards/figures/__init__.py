"""The paper's six figures. To add one, declare it in a file here and list it below."""

from . import fig3, fig5, fig6, fig9, fig10, fig11

FIGURES = {str(module.FIGURE.number): module.FIGURE for module in (fig3, fig5, fig6, fig9, fig10, fig11)}
