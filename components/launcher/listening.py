"""Opening the sockets that visitors connect to, and saying why when that fails."""

import errno
import socket
import sys
from itertools import chain

_BACKLOG = 2048
_WINDOWS_IN_USE, _WINDOWS_FORBIDDEN = 10048, 10013

Address = tuple[socket.AddressFamily, tuple[str | int | bytes, ...]]
"""A socket's family, and the address to bind it to."""


def resolve(host: str, port: int) -> list[Address]:
    """The addresses that a name stands for; localhost often has two."""
    try:
        found = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)
    except UnicodeError as error:
        raise socket.gaierror(socket.EAI_NONAME, "it is not a host name") from error
    return list(dict.fromkeys((family, sockaddr) for family, _, _, _, sockaddr in found))


def _bind(address: Address, reuse_port: bool = False) -> socket.socket:
    family, sockaddr = address
    listener = socket.socket(family, socket.SOCK_STREAM)
    try:
        if sys.platform == "win32":  # where SO_REUSEADDR would take a port that is in use
            listener.setsockopt(socket.SOL_SOCKET, socket.SO_EXCLUSIVEADDRUSE, 1)
        else:
            listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
            if reuse_port:
                listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEPORT, 1)
        if sockaddr[0] == "::":  # every address, so those of IPv4 too
            listener.setsockopt(socket.IPPROTO_IPV6, socket.IPV6_V6ONLY, 0)
        listener.bind(sockaddr)
    except OSError:
        listener.close()
        raise
    return listener


def _usable(addresses: list[Address]) -> list[Address]:
    """The addresses that this computer has. SO_REUSEPORT is off, or a port in use would go unnoticed."""
    usable, absent = [], []
    for address in addresses:
        try:
            _bind(address).close()
        except OSError as error:
            if error.errno not in (errno.EADDRNOTAVAIL, errno.EAFNOSUPPORT):
                raise
            absent.append(error)
        else:
            usable.append(address)
    if not usable:
        raise absent[0]
    return usable


def listen(host: str, port: int, workers: int) -> list[list[socket.socket]]:
    """Open a list of listening sockets for each worker. Linux spreads connections evenly over them.

    From a single socket, whichever worker was idle when a class arrived would take all of it.
    """
    addresses = _usable(resolve(host, port))
    if any(sockaddr[0] in ("0.0.0.0", "::") for _, sockaddr in addresses):
        # Windows and macOS allow this beside a program on 127.0.0.1, which would get this computer's visits.
        _usable(resolve("127.0.0.1", port))
    sockets = [[_bind(address, reuse_port=workers > 1) for address in addresses] for _ in range(workers)]
    for listener in chain(*sockets):
        listener.listen(_BACKLOG)
    return sockets


def explain(error: OSError, host: str, port: int) -> str:
    """One line that says why `listen` failed, and which flag to change."""
    if error.errno in (errno.EADDRINUSE, _WINDOWS_IN_USE):
        return f"Port {port} is already in use; choose another with --port"
    if error.errno in (errno.EACCES, _WINDOWS_FORBIDDEN):
        return f"Port {port} is reserved or already in use; choose another with --port"
    return f"Cannot listen on {host}, port {port} ({error.strerror}); check --host (HOST) and --port (PORT)"
