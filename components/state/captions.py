"""Settings in words, for captions and for paper."""

import math

from rotor_core import Rotor

from .number_format import listed, pretty
from .pins import UNIT_KEYS
from .real_units import equivalent
from .settings import CONTROLS, MAIN_CONTROLS, Settings

PATH_NAMES = {
    "p_right": "Protonated, working",
    "d_left": "Empty, working",
    "p_left": "Protonated, barrier",
    "d_right": "Empty, barrier",
}


def setting_in_words(name: str, settings: Settings) -> str:
    """Such as "protons in 10⁻⁶ mol/L (pH 6)"."""
    declared, value = CONTROLS[name], settings[name]
    amount = declared.infinity if value == math.inf else f"{pretty(value, 6)} {declared.unit}".rstrip()
    text = f"{declared.label[0].lower()}{declared.label[1:]} {amount}"
    return f"{text} ({other})" if (other := equivalent(name, settings)) else text


def shaped_paths(rotor: Rotor) -> str:
    return listed(
        [f"“{PATH_NAMES[path]}” ({len(knots)} knots)" for path, knots in (rotor.shapes or {}).items()]
    )


def rotor_in_words(settings: Settings) -> str:
    """The main parameters, and the others where they matter."""
    names = [
        name
        for name, declared in CONTROLS.items()
        if name in MAIN_CONTROLS
        or settings[name] != declared.default
        or (settings.real and name in UNIT_KEYS)
    ]
    text = f"The rotor: {', '.join(setting_in_words(name, settings) for name in names)}."
    return f"{text} Shaped paths: {shaped_paths(settings.rotor)}." if settings.rotor.shapes else text
