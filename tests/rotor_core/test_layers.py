"""The folders of rotor_core are layers, and no import runs upwards."""

import subprocess
import sys
from pathlib import Path

import pytest

import rotor_core
from tests.imports import imported_names

PACKAGE = Path(rotor_core.__file__).parent
HEIGHT = {"model": 0, "exact": 1, "published": 2, "dynamics": 2, "biology": 2, "quantities": 3}
HEIGHT |= {"tables": 4, "studies": 4, "fitting": 5}
MODULES = sorted(path.relative_to(PACKAGE) for path in PACKAGE.glob("*/**/*.py"))


def test_every_module_lies_in_a_layer():
    assert {module.parts[0] for module in MODULES} == set(HEIGHT)
    assert [path.name for path in PACKAGE.glob("*.py")] == ["__init__.py"]


@pytest.mark.parametrize("module", MODULES, ids=Path.as_posix)
def test_a_module_imports_only_its_own_layer_and_lower_ones(module):
    own = module.parts[0]
    allowed = {own} | {layer for layer, height in HEIGHT.items() if height < HEIGHT[own]}
    for name in imported_names(PACKAGE, module, "rotor_core"):
        package, _, inside = name.partition(".")
        assert package not in ("dash", "plotly", "flask", "components", "rotor_dashboard")
        if package == "rotor_core":
            assert inside.partition(".")[0] in allowed, name


def test_importing_the_model_loads_no_page_library():
    code = "import sys, rotor_core; print({'dash', 'plotly', 'flask'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
