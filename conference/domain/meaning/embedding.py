"""Embeds those of a programme's talks that a cache lacks."""

import logging
import os
from collections.abc import Callable, Mapping
from concurrent.futures import ThreadPoolExecutor
from typing import NamedTuple

from django.conf import settings
from django.utils.translation import gettext as _

from conference.configuration.sentence_model import DOWNLOAD, OFF
from conference.domain.meaning.model_files import Activity, ModelError, ModelFiles, Report, StoppedError, model_files
from scheduling.programme import Programme, Talk
from scheduling.themes.applies import has_text, has_texts
from scheduling.themes.meaning import packed, passages, text_digest
from scheduling.themes.words import is_english

logger = logging.getLogger(__name__)

_MOST_THREADS = 4


class Embedded(NamedTuple):
    """The outcome of embedding a programme's talks."""

    model: str = ""
    """The `ModelFiles.identity` of the model, or nothing if none was found."""
    vectors: Mapping[str, bytes] = {}
    """By `text_digest`: the embeddings of the talks that have one, cached or new."""
    problem: str = ""
    """Why some or all talks have none, as a sentence for the organiser."""


def wants_meaning(programme: Programme) -> bool:
    """Return whether the programme's talks are compared at all, and the installation allows a sentence model."""
    return settings.SENTENCE_MODEL != OFF and has_texts(programme)


def embed(programme: Programme, cached: Callable[[str], Mapping[str, bytes]], report: Report) -> Embedded:
    """Return the embeddings of the programme's talks. It raises nothing: a talk without one is compared by its words.

    `cached` returns what is known already under a model's identity. If `report` stops the work, what was done is kept.
    A model for English alone is not given other languages, since it would find those talks alike for their language.
    """
    talks = {text_digest(talk): talk for talk in programme.talks if has_text(talk)}
    english = {digest: talk for digest, talk in talks.items() if is_english(passages(talk)[-1])}
    foreign = _("The sentence model knows only English.") if len(english) < len(talks) else ""
    if settings.SENTENCE_MODEL == DOWNLOAD and not english:
        return Embedded(problem=foreign)
    model, vectors = "", dict[str, bytes]()
    try:
        files = model_files(report)
        model = files.identity
        vectors = {digest: vector for digest, vector in cached(model).items() if digest in talks}
        if (english if settings.SENTENCE_MODEL == DOWNLOAD else talks).keys() - vectors.keys():
            _encode(files, talks, english, vectors, report)
    except StoppedError:
        return Embedded(model, vectors, _("The sentence model was stopped before it had read them."))
    except ModelError as error:
        logger.warning("%s %r", error, error.__cause__ or "")
        return Embedded(model, vectors, str(error))
    except Exception as error:  # ONNX Runtime's errors have no base class of their own.
        logger.warning("The sentence model failed: %r", error)
        return Embedded(model, vectors, _("The sentence model could not be run; the log has the details."))
    return Embedded(model, vectors, foreign if len(vectors) < len(talks) else "")


def _encode(
    files: ModelFiles, talks: dict[str, Talk], english: dict[str, Talk], vectors: dict[str, bytes], report: Report
) -> None:
    """Add to `vectors` the talks that it lacks and that the model can read, on several threads."""
    from conference.domain.meaning.encoder import Encoder

    encoder = Encoder(files)
    missing = {key: talk for key, talk in (talks if encoder.multilingual else english).items() if key not in vectors}
    pool = ThreadPoolExecutor(min(os.cpu_count() or 1, _MOST_THREADS))
    try:
        results = pool.map(lambda talk: packed([encoder.encode(text) for text in passages(talk)]), missing.values())
        for done, digest in enumerate(missing):
            counts = {"done": done, "all": len(missing)}
            report(Activity(_("Reading what the talks are about: %(done)d of %(all)d.") % counts))
            vectors[digest] = next(results)
    finally:
        pool.shutdown(cancel_futures=True)
