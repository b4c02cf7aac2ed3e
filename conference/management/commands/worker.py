import socket
from argparse import ArgumentParser
from typing import Any

from celery.signals import worker_init
from django.conf import settings
from django.core.management.base import BaseCommand

from conference.celery import app
from conference.management.processes import give_way
from conference.queues import CHORES, SOLVES
from conference.tasks.sweeper import start_sweeping
from scheduling.compiling import start_compiling
from scheduling.jobs import COMPILED_JOBS


class Command(BaseCommand):
    help = "Runs a Celery worker for solves, or for mail and imports. Start at least one of each."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("queue", choices=[SOLVES, CHORES])

    def handle(self, *args: Any, queue: str, **options: Any) -> None:
        if queue == SOLVES:
            give_way(settings.SOLVER_NICENESS)  # On one machine, delegates' requests come before the solve.
            for job in COMPILED_JOBS:
                start_compiling(job)
        worker_init.connect(lambda **_: start_sweeping(queue), weak=False)
        # A solve uses every core through threads, so a worker runs one at a time; mail need not wait for an import.
        pool = ["--pool=solo", "--concurrency=1"] if queue == SOLVES else ["--pool=threads", "--concurrency=3"]
        quiet = ["--without-gossip", "--without-mingle", "--without-heartbeat", "--loglevel=WARNING"]
        name = f"--hostname={queue}@{socket.gethostname()}"
        app.worker_main(["--quiet", "worker", f"--queues={queue}", name, *pool, *quiet])
