"""Set up an environment in .venv, and use it. It needs only Python 3.11 or later.

python run.py [--port ...]   serve the page; --help lists the flags
python run.py export DIR     write the page as files that need no server
python run.py test [...]     run the tests on every core; arguments go to pytest, and -n0 keeps to one
python run.py test --quick   leave out those that are slow, or need more than pip installs
python run.py lint           look for conflict markers, then run codespell, ruff, mypy, ESLint and Prettier,
                             and hold the .po files against the source
python run.py translate [fr] make a language's .po file, or bring them all up to date
python run.py bench [...]    run the benchmarks; `bench --help` lists them
"""

import ctypes.util
import fnmatch
import functools
import os
import re
import shutil
import subprocess
import sys

# An old Python has to get this far, so the file keeps to the syntax of 3.6. One that is older still stops at
# the next line and prints it.
OLDEST: tuple = (3, 11)  # Brownian Rotor needs Python 3.11 or later; try python3
if sys.version_info < OLDEST:
    sys.exit("Brownian Rotor needs Python 3.11 or later; run this with a newer Python.")

from pathlib import Path  # noqa: E402

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = str(VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python"))
PROXIES = ["nginx", "apache2-bin", "libapache2-mod-security2", "modsecurity-crs"]
# A marker would not do for tests/browser, since importing it takes Cairo. The recipes repeat other tests.
QUICK = ("--ignore=tests/browser", "--ignore=tests/test_recipes.py", "-m", "not slow")
# A row of equals signs may underline a heading, and a conflict always has the other markers too.
CONFLICT_MARKER = re.compile(rb"(<{7}|>{7}|\|{7})( |$)")


def run(*command: str) -> None:
    status = subprocess.call(command, cwd=ROOT)
    if status:
        sys.exit(status)


def contents(*names: str) -> bytes:
    return b"".join((ROOT / name).read_bytes() for name in names)


def once(stamp: Path, source: str, wanted: bytes, *command: str) -> bool:
    """Run an installer, unless it has already succeeded for what is wanted."""
    if not stamp.exists() or stamp.read_bytes() != wanted:
        print(f"Installing from {source} ...", flush=True)
        if subprocess.call(command, cwd=ROOT):
            return False
        stamp.write_bytes(wanted)
    return True


def pip_install(source: str, wanted: bytes, *arguments: str) -> bool:
    return once(VENV / source, source, wanted, PYTHON, "-m", "pip", "install", "--quiet", *arguments)


def identity(python: str) -> bytes | None:
    """Which installation of Python this is, or is a virtual environment of. None if it does not start."""
    script = "import os, sys; print(ascii(os.path.realpath(sys.base_prefix)), sys.version_info[:2])"
    try:
        return subprocess.check_output([python, "-I", "-c", script], stderr=subprocess.DEVNULL)
    except (OSError, subprocess.CalledProcessError):
        return None


def install_requirements(*files: str) -> bool:
    return pip_install(files[-1], contents(*files), "-r", files[-1])


def make_venv(*files: str) -> bool:
    print("Making .venv ...", flush=True)
    # If this Python is the one in .venv, that has just been put aside.
    base = getattr(sys, "_base_executable", sys.executable)
    if subprocess.call([base, "-m", "venv", "--clear", str(VENV)]):
        print("Could not make .venv. On Debian or Ubuntu: sudo apt-get install python3-venv")
        return False
    (VENV / "ready").touch()
    return install_requirements(*files)


def replace_venv(*files: str) -> bool:
    """Keep the old one until the new one is whole: in a lecture hall there may be no network to fill it."""
    spare = VENV.with_name(".venv-old")
    shutil.rmtree(spare, ignore_errors=True)
    VENV.rename(spare)
    replaced = False
    try:
        replaced = make_venv(*files)
    finally:
        shutil.rmtree(spare if replaced else VENV, ignore_errors=True)
        if not replaced:
            print("Keeping the .venv that another Python made.")
            spare.rename(VENV)
    return replaced or install_requirements(*files)


def install_packages(*files: str) -> None:
    made_by = identity(PYTHON) if (VENV / "ready").exists() else None
    if made_by is None:
        installed = make_venv(*files)
    elif made_by != identity(sys.executable):
        installed = replace_venv(*files)
    else:
        installed = install_requirements(*files)
    if not installed:
        sys.exit(f"Could not install from {files[-1]}; the reason is above. It needs a network, once.")

    # This gives components/ its public name. It records the folder's path, and the server can do without it.
    wanted = contents("pyproject.toml") + os.fsencode(ROOT)
    if not pip_install("pyproject.toml", wanted, "--no-deps", "--retries=1", "--editable", "."):
        print("`import rotor_dashboard` will not work in .venv until this is run with a network.")


def apt(*arguments: str) -> bool:
    """Run apt-get as root, if that needs no password."""
    if not shutil.which("apt-get") or not (os.geteuid() == 0 or shutil.which("sudo")):
        return False
    as_root = ["sudo", "-n"] if os.geteuid() else []
    return not subprocess.call([*as_root, "apt-get", "-qq", "-y", *arguments])


@functools.cache
def apt_update() -> bool:
    return apt("update")


def apt_install(*packages: str) -> bool:
    return apt_update() and apt("install", *packages)


def install_chromium() -> None:
    if not shutil.which("chromedriver") and not apt_install("chromium", "chromium-driver"):
        print(
            "The browser tests need Chromium or Chrome with its chromedriver on PATH, and fail without.\n"
            "  Debian: sudo apt-get install chromium chromium-driver\n"
            "  Elsewhere: install Chrome; Selenium then fetches the driver itself."
        )


def install_firefox() -> None:
    if not (shutil.which("firefox-esr") or shutil.which("firefox") or apt_install("firefox-esr")):
        print(
            "A few browser tests need Firefox on PATH, and fail without.\n"
            "  Debian: sudo apt-get install firefox-esr"
        )


def install_cairo() -> None:
    if not ctypes.util.find_library("cairo") and not apt_install("libcairo2"):
        print("The tests of exported pictures need the Cairo library, and fail without.")


def install_node_tools() -> None:
    if not shutil.which("npm"):
        apt_install("--no-install-recommends", "npm")
    npm, lock = shutil.which("npm"), "package-lock.json"
    if not npm:
        print("The linter and the tests of the export and of access need Node.js with npm, and fail without.")
    elif not once(ROOT / "node_modules" / ".ready", lock, contents(lock), npm, "ci", "--silent"):
        sys.exit(f"Could not install from {lock}. That needs a network, once.")


def with_missing_dependencies(packages: list[str]) -> list[str]:
    """These Debian packages, and those that they need and this machine lacks."""
    command = ["apt-get", "--simulate", "--no-install-recommends", "install", *packages]
    plan = subprocess.run(command, stdout=subprocess.PIPE, text=True).stdout
    return sorted({*packages, *(line.split()[1] for line in plan.splitlines() if line.startswith("Inst "))})


def unpack_proxies() -> None:
    """Unpack nginx and Apache into .venv: installing their packages would also start them as services."""
    folder, wanted = VENV / "debian", " ".join(PROXIES).encode()
    stamp = folder / "ready"
    if stamp.exists() and stamp.read_bytes() == wanted:
        return
    apt_update()
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir()
    if not shutil.which("apt-get") or subprocess.call(
        ["apt-get", "-qq", "download", *with_missing_dependencies(PROXIES)], cwd=folder
    ):
        print("The proxy tests need Debian's packages of nginx and Apache, and fail without.")
        return
    for package in folder.glob("*.deb"):
        run("dpkg-deb", "--extract", str(package), str(folder))
        package.unlink()
    stamp.write_bytes(wanted)


def parallel_flags(arguments: tuple[str, ...]) -> list[str]:
    """None for single files, or when output is wanted live. Each process may start browsers, so few do."""
    if any(".py" in argument or argument == "-s" for argument in arguments):
        return []
    return ["-n", "logical", "--maxprocesses=4", "--dist=worksteal"]


def runs_tests_in(folder: str, arguments: tuple[str, ...]) -> bool:
    """Whether pytest, given these arguments, may collect a test from this folder of tests/."""
    paths = [
        (ROOT / argument.partition("::")[0]).resolve()
        for before, argument in zip(("", *arguments), arguments, strict=False)
        if before not in ("--ignore", "--ignore-glob", "--deselect")
    ]
    tests, wanted = ROOT / "tests", ROOT / "tests" / folder
    named = [path for path in paths if path.is_relative_to(tests)] or [tests]
    return any(path.is_relative_to(wanted) or wanted.is_relative_to(path) for path in named)


def install_test_tools(arguments: tuple[str, ...]) -> None:
    """Install what the chosen tests need besides Python's packages."""
    in_browser, in_deploy = runs_tests_in("browser", arguments), runs_tests_in("deploy", arguments)
    if in_browser or in_deploy:
        install_chromium()
        install_node_tools()
    if in_browser:
        install_firefox()
        install_cairo()
    if in_deploy:
        unpack_proxies()


def run_tests(arguments: tuple[str, ...]) -> None:
    selection = QUICK if "--quick" in arguments else ()
    arguments = tuple(argument for argument in arguments if argument != "--quick")
    if not selection:
        install_test_tools(arguments)
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # the tests already use every core
    run(PYTHON, "-m", "pytest", *parallel_flags(arguments), *selection, *arguments)


def project_files() -> list[str]:
    """All but the folders that .gitignore names. Git is not asked, since an unpacked archive has none."""
    ignored = [".git", *(line.rstrip("/") for line in contents(".gitignore").decode().splitlines())]

    def kept(names: list[str]) -> list[str]:
        return sorted(name for name in names if not any(fnmatch.fnmatch(name, each) for each in ignored))

    found = []
    for folder, folders, files in os.walk(ROOT):
        folders[:] = kept(folders)
        found += [Path(folder, name).relative_to(ROOT).as_posix() for name in kept(files)]
    return found


def check_text() -> None:
    """Refuse git's conflict markers, and the misspellings that codespell knows."""
    files = project_files()
    markers = [
        f"{name}:{number}: a conflict marker"
        for name in files
        for number, line in enumerate(contents(name).splitlines(), 1)
        if CONFLICT_MARKER.match(line)
    ]
    if markers:
        sys.exit("\n".join(markers))
    run(PYTHON, "-m", "codespell_lib", *files)


def main(task: str = "", *arguments: str) -> None:
    if task not in ("test", "lint", "bench", "translate"):
        install_packages("requirements.txt")
        command = [PYTHON, str(ROOT / "app.py"), *sys.argv[1:]]
        if os.name == "nt":
            sys.exit(subprocess.call(command))  # in the user's folder, where an export's DIR starts
        sys.stdout.flush()
        os.execv(PYTHON, command)  # so that signals reach the server

    install_packages("requirements.txt", "requirements-dev.txt")
    if task == "lint":
        check_text()
        install_node_tools()
        for check in ("ruff check", "ruff format --check", "mypy"):
            run(PYTHON, "-m", *check.split())
        run(shutil.which("npm") or "npm", "run", "--silent", "lint")
        run(PYTHON, "-m", "components.languages", "--check")
    elif task == "translate":
        run(PYTHON, "-m", "components.languages", *arguments)
    elif task == "bench":
        install_chromium()
        run(PYTHON, "-m", "benchmarks", *arguments)
    else:
        run_tests(arguments)


if __name__ == "__main__":
    try:
        main(*sys.argv[1:])
    except KeyboardInterrupt:
        sys.exit(130)
