"""What the system lets the server use: cores and open files."""

import contextlib
import math
import os
import sys
from pathlib import Path

MAX_CONNECTIONS = 4096
"""The most open connections in one process."""

_OWN_FILES = 32  # the standard streams, the event loop's, and modules as they are imported
_FILES_PER_CONNECTION = 2  # its socket, and a file that it downloads


def _cpu_limit(group: Path) -> float:
    """The cores' worth of time that a control group is allowed, in version 2 or 1."""
    for names in ["cpu.max"], ["cpu.cfs_quota_us", "cpu.cfs_period_us"]:
        with contextlib.suppress(OSError, ValueError):  # the other version, or "max"
            quota, period = " ".join((group / name).read_text() for name in names).split()
            if int(quota) > 0:
                return int(quota) / int(period)
    return math.inf


def _control_groups(root: Path) -> list[Path]:
    """This process's groups and those above them. A container sees its own as the topmost."""
    try:
        lines = (root / "proc/self/cgroup").read_text().splitlines()
    except OSError:
        return []
    groups = []
    for line in lines:
        _, controllers, name = line.split(":", 2)
        if controllers == "" or "cpu" in controllers.split(","):
            own = Path(name.lstrip("/"))
            for mount in {controllers, "cpu"} if controllers else {""}:
                groups += [root / "sys/fs/cgroup" / mount / path for path in (own, *own.parents)]
    return groups


def usable_cores(root: Path = Path("/")) -> int:
    """The machine's cores, or fewer under a container's CPU limit."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return math.ceil(min([cores, *map(_cpu_limit, _control_groups(root))]))


def connection_limit() -> int:
    """Raise the limit on open files, which is 256 on macOS, and return how many connections fit in it."""
    if sys.platform == "win32":  # sockets are not files there
        return MAX_CONNECTIONS
    import resource

    wanted = _OWN_FILES + _FILES_PER_CONNECTION * MAX_CONNECTIONS
    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    if soft == resource.RLIM_INFINITY or soft >= wanted:
        return MAX_CONNECTIONS
    raised = wanted if hard == resource.RLIM_INFINITY else min(wanted, hard)
    with contextlib.suppress(OSError, ValueError):  # macOS may allow less than its hard limit says
        resource.setrlimit(resource.RLIMIT_NOFILE, (raised, hard))
        soft = raised
    return max(1, (soft - _OWN_FILES) // _FILES_PER_CONNECTION)
