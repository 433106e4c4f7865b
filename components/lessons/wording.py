"""The quantities in a lesson's words, named and measured as the page's controls and readouts are.

In a template, `{load.name}` is a quantity's label, and `{load:8}` that amount of it, given in the model's
unit. `{load}` is its value on the screen, and `{exact_rotation}` a result's exact one.
"""

import re
from dataclasses import dataclass

from rotor_core.model.quantity import Quantity
from rotor_core.quantities import ALL_PARAMETERS, RESULTS

from ..cards.page_state import PageState
from ..state.number_format import four_digits, pretty, without_a_number
from ..state.real_units import REAL_DIGITS, amount, shows_real_unit
from ..text import fill


@dataclass(frozen=True)
class _Quoted:
    """What stands for one quantity in a template."""

    field: str
    state: PageState

    @property
    def _key(self) -> str:
        return self.field.removeprefix("exact_")

    @property
    def _quantity(self) -> Quantity:
        return ALL_PARAMETERS.get(self._key) or RESULTS[self._key]

    @property
    def _is_real(self) -> bool:
        if self._key in ALL_PARAMETERS:
            return shows_real_unit(ALL_PARAMETERS[self._key], self.state.settings)
        return self.state.settings.real and self._quantity.real_unit is not None

    @property
    def name(self) -> str:
        return self._quantity.label_in(self._is_real)

    def __format__(self, given: str) -> str:
        quantity, settings, key = self._quantity, self.state.settings, self._key
        if given:
            value = float(given)
        elif key in ALL_PARAMETERS:
            value = settings.by_key[key]
        else:
            value = (self.state.shown if key == self.field else self.state.exact)[key]
        if self._is_real:
            value = float(quantity.to_real(settings.units, value))

        if given:  # round enough for a slider to reach
            return amount(quantity, value, self._is_real, digits=3 if abs(value) >= 100 else 2)
        if key in ALL_PARAMETERS:
            return amount(quantity, value, self._is_real, REAL_DIGITS)
        number = pretty(value, 3) if self._is_real else four_digits(value).replace("-", "−")
        return without_a_number(value) or quantity.with_unit(number, self._is_real)


def worded(template: str, state: PageState) -> str:
    """A lesson's template with its quantities filled in."""
    return fill(template, **{field: _Quoted(field, state) for field in re.findall(r"{(\w+)", template)})
