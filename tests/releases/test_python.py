"""Programs written against an earlier release keep working. A later one may add keywords and members."""

import dataclasses
import inspect
import pickle
from functools import reduce

import pytest

import components
import rotor_core
from rotor_core import (
    Measurements,
    Profile,
    RealUnits,
    Rotor,
    path_fluxes,
    path_properties,
    steady_densities,
    steady_state,
)
from tests.cases import close
from tests.releases.records import FOLDER, record

PACKAGES = {"rotor_core": rotor_core, "rotor_dashboard": components}
NAMES = [
    pytest.param(name, recorded, id=f"{release}-{name}")
    for release in (1, 2, 3)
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


def unpickled(release):
    return pickle.loads((FOLDER / str(release) / "objects.pickle").read_bytes())


@pytest.mark.parametrize("release", [2, 3])
def test_pickled_rotors_and_results_open(release):
    stored = unpickled(release)
    rotor = Rotor(load=3, k_off=5, shapes={"p_right": [(0, 0), (0.5, 2), (1, 0)]})
    assert (stored["Rotor"], stored["RealUnits"]) == (rotor, RealUnits(subunits=14))
    assert stored["SteadyState"].rotation == close(steady_state(stored["Rotor"]).rotation)
    assert stored["PathProperties"].occupation == close(path_properties(rotor)["p_right"].occupation)
    assert stored["fluxes"]["d_left"] == close(path_fluxes(rotor)["d_left"])
    assert stored["densities"].deprotonated == close(steady_densities(rotor, 0.25).deprotonated)
    assert (stored["Run"].position.shape, stored["Relaxation"].times.tolist()) == ((2, 3), [0.1])
    assert stored["Profile"].simplify().knots == ((0, 0), (0.5, 1), (1, 0))
    assert (stored["organism"].name, stored["organism"].units.subunits) == ("E. coli", 10)


def test_pickled_tables_and_fits_open():
    stored = unpickled(3)
    series = Measurements([0, 2, 4], [1.5, 0.8, 0.1], 0.05, axes=("load", "rotation"), name="εΔC")
    assert (stored["Measurements"], stored["Measurements"].notes) == (series, ["A note."])
    assert isinstance(stored["Profile"], Profile)
    assert (stored["Profile"].position.tolist(), stored["Profile"].energy.tolist()) == ([0, 1, 2], [0, 1, 0])
    assert stored["simplified"] == stored["Profile"].simplify()
    result = stored["Fit"]
    assert result.residuals[0] == close(series.y - rotor_core.sweep(series.x, result.rotor, axes=series.axes))
    assert (result.estimates["g0"].value, result.dof, len(result.alternatives)) == (result.rotor.g0, 2, 1)
    assert "-15.1 (-17.4 to -14.9)" in str(result)
