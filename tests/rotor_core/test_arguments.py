"""What the public functions take, and what they say when they refuse it."""

import inspect
import pydoc
import re

import numpy as np
import pandas as pd
import pytest

import rotor_core
from rotor_core import (
    ORGANISMS,
    RealUnits,
    Rotor,
    published,
    relax,
    simulate,
    stall_load,
    steady_densities,
    tune_for_speed,
)
from rotor_core.model.parameters import parameters_of
from tests.cases import close

UNITS = RealUnits()
PUBLIC = {
    **{name: getattr(rotor_core, name) for name in rotor_core.__all__},
    **{f"published.{name}": getattr(published, name) for name in published.__all__},
    **{f"units.{name}": getattr(UNITS, name) for name in dir(UNITS) if not name.startswith("_")},
}
ARGUMENTS = {
    name: list(inspect.signature(found).parameters)
    for name, found in PUBLIC.items()
    if inspect.isroutine(found) and found.__module__.split(".")[1] not in ("tables", "fitting")
}
OF_A_ROTOR = [name for name, arguments in ARGUMENTS.items() if arguments[0] == "rotor"]
OF_NUMBERS = [
    (name, argument)
    for name, arguments in ARGUMENTS.items()
    if name not in OF_A_ROTOR
    for argument in arguments
]
BESIDES_THE_ROTOR = {
    "steady_densities": {"position": 0.2},
    "relax": {"times": [1], "start": 0.2},
    "dwell_times": {"times": 1},
}


def series(values):
    return pd.Series(values, index=range(10, 10 + len(values)))


def called(name, argument, value):
    """The function's results as one array, with 0.5 for each of its other arguments."""
    return np.array(PUBLIC[name](**dict.fromkeys(ARGUMENTS[name], 0.5) | {argument: value}))


class TestSequences:
    @pytest.mark.parametrize("kind", [list, tuple, np.array, series])
    @pytest.mark.parametrize(("name", "argument"), OF_NUMBERS)
    def test_a_sequence_gives_what_each_of_its_numbers_gives(self, name, argument, kind):
        values = [0.001, 2, 3]
        together = called(name, argument, kind(values))
        for index, value in enumerate(values):
            assert together[..., index] == close(called(name, argument, value), rel=1e-14)

    @pytest.mark.parametrize("kind", [list, tuple, series])
    def test_fields_positions_and_times_take_sequences(self, kind):
        given, array = kind([0.25, 0.75]), np.array([0.25, 0.75])
        assert Rotor(load=given) == Rotor(load=array)
        assert RealUnits(subunits=kind([8, 10])).tau0 == close([RealUnits(subunits=8).tau0, UNITS.tau0])
        assert steady_densities(Rotor(), given) == steady_densities(Rotor(), array)
        assert relax(Rotor(), given, start=0.2) == relax(Rotor(), array, start=0.2)

    def test_a_conversion_keeps_an_index_and_a_mask(self):
        assert list(UNITS.atp_rate(series([1, 2])).index) == [10, 11]
        assert list(UNITS.millivolts(np.ma.masked_equal([1, 2], 2)).mask) == [False, True]

    def test_a_series_broadcasts_against_a_column_of_units(self):
        assert np.shape(RealUnits(temperature=[[280], [300], [320]]).millivolts(series([1, 2]))) == (3, 2)

    def test_unsigned_numbers_change_their_sign(self):
        assert UNITS.delta_g0(np.array([100], np.uint8)) == close([UNITS.delta_g0(100)])


