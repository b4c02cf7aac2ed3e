from argparse import ArgumentParser
from typing import Any

from conference.domain.accounts.links import sign_in_link
from conference.domain.accounts.organisers import ensure_organiser
from conference.management.database import DatabaseCommand


class Command(DatabaseCommand):
    help = "Prints a one-time link with which an organiser sets a password, making the account if it is new."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("email")

    def handle(self, *args: Any, email: str, **options: Any) -> None:
        self.stdout.write(sign_in_link(ensure_organiser(email)))
