"""The container's server: a worker for each core, and nothing written to disk."""

import math
import os
from pathlib import Path

from components.server.guards import THREADS


def _cores() -> int:
    """The cores that this container may use, which a CPU limit makes fewer than the machine's."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    try:
        quota, period = Path("/sys/fs/cgroup/cpu.max").read_text().split()
        return min(cores, math.ceil(int(quota) / int(period)))
    except (OSError, ValueError):  # no limit
        return cores


bind = f"{os.environ.get('HOST', '127.0.0.1')}:{os.environ.get('PORT', '8050')}"
workers = int(os.environ.get("WEB_CONCURRENCY") or _cores())
threads = THREADS
preload_app = True
reuse_port = True  # the kernel deals out the connections; from one socket, a worker may take a whole hall
keepalive = 30
graceful_timeout = 5  # Docker kills after 10 seconds
worker_tmp_dir = "/dev/shm" if os.path.isdir("/dev/shm") else None
control_socket_disable = True
limit_request_line = 0  # gunicorn's largest is 8,190, less than a link with knots; the app has its own limit
