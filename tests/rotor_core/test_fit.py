"""`fit` on seeded synthetic measurements, whose truth is known."""

import pickle
import re
from dataclasses import replace

import numpy as np
import pytest
from scipy import optimize, stats

from rotor_core import (
    Estimate,
    Measurements,
    RealUnits,
    Rotor,
    fit,
    read_measurements,
    stall_load,
    steady_state,
    sweep,
)
from rotor_core.quantities import ALL_PARAMETERS, AXES, RESULTS
from rotor_core.studies.exploring import Exploration
from tests.cases import close
from tests.examples import examples
from tests.processes import ROOT

LOAD = np.linspace(0, 6, 25)
LEAKY = Rotor(g0=-15, barrier_p=2)
TWIN = (-17.607, 4.607)
"""The g0 and barrier_p that give the rotation of `LEAKY` at every load."""


def measured(rotor=LEAKY, result="rotation", noise=0.01, seed=1, load=LOAD, errors=True):
    exact = getattr(steady_state(replace(rotor, load=load)), result)
    y = np.random.default_rng(seed).normal(exact, noise)
    return Measurements(load, y, noise if errors else None, axes=("load", result))


def values(result):
    return [each.value for each in result.estimates.values()]


def holds(result, **truth):
    return all(
        result.estimates[key].low <= value <= result.estimates[key].high for key, value in truth.items()
    )


@pytest.mark.parametrize("start", [Rotor(), Rotor(g0=-25, barrier_p=np.inf), Rotor(g0=60, barrier_p=-60)])
def test_both_twins_are_reported_from_any_start(start):
    result = fit(measured(), ["g0", "barrier_p"], start)
    (other,) = result.alternatives
    assert np.array(sorted([values(result), values(other)])) == pytest.approx(
        np.array([TWIN, (-15, 2)]), abs=0.05
    )
    assert other.chi2 == close(result.chi2, 1e-5)
    assert holds(result, g0=-15, barrier_p=2)
    assert holds(result, g0=TWIN[0], barrier_p=TWIN[1])
    assert "More than one rotor" in str(result)


def test_of_two_equal_rotors_the_nearer_comes_first():
    for g0, barrier in (-15, 2), TWIN:
        result = fit(measured(), ["g0", "barrier_p"], Rotor(g0=g0 + 0.3, barrier_p=barrier))
        assert result.rotor.g0 == pytest.approx(g0, abs=0.05)


@pytest.mark.parametrize("errors", [True, False])
@pytest.mark.parametrize("load", [LOAD[::3], np.array([2.0])], ids=["series", "one point"])
def test_a_second_series_settles_the_twins(errors, load):
    data = [measured(errors=errors), measured(result="proton_flow", seed=2, load=load, errors=errors)]
    result = fit(data, ["g0", "barrier_p"], Rotor(g0=TWIN[0], barrier_p=TWIN[1]))
    assert result.alternatives == []
    assert holds(result, g0=-15, barrier_p=2)
    assert result.estimates["g0"].high - result.estimates["g0"].low < 0.1
    assert (result.dof, [len(each) for each in result.residuals]) == (23 + len(load), [25, len(load)])


def test_the_ends_are_where_the_profile_has_risen_by_3_84():
    data = [measured(noise=0.05), measured(result="proton_flow", noise=0.05, seed=2)]
    result = fit(data, ["g0", "barrier_p"])

    def chi2(g0, barrier):
        state = steady_state(Rotor(g0=g0, barrier_p=barrier, load=LOAD))
        return sum(np.square((each.y - getattr(state, each.axes[1])) / 0.05).sum() for each in data)

    assert chi2(*values(result)) == close(result.chi2)
    for end in result.estimates["g0"].low, result.estimates["g0"].high:
        profile = optimize.minimize_scalar(lambda barrier, g0=end: chi2(g0, barrier), bounds=(0, 4)).fun
        assert profile - result.chi2 == pytest.approx(3.841, abs=0.03)


