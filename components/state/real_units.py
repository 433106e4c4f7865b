"""A quantity's value with its unit: shown in the real unit, and read when it is typed in that unit."""

import math
import re
from typing import SupportsFloat

from rotor_core import RealUnits
from rotor_core.model.quantity import Quantity
from rotor_core.quantities import ALL_PARAMETERS

from ..text import fill
from .number_format import plain_text, pretty, read_number, write_number
from .settings import Settings


def amount(quantity: Quantity, value: SupportsFloat, real: bool = False, digits: int = 4) -> str:
    """A value that is in the real unit or the model's already, with that unit: "pH 6", "2 kT"."""
    unit, number = quantity.unit_in(real), pretty(value, digits)
    if quantity.real_unit and quantity.real_unit.before_number and unit == quantity.real_unit.symbol:
        return f"{unit} {number}"
    return f"{number} {unit.removeprefix('1')}".rstrip()


def equivalent(quantity: Quantity, value: float, settings: Settings) -> str:
    """A value of the model in the real unit, to stand beside it; empty if there is none to show."""
    unit = quantity.real_unit
    if unit is None or not (unit.always_shown or settings.real) or value == math.inf:
        return ""
    return f"{amount(quantity, quantity.to_real(settings.units, value), True, 3)} {unit.kind}".rstrip()


def in_model_units(key: str, text: str, units: RealUnits) -> str:
    """Turn "pH 7" or "120 mV" into the parameter's own unit, and leave any other text as it is."""
    unit = ALL_PARAMETERS[key].real_unit if key in ALL_PARAMETERS else None
    if unit is None or read_number(text) is not None:
        return text
    typed = plain_text(text).removesuffix(unit.kind).rstrip()
    for spelling, size in {unit.symbol: 1, **unit.spellings}.items():
        written = ".?".join(map(re.escape, plain_text(spelling).split("·")))
        bare, found = re.subn(f"^{written} ?=?" if unit.before_number else f"{written}$", "", typed)
        if found and (number := read_number(bare)) is not None and abs(number * size) < 1e30:
            return write_number(unit.to_model(units, number * size), 12)
    return text


def unit_hint(key: str, text: str) -> str:
    """A question about a bare number that is far likelier a pH or a pKa than in its field's own unit."""
    parameter, number = ALL_PARAMETERS.get(key), read_number(text) or 0
    if not (parameter and parameter.real_unit and parameter.real_unit.before_number and 1 <= number <= 14):
        return ""
    taken, meant = (amount(parameter, number, real) for real in (False, True))
    return fill("That was taken as {taken}. If you meant {meant}, type “{meant}”", taken=taken, meant=meant)
