"""The sign of a measured voltage, which biologists write the other way round."""

from ..model.arrays import Array
from ..model.message import N_
from ..model.quantity import Quantity

OPPOSING_VOLTAGE = N_(
    "These voltages are negative, and so oppose the motor: here a positive one drives it. "
    "If they are inside minus outside, as biologists write Δψ, turn their sign."
)


def are_opposing_voltages(quantity: Quantity, values: Array) -> bool:
    """Whether these are values of a voltage, of which some are negative and none is positive."""
    return quantity.unit_in(True) == "mV" and bool(values.min() < 0 >= values.max())