def test_a_high_barrier_has_a_lower_bound_alone():
    result = fit(measured(Rotor(barrier_p=np.inf), seed=3), ["barrier_p"], Rotor(barrier_p=0))
    barrier = result.estimates["barrier_p"]
    assert 4 < barrier.low < 10
    assert barrier.high == np.inf
    assert str(barrier).startswith("at least ")
    exact = Measurements(
        LOAD, steady_state(Rotor(barrier_p=np.inf, load=LOAD)).rotation, 0.01, axes=("load", "rotation")
    )
    assert fit(exact, ["barrier_p"], Rotor(barrier_p=0)).rotor.barrier_p == np.inf


def test_an_estimate_in_words():
    assert str(Estimate(-15.0123, -15.0461, -14.9787)) == "-15.012 (-15.046 to -14.979)"
    assert str(Estimate(444.4, 216.3, 18612)) == "444 (216 to 18600)"
    assert str(Estimate(1, -np.inf, 2.345)) == "at most 2.35"
    assert str(Estimate(14, 14, 14)) == "14 (14 at both ends)"
    assert str(Estimate(284, 284 - 1e-9, 284 + 1e-9)) == "284 (284 at both ends)"


def test_what_only_counts_as_a_sum_cannot_be_told():
    valves = Rotor(barrier_p=np.inf)
    result = fit(measured(valves), ["g0", "phi_p"], valves)
    assert [str(each) for each in result.estimates.values()] == ["these data cannot tell"] * 2
    assert result.rotor.g0 + result.rotor.phi_p == pytest.approx(-16.1, abs=0.3)
    assert abs(result.rotor.phi_p) < 0.5
    assert result.alternatives == []


@pytest.mark.parametrize("key", ["temperature", "subunits", "rotational_diffusion", "atp_energy"])
def test_a_parameter_with_no_effect_keeps_its_value(key):
    result = fit(measured(), ["barrier_p", key], LEAKY)
    assert result.estimates[key] == Estimate(ALL_PARAMETERS[key].default, -np.inf, np.inf)
    assert holds(result, barrier_p=2)
    assert result.alternatives == []


def test_without_errors_the_interval_is_students():
    """Real rates are in proportion to the rotational diffusion, so this fit is a linear regression."""
    shape = RealUnits(rotational_diffusion=1).revolutions(steady_state(Rotor(load=LOAD[:8])).rotation)
    y = np.random.default_rng(4).normal(400 * shape, 3)
    data = Measurements(RealUnits().torque(LOAD[:8]), y, axes=("load", "rotation"), real=True)
    result = fit(data, ["rotational_diffusion"])
    slope = shape @ y / (shape @ shape)
    scatter = np.sqrt(np.square(y - slope * shape).sum() / 7)
    half = stats.t.ppf(0.975, 7) * scatter / np.linalg.norm(shape)
    estimate = result.estimates["rotational_diffusion"]
    assert result.units.rotational_diffusion == estimate.value == close(slope, 1e-5)
    assert (slope - estimate.low, estimate.high - slope) == close((half, half), 0.005)
    assert (result.errors[0], result.chi2) == (close(scatter, 2e-3), close(7, 4e-3))
    assert "scatter was estimated" in result.notes[0]
    assert not result.misses


def test_series_without_errors_are_weighted_by_their_own_scatter():
    data = [measured(errors=False), measured(result="proton_flow", noise=0.3, seed=2, errors=False)]
    fine, rough = fit(data, ["g0", "barrier_p"]).errors
    assert (fine[0], rough[0]) == close((0.01, 0.3), 0.3)


def test_points_with_no_noise_give_their_rotor():
    result = fit([measured(noise=0), measured(result="power", noise=0)], ["g0", "barrier_p"], LEAKY)
    assert values(result) == pytest.approx([-15, 2], abs=1e-6)
    assert len(result.alternatives) == 1
    assert not result.misses


def test_a_point_without_an_error_gets_the_largest():
    data = Measurements(LOAD[:4], measured().y[:4], [0.01, 0, 0.03, 0.02], axes=("load", "rotation"))
    result = fit(data, ["barrier_p"], LEAKY)
    assert result.errors[0].tolist() == [0.01, 0.03, 0.03, 0.02]
    assert "largest error" in result.notes[-1]


