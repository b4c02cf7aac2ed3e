"""The Django app's configuration."""

import gc

from django.apps import AppConfig


class ConferenceConfig(AppConfig):
    """Tunes the garbage collector when the app starts."""

    name = "conference"

    def ready(self) -> None:
        # By default Python looks for cycles after every 700 new objects, which doubles the time to load a congress.
        # Much rarer, and the garbage of a hundred requests is cleared during one, which the editor would show.
        gc.set_threshold(10_000, 10, 50)
