"""What the command makes of its flags, its environment and the computer that it runs on."""

import errno
import os
import socket
from contextlib import ExitStack
from types import SimpleNamespace

import psutil
import pytest

from components.launcher import listening
from components.launcher.addresses import announcement
from components.launcher.cli import main, read_options
from components.launcher.resources import usable_cores
from tests.processes import free_port


@pytest.fixture(autouse=True)
def _plain_environment(monkeypatch):
    for name in "HOST", "PORT", "URL_PREFIX", "WEB_CONCURRENCY":
        monkeypatch.delenv(name, raising=False)


@pytest.fixture
def no_names(monkeypatch):
    """The names that were looked up. None is found, and no name server is asked."""
    asked = []

    def look_up(host, *_, **__):
        asked.append(host)
        raise socket.gaierror(socket.EAI_NONAME, "Name or service not known")

    monkeypatch.setattr(socket, "getaddrinfo", look_up)
    return asked


def refusal(*arguments):
    with pytest.raises(SystemExit) as stop:
        main(arguments)
    return stop.value.code


def chosen(*arguments):
    options = read_options(arguments)
    return options.host, options.port, options.url_prefix, options.workers


def test_flags_come_before_the_environment_and_that_before_the_defaults(monkeypatch):
    assert chosen() == ("127.0.0.1", 8050, "/", 1)
    for name, value in {"HOST": "[::]", "PORT": "81", "URL_PREFIX": "a", "WEB_CONCURRENCY": "37"}.items():
        monkeypatch.setenv(name, value)
    assert chosen() == chosen("--all-cores") == ("::", 81, "/a/", 37)
    assert chosen("--host=*", "--port=82", "--url-prefix=/b", "--workers=2") == ("0.0.0.0", 82, "/b/", 2)


@pytest.mark.parametrize(
    ("flag", "message"),
    [("--port=http", "from 1 to 65535"), ("--url-prefix=a b", "plain path"), ("--workers=0", "from 1 up")],
)
def test_a_bad_flag_names_what_is_allowed(flag, message, capsys):
    assert refusal(flag) == 2
    assert message in capsys.readouterr().err


@pytest.mark.parametrize(
    "target",
    [
        "x86_64-conda-linux-gnu",
        "x86_64-conda_cos6-linux-gnu",
        "aarch64-conda-linux-gnu",
        "powerpc64le-conda-linux-gnu",
        "arm64-apple-darwin20.0.0",
        "x86_64-w64-mingw32",
    ],
)
def test_the_host_that_conda_sets_is_not_taken_for_an_address(target, monkeypatch, no_names, capsys):
    monkeypatch.setenv("HOST", target)
    assert (read_options([]).host, no_names, capsys.readouterr().err) == ("127.0.0.1", [], "")


@pytest.mark.usefixtures("no_names")
def test_an_unknown_name_is_passed_over_in_the_environment_and_refused_in_the_flag(monkeypatch, capsys):
    monkeypatch.setenv("HOST", "laptop")
    assert read_options([]).host == "127.0.0.1"
    assert "HOST=laptop is not an address" in capsys.readouterr().err
    assert refusal("--host=laptop").startswith("Cannot listen on laptop, port 8050 (Name or service")


def test_a_malformed_name_gets_one_line():
    assert "it is not a host name" in refusal("--host=a..b")


@pytest.mark.parametrize("workers", [1, 2])
@pytest.mark.parametrize("host", ["127.0.0.1", "0.0.0.0", "::"])
def test_a_taken_port_gets_one_line(host, workers):
    # Another copy of the server shares its port among its workers, and must not share it with this one.
    with socket.create_server(("127.0.0.1", 0), reuse_port=True) as taken:
        port = taken.getsockname()[1]
        message = refusal(f"--host={host}", f"--port={port}", f"--workers={workers}")
    assert message == f"Port {port} is already in use; choose another with --port"


@pytest.mark.parametrize(
    ("platform", "host", "code", "words"),
    [
        ("win32", "127.0.0.1", 10048, "is already in use"),
        ("win32", "127.0.0.1", 10013, "is reserved or already in use"),
        ("win32", "0.0.0.0", 10048, "is already in use"),
        ("darwin", "0.0.0.0", errno.EADDRINUSE, "is already in use"),
    ],
)
def test_a_taken_port_gets_one_line_as_on_windows_and_macos(platform, host, code, words, monkeypatch):
    class BesideAnotherProgram(socket.socket):
        """On both, only the very same address clashes; on Windows, not even that with SO_REUSEADDR."""

        def bind(self, address):
            steals = platform == "win32" and self.getsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR)
            if address[0] == "127.0.0.1" and not steals:
                raise OSError(code, "refused")

        def listen(self, _):
            pytest.fail("it went on to listen")

    monkeypatch.setattr(listening, "sys", SimpleNamespace(platform=platform))
    monkeypatch.setattr(socket, "SO_EXCLUSIVEADDRUSE", socket.SO_KEEPALIVE, raising=False)
    monkeypatch.setattr(socket, "socket", BesideAnotherProgram)
    assert refusal(f"--host={host}") == f"Port 8050 {words}; choose another with --port"


