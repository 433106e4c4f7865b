"""The model package against the plain ways of doing the same."""

import bisect
import itertools
import random
from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from rotor_core import Rotor, effective_diffusion, simulate, steady_state
from rotor_core.dynamics.chain import jump_chain
from rotor_core.exact.network import PATH_ENDS
from rotor_core.exact.paths import paths_of
from rotor_core.model.arrays import Array
from rotor_core.model.chemistry import binding_ratios

from .measure import growth, megabytes, row, seconds


def _many(count: int) -> Rotor:
    def between(low: float, high: float) -> Array:
        return rng.uniform(low, high, count)

    rng = np.random.default_rng(0)
    return Rotor(
        phi_p=between(-3, 3),
        phi_d=between(-3, 3),
        barrier_p=between(-3, 3),
        load=between(-3, 3),
        c1=10 ** between(-8, -5),
        c2=10 ** between(-9, -6),
        g0=between(-20, -12),
    )


def _linear_solve(rotor: Rotor) -> Array:
    """The rotation from the same path integrals, with one 4×4 system for each rotor."""
    paths, count = paths_of(rotor), np.size(rotor.load)
    rates, held = np.zeros((4, 4, count)), np.zeros((4, count))
    for name, path in paths.items():
        a, b = PATH_ENDS[name]
        for node, sign in (a, -1), (b, 1):
            rates[node, a] += sign * path.forward
            rates[node, b] -= sign * path.backward
        held[a] += path.held_forward
        held[b] += path.held_backward
    bind_1, bind_2 = binding_ratios(rotor)
    matrix = np.zeros((4, 4, count))
    matrix[0], matrix[1] = held, rates[0] + rates[1]
    matrix[2, 0], matrix[2, 1], matrix[3, 3], matrix[3, 2] = bind_1, -1, bind_2, -1
    density = np.linalg.solve(matrix.transpose(2, 0, 1), np.eye(4)[0]).T
    left = [(paths[name], *PATH_ENDS[name]) for name in ("d_left", "p_left")]
    return np.sum([path.forward * density[a] - path.backward * density[b] for path, a, b in left], axis=0)


def solver() -> Iterator[str]:
    million = _many(10**6)
    ours, plain = partial(steady_state, million), partial(_linear_solve, million)
    np.testing.assert_allclose(ours().rotation, plain(), atol=1e-9)
    new, old = seconds(ours), seconds(plain)
    yield row(
        "A million rotors: times faster than `numpy.linalg.solve`", f"{new:.2f} and {old:.2f} s", old / new, 2
    )
    yield row("A million rotors: MB at the peak", "seven results included", megabytes(ours), most=500)
    yield from growth("a million rotors", ours, partial(steady_state, _many(10**7)))

    loads, tunings = np.linspace(-2, 8, 200), np.linspace(-28, -4, 200)
    new = seconds(lambda: steady_state(Rotor(load=loads, g0=tunings[:, None])))
    old = seconds(
        lambda: [steady_state(Rotor(load=u, g0=g)) for u, g in itertools.product(loads, tunings)], 1
    )
    yield row(
        "A 200×200 map: times faster than a call for each point", f"{new:.4f} and {old:.1f} s", old / new, 50
    )

    shaped = [
        Rotor(load=loads, shapes={"p_right": np.column_stack([x := np.linspace(0, 1, n), np.sin(9 * x)])})
        for n in (200, 2000)
    ]
    yield from growth("200 knots, at 200 loads", *(partial(steady_state, rotor) for rotor in shaped))


def noise() -> Iterator[str]:
    def repeated(work: Callable[[], object]) -> float:
        return seconds(lambda: [work() for _ in range(50)], 5) / 50

    curve, long = (Rotor(load=np.linspace(-2, 8, count)) for count in (241, 2410))
    spread, mean, ten = (
        repeated(partial(function, rotor))
        for function, rotor in (
            (effective_diffusion, curve),
            (steady_state, curve),
            (effective_diffusion, long),
        )
    )
    measure = "A curve of 241 points: the effective diffusion's time over the steady state's"
    yield row(measure, f"{1e3 * spread:.2f} and {1e3 * mean:.2f} ms", spread / mean, most=50)
    yield row(
        "Time for ten times the points", f"{1e3 * ten:.2f} and {1e3 * spread:.2f} ms", ten / spread, most=12
    )
    yield from growth(
        "100,000 effective diffusions", *(partial(effective_diffusion, _many(n)) for n in (10**5, 10**6))
    )


def _gillespie(rotor: Rotor, duration: float, rotors: int) -> list[int]:
    """One jump at a time, on the same chain, with nothing but lists in the loop."""
    chain, rng = jump_chain(rotor), random.Random(1)
    ways = [chain.source == state for state in range(len(chain.cell))]
    table = [
        (chain.rate[w].cumsum().tolist(), chain.target[w].tolist(), chain.turns[w].tolist()) for w in ways
    ]
    ends = []
    for state in rng.choices(range(len(table)), chain.probability.tolist(), k=rotors):
        time, turned = 0.0, 0
        while (time := time + rng.expovariate((way := table[state])[0][-1])) < duration:
            jump = bisect.bisect(way[0], rng.random() * way[0][-1])
            state, turned = way[1][jump], turned + way[2][jump]
        ends.append(turned)
    return ends


def simulation() -> Iterator[str]:
    usual = partial(simulate, Rotor(), duration=50, rotors=1000, seed=1)
    new, old = seconds(usual), seconds(lambda: _gillespie(Rotor(), 50, 1000), 1)
    yield row(
        "1,000 rotors over 50 τ0: times faster than a Gillespie loop",
        f"{new:.3f} and {old:.1f} s",
        old / new,
        20,
    )
    yield from growth("the rotors", usual, partial(usual, rotors=10_000))
    yield from growth("the duration and samples", usual, partial(usual, duration=500, samples=2001))
    stiff = seconds(partial(simulate, Rotor(barrier_p=60, phi_p=-40, g0=24, k_off=1e18), 50, 1000, 1))
    yield row("A stiff rotor's time over the usual one's", f"{stiff:.3f} and {new:.3f} s", stiff / new)
