"""Embeds those of a programme's talks that a cache lacks."""

import logging
import os
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import NamedTuple

from django.conf import settings
from django.utils.translation import gettext as _

from conference.configuration.sentence_model import DOWNLOAD, OFF
from conference.domain.meaning.model_files import Activity, ModelError, ModelFiles, Report, StoppedError, model_files
from scheduling.programme import Programme, Talk
from scheduling.themes.applies import has_text, has_texts
from scheduling.themes.meaning import packed, passages, text_digest
from scheduling.themes.terms import term_passages
from scheduling.themes.words import is_english

logger = logging.getLogger(__name__)

_MOST_THREADS = 4

Cache = Callable[[str, Sequence[str]], Mapping[str, bytes]]
"""Given a model's identity and the keys that are wanted, returns at least those of them that are known."""


class Embedded(NamedTuple):
    """The outcome of embedding a programme's talks."""

    model: str = ""
    """The `ModelFiles.identity` of the model, or nothing if none was found."""
    vectors: Mapping[str, bytes] = {}
    """By their digests: the embeddings of the talks and the terms that have one, cached or new."""
    problem: str = ""
    """Why some or all talks have none, as a sentence for the organiser."""


def wants_meaning(programme: Programme) -> bool:
    """Return whether the programme's talks are compared at all, and the installation allows a sentence model."""
    return settings.SENTENCE_MODEL != OFF and has_texts(programme)


def embed(programme: Programme, cached: Cache, report: Report) -> Embedded:
    """Return the embeddings of the programme's talks. It raises nothing: a talk without one is compared by its words.

    The terms that could name sessions follow the talks. If `report` stops the work, what was done is kept.
    A model for English alone is not given other languages, since it would find those talks alike for their language.
    """
    talks = {text_digest(talk): talk for talk in programme.talks if has_text(talk)}
    english = {digest: talk for digest, talk in talks.items() if is_english(passages(talk)[-1])}
    lacking = _("The sentence model knows only English.") if len(english) < len(talks) else ""
    if settings.SENTENCE_MODEL == DOWNLOAD and not english:
        return Embedded(problem=lacking)
    model, vectors = "", dict[str, bytes]()
    try:
        files = model_files(report)
        model, terms = files.identity, term_passages(programme)
        known = cached(model, [*talks, *terms])
        vectors = {key: known[key] for key in (*talks, *terms) if key in known}
        if {*(english if settings.SENTENCE_MODEL == DOWNLOAD else talks), *terms} - vectors.keys():
            _encode(files, talks, english, terms, vectors, report)
    except StoppedError:
        lacking = _("The sentence model was stopped before it had read them.")
    except ModelError as error:
        logger.warning("%s %r", error, error.__cause__ or "")
        return Embedded(model, vectors, str(error))
    except Exception as error:  # ONNX Runtime's errors have no base class of their own.
        logger.warning("The sentence model failed: %r", error)
        return Embedded(model, vectors, _("The sentence model could not be run; the log has the details."))
    return Embedded(model, vectors, lacking if talks.keys() - vectors.keys() else "")


def _encode(
    files: ModelFiles,
    talks: dict[str, Talk],
    english: dict[str, Talk],
    terms: dict[str, str],
    vectors: dict[str, bytes],
    report: Report,
) -> None:
    """Add to `vectors` the talks that it lacks and that the model can read, and then the terms, on several threads."""
    from conference.domain.meaning.encoder import Encoder

    encoder = Encoder(files)
    of_talks = {key: passages(talk) for key, talk in (talks if encoder.multilingual else english).items()}
    stages = (
        (_("Reading what the talks are about: %(done)d of %(all)d."), of_talks),
        (_("Reading phrases that could name sessions: %(done)d of %(all)d."), {k: [t] for k, t in terms.items()}),
    )
    pool = ThreadPoolExecutor(min(os.cpu_count() or 1, _MOST_THREADS))
    try:
        for message, wanted in stages:
            missing = {key: texts for key, texts in wanted.items() if key not in vectors}
            results = pool.map(lambda texts: packed([encoder.encode(text) for text in texts]), missing.values())
            for done, key in enumerate(missing):
                report(Activity(message % {"done": done, "all": len(missing)}))
                vectors[key] = next(results)
    finally:
        pool.shutdown(cancel_futures=True)
