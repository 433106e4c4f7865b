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
"""Rotors × samples, at 17 bytes each."""
MAX_ROTOR_TIME = 1e8
"""Rotors × duration."""
MAX_DRAWS = 5e8
CALL_COST = 200
"""NumPy's overhead for one leap of all rotors, as a number of rotors."""


@dataclass(frozen=True, eq=False)
class Run(ComparedByValue):
    """Trajectories. All but `times` are arrays of rotors × times."""

    times: Array
    position: Array
    """In steps, not wrapped. It starts between 0 and 1."""
    protons: NDArray[np.int64]
    """Net protons taken up from channel 1 since the start."""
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
    """Follow independent rotors for `duration` τ0 from the steady state, at `samples` even times.

    The same seed gives the same run. A NumPy `Generator` is drawn from, and so moves on.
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
