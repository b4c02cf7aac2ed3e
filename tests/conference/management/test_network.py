import socket
from types import SimpleNamespace

import psutil
import pytest
from django.core.management import CommandError

from conference.management.network import own_address


def interfaces(monkeypatch, **addresses):
    entries = {name: [SimpleNamespace(family=socket.AF_INET, address=address)] for name, address in addresses.items()}
    monkeypatch.setattr(psutil, "net_if_addrs", lambda: entries)
    monkeypatch.setattr(psutil, "net_if_stats", lambda: {name: SimpleNamespace(isup=name != "off") for name in entries})


def test_the_address_is_the_one_that_phones_can_reach(monkeypatch):
    interfaces(monkeypatch, lo="127.0.0.1", docker0="172.17.0.1", off="10.0.0.2", en1="169.254.0.9", wlan0="10.1.2.3")
    assert own_address("") == "10.1.2.3"


@pytest.mark.parametrize(
    ("addresses", "advice"),
    [({"lo": "127.0.0.1"}, "Connect it"), ({"en0": "10.0.0.2", "en1": "10.1.2.3"}, r"one of 10.0.0.2 \(en0\), 10.1")],
)
def test_without_one_clear_address_the_command_says_what_to_do(monkeypatch, addresses, advice):
    interfaces(monkeypatch, **addresses)
    with pytest.raises(CommandError, match=advice):
        own_address("")