@pytest.mark.parametrize("error", [0.01, None])
def test_it_says_when_the_model_misses(error):
    data = Measurements(LOAD, measured().y + 0.3 * np.sin(2 * LOAD), error, axes=("load", "rotation"))
    result = fit(data, ["g0", "barrier_p"])
    assert result.misses
    assert "intervals mean little" in result.notes[0]
    assert not fit(measured(errors=bool(error)), ["g0", "barrier_p"]).misses


@pytest.mark.parametrize(
    ("errors", "words"),
    [
        ({4: 1e-4}, "The point of “Rotation” at 1 kT rules the fit: its error of 0.0001 steps/τ₀"),
        ({4: 1e-5, 8: 1e-9, 12: 1e-5}, "3 points rule the fit.* 1e-09 steps/τ₀ at 2 kT"),
    ],
)
def test_a_note_names_a_point_whose_error_is_far_below_the_others(errors, words):
    error = [errors.get(index, 0.01) for index in range(len(LOAD))]
    result = fit(Measurements(LOAD, measured(noise=0).y, error, axes=("load", "rotation")), ["g0"], LEAKY)
    assert not result.misses
    assert re.search(words, result.notes[0])


@pytest.mark.parametrize(
    "error",
    [np.geomspace(1e-6, 1, 25), [0.01] * 24 + [100], [0.01] * 24 + [0]],
    ids=["decades", "huge", "none"],
)
def test_errors_that_merely_differ_are_not_said_to_rule_the_fit(error):
    result = fit(Measurements(LOAD, measured(noise=0).y, error, axes=("load", "rotation")), ["g0"], LEAKY)
    assert "rule" not in str(result)


def test_a_point_is_named_as_a_biologist_would_name_it():
    data = Measurements([5, 6, 7], [1, 2, 1], [1, 1e-5, 1], axes=("ph", "proton_flow"), real=True, name="WT")
    assert "The point of “WT” at pH 6 rules" in fit(data, ["g0"]).notes[0]


def test_the_ring_size_is_a_whole_number():
    cell, pmf = RealUnits(subunits=14, rotational_diffusion=400), np.linspace(80, 220, 20)
    rotor = Rotor(delta_g0=np.log(100) + cell.delta_g0(pmf), load=cell.atp_load)
    y = np.random.default_rng(5).normal(cell.revolutions(steady_state(rotor).rotation), 2)
    data = Measurements(pmf, y, 2, axes=("pmf", "rotation"), real=True)
    result = fit(data, ["subunits", "rotational_diffusion"], making_atp=True)
    assert result.estimates["subunits"] == Estimate(14, 14, 14)
    assert holds(result, rotational_diffusion=400)
    assert result.rotor.load == close(cell.atp_load)


def test_series_on_other_axes_and_in_other_units_share_one_rotor():
    cell, torque, barrier = RealUnits(rotational_diffusion=300), np.linspace(0, 35, 12), np.arange(1.0, 6)
    speed = cell.revolutions(steady_state(replace(LEAKY, load=cell.load(torque))).rotation)
    data = (
        Measurements(torque, speed, 1, axes=("load", "rotation"), real=True),
        Measurements(
            barrier, stall_load(replace(LEAKY, barrier_p=barrier)), 0.02, axes=("barrier_p", "stall_load")
        ),
    )
    result = fit(data, ("g0", "barrier_p", "rotational_diffusion"))
    assert values(result) == close([-15, 2, 300], 1e-4)
    assert result.alternatives == []


@pytest.mark.parametrize(("x", "y"), list(zip(AXES, list(RESULTS) * 3, strict=False)))
@pytest.mark.parametrize("real", [False, True])
def test_a_fit_lies_on_the_curve_that_explore_draws(x, y, real):
    study = Exploration(AXES[x], RESULTS[y], Rotor(g0=-15, barrier_p=3, delta_g0=-1), RealUnits(), real)
    points = np.linspace(*map(study.on_axis, AXES[x].plot_range or AXES[x].slider), 7)
    curve = study.along(points)
    data = Measurements(points, curve, 0.01 * np.abs(curve).max(), axes=(x, y), real=real)
    key = "barrier_p" if x == "g0" else "g0"
    result = fit(data, [key], replace(study.rotor, **{key: 0}))
    assert result.chi2 < 1e-3
    assert holds(result, **{key: getattr(study.rotor, key)})


