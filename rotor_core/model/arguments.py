"""Taking numbers from a caller, and showing them in the message when they are refused."""

from decimal import ROUND_DOWN, Context

import numpy as np

from .arrays import Array, Value

LONGEST_QUOTE = 40


def exactly(number: float) -> str:
    """A number with as many digits as tell it from every other: 60.0000001 must not read as 60."""
    short = f"{number:g}"
    return short if float(short) == number else repr(float(number)).removesuffix(".0")


def at_most(limit: float) -> str:
    """A computed limit to four digits, rounded towards zero so that no number past it reads the same."""
    return exactly(float(Context(prec=4, rounding=ROUND_DOWN).create_decimal(repr(float(limit)))))


def quoted(value: object) -> str:
    """The `repr` of a value, for a message; a long one is cut short with an ellipsis."""
    text = repr(value.item() if isinstance(value, np.generic) else value)
    return text if len(text) <= LONGEST_QUOTE else f"{text[:LONGEST_QUOTE]}…"


def as_numbers(name: str, value: object, wanted: str = "a number, or a list or array of numbers") -> Value:
    """A float, or a new array of floats from a list, tuple, array or Series. `wanted` words the error."""
    if isinstance(value, float):
        return float(value)
    try:
        given = np.asarray(value)
        if given.dtype.kind not in "fiuO" or value is None:
            raise TypeError
        array = given.astype(float)
    except (TypeError, ValueError, OverflowError):
        raise ValueError(f"{name} must be {wanted}; got {quoted(value)}") from None
    return array if array.ndim else float(array)


def not_negative(name: str, value: object) -> Value:
    """`value` as a float or an array of floats; `ValueError` if any is negative."""
    sizes = as_numbers(name, value)
    if np.any(sizes < 0):
        raise ValueError(f"{name} cannot be negative: give 0 or more; got {exactly(np.nanmin(sizes))}")
    return sizes


def positive(name: str, value: object) -> Value:
    """`value` as a float or an array of floats; `ValueError` unless all are above 0."""
    sizes = as_numbers(name, value)
    if np.any(sizes <= 0):
        raise ValueError(f"{name} must be above 0; got {exactly(np.nanmin(sizes))}")
    return sizes


def checked_real(real: object) -> bool:
    """The choice between real units and the model's; `ValueError` unless it is True or False."""
    if not isinstance(real, bool | np.bool_):
        raise ValueError(f"real must be True for real units or False for the model's; got {quoted(real)}")
    return bool(real)


def checked_notes(notes: object) -> list[str]:
    """A copy of a list of notes; `ValueError` unless they are strings."""
    if not isinstance(notes, list | tuple) or not all(isinstance(note, str) for note in notes):
        raise ValueError(f"notes must be a list of strings; got {quoted(notes)}")
    return list(notes)


def finite_column(name: str, values: object) -> Array:
    """A read-only copy of a flat list or array; `ValueError` unless it holds finite numbers alone."""
    wanted = "a flat list or array of numbers"
    array = as_numbers(name, values, wanted)
    if not isinstance(array, np.ndarray) or array.ndim != 1 or not array.size:
        raise ValueError(f"{name} must be {wanted}; got {quoted(values)}")
    if isinstance(values, np.ma.MaskedArray):
        array[values.mask] = np.nan
    if not (finite := np.isfinite(array)).all():
        index = int(finite.argmin())
        raise ValueError(f"{name} must be finite; got {array[index]} at index {index}, so drop that point")
    array.flags.writeable = False
    return array
