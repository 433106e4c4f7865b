"""The views. To add one, declare its `VIEW` in a module here and list it below."""

from . import efficiency, figures, landscape, rotor, theory

VIEWS = {
    "figures": figures.VIEW,
    "rotor": rotor.VIEW,
    "efficiency": efficiency.VIEW,
    "landscape": landscape.VIEW,
    "theory": theory.VIEW,
}
