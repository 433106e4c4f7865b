"""The addresses to open the page by, read from this computer's interfaces. No host is contacted."""

import ipaddress
import re
import socket

import psutil

# Those of containers, virtual machines and VPNs, as Linux, macOS and Windows name them.
_VIRTUAL = re.compile(
    r"^(docker|br-|veth|virbr|lx[cd]|cni|podman|vboxnet|vmnet|bridge|u?tun|tap|wg|zt|ppp|ipsec)"
    r"|tailscale|virtual|vmware|vpn|wireguard|zerotier",
    re.IGNORECASE,
)


def _network_addresses(with_ipv6: bool) -> list[tuple[str, str]]:
    """Address and interface for each way that others may reach this computer, the likeliest first."""
    families = (socket.AF_INET, socket.AF_INET6) if with_ipv6 else (socket.AF_INET,)
    try:
        states, interfaces = psutil.net_if_stats(), psutil.net_if_addrs()
    except OSError:  # some sandboxes hide them
        return []
    found = [
        (ipaddress.ip_address(entry.address), name)
        for name, entries in interfaces.items()
        for entry in entries
        if entry.family in families and (name not in states or states[name].isup)
    ]
    reachable = [(str(ip), name) for ip, name in found if not ip.is_loopback and not ip.is_link_local]
    return sorted(reachable, key=lambda pair: (bool(_VIRTUAL.search(pair[1])), ":" in pair[0]))


def announcement(host: str, port: int, prefix: str) -> str:
    """The lines that the command prints once it listens: the addresses at which the page opens."""

    def link(address: str) -> str:
        return f"http://[{address}]:{port}{prefix}" if ":" in address else f"http://{address}:{port}{prefix}"

    if host not in ("0.0.0.0", "::"):
        return f"Brownian Rotor is at {link(host)} (Ctrl+C stops it)"
    addresses = _network_addresses(with_ipv6=host == "::")
    if not addresses:
        return (
            f"Brownian Rotor is at {link('127.0.0.1')} (Ctrl+C stops it)\n"
            "This computer is on no network, so nobody else can open it yet."
        )
    (likeliest, _), *others = addresses
    lines = [
        f"Brownian Rotor is at {link(likeliest)} (Ctrl+C stops it)",
        "Open it by that address, and Share will give a QR code that works for the room.",
        *(f"If the room is on {name}, use {link(address)}" for address, name in others),
        f"On this computer only: {link('127.0.0.1')}",
    ]
    return "\n".join(lines)
