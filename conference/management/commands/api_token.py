from argparse import ArgumentParser
from typing import Any

from conference.domain.accounts.organisers import issue_token
from conference.management.database import DatabaseCommand, find_organiser


class Command(DatabaseCommand):
    help = "Prints a new API token for an organiser."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("email")

    def handle(self, *args: Any, email: str, **options: Any) -> None:
        self.stdout.write(issue_token(find_organiser(email), "Command line")[1])
