import numpy as np
import pytest
from scipy.integrate import quad
from scipy.linalg import expm

from rotor_core import (
    Rotor,
    effective_diffusion,
    path_fluxes,
    relax,
    simulate,
    steady_densities,
    steady_state,
)
from rotor_core.dynamics.chain import jump_chain
from tests import oracle
from tests.cases import KINDS, assert_agrees, close, random_fields, random_rotors

SHAPED = {
    "barrier_p": 1,
    "barrier_d": 2,
    "k_off": 30,
    "shapes": {"p_right": [(0, 1), (0.4, -2), (0.4, 0), (1, 2)]},
}


class TestDensitiesAndFluxes:
    def test_densities_hold_the_steady_probabilities(self):
        rotor = Rotor(**SHAPED)
        held = [
            quad(lambda x, i=i: steady_densities(rotor, x)[i], 0, 1, points=[0.5, 0.7])[0] for i in (0, 1)
        ]
        protonated = steady_state(rotor).protonated
        assert held == close([1 - protonated, protonated])

    def test_each_flux_obeys_the_smoluchowski_equation(self):
        rotor, h = Rotor(barrier_p=1, barrier_d=2, k_off=30, diffusion_ratio=3), 1e-5
        for path, flux in path_fluxes(rotor).items():
            x = 0.2 if path.endswith("left") else 0.8
            before, here, after = steady_densities(rotor, [x - h, x, x + h])[path[0] == "p"]
            diffusion = 1.5 if path[0] == "p" else 0.5
            assert flux == close(-diffusion * ((after - before) / (2 * h) + rotor.load * here), rel=1e-7)

    def test_fluxes_add_up_to_the_flows(self):
        rotor = Rotor(**random_fields(20, 500, size=4))
        flux, state = path_fluxes(rotor), steady_state(rotor)
        assert flux["d_left"] + flux["p_left"] == close(state.rotation, rel=1e-7)
        assert flux["p_right"] - flux["p_left"] == close(state.proton_flow, rel=1e-7)

    def test_a_position_off_the_ring_is_refused(self):
        with pytest.raises(ValueError, match="position must be a number from 0 to 1"):
            steady_densities(Rotor(), 1.5)


class TestEffectiveDiffusion:
    @pytest.mark.parametrize(
        "rotor", [*random_rotors(21, 7, size=6), *random_rotors(22, 7, size=30), *random_rotors(24, 9)]
    )
    def test_agrees_with_an_independent_solution(self, rotor):
        assert effective_diffusion(rotor) == close(oracle.diffusion(rotor), rel=1e-8)

    @pytest.mark.parametrize(
        "fields",
        [
            {"phi_p": -57, "barrier_p": -57, "phi_d": -45, "barrier_d": -45, "load": -31, "g0": -3.6},
            {"phi_p": -54, "barrier_p": -54, "phi_d": 25, "barrier_d": -47, "load": -1e-11, "g0": 21},
            {"phi_p": -52, "barrier_p": np.inf, "phi_d": -2, "barrier_d": -17, "load": 7e-9, "g0": 27},
        ],
    )
    def test_keeps_its_digits_where_the_ring_slips_far_between_two_changes_of_state(self, fields):
        rotor = Rotor(**fields, k_off=1e-5)
        assert effective_diffusion(rotor) == close(oracle.diffusion(rotor))

    def test_broadcasts(self):
        shapes = {"p_right": [(0, 0), (0.3, 4), (0.3, -1), (1, 0)]}
        loads, rates = [-3, 0, 0.4], [0.1, np.inf]
        each = [[effective_diffusion(Rotor(load=u, k_off=k, shapes=shapes)) for u in loads] for k in rates]
        assert effective_diffusion(Rotor(load=loads, k_off=np.c_[rates], shapes=shapes)) == close(
            np.array(each)
        )

    def test_a_free_ring_diffuses_freely_at_any_load(self):
        assert effective_diffusion(Rotor(barrier_p=0, barrier_d=0, load=[-60, 0, 3])) == close([0.5] * 3)

    def test_the_einstein_relation_holds_between_high_barriers(self):
        calm = {"c2": 1e-6, "barrier_p": 55, "barrier_d": 50, "phi_p": 58, "phi_d": -40, "k_off": 1e-3}
        mobility = steady_state(Rotor(**calm, load=-1e-12)).rotation / 1e-12
        assert effective_diffusion(Rotor(**calm, load=0)) == close(mobility)


