"""The views. To add one, declare its `VIEW` in a module here and list it below."""

from . import efficiency, figures_view, landscape, rotor, theory

VIEWS = {
    "figures": figures_view.VIEW,
    "rotor": rotor.VIEW,
    "efficiency": efficiency.VIEW,
    "landscape": landscape.VIEW,
    "theory": theory.VIEW,
}
