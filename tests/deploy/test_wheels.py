"""No supported Python needs a compiler. This asks the package index, as installing does."""

import importlib.metadata
import subprocess
import sys

import pytest
from packaging.requirements import Requirement

from tests.processes import ROOT

pytestmark = pytest.mark.slow

PLATFORMS = {
    "Linux": ["manylinux_2_28_x86_64", "manylinux2014_x86_64"],
    "macOS": ["macosx_14_0_arm64"],
    "Windows": ["win_amd64"],
}


def compiled_requirements():
    """The others have one wheel for every system."""
    lines = (ROOT / "requirements.txt").read_text().splitlines()
    requirements = [Requirement(line) for line in lines if not line.startswith("#")]
    # pip would judge a marker by this interpreter, and not by the one that it is asked about.
    assert [requirement for requirement in requirements if requirement.marker] == []
    return [
        str(requirement)
        for requirement in requirements
        if "Tag: py3-none-any" not in importlib.metadata.distribution(requirement.name).read_text("WHEEL")
    ]


# Wheels go missing at the ends of the range, and the newest Python is the last to get them.
@pytest.mark.parametrize(("python", "system"), [("3.11", "Windows"), *(("3.15", name) for name in PLATFORMS)])
def test_every_compiled_requirement_has_a_wheel(python, system, tmp_path):
    wanted = compiled_requirements()
    flags = [
        "--quiet",
        "--no-deps",
        "--only-binary=:all:",
        f"--python-version={python}",
        f"--dest={tmp_path}",
    ]
    flags += [f"--platform={platform}" for platform in PLATFORMS[system]]
    subprocess.run([sys.executable, "-m", "pip", "download", *flags, *wanted], check=True)
    assert len(list(tmp_path.glob("*.whl"))) == len(wanted) > 0
