import os
import signal
import threading
from argparse import ArgumentParser
from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandError
from django.db import connections, transaction

from conference.domain.accounts.links import sign_in_link
from conference.domain.accounts.organisers import ensure_organiser
from conference.domain.accounts.queries import FIRST_ORGANISER
from conference.domain.conferences.showcase import open_showcase
from conference.management.database import migrate
from conference.management.network import own_address
from conference.management.processes import LOOPBACK, Processes, is_listening, require_free_port
from conference.models import Organiser
from conference.queues import CHORES, SOLVES

_STOP_SIGNALS = ("SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK")
"""Unix has no SIGBREAK, and Windows no SIGHUP."""


class Command(BaseCommand):
    help = (
        "Starts the site and its workers on this computer. Ctrl-C stops them all. "
        "The environment variables PORT and SLOTWISE_DATA set the port and the data folder."
    )
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "--reload", action="store_true", help="for development: reload the site when its code or templates change"
        )
        parser.add_argument(
            "--network",
            nargs="?",
            const="",
            metavar="ADDRESS",
            help="serve the local network, so that phones and tablets on the same Wi-Fi can answer",
        )

    def handle(self, *args: Any, reload: bool, network: str | None, **options: Any) -> None:
        host = LOOPBACK if network is None else own_address(network)
        require_free_port(host)
        if host != LOOPBACK and not os.environ.get("SLOTWISE_URL"):
            # For the link printed here, and for the site and the workers, which inherit the environment.
            settings.SITE_URL = os.environ["SLOTWISE_URL"] = f"http://{host}:{settings.PORT}"
        migrate()
        link = _first_start()
        connections.close_all()
        stop = threading.Event()
        for name in _STOP_SIGNALS:
            if hasattr(signal, name):
                signal.signal(getattr(signal, name), lambda *_: stop.set())
        site = ["runserver", f"{host}:{settings.PORT}"] if reload else ["serve", "--host", host]
        with Processes(site, ["worker", SOLVES], ["worker", CHORES]) as processes:
            while not is_listening(host) and not stop.wait(0.1):
                if processes.ended():
                    raise CommandError("Slotwise could not start; the lines above say why.")
            self.stdout.write(f"\nSlotwise is running at {settings.SITE_URL}/ and Ctrl-C stops it.\n")
            if host != LOOPBACK:
                self.stdout.write(
                    "Everyone on this network can reach it, without encryption. Use one that you trust.\n"
                )
            if link:
                self.stdout.write(f"Open this one-time link to sign in and choose a password:\n\n  {link}\n\n")
            self.stdout.flush()
            while not stop.wait(1):
                for arguments in processes.restart_ended():
                    self.stderr.write(f"`{' '.join(arguments)}` had stopped, and was started again.")


def _first_start() -> str:
    """Make the first organiser and the example if there is no account yet.

    Returns a sign-in link for as long as nobody has a password, and an empty string after that.
    """
    with transaction.atomic():
        if not Organiser.objects.exists():
            open_showcase(ensure_organiser(FIRST_ORGANISER), "example")
    organisers = list(Organiser.objects.order_by("pk"))
    return "" if any(organiser.has_usable_password() for organiser in organisers) else sign_in_link(organisers[0])
