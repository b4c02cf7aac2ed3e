import gc
import socket
import sys
from argparse import ArgumentParser
from importlib import import_module
from typing import Any

from django.conf import settings
from django.core.management.base import CommandError
from django.db import connections
from django.urls import get_resolver
from granian import Granian
from granian.constants import HTTPModes, Interfaces
from granian.log import LogLevels

from conference.management.database import DatabaseCommand
from conference.management.processes import require_free_port

_THREADS = 4
"""The requests that a process serves at a time. Idle connections wait in Granian's own loop and take no thread."""
_CONNECTIONS = 1000
_GRACE_SECONDS = 3


class Command(DatabaseCommand):
    help = "Migrates the database and serves the site with Granian on PORT. Workers are started apart."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--host", default="127.0.0.1", help="the address to listen on; 0.0.0.0 is all")
        parser.add_argument("--processes", type=int, default=2, help="each serves four requests at a time")

    def handle(self, *args: Any, host: str, processes: int, **options: Any) -> None:
        # Granian would share the port with another Slotwise, and each would get some requests.
        require_free_port()
        if settings.HAS_MAIL_SERVER and not settings.HAS_SENDER:
            self.stderr.write("SLOTWISE_FROM_EMAIL is not set, so mail is from slotwise@localhost and may be refused.")
        _preload()
        server = Granian(
            "conference.wsgi:application",
            address=_address_of(host),
            port=settings.PORT,
            interface=Interfaces.WSGI,
            http=HTTPModes.http1,
            workers=1 if sys.platform == "win32" else processes,
            blocking_threads=_THREADS,
            backpressure=_CONNECTIONS,
            respawn_failed_workers=True,
            workers_kill_timeout=_GRACE_SECONDS,
            log_level=LogLevels.error,
            # Without a handler of its own it logs through ours, which cuts out secret links.
            log_dictconfig={"loggers": {"_granian": {"level": "ERROR"}, "granian.access": {"level": "ERROR"}}},
        )
        try:
            server.serve()
        except (OSError, RuntimeError) as error:
            raise CommandError(f"The site cannot listen on {host}, port {settings.PORT}: {error}") from None


def _address_of(host: str) -> str:
    """Return a host's IP address, since Granian takes no names."""
    try:
        return host.strip("[]") if ":" in host else socket.gethostbyname(host)
    except OSError:
        raise CommandError(f"There is no host {host}.") from None


def _preload() -> None:
    """Import every view now, so that processes that are forked from this one share the memory and start warm."""
    import_module("conference.wsgi")
    get_resolver().url_patterns  # noqa: B018
    import_module("scheduling.themes.suggestions")  # Its first page would wait half a second for SciPy.
    connections.close_all()
    gc.freeze()  # What is loaded now stays, so later collections need not walk it.
