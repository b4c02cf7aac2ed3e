import time
from argparse import ArgumentParser
from http.client import HTTPConnection
from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandError

from conference.disk import is_full
from conference.heartbeat import heartbeat_file
from conference.queues import CHORES, SOLVES


class Command(BaseCommand):
    help = "Exits 0 if the site on this computer answers, or if that worker on it has lately reached the database."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("part", choices=["site", SOLVES, CHORES])

    def handle(self, *args: Any, part: str, **options: Any) -> None:
        name = part if part == "site" else f"{part} worker"
        if is_full(settings.DATA_DIR):
            raise CommandError("The disk is full.")
        try:
            healthy = _site_answers() if part == "site" else _worker_sweeps(part)
        except OSError as error:
            raise CommandError(f"The {name} is not running: {error}") from None
        if not healthy:
            raise CommandError(f"The {name} has stopped working, or cannot reach the database.")


def _site_answers() -> bool:
    site = HTTPConnection("127.0.0.1", settings.PORT, timeout=5)
    site.request("GET", "/healthz")
    return site.getresponse().status == 200


def _worker_sweeps(queue: str) -> bool:
    return time.time() - heartbeat_file(queue).stat().st_mtime < settings.LOST_AFTER.total_seconds()
