"""Finds this computer's address on the local network, without sending anything."""

import ipaddress
import socket

import psutil
from django.core.management.base import CommandError

_VIRTUAL = ("br-", "bridge", "docker", "tap", "tun", "utun", "vbox", "veth", "virbr", "virtualbox", "vm", "wg")
"""How the names of interfaces start that lead to containers, virtual machines or a VPN, and to no phone."""


def own_address(wanted: str) -> str:
    """Return `wanted` if this computer has that address or, if it is empty, its one address on a private network."""
    if wanted:
        try:
            socket.create_server((str(ipaddress.IPv4Address(wanted)), 0)).close()
        except (OSError, ValueError):
            raise CommandError(f"{wanted} is not an IPv4 address of this computer.") from None
        return wanted
    addresses = _private_addresses()
    if not addresses:
        raise CommandError("This computer is on no local network. Connect it to the Wi-Fi, or give --network ADDRESS.")
    if len(addresses) > 1:
        listed = ", ".join(f"{address} ({name})" for address, name in addresses.items())
        raise CommandError(f"This computer is on several networks. Give --network with one of {listed}.")
    return next(iter(addresses))


def _private_addresses() -> dict[str, str]:
    """Return the name of the interface of each private IPv4 address that is in use."""
    states, addresses = psutil.net_if_stats(), {}
    for name, entries in psutil.net_if_addrs().items():
        if name in states and states[name].isup and not name.lower().startswith(_VIRTUAL):
            for address in (ipaddress.ip_address(entry.address) for entry in entries if entry.family == socket.AF_INET):
                if address.is_private and not (address.is_loopback or address.is_link_local):
                    addresses[str(address)] = name
    return addresses
