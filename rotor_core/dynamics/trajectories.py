"""Stochastic trajectories of many rotors."""

import numbers
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ..model.arguments import quoted
from ..model.arrays import Array
from ..model.equality import ComparedByValue
from ..model.parameters import whole_number
from ..model.rotor import Rotor, require_single
from .chain import jump_chain
from .leaps import Leaps

MAX_DURATION = 1e6
MAX_VALUES = 30_000_000
"""The limit on rotors × samples, at 17 bytes each."""
MAX_ROTOR_TIME = 1e8
"""The limit on rotors × duration."""
MAX_DRAWS = 5e8
CALL_COST = 200
"""NumPy's overhead for one leap of all rotors, as a number of rotors."""


@dataclass(frozen=True, eq=False)
class Run(ComparedByValue):
    """Simulated trajectories of independent rotors.

    Attributes
    ----------
    times : ndarray
        The times of the samples, in τ0.
    position : ndarray
        x in steps, as rotors × times. It starts between 0 and 1, and is not wrapped.
    protons : ndarray of int
        The net protons taken up from channel 1 since the start, as rotors × times.
    protonated : ndarray of bool
        Whether the site holds a proton, as rotors × times.
    """

    times: Array
    position: Array
    protons: NDArray[np.int64]
    protonated: NDArray[np.bool_]


def _generator(seed: object) -> np.random.Generator:
    if seed is None or isinstance(seed, np.random.Generator):
        return np.random.default_rng(seed)
    if not isinstance(seed, numbers.Integral) or int(seed) < 0:
        raise ValueError(
            f"seed must be a whole number from 0 up, a NumPy Generator or None; got {quoted(seed)}"
        )
    return np.random.default_rng(int(seed))


def simulate(
    rotor: Rotor,
    duration: float = 50,
    rotors: int = 200,
    seed: int | np.random.Generator | None = None,
    *,
    samples: int = 201,
) -> Run:
    """Simulate the trajectories of independent rotors, which start in the steady state.

    Parameters
    ----------
    rotor : Rotor
        The rotor, with energies in kT. Each field must be a single number.
    duration : float, default 50
        The length of the run, in τ0; at most 1e6.
    rotors : int, default 200
        The number of trajectories. rotors × duration may be 1e8, and rotors × samples 3e7.
    seed : int or numpy.random.Generator, optional
        The same seed gives the same run. A Generator is drawn from, and so moves on.
    samples : int, default 201
        The number of evenly spaced times that are recorded, from 0 to `duration`.

    Returns
    -------
    Run
        Each rotor's position (steps), count of protons and state at each time (τ0).

    Raises
    ------
    ValueError
        If the run is past these limits, or the rotor is so fast that it would need over 5e8 random draws.
    """
    require_single(rotor, "simulate")
    if not isinstance(duration, numbers.Real) or not 0 < duration <= MAX_DURATION:
        raise ValueError(
            f"duration must be above 0 and at most {MAX_DURATION:,.0f} τ0; got {quoted(duration)}"
        )
    rotors = whole_number("rotors", rotors, 1, MAX_VALUES // 2)
    samples = whole_number("samples", samples, 2, 1_000_000)
    for name, size, limit in ("samples", samples, MAX_VALUES), ("duration", duration, MAX_ROTOR_TIME):
        if rotors * size > limit:
            asked = f"{float(rotors * size):,}".removesuffix(".0")
            raise ValueError(
                f"rotors × {name} must be at most {limit:,.0f}; got {asked}. Lower either of them"
            )
    rng = _generator(seed)

    with np.errstate(under="ignore"):
        chain = jump_chain(rotor)
        leaps = Leaps(chain, duration / (samples - 1), samples - 1, rotors + CALL_COST)
    if (draws := leaps.count * (samples - 1) * (rotors + CALL_COST)) > MAX_DRAWS:
        raise ValueError(
            f"This rotor moves so fast that the run needs {draws:,} random leaps; the limit is "
            f"{MAX_DRAWS:.0e}. Lower duration to {duration * MAX_DRAWS / draws / 2:.2g} τ0, or use "
            "fewer rotors"
        )

    shape = rotors, samples
    run = Run(
        np.linspace(0, duration, samples), np.empty(shape), np.empty(shape, np.int64), np.empty(shape, bool)
    )
    state = rng.choice(len(chain.cell), rotors, p=chain.probability)
    centres = chain.position
    turns, protons = np.zeros((2, rotors), np.int64)
    for sample in range(samples):
        for _ in range(leaps.count if sample else 0):
            state, turned, carried = leaps.leap(state, rng)
            turns += turned
            protons += carried
        run.position[:, sample] = turns + centres[state]
        run.protons[:, sample] = protons
        run.protonated[:, sample] = chain.protonated[state]
    return run