@pytest.mark.parametrize("rotor", list(random_rotors(23, 30, size=5)))
def test_the_chain_has_the_exact_steady_state(rotor):
    chain, state = jump_chain(rotor), steady_state(rotor)
    flux = chain.probability[chain.source] * chain.rate
    assert np.bincount(chain.target, flux) == close(np.bincount(chain.source, flux))
    assert chain.probability @ chain.protonated == close(state.protonated)
    for count, exact in [
        (chain.turns, state.rotation),
        (chain.uptake, state.proton_flow),
        (chain.release, state.proton_flow),
    ]:
        assert flux @ count == pytest.approx(exact, abs=1e-11 * (flux @ np.abs(count)))


def spread_error(rotor):
    """The chain's own long-time spread, from its Poisson equation, against the exact one."""
    chain = jump_chain(rotor)
    generator = np.diag(-chain.leaving)
    np.add.at(generator, (chain.source, chain.target), chain.rate)
    drift = np.bincount(chain.source, chain.rate * chain.turns)
    lead = np.linalg.solve(generator - chain.probability, chain.probability @ drift - drift)
    gain = chain.turns + lead[chain.target] - lead[chain.source]
    return abs((chain.probability[chain.source] * chain.rate) @ gain**2 / 2 / effective_diffusion(rotor) - 1)


def test_the_chains_spread_is_as_close_as_the_docs_say():
    assert max(spread_error(Rotor(**fields)) for fields in KINDS.values()) < 0.001
    assert spread_error(Rotor(load=60, barrier_p=0)) < 0.01
    errors = [spread_error(rotor) for rotor in random_rotors(1, 300, size=5)]
    assert np.all(np.percentile(errors, [99, 100]) < [0.006, 0.023])


class TestSimulate:
    @pytest.mark.parametrize(
        "fields",
        [
            *KINDS.values(),
            SHAPED,
            {"phi_p": -40, "g0": 24, "barrier_p": 60, "k_off": 1e18},
            {"load": 25, "barrier_p": 0},
            {"left_fraction": 0.001, "diffusion_ratio": 30},
        ],
    )
    def test_agrees_with_the_exact_values(self, fields):
        rotor, duration = Rotor(**fields), 100
        run, state = (
            simulate(rotor, duration=duration, rotors=10_000, seed=1, samples=11),
            steady_state(rotor),
        )
        moved = run.position[:, -1] - run.position[:, 0]
        assert_agrees(moved / duration, state.rotation)
        assert_agrees(run.protons[:, -1] / duration, state.proton_flow)
        assert_agrees(run.protonated.mean(axis=1), state.protonated)
        assert_agrees((moved - moved.mean()) ** 2 / (2 * duration), effective_diffusion(rotor))

    @pytest.mark.parametrize("rotor", list(random_rotors(24, 12)))
    def test_covers_extreme_rotors(self, rotor):
        run = simulate(rotor, duration=0.1, rotors=300, seed=1, samples=3)
        assert abs(run.protonated.mean() - steady_state(rotor).protonated) < 0.12

    def test_check_valves_tie_each_step_to_a_proton(self):
        run = simulate(Rotor(barrier_p=np.inf), duration=20, rotors=50, seed=2)
        passed = np.floor(run.position - 0.5)  # channel 1 lies at 0.5
        assert np.array_equal(run.protons, passed - passed[:, :1])
        assert np.array_equal(run.protonated, run.position % 1 > 0.5)

    def test_the_seed_decides_the_run(self):
        first, same, other = (simulate(Rotor(), duration=5, rotors=4, seed=seed) for seed in (1, 1, 2))
        assert first.position.shape == (4, len(first.times))
        assert np.array_equal(first.position, same.position)
        assert not np.array_equal(first.position, other.position)

    @pytest.mark.parametrize(
        ("request_", "message"),
        [
            ({"rotors": 10**9}, "rotors must be a whole number from 1 to"),
            ({"rotors": 2.5}, "rotors must be a whole number"),
            ({"rotors": 10**6}, "rotors × samples must be at most 30,000,000"),
            ({"duration": 1e6, "rotors": 1000}, "rotors × duration must be at most 100,000,000"),
            ({"duration": np.nan}, "duration must be above 0 and at most 1,000,000"),
            ({"seed": -1}, "seed must be a whole number"),
            ({"rotor": Rotor(load=[1, 2])}, "one rotor at a time.*load"),
            (
                {"rotor": Rotor(diffusion_ratio=1e6, barrier_p=0), "duration": 1e5},
                "the limit is 5e.08. Lower duration",
            ),
        ],
    )
    def test_a_bad_or_huge_request_is_refused(self, request_, message):
        with pytest.raises(ValueError, match=message):
            simulate(**{"rotor": Rotor()} | request_)