@pytest.mark.parametrize("workers", [1, 2])
@pytest.mark.parametrize(
    ("host", "reached_by"), [("::", ["::1", "127.0.0.1"]), ("::1", ["::1"]), ("localhost", ["127.0.0.1"])]
)
def test_it_listens_on_ipv6_and_by_name(host, reached_by, workers):
    port = free_port()
    with ExitStack() as stack:
        for share in listening.listen(host, port, workers):
            for listener in share:
                stack.enter_context(listener)
        for address in reached_by:
            with socket.create_connection((address, port), timeout=20) as visitor:
                assert visitor.getpeername()[:2] == (address, port)


def with_interfaces(monkeypatch, interfaces, down=()):
    def entry(address):
        return SimpleNamespace(family=socket.AF_INET6 if ":" in address else socket.AF_INET, address=address)

    addresses = {name: [entry(address) for address in own.split()] for name, own in interfaces.items()}
    states = {name: SimpleNamespace(isup=name not in down) for name in interfaces}
    monkeypatch.setattr(psutil, "net_if_addrs", lambda: addresses)
    monkeypatch.setattr(psutil, "net_if_stats", lambda: states)
    monkeypatch.delattr(socket, "socket")  # nothing may be contacted,
    monkeypatch.delattr(socket, "getaddrinfo")  # or looked up


@pytest.mark.parametrize("host", ["0.0.0.0", "::"])
@pytest.mark.parametrize(
    ("virtual", "unplugged", "wireless"),
    [
        ("docker0", "eth0", "wlp3s0"),
        ("utun4", "en5", "en0"),
        ("vEthernet (WSL)", "Ethernet", "Wi-Fi"),
        ("VirtualBox Host-Only Network", "Ethernet 2", "WLAN"),
    ],
)
def test_the_address_for_the_room_is_that_of_a_real_network(host, virtual, unplugged, wireless, monkeypatch):
    interfaces = {
        "lo": "127.0.0.1 ::1",
        virtual: "198.51.100.1",
        unplugged: "203.0.113.5",
        wireless: "fe80::1%3 2001:db8::7 169.254.3.4 192.0.2.7",
    }
    with_interfaces(monkeypatch, interfaces, down=[unplugged])
    first, *rest = announcement(host, 8050, "/rotor/").splitlines()
    assert first == "Brownian Rotor is at http://192.0.2.7:8050/rotor/ (Ctrl+C stops it)"
    assert [line for line in rest if line.startswith("If")] == [
        *([f"If the room is on {wireless}, use http://[2001:db8::7]:8050/rotor/"] if host == "::" else []),
        f"If the room is on {virtual}, use http://198.51.100.1:8050/rotor/",
    ]


def test_a_computer_on_no_network_says_so(monkeypatch):
    with_interfaces(monkeypatch, {"lo": "127.0.0.1"})
    first, second = announcement("0.0.0.0", 8050, "/").splitlines()
    assert ("http://127.0.0.1:8050/" in first, "no network" in second) == (True, True)


def version_1(group, quota):
    return {f"{group}/cpu.cfs_quota_us": quota, f"{group}/cpu.cfs_period_us": "100000"}


@pytest.mark.parametrize(
    ("membership", "files", "cores"),
    [
        ("0::/", {"cpu.max": "max 100000"}, 64),
        ("0::/", {"cpu.max": "150000 100000"}, 2),
        ("0::/", {"cpu.max": "20000 100000"}, 1),
        ("0::/", {"cpu.max": "9900000 100000"}, 64),
        ("0::/pod/app", {"pod/cpu.max": "300000 100000", "pod/app/cpu.max": "max 100000"}, 3),
        ("2:cpu:/", version_1("cpu", "-1"), 64),
        ("3:cpuset:/\n2:cpu,cpuacct:/docker/a1", version_1("cpu,cpuacct", "400000"), 4),
        ("2:cpuacct,cpu:/job\n0::/", version_1("cpu/job", "250000"), 3),
        (None, {}, 64),
    ],
)
def test_workers_follow_a_containers_cpu_limit(membership, files, cores, tmp_path, monkeypatch):
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: range(64))
    texts = {f"sys/fs/cgroup/{name}": text for name, text in files.items()}
    if membership:
        texts["proc/self/cgroup"] = membership
    for name, text in texts.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(f"{text}\n")
    assert usable_cores(tmp_path) == cores
