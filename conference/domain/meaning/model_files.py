"""Finds the files of the sentence model: in the folder that the settings name, or else fetched once from the hub."""

import hashlib
import io
import os
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from django.conf import settings
from django.utils.translation import gettext as _

from conference.configuration.sentence_model import TOKENIZER, WEIGHTS, weights_in

_REPOSITORY, _REVISION = "Xenova/all-MiniLM-L6-v2", "751bff37182d3f1213fa05d7196b954e230abad9"
"""The default model: all-MiniLM-L6-v2 in 8 bits, which is 23 MB and knows only English."""
_SAMPLED_BYTES = 1 << 20
_MEGABYTE = 1e6


class Activity(NamedTuple):
    """What is being done, as a sentence for the organiser, and whether that is fetching the model."""

    message: str
    fetching: bool = False


Report = Callable[[Activity], None]
"""Is told of the progress. It may raise `StoppedError`."""


class ModelError(Exception):
    """The sentence model cannot be fetched or run. The message says why, for the organiser."""


class StoppedError(Exception):
    """A `Report` raises this when the embeddings are no longer wanted."""


@dataclass(frozen=True)
class ModelFiles:
    """The two files of a sentence model."""

    weights: Path
    tokenizer: Path

    @property
    def identity(self) -> str:
        """A digest that tells this model from others, wherever its files lie."""
        size = self.weights.stat().st_size
        with self.weights.open("rb") as file:
            file.seek(size // 2)
            return hashlib.sha256(b"%d:" % size + file.read(_SAMPLED_BYTES)).hexdigest()[:32]


def model_files(report: Report) -> ModelFiles:
    """Return the model's files, after fetching them if need be. Raises `ModelError` if they cannot be had."""
    if not isinstance(folder := settings.SENTENCE_MODEL, Path):
        return ModelFiles(_fetched(WEIGHTS[0], report), _fetched(TOKENIZER, report))
    weights = weights_in(folder)
    if weights is None or not (folder / TOKENIZER).is_file():
        raise ModelError(_("The folder in SLOTWISE_SENTENCE_MODEL lacks model.onnx or tokenizer.json."))
    return ModelFiles(weights, folder / TOKENIZER)


def _fetched(name: str, report: Report) -> Path:
    """Return a file of the default model from the data folder. Only a file that is not there yet is asked for."""
    folder = settings.DATA_DIR / "models" / _REVISION
    if (folder / name).is_file():
        return Path(folder / name)
    report(Activity(_("Fetching the sentence model, which happens once."), fetching=True))
    os.environ.setdefault("HF_HUB_DISABLE_TELEMETRY", "1")
    from huggingface_hub import hf_hub_download  # It is slow to import, and seldom needed.

    try:
        return Path(
            hf_hub_download(
                _REPOSITORY, name, revision=_REVISION, local_dir=folder, token=False, tqdm_class=_progress_bar(report)
            )
        )
    except StoppedError:
        raise
    except Exception as error:  # The hub's client, its HTTP library and the disk each have errors of their own.
        raise ModelError(_("The sentence model could not be fetched from huggingface.co.")) from error


def _progress_bar(report: Report) -> Any:
    """Return a class of progress bar for the hub's client, which draws nothing and tells `report` instead."""
    from huggingface_hub.utils.tqdm import tqdm

    class Bar(tqdm):
        def __init__(self, *args: Any, **options: Any) -> None:
            super().__init__(*args, **options | {"file": io.StringIO(), "disable": False})
            self._done = options.get("initial", 0)

        def update(self, n: float | None = 1) -> None:
            self._done += n or 0
            if self.total and self.total > _MEGABYTE:
                sizes = {"done": self._done / _MEGABYTE, "all": self.total / _MEGABYTE}
                message = _("Fetching the sentence model, which happens once: %(done).0f of %(all).0f MB.") % sizes
                report(Activity(message, fetching=True))

    return Bar
