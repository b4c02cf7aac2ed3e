import gc
from argparse import ArgumentParser
from importlib import import_module
from typing import Any

from django.conf import settings
from django.db import connections
from django.urls import get_resolver
from gunicorn import glogging
from gunicorn.app.base import BaseApplication

from conference.logs import Formatter
from conference.management.database import DatabaseCommand


class Logger(glogging.Logger):
    """Gunicorn's logger, with secret links removed from its messages."""

    def setup(self, cfg: Any) -> None:
        super().setup(cfg)
        for handler in self.error_log.handlers:
            handler.setFormatter(Formatter("%(asctime)s %(levelname)s %(message)s"))


class _Server(BaseApplication):
    """Gunicorn, configured from a dictionary instead of its command line."""

    def __init__(self, options: dict[str, Any]) -> None:
        self._options = options
        super().__init__()

    def load_config(self) -> None:
        for name, value in self._options.items():
            self.cfg.set(name, value)

    def load(self) -> Any:
        from conference.wsgi import application

        get_resolver().url_patterns  # noqa: B018  Imports every view once, before the processes fork.
        import_module("scheduling.themes.suggestions")  # Its first page would wait half a second for SciPy.
        connections.close_all()
        gc.freeze()  # What is loaded now stays, so later collections need not walk it.
        return application


class Command(DatabaseCommand):
    help = "Migrates the database and serves the site with gunicorn on PORT. Workers are started apart."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--host", default="127.0.0.1", help="the address to listen on; 0.0.0.0 is all")
        parser.add_argument("--processes", type=int, default=2, help="each serves four requests at a time")

    def handle(self, *args: Any, host: str, processes: int, **options: Any) -> None:
        _Server(
            {
                "bind": f"{host}:{settings.PORT}",
                "workers": processes,
                "worker_class": "gthread",
                "threads": 4,
                # A rush then waits in one queue that all processes share, not behind whichever accepted first.
                "worker_connections": 6,
                "preload_app": True,
                # With threads, this limits the silence of a whole process, and not the length of a request.
                "timeout": 120,
                "graceful_timeout": 3,
                "control_socket_disable": True,
                "loglevel": "warning",
                "logger_class": Logger,
            }
        ).run()
