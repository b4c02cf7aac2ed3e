from argparse import ArgumentParser
from typing import Any

from conference.domain.accounts.links import address_link
from conference.management.database import DatabaseCommand, find_organiser


class Command(DatabaseCommand):
    help = "Prints a link with which an organiser, signed in, moves their account to a new address."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("email")
        parser.add_argument("new_email")

    def handle(self, *args: Any, email: str, new_email: str, **options: Any) -> None:
        self.stdout.write(address_link(find_organiser(email), new_email))
