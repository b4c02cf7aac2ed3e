"""Migrates and checks the database for the commands that need it."""

from typing import Any

from django.conf import settings
from django.core.management import call_command
from django.core.management.base import BaseCommand, CommandError
from django.db import OperationalError, connection
from django.db.migrations.executor import MigrationExecutor

from conference.disk import caused_by_full_disk
from conference.domain.accounts.queries import account_at
from conference.errors import Refused
from conference.models import Organiser


class DatabaseCommand(BaseCommand):
    """A command that migrates first, so that it works on a new installation, and reports `Refused` as its error."""

    requires_system_checks = []

    def execute(self, *args: Any, **options: Any) -> str | None:
        migrate()
        try:
            return super().execute(*args, **options)
        except Refused as refusal:
            raise CommandError(str(refusal)) from None


def migrate() -> None:
    """Apply any migrations that are missing."""
    if _behind():
        call_command("migrate", verbosity=0, interactive=False)


def require_migrated() -> None:
    """End the command with an error if any migration is missing."""
    if _behind():
        raise CommandError("The database is new or from an earlier release. Run `migrate` first.")


def _behind() -> bool:
    try:
        executor = MigrationExecutor(connection)
    except OperationalError as error:
        cause = "the disk is full." if caused_by_full_disk(error, settings.DATA_DIR) else error
        raise CommandError(f"The database cannot be opened: {cause}") from None
    return bool(executor.migration_plan(executor.loader.graph.leaf_nodes()))


def find_organiser(email: str) -> Organiser:
    """Return the account with this address, or end the command with an error."""
    if (organiser := account_at(email)) is None:
        raise CommandError(f"No organiser has the address {email}. `sign_in_link {email}` makes one.")
    return organiser
