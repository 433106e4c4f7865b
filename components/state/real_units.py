"""The same value in a biologist's units: shown beside a control, and accepted in its field."""

import re
from collections.abc import Callable
from typing import NamedTuple

from rotor_core import RealUnits
from rotor_core.model import chemistry
from rotor_core.model.arrays import Value

from .number_format import plain_text, pretty, read_number, write_number
from .settings import Settings


class Equivalent(NamedTuple):
    template: str
    typed: str
    """A pattern for the unit as it may be typed."""
    of_value: Callable[[RealUnits, float], Value]
    to_value: Callable[[RealUnits, float], Value]
    always: bool = False


_PH = Equivalent(
    "pH {}",
    "^ph ?=?",
    lambda _, c: chemistry.ph(c),
    lambda _, ph: chemistry.concentration_at(max(ph, -300)),  # any lower would overflow
    True,
)
EQUIVALENTS = {
    "c1": _PH,
    "c2": _PH,
    "g0": Equivalent(
        "pKa {}", "^pka ?=?", lambda _, g0: chemistry.pka(g0), lambda _, pka: chemistry.g0_at(pka), True
    ),
    "delta_g0": Equivalent("{} mV", "mv$", RealUnits.membrane_potential, RealUnits.delta_g0),
    "load": Equivalent("{} pN·nm", "pn.?nm$", RealUnits.torque, RealUnits.load),
}


def equivalent(name: str, settings: Settings) -> str:
    """Such as "pH 6"; empty if there is none to show."""
    other = EQUIVALENTS.get(name)
    if other is None or not (other.always or settings.real):
        return ""
    return other.template.format(pretty(other.of_value(settings.units, settings[name]), 3))


def in_model_units(name: str, text: str, settings: Settings) -> str:
    """Turn "pH 7" or "120 mV" into the field's own unit, and leave any other text as it is."""
    if other := EQUIVALENTS.get(name):
        bare, found = re.subn(other.typed, "", plain_text(text))
        if found and (number := read_number(bare)) is not None and abs(number) < 1e6:
            return write_number(other.to_value(settings.units, number), 12)
    return text


def hint(name: str, text: str) -> str:
    """For a bare number that is far likelier as a pH or a pKa than in its field's own unit."""
    other, number = EQUIVALENTS.get(name), read_number(text)
    if other is None or not other.always or number is None or not 1 <= number <= 14:
        return ""
    unit, meant = "kT" if name == "g0" else "mol/L", other.template.format(pretty(number))
    return f"That was taken as {pretty(number)} {unit}. If you meant {meant}, type “{meant}”"
