"""Programs written against an earlier release keep working. A later one may add keywords and members."""

import dataclasses
import inspect
import pickle
from functools import reduce

import pytest

import components
import rotor_core
from rotor_core import RealUnits, Rotor, path_fluxes, path_properties, steady_densities, steady_state
from tests.cases import close
from tests.releases.records import FOLDER, record

PACKAGES = {"rotor_core": rotor_core, "rotor_dashboard": components}
NAMES = [
    pytest.param(name, recorded, id=f"{release}-{name}")
    for release in (1, 2)
    for name, recorded in record(release, "names.json").items()
]


@pytest.mark.parametrize(("name", "recorded"), NAMES)
def test_a_public_name_takes_the_same_arguments(name, recorded):
    package, *attributes = name.split(".")
    found = reduce(getattr, attributes, PACKAGES[package])
    if arguments := recorded.get("arguments"):
        now = dict(inspect.signature(found).parameters)
        positional = [argument for argument, kind, _ in arguments if kind != "KEYWORD_ONLY"]
        assert list(now)[: len(positional)] == positional
        for argument, kind, default in arguments:
            parameter = now.pop(argument)
            assert parameter.kind.name in (kind, "POSITIONAL_OR_KEYWORD")
            assert default in (None, repr(parameter.default))
        assert [added.name for added in now.values() if added.default is added.empty] == []
    if members := recorded.get("members"):
        assert set(members) <= {*dir(found), *(field.name for field in dataclasses.fields(found))}


def test_objects_pickled_by_release_2_open():
    stored = pickle.loads((FOLDER / "2" / "objects.pickle").read_bytes())
    rotor = Rotor(load=3, k_off=5, shapes={"p_right": [(0, 0), (0.5, 2), (1, 0)]})
    assert (stored["Rotor"], stored["RealUnits"]) == (rotor, RealUnits(subunits=14))
    assert stored["SteadyState"].rotation == close(steady_state(stored["Rotor"]).rotation)
    assert stored["PathProperties"].occupation == close(path_properties(rotor)["p_right"].occupation)
    assert stored["fluxes"]["d_left"] == close(path_fluxes(rotor)["d_left"])
    assert stored["densities"].deprotonated == close(steady_densities(rotor, 0.25).deprotonated)
    assert (stored["Run"].position.shape, stored["Relaxation"].times.tolist()) == ((2, 3), [0.1])
    assert stored["Profile"].simplify().knots == ((0, 0), (0.5, 1), (1, 0))
    assert (stored["organism"].name, stored["organism"].units.subunits) == ("E. coli", 10)
