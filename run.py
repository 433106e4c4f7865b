"""Set up an environment in .venv, and use it. It needs only Python 3.11 or later.

python run.py [--port ...]   serve the page; --help lists the flags
python run.py test [...]     run the tests; arguments go to pytest
python run.py lint           run ruff, mypy, ESLint and Prettier
python run.py bench [...]    run the benchmarks; `bench --help` lists them
"""

import ctypes.util
import os
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = str(VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python"))


def run(*command: str) -> None:
    if status := subprocess.call(command, cwd=ROOT):
        sys.exit(status)


def once(stamp: Path, sources: list[str], *command: str) -> None:
    """Run an installer, unless it has already succeeded for these very sources."""
    wanted = b"".join((ROOT / name).read_bytes() for name in sources)
    if not stamp.exists() or stamp.read_bytes() != wanted:
        print(f"Installing from {sources[-1]} ...", flush=True)
        run(*command)
        stamp.write_bytes(wanted)


def install_packages(*files: str) -> None:
    if not (VENV / "ready").exists():
        if subprocess.call([sys.executable, "-m", "venv", str(VENV)]):
            sys.exit("Could not make .venv. On Debian or Ubuntu: sudo apt-get install python3-venv")
        (VENV / "ready").touch()
    once(VENV / files[-1], list(files), PYTHON, "-m", "pip", "install", "--quiet", "-r", files[-1])
    # This is what gives components/ its public name, rotor_dashboard.
    editable = ("install", "--quiet", "--no-deps", "--editable", ".")
    once(VENV / "pyproject.toml", ["pyproject.toml"], PYTHON, "-m", "pip", *editable)


def apt(*arguments: str) -> bool:
    """Run apt-get as root, if that needs no password."""
    if not shutil.which("apt-get") or not (os.geteuid() == 0 or shutil.which("sudo")):
        return False
    return not subprocess.call(
        [*(["sudo", "-n"] if os.geteuid() else []), "apt-get", "-qq", "-y", *arguments]
    )


def apt_install(*packages: str) -> bool:
    return apt("update") and apt("install", *packages)


def install_browser() -> None:
    if not shutil.which("chromedriver") and not apt_install("chromium", "chromium-driver"):
        print(
            "The browser tests need Chromium or Chrome with its chromedriver on PATH, and fail without.\n"
            "  Debian: sudo apt-get install chromium chromium-driver\n"
            "  Elsewhere: install Chrome; Selenium then fetches the driver itself."
        )


def install_cairo() -> None:
    if not ctypes.util.find_library("cairo") and not apt_install("libcairo2"):
        print("The tests of exported pictures need the Cairo library, and fail without.")


def install_node_tools() -> None:
    if not shutil.which("npm"):
        apt_install("--no-install-recommends", "npm")
    if npm := shutil.which("npm"):
        once(ROOT / "node_modules" / ".ready", ["package-lock.json"], npm, "ci", "--silent")
    else:
        print("The accessibility tests and the JavaScript linter need Node.js with npm, and fail without.")


def unpack_nginx() -> None:
    """Into .venv: installing the package would also start a web server on this machine."""
    if shutil.which("nginx") or (VENV / "usr/sbin/nginx").exists():
        return
    apt("update")
    if shutil.which("apt-get") and not subprocess.call(["apt-get", "-qq", "download", "nginx"], cwd=VENV):
        run("dpkg-deb", "--extract", str(next(VENV.glob("nginx_*.deb"))), str(VENV))
    else:
        print("The proxy tests need nginx on PATH, and fail without.")


def main(task: str = "", *arguments: str) -> None:
    if task not in ("test", "lint", "bench"):
        install_packages("requirements.txt")
        command = [PYTHON, str(ROOT / "app.py"), *sys.argv[1:]]
        if os.name == "nt":
            return run(*command)
        os.execv(PYTHON, command)  # so that signals reach the server

    install_packages("requirements.txt", "requirements-dev.txt")
    if task == "lint":
        install_node_tools()
        for check in ("ruff check", "ruff format --check", "mypy"):
            run(PYTHON, "-m", *check.split())
        run(shutil.which("npm") or "npm", "run", "--silent", "lint")
    elif task == "bench":
        install_browser()
        run(PYTHON, "-m", "benchmarks", *arguments)
    else:
        install_browser()
        install_node_tools()
        install_cairo()
        unpack_nginx()
        run(PYTHON, "-m", "pytest", *arguments)


if __name__ == "__main__":
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("Brownian Rotor needs Python 3.11 or later; run this with a newer Python.")
    try:
        main(*sys.argv[1:])
    except KeyboardInterrupt:
        sys.exit(130)