class TestRelax:
    @pytest.mark.parametrize(
        "fields", [*KINDS.values(), SHAPED, {"left_fraction": 0.001, "diffusion_ratio": 1e6}]
    )
    def test_conserves_probability_and_tends_to_the_steady_state(self, fields):
        rotor = Rotor(**fields)
        result = relax(rotor, [0, 0.01, 0.3, 1e4], start=0.0)
        width = np.diff(result.edges)
        assert (result.deprotonated + result.protonated) @ width == close([1] * 4, rel=1e-12)
        assert result.protonated[[0, -1]] @ width == close([0, steady_state(rotor).protonated])
        exact = steady_densities(rotor, result.edges[:-1] + width / 2)
        assert np.abs(result.deprotonated[-1] - exact.deprotonated) @ width < 1e-3

    @pytest.mark.parametrize("rotor", [*random_rotors(42, 3, size=4), *random_rotors(43, 3)])
    @pytest.mark.parametrize("jumps", [1e-5, 1e-2, 0.1, 0.4, 0.99, 1e3])
    def test_agrees_with_scipys_matrix_exponential(self, rotor, jumps):
        chain = jump_chain(rotor)
        generator = np.diag(-chain.leaving)
        np.add.at(generator, (chain.source, chain.target), chain.rate)
        time = float(f"{jumps / chain.leaving.max():.3g}")
        fastest = chain.leaving.argmax()
        start, protonated = chain.position[fastest], chain.protonated[fastest]
        result = relax(rotor, [0, time], start=start, protonated=protonated)
        cells = np.array([result.deprotonated, result.protonated]) * np.diff(result.edges)
        before, after = cells[chain.protonated.astype(int), :, chain.cell].T
        assert after == pytest.approx(before @ expm(generator * time), rel=0, abs=2e-15 * max(1, jumps))
        assert after.min() >= 0

    def test_converges_at_second_order_on_a_drifting_gaussian(self):
        rotor, time, errors = Rotor(barrier_p=0, barrier_d=0, load=3), 0.05, []
        for refine in (1, 2, 4):
            result = relax(rotor, [time], start=0.25, refine=refine)
            x = (result.edges[:-1] + result.edges[1:]) / 2 - 0.25 + 1.5 * time + np.arange(-3, 4)[:, None]
            exact = (np.exp(-(x**2) / (2 * time)) / np.sqrt(2 * np.pi * time)).sum(axis=0)
            errors.append(np.abs(result.deprotonated[0] + result.protonated[0] - exact).mean())
        assert -np.diff(np.log2(errors)) == pytest.approx([2, 2], abs=0.1)

    def test_converges_at_second_order_through_channels_and_barriers(self):
        results = [relax(Rotor(barrier_p=2, k_off=20), [0.1], start=0.25, refine=r) for r in (2, 4, 8)]
        held = [result.protonated[0] @ np.diff(result.edges) for result in results]
        assert np.log2((held[0] - held[1]) / (held[1] - held[2])) == pytest.approx(2, abs=0.1)

    @pytest.mark.parametrize(
        ("times", "start", "message"),
        [([1], 0.8, "behind a check valve"), ([2, 1], 0.2, "times must be"), ([1], 2, "start must be")],
    )
    def test_bad_input(self, times, start, message):
        with pytest.raises(ValueError, match=message):
            relax(Rotor(), times, start=start)
