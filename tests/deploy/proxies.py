"""Real proxies on loopback, each from a temporary configuration around its recipe in deploy/."""

import os
import shlex
import shutil
import subprocess
import sys
import tempfile
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import urlsplit

from tests.processes import COMMAND, ROOT, free_port, wait_until_up

DEBIAN = Path(sys.prefix) / "debian"
"""Where `python run.py test` unpacks Debian's packages."""
USER = "/user/ann@uni.edu/"
TOKEN = "for-the-tests"

# What Debian's own apache2.conf and security2.conf would load, with the firewall switched to blocking.
_APACHE = """
ServerRoot {folder}
ServerName localhost
Listen 127.0.0.1:{port}
PidFile {folder}/apache.pid
DefaultRuntimeDir {folder}
ErrorLog {log}
User #65534
Group #65534
{modules}
Include {folder}/modsecurity.conf-recommended
SecRuleEngine On
SecStatusEngine Off
SecDataDir {folder}
SecTmpDir {folder}
Include {debian}/etc/modsecurity/crs/crs-setup.conf
Include {debian}/usr/share/modsecurity-crs/rules/*.conf
<VirtualHost *>
{site}
</VirtualHost>
"""
_MODULES = ("mpm_event", "authz_core", "unique_id", "security2", "proxy", "proxy_http")


def recipe(name):
    return (ROOT / "deploy" / name).read_text(encoding="utf-8")


def _debian_command(name):
    """The command that starts a program from Debian's packages, with the libraries that came with it."""
    program = shutil.which(name, path=DEBIAN / "usr/sbin") or shutil.which(name)
    assert program, f"{name} is missing; `python run.py test` says how to get it"
    libraries = os.pathsep.join(map(str, DEBIAN.glob("**/lib/*-linux-*")))
    return ["env", f"LD_LIBRARY_PATH={libraries}", program]


@contextmanager
def _running(command, url, **options):
    # In a session of its own, since Apache stops by signalling its whole process group.
    with subprocess.Popen(command, start_new_session=True, **options) as process:
        try:
            wait_until_up(process, url)
            yield
        finally:
            process.terminate()


@contextmanager
def nginx(folder, *replicas, wrapper=()):
    """The address of nginx before these servers."""
    port, text = free_port(), recipe("nginx.conf")
    line = next(line for line in text.splitlines() if "server rotor:8050" in line)
    lines = "".join(line.replace("rotor:8050", urlsplit(url).netloc) for url in replicas)
    text = text.replace(line, lines).replace("/tmp/", f"{folder}/").replace("processes auto", "processes 1")
    (folder / "nginx.conf").write_text(text.replace("listen 8080", f"listen 127.0.0.1:{port}"))
    settings = "daemon off;" + " user root;" * (os.geteuid() == 0)  # or its worker could not enter the folder
    command = [
        *wrapper,
        *_debian_command("nginx"),
        "-e",
        "stderr",
        "-c",
        folder / "nginx.conf",
        "-g",
        settings,
    ]
    with _running(command, url := f"http://127.0.0.1:{port}/rotor/"):
        yield url


@contextmanager
def apache(server, site, log):
    """The address of Apache, with ModSecurity and the OWASP core rules, set up for a server by `site`."""
    port = free_port()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        folder.chmod(0o1733)  # started by root, Apache keeps uploads here as another user
        for part in "modsecurity.conf-recommended", "unicode.mapping":
            text = (DEBIAN / "etc/modsecurity" / part).read_text(encoding="latin-1")
            (folder / part).write_text(text.replace("/var/log/apache2", name), encoding="latin-1")
        modules = [f"LoadModule {m}_module {DEBIAN}/usr/lib/apache2/modules/mod_{m}.so" for m in _MODULES]
        site = site.replace("127.0.0.1:8050", urlsplit(server).netloc)
        (folder / "apache.conf").write_text(
            _APACHE.format(
                folder=folder, port=port, log=log, modules="\n".join(modules), debian=DEBIAN, site=site
            )
        )
        command = [*_debian_command("apache2"), "-D", "FOREGROUND", "-f", folder / "apache.conf"]
        with _running(command, url := f"http://127.0.0.1:{port}/rotor/"):
            yield url


@contextmanager
def jupyter(folder):
    """The address of a user's Jupyter server, as JupyterHub would place it. `TOKEN` signs in."""
    port = free_port()
    # The recipe's command is to start this checkout, whatever else is installed.
    (folder / "brownian-rotor").write_text(
        f'#!/bin/sh\ncd {shlex.quote(str(ROOT))}\nexec {shlex.join(COMMAND)} "$@"\n'
    )
    (folder / "brownian-rotor").chmod(0o755)
    shutil.copy(ROOT / "deploy/jupyter_server_config.py", folder)
    homes = dict.fromkeys(
        ["HOME", "JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR"], str(folder)
    )
    env = os.environ | homes | {"PATH": f"{folder}{os.pathsep}{os.environ['PATH']}", "JUPYTER_TOKEN": TOKEN}
    command = [
        *(sys.executable, "-m", "jupyter_server", "--no-browser", "--allow-root", "--log-level=ERROR"),
        *("--ip=127.0.0.1", f"--port={port}", "--port-retries=0", f"--ServerApp.base_url={USER}"),
        "--ServerApp.terminals_enabled=False",
    ]
    url = f"http://127.0.0.1:{port}{USER}"
    with _running(command, f"{url}api", cwd=folder, env=env):
        yield url
