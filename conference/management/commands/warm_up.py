from typing import Any

from django.core.management.base import BaseCommand

from scheduling.compiling import finish_compiling, start_compiling
from scheduling.jobs import COMPILED_JOBS


class Command(BaseCommand):
    help = "Compiles the search loops into the data folder now, instead of at the first solve."
    requires_system_checks = []

    def handle(self, *args: Any, **options: Any) -> None:
        for job in COMPILED_JOBS:
            start_compiling(job)
        for job in COMPILED_JOBS:
            finish_compiling(job)
