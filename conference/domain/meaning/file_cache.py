"""Keeps embeddings in a file of the data folder, for the `solve` command, which has no database."""

import logging
import sqlite3
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager, suppress
from dataclasses import replace

from django.conf import settings

from conference.domain.meaning.embedding import embed
from conference.domain.meaning.model_files import Report
from scheduling.programme import Embedding, Programme

logger = logging.getLogger(__name__)


def with_cached_meaning(programme: Programme, report: Report) -> tuple[Programme, str]:
    """Return the programme with its talks' embeddings, and why any are missing. A broken cache only costs time."""
    known: dict[str, bytes] = {}

    def cached(model: str, keys: Sequence[str]) -> dict[str, bytes]:
        with suppress(sqlite3.Error), _cache() as cache:
            for text in keys:
                known.update(cache.execute("SELECT text, vector FROM vectors WHERE model=? AND text=?", (model, text)))
        return known

    model, vectors, problem = embed(programme, cached, report)
    if new := [(model, text, vector) for text, vector in vectors.items() if text not in known]:
        try:
            with _cache() as cache:
                cache.executemany("INSERT OR IGNORE INTO vectors VALUES (?, ?, ?)", new)
        except sqlite3.Error as error:
            logger.warning("The embeddings could not be cached: %s", error)
    return replace(programme, embeddings=tuple(map(Embedding._make, sorted(vectors.items())))), problem


@contextmanager
def _cache() -> Iterator[sqlite3.Connection]:
    """Open the cache in a transaction."""
    with closing(sqlite3.connect(settings.DATA_DIR / "embeddings.sqlite3")) as cache, cache:
        cache.execute("CREATE TABLE IF NOT EXISTS vectors (model, text, vector, PRIMARY KEY (model, text))")
        yield cache
