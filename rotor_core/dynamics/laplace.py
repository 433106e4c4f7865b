"""The inverse Laplace transform of a smooth density, as a Fourier series along the Bromwich line.

The method is that of Dubner and Abate (J. ACM 15, 115, 1968), with a smooth filter on the series. It stays
to the right of every pole, so it needs to know nothing of them, and a stiff rotor costs no more than another.
"""

import math
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from ..model.arrays import Array

Complex = NDArray[np.complex128]

DAMPING = 11.0
"""The next period of the series adds e^(−2·DAMPING) of itself, and rounding grows by e^DAMPING."""
_TERMS = np.arange(140)
_FILTER = np.array([math.erfc((term - 95) / 7.7) / 2 for term in _TERMS]) / np.where(_TERMS, 1, 2)
"""The weights of the terms. They fall so gently that what happens near t = 0 leaves no ripple."""


def inverse_laplace(transform: Callable[[Complex], Complex], times: Array) -> Array:
    """Functions of time, as rows, from a `transform` that gives their rows at an array of Laplace variables.

    The times between one power of two and the next share one series.
    """
    share, exponent = np.frexp(times)
    exponents, which = np.unique(exponent, return_inverse=True)
    variables = (DAMPING + 1j * np.pi * _TERMS)[:, None] * np.ldexp(1.0, -exponents)
    terms = transform(variables.ravel()).reshape(-1, *variables.shape) * _FILTER[:, None]
    turn, total = np.exp(1j * np.pi * share), np.zeros((len(terms), len(times)), complex)
    for term in _TERMS[::-1]:
        total = total * turn + terms[:, term, which]
    return np.ldexp(total.real * np.exp(DAMPING * share), -exponent)
