from argparse import ArgumentParser
from typing import Any

from django.conf import settings
from django.db import transaction

from conference.domain.accounts.links import sign_in_link
from conference.domain.accounts.organisers import ensure_organiser
from conference.domain.conferences.creation import create_conference
from conference.management.database import DatabaseCommand
from conference.management.sources import add_source_arguments, read_arguments


class Command(DatabaseCommand):
    help = "Makes a conference from files, and its owner's account if that is new."

    def add_arguments(self, parser: ArgumentParser) -> None:
        add_source_arguments(parser)
        parser.add_argument("--slug", required=True, help="the conference's short name in addresses")
        parser.add_argument("--owner", required=True, metavar="EMAIL")

    def handle(self, *args: Any, slug: str, owner: str, **options: Any) -> None:
        programme = read_arguments(self, options)
        with transaction.atomic():
            organiser = ensure_organiser(owner)
            conference = create_conference(organiser, programme, slug)
        self.stdout.write(f"Loaded {conference.name}: {settings.SITE_URL}/c/{conference.slug}/")
        if not organiser.has_usable_password():
            self.stdout.write(f"{organiser.email} can choose a password at {sign_in_link(organiser)}")
