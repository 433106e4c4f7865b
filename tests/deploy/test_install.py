import re
import shutil
import subprocess
import sys
import urllib.request
import zipfile

from rotor_core import __version__
from tests.processes import ROOT, serving


def test_the_citation_names_this_version():
    citation = (ROOT / "CITATION.cff").read_text(encoding="utf-8")
    assert re.findall(r"^version: (.*)", citation, re.M) == [__version__]


def test_the_wheel_holds_every_file_and_its_command_works_elsewhere(tmp_path):
    source, site = tmp_path / "source", tmp_path / "site"
    shutil.copytree(
        ROOT,
        source,
        ignore=shutil.ignore_patterns(".*", "node_modules", "__pycache__", "build", "*.egg-info"),
    )
    pip = [sys.executable, "-m", "pip", "--quiet"]
    subprocess.run([*pip, "wheel", "--no-deps", "--wheel-dir", tmp_path, source], check=True)
    (wheel,) = tmp_path.glob("*.whl")
    homes = {"rotor_core": "rotor_core", "components": "rotor_dashboard", "assets": "rotor_dashboard/assets"}
    assert {name for name in zipfile.ZipFile(wheel).namelist() if "dist-info" not in name} == {
        f"{home}/{file.relative_to(source / folder).as_posix()}"
        for folder, home in homes.items()
        for file in (source / folder).rglob("*.*")
    }

    subprocess.run([*pip, "install", "--no-deps", "--target", site, wheel], check=True)
    command = ["env", f"PYTHONPATH={site}", site / "bin/brownian-rotor"]
    assert subprocess.check_output([*command, "--version"], text=True) == f"brownian-rotor {__version__}\n"
    with serving(command, cwd=site / "bin") as (url, _):
        assets = re.findall(r'"/(assets/[^"]+)"', urllib.request.urlopen(url).read().decode())
        assert {asset.split("?")[0].rpartition(".")[2] for asset in assets} == {"css", "js", "mjs", "svg"}
        assert all(urllib.request.urlopen(url + asset).read() for asset in assets)
