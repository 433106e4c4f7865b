"""A quantity's value with its unit: shown in the real unit, and read when it is typed in either unit."""

import math
import re
from dataclasses import replace
from typing import SupportsFloat

from rotor_core import RealUnits
from rotor_core.model.parameters import Parameter
from rotor_core.model.quantity import Quantity, RealUnit
from rotor_core.quantities import ALL_PARAMETERS

from ..text import current_language, tr
from .link_parameters import Number
from .number_format import plain_text, pretty, read_number, write_number
from .settings import Settings

REAL_DIGITS = 4
"""The significant digits of a field in a real unit."""
_GROUPED_BY_A_POINT = re.compile(r"[1-9]\d{0,2}\.\d\d0")


def amount(quantity: Quantity, value: SupportsFloat, real: bool = False, digits: int = 4) -> str:
    """A value that is in the real unit or the model's already, with that unit: "pH 6", "2 kT"."""
    return tr(quantity.with_unit(pretty(value, digits), real))


def equivalent(quantity: Quantity, value: float, settings: Settings) -> str:
    """A value of the model in its other unit, to stand beside it; empty if there is none to show."""
    unit = quantity.real_unit or quantity.second_unit
    if unit is None or not (unit.always_shown or settings.real) or value == math.inf:
        return ""
    written = tr(unit.beside(pretty(unit.from_model(settings.units, value), 3)))
    return tr("{amount} {kind}", amount=written, kind=unit.kind) if unit.kind else written


def shows_real_unit(parameter: Parameter, settings: Settings) -> bool:
    """Whether a parameter's control is in its real unit. The built-in lessons always speak of pH and pKa."""
    if not (parameter.real_unit and parameter.follows_real_units):
        return False
    return settings.real or (parameter.real_unit.always_shown and settings.lesson not in ("none", "own"))


def in_unit(parameter: Parameter, unit: RealUnit, units: RealUnits) -> Parameter:
    """A parameter as if it had been declared in another unit, with limits to the digits of its field."""
    low, high = sorted(
        float(write_number(unit.from_model(units, end), REAL_DIGITS)) for end in parameter.limits
    )
    first, last = (float(write_number(unit.from_model(units, end), 2)) for end in parameter.slider)
    return replace(
        parameter,
        label=parameter.label_in(real=True),
        symbol="",
        explanation=parameter.real_explanation or parameter.explanation,
        unit=unit.symbol,
        limits=(low, high),
        slider=parameter.real_slider or (max(first, low), min(last, high)),
        logarithmic=parameter.is_rate,
    )


def _number_in(unit: RealUnit, text: str) -> str | None:
    """The number of a text that names this unit, in any of its spellings; None if it does not."""
    typed = plain_text(text).removesuffix(unit.kind).rstrip()
    for spelling, size in {unit.symbol: 1, **unit.spellings}.items():
        written = ".?".join(map(re.escape, plain_text(spelling).split("·")))
        bare, found = re.subn(f"^{written} ?=?|{written}$", "", typed)
        if found and (number := read_number(bare)) is not None:
            return bare if size == 1 else write_number(number * size)
    return None


def _as_in_english(parameter: Parameter, typed: str) -> str:
    """What was typed, with a decimal point and the English unit in place of the language's own."""
    real = parameter.real_unit
    for word in (real.kind, real.symbol, parameter.unit) if real else (parameter.unit,):
        if tr(word) != word:
            typed = re.sub(rf"(?i){re.escape(tr(word))}\s*$", word, typed)
    return typed.replace(current_language().decimal_mark, ".")


def read_typed(parameter: Parameter, typed: str, settings: Settings) -> float:
    """The model's value of what was typed. A number without a unit is in the unit that the control shows.

    A refusal gives the allowed range in the unit that was typed.
    """
    unit, text = parameter.real_unit or parameter.second_unit, _as_in_english(parameter, typed)
    number = _number_in(unit, text) if unit and read_number(text) is None else None
    names_model_unit = plain_text(text).endswith(plain_text(parameter.unit))
    if unit is None or (number is None and (names_model_unit or not shows_real_unit(parameter, settings))):
        return Number(parameter).read(parameter.key, text, typed)
    value = Number(in_unit(parameter, unit, settings.units)).read(parameter.key, number or text, typed)
    present = settings.by_key[parameter.key]
    if value == math.inf:
        return value
    if value == float(write_number(unit.from_model(settings.units, present), REAL_DIGITS)):
        return present  # the field shows this already, and has lost the other digits
    low, high = parameter.limits
    return min(max(float(write_number(unit.to_model(settings.units, value), 9)), low), high)


def _did_you_mean(taken: str, meant: str) -> str:
    return tr("That was taken as {taken}. If you meant {meant}, type “{meant}”", taken=taken, meant=meant)


def typing_hint(key: str, text: str, settings: Settings) -> str:
    """A question about a bare number that was probably meant otherwise.

    It may be far likelier in the control's other unit, as 7 is in pH. Or it looks like "20.000", which is
    twenty thousand where the decimal mark is a comma. A slider sends no zero at the end, so none is asked.
    """
    parameter, number = ALL_PARAMETERS.get(key), read_number(text)
    has_thousands = current_language().decimal_mark == "," and _GROUPED_BY_A_POINT.fullmatch(text.strip())
    if parameter and number and has_thousands and parameter.allows(1000 * number):
        return _did_you_mean(pretty(number, 6), str(round(1000 * number)))
    if not (parameter and parameter.real_unit and parameter.real_unit.before_number and number):
        return ""
    is_real = shows_real_unit(parameter, settings)
    likely = parameter.slider if is_real else (1, 14)
    if not likely[0] <= number <= likely[1]:
        return ""
    return _did_you_mean(*(amount(parameter, number, real) for real in (is_real, not is_real)))
