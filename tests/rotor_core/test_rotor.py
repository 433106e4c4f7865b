import dataclasses
import pickle

import numpy as np
import pytest

from rotor_core import Rotor
from rotor_core.model.rotor import PARAMETERS


@pytest.mark.parametrize("name", PARAMETERS)
@pytest.mark.parametrize(
    "bad", [np.nan, -np.inf, 1e30, "abc", None, 1j, True, [0.5, np.nan], [[1], []], 10**400]
)
def test_a_bad_value_names_its_field_and_range(name, bad):
    with pytest.raises(ValueError, match=f"^{name} must be a number from .* to .*; got "):
        Rotor(**{name: bad})


def test_the_message_shows_the_offending_value():
    with pytest.raises(ValueError, match=r"^load must be a number from -60 to 60 kT; got 60\.5$"):
        Rotor(load=[0, 60.5])


@pytest.mark.parametrize(
    ("shapes", "cause"),
    [
        ([(0, 0), (1, 0)], "must map a path"),
        ({"middle": [(0, 0), (1, 0)]}, "no path 'middle'; choose from d_left"),
        ({"d_left": [0, 1]}, "pairs of numbers"),
        ({"d_left": [(0, 0), (1, "x")]}, "pairs of numbers"),
        ({"d_left": [(0, 0)]}, "2 to 2000 knots; got 1"),
        ({"d_left": np.linspace((0, 0), (1, 0), 2001)}, "2 to 2000 knots; got 2001"),
        ({"d_left": [(0.1, 0), (1, 0)]}, "from fraction 0 to 1; got 0.1 to 1"),
        ({"d_left": [(0, 0), (0.6, 0), (0.4, 0), (1, 0)]}, "got 0.4 after 0.6"),
        ({"d_left": [(0, 0), (np.nan, 0), (1, 0)]}, "got nan after 0"),
        ({"d_left": [(0, 0), (1, 61)]}, "from -60 to 60 kT; got 61"),
    ],
)
def test_a_bad_shape_names_its_cause(shapes, cause):
    with pytest.raises(ValueError, match=f"^shapes.*{cause}"):
        Rotor(shapes=shapes)


def test_arrays_that_do_not_broadcast_are_named():
    with pytest.raises(ValueError, match=r"g0 \(3,\), load \(2,\)"):
        Rotor(load=[1, 2], g0=[-1, -2, -3])


def test_a_rotor_cannot_change():
    loads = np.array([1.0, 2.0])
    rotor = Rotor(load=loads)
    loads[0] = 99
    assert rotor.load[0] == 1
    with pytest.raises(ValueError, match="read-only"):
        rotor.load[0] = 99
    with pytest.raises(dataclasses.FrozenInstanceError):
        rotor.load = 3


def test_a_shaped_rotor_can_be_compared_hashed_and_pickled():
    rotor = Rotor(shapes={"p_right": [(0, 0), (1, 2)]})
    assert {rotor: 1}[pickle.loads(pickle.dumps(rotor))] == 1
    assert rotor != Rotor() == Rotor(shapes={})
