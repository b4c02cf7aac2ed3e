import signal
import socket
import threading
from argparse import ArgumentParser
from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandError
from django.db import connections, transaction

from conference.domain.accounts.links import sign_in_link
from conference.domain.accounts.organisers import ensure_organiser
from conference.domain.accounts.queries import FIRST_ORGANISER
from conference.domain.conferences.creation import create_conference
from conference.examples import showcase
from conference.management.database import migrate
from conference.management.processes import Processes
from conference.models import Organiser
from conference.queues import CHORES, SOLVES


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

    def handle(self, *args: Any, reload: bool, **options: Any) -> None:
        if _listening():
            raise CommandError(f"Port {settings.PORT} is in use. Stop what uses it, or set PORT to another number.")
        migrate()
        link = _first_start()
        connections.close_all()
        stop = threading.Event()
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
            signal.signal(number, lambda *_: stop.set())
        site = ["runserver", str(settings.PORT)] if reload else ["serve"]
        with Processes(site, ["worker", SOLVES], ["worker", CHORES]) as processes:
            while not _listening() and not stop.wait(0.1):
                if processes.ended():
                    raise CommandError("Slotwise could not start; the lines above say why.")
            self.stdout.write(f"\nSlotwise is running at {settings.SITE_URL}/ and Ctrl-C stops it.\n")
            if link:
                self.stdout.write(f"Open this one-time link to sign in and choose a password:\n\n  {link}\n\n")
            self.stdout.flush()
            while not stop.wait(1):
                for arguments in processes.restart_ended():
                    self.stderr.write(f"`{' '.join(arguments)}` had stopped, and was started again.")


def _listening() -> bool:
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", settings.PORT)) == 0


def _first_start() -> str:
    """Make the first organiser and the example if there is no account yet.

    Returns a sign-in link for as long as nobody has a password, and an empty string after that.
    """
    with transaction.atomic():
        if not Organiser.objects.exists():
            create_conference(ensure_organiser(FIRST_ORGANISER), showcase.build(), "example")
    organisers = list(Organiser.objects.order_by("pk"))
    return "" if any(organiser.has_usable_password() for organiser in organisers) else sign_in_link(organisers[0])
