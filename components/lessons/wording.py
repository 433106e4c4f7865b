"""The quantities in a lesson's words, named and measured as the page's controls and readouts are.

In a template, `{load.name}` is a quantity's label, and `{load:8}` that amount of it, given in the model's
unit. `{load}` is its value on the screen, and `{exact_rotation}` a result's exact one.
"""

from rotor_core.model.message import PLACEHOLDER
from rotor_core.model.quantity import Quantity
from rotor_core.quantities import ALL_PARAMETERS, RESULTS

from ..cards.page_state import PageState
from ..state.number_format import four_digits, pretty, without_a_number
from ..state.real_units import REAL_DIGITS, amount, shows_real_unit
from ..state.settings import Settings
from ..text import tr


def _is_real(key: str, settings: Settings) -> bool:
    if key in ALL_PARAMETERS:
        return shows_real_unit(ALL_PARAMETERS[key], settings)
    return settings.real and RESULTS[key].real_unit is not None


def _quoted(placeholder: str, state: PageState) -> str:
    """What stands for one placeholder of a template."""
    field, _, given = placeholder.removesuffix(".name").partition(":")
    key, settings = field.removeprefix("exact_"), state.settings
    quantity: Quantity = ALL_PARAMETERS.get(key) or RESULTS[key]
    is_real = _is_real(key, settings)
    if placeholder.endswith(".name"):
        return quantity.label_in(is_real)
    if given:
        value = float(given)
    elif key in ALL_PARAMETERS:
        value = settings.by_key[key]
    else:
        value = (state.shown if key == field else state.exact)[key]
    if is_real:
        value = float(quantity.to_real(settings.units, value))

    if given:  # round enough for a slider to reach
        return amount(quantity, value, is_real, digits=3 if abs(value) >= 100 else 2)
    if key in ALL_PARAMETERS:
        return amount(quantity, value, is_real, REAL_DIGITS)
    number = pretty(value, 3) if is_real else four_digits(value).replace("-", "−")
    return without_a_number(value) or quantity.with_unit(number, is_real)


def worded(template: str, state: PageState) -> str:
    """A lesson's template in the visitor's language, with its quantities filled in."""
    return tr(template, **{each: _quoted(each, state) for each in PLACEHOLDER.findall(template)})
