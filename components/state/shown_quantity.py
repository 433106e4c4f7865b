"""A quantity in the page's units. A card computes in the model's, and converts all that it shows here."""

from typing import NamedTuple, SupportsFloat

import numpy as np

from rotor_core.model.arrays import Array
from rotor_core.model.quantity import Quantity

from ..text import tr
from .real_units import amount
from .settings import Settings


class ShownQuantity(NamedTuple):
    """A quantity's words and numbers under these settings. One that has no real unit stays as it is."""

    quantity: Quantity
    settings: Settings

    @property
    def label(self) -> str:
        return tr(self.quantity.label_in(self.settings.real))

    @property
    def unit(self) -> str:
        return tr(self.quantity.unit_in(self.settings.real))

    def title(self, with_symbol: bool = False) -> str:
        """The title of an axis or a column. A symbol stands for the value in the model's unit alone."""
        return tr(self.quantity.title(self._is_real, with_symbol and not self._is_real))

    def values(self, model_values: Array) -> Array:
        """The model's values, in the page's unit."""
        if not self._is_real:
            return model_values
        return np.asarray(self.quantity.to_real(self.settings.units, model_values))

    def value(self, model_value: SupportsFloat) -> float:
        """One value of the model, in the page's unit."""
        return float(self.values(np.asarray(float(model_value))))

    def span(self, model_span: tuple[float, float]) -> tuple[float, float]:
        """A range of the model's values, in the page's unit."""
        return self.value(model_span[0]), self.value(model_span[1])

    def amount(self, model_value: SupportsFloat, digits: int = 4) -> str:
        """A value of the model, written with the page's unit."""
        return amount(self.quantity, self.value(model_value), self._is_real, digits)

    def to_model(self, value: float) -> float:
        """A place on an axis, in the model's unit."""
        return float(self.quantity.to_model(self.settings.units, value)) if self._is_real else value

    def span_to_model(self, span: tuple[float, float] | None) -> tuple[float, float] | None:
        """The part of an axis that is on the screen, if that is known, in the model's unit."""
        return span and (self.to_model(span[0]), self.to_model(span[1]))

    @property
    def _is_real(self) -> bool:
        return self.settings.real and self.quantity.real_unit is not None