def test_a_fit_is_repeatable_and_can_be_stored():
    result = fit(measured(), ["g0", "barrier_p"])
    assert result == fit(measured(), ["g0", "barrier_p"]) == pickle.loads(pickle.dumps(result))
    assert result != result.alternatives[0]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"data": measured(load=LOAD[:2])}, "Too few points.*at least 3, and got 2"),
        ({"free": ["g0", "load"]}, r"\(load\) is the x"),
        ({"free": ["pka"]}, "free must name one or more of c1, .*'pka'"),
        ({"free": []}, "free must name one or more"),
        ({"data": []}, "data must be a Measurements"),
        ({"data": (LOAD, LOAD)}, "data must be a Measurements"),
        ({"rotor": Rotor(c1=[1e-6, 1e-5])}, "one rotor at a time"),
        ({"units": RealUnits(subunits=[8, 10])}, "units must be"),
        ({"data": Measurements([1, 2, 150], [1, 2, 3], axes=("pmf", "rotation"))}, "pmf = 150, beyond.*unit"),
    ],
)
def test_a_bad_argument_is_named(arguments, message):
    with pytest.raises(ValueError, match=message):
        fit(**{"data": measured(), "free": ["g0", "barrier_p"]} | arguments)


def test_the_worked_example_prints_what_the_docs_say(monkeypatch, capsys):
    page = (ROOT / "docs" / "python-api.md").read_text(encoding="utf-8")
    (example,) = (code for code in examples(page) if "fit(" in code)
    monkeypatch.chdir(ROOT)
    exec(example, names := {})
    assert capsys.readouterr().out == "".join(re.findall(r"```text\n(chi2.*?)```", page, re.S))
    assert holds(names["result"], g0=-15, barrier_p=2, rotational_diffusion=400)
    assert names["speed"].y - names["curve"] == close(names["result"].residuals[0])


def test_a_sweep_takes_real_units_and_has_no_value_beyond_the_model():
    cell = RealUnits(subunits=8)
    speed = cell.revolutions(steady_state(replace(LEAKY, load=cell.load(20))).rotation)
    assert sweep(20, LEAKY, cell, axes=("load", "rotation"), real=True) == close(speed)
    assert np.isnan(sweep([2, 61], axes=("load", "power"))).tolist() == [False, True]
    with pytest.raises(ValueError, match="The y of axes"):
        sweep(1, axes=("load", "speed"))


def test_a_fit_gives_up_at_its_timeout():
    with pytest.raises(TimeoutError, match="free fewer"):
        fit(measured(), ["g0"], timeout=1e-9)


def test_a_report_has_chi_squared_only_if_the_points_have_errors():
    for errors in True, False:
        result = fit(measured(errors=errors), ["g0", "barrier_p"])
        assert result.alternatives
        assert str(result).count("chi2") == result.table().count("chi2") == 2 * errors


def test_the_table_has_the_pages_names_and_units():
    result = fit([measured(), measured(result="proton_flow")], ["g0", "barrier_p"])
    g0, barrier = result.estimates.values()
    pka = Estimate(*(-each / np.log(10) for each in (g0.value, g0.high, g0.low)))
    assert result.table().splitlines()[1] == f"Binding energy (kT): {g0}"
    assert result.table(real=True).splitlines()[1:] == [
        f"Binding site (pKa): {pka}",
        f"Barrier (kT): {barrier}",
    ]


def test_a_fit_that_starts_at_its_answer_does_not_give_that_as_an_alternative():
    speed, _ = read_measurements(ROOT / "docs" / "synthetic-motor.csv")
    free = ["g0", "barrier_p", "delta_g0", "rotational_diffusion"]
    first = fit(speed, free, units=RealUnits(rotational_diffusion=600))
    *of_rotor, diffusion = (float(f"{each.value:.6g}") for each in first.estimates.values())
    rotor = Rotor(**dict(zip(free, of_rotor, strict=False)))
    again = fit(speed, free, rotor, RealUnits(rotational_diffusion=diffusion))
    rotors = [
        tuple(f"{e.value:.3g}" for e in each.estimates.values()) for each in (again, *again.alternatives)
    ]
    assert len(set(rotors)) == len(rotors) > 1