class TestRefusals:
    @pytest.mark.parametrize(
        ("wrong", "remedy"),
        [
            (ORGANISMS["e_coli"], r"Organism\. Pass its \.rotor"),
            ({"load": 2}, r"dict\. .* Rotor\(\*\*fields\)"),
            ([Rotor()], r"list\. .* Rotor\(load=\[1, 2\]\)"),
            (Rotor, r"the class Rotor\. Make one"),
            (None, r"NoneType\. Make one"),
        ],
    )
    def test_every_function_of_a_rotor_says_how_to_get_one(self, wrong, remedy):
        assert {"steady_state", "published.rotation", "units.proton_motive_force"} < set(OF_A_ROTOR)
        for name in OF_A_ROTOR:
            with pytest.raises(ValueError, match=f"^rotor must be a Rotor; got {remedy}"):
                PUBLIC[name](wrong, **BESIDES_THE_ROTOR.get(name, {}))

    @pytest.mark.parametrize(("name", "argument"), OF_NUMBERS)
    def test_what_is_no_number_is_refused_by_name(self, name, argument):
        for wrong in ("2", None, Rotor(), {"a": 1}, [[1], []], 1j, series(["a"])):
            with pytest.raises(ValueError, match=f"^{argument} must be a number, or a list"):
                called(name, argument, wrong)

    @pytest.mark.parametrize(
        ("name", "argument", "message"),
        [
            ("published.first_passage_time", "length", "cannot be negative: give 0 or more"),
            ("published.occupation_number", "length", "cannot be negative"),
            ("published.parallel_paths", "n_left", "cannot be negative"),
            ("published.parallel_paths", "n_right", "cannot be negative"),
            ("published.parallel_paths", "tau_left", "must be above 0"),
            ("published.parallel_paths", "tau_right", "must be above 0"),
        ],
    )
    def test_a_negative_size_is_refused(self, name, argument, message):
        with pytest.raises(ValueError, match=f"^{argument} {message}.*; got -1$"):
            called(name, argument, [1, -1])

    def test_empty_and_closed_paths_are_allowed(self):
        assert published.first_passage_time(0, 1) == published.occupation_number(0, 1) == 0
        assert published.occupation_number(1, 1, level=np.inf) == 0
        assert published.parallel_paths(0, 1, 2, 3) == close((2, 3))
        assert np.isnan(published.parallel_paths(0, 1, 0, 3)[1])

    def test_the_state_to_release_in_is_a_truth_value(self):
        with pytest.raises(ValueError, match="protonated must be True or False; got 'no'"):
            relax(Rotor(), [1], start=0.2, protonated="no")


class TestMessages:
    @pytest.mark.parametrize(
        ("refused", "shown"),
        [
            (lambda: Rotor(load=60.0000001), "got 60.0000001"),
            (lambda: Rotor(load=[0, np.nextafter(60, 61)]), "got 60.00000000000001"),
            (lambda: RealUnits(subunits=10 + 2e-15), "got 10.000000000000002"),
            (lambda: Rotor(shapes={"d_left": [(0, 0), (0.9999999, 0)]}), "got 0 to 0.9999999"),
            (lambda: Rotor(shapes={"d_left": [(0, 0), (1, 60.0000001)]}), "got 60.0000001"),
            (
                lambda: Rotor(shapes={"d_left": [(0, 0), (0.5000001, 0), (0.5, 0), (1, 0)]}),
                "got 0.5 after 0.5000001",
            ),
            (lambda: relax(Rotor(), [1], start=0.5000001), "start = 0.5000001 "),
            (lambda: simulate(Rotor(), duration=100_000.0001, rotors=1000), "got 100,000,000.1"),
            (lambda: Rotor(load=10**400), f"got {10**39}…"),
        ],
    )
    def test_a_number_just_past_its_limit_does_not_read_as_the_limit(self, refused, shown):
        with pytest.raises(ValueError, match=re.escape(shown)):
            refused()

    def test_the_load_that_a_rotor_can_turn_is_never_rounded_up(self):
        rotor = Rotor(c2=1e-6, delta_g0=-2.9996, barrier_p=np.inf, load=3)
        assert f"{stall_load(rotor):.4g}" == "3"
        with pytest.raises(ValueError, match=r"load = 3: keep it within 2\.999 kT"):
            tune_for_speed(rotor)


@pytest.mark.parametrize("cls", [Rotor, RealUnits])
def test_help_explains_every_field(cls):
    text = pydoc.render_doc(cls, renderer=pydoc.plaintext)
    for name, declared in parameters_of(cls).items():
        entry = (
            rf"{name} : .*, default .*\n.*{re.escape(declared.allowed)}. {re.escape(declared.explanation)}"
        )
        assert re.search(entry, text)


def test_a_generator_serves_as_the_seed_and_moves_on():
    generator = np.random.default_rng(7)
    first, second, seeded = (simulate(Rotor(), 2, 5, seed) for seed in (generator, generator, 7))
    assert first == seeded != second
