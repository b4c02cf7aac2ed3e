"""Reads and writes a conference's embeddings, which are one row, since they are only ever read together."""

import hashlib
from collections.abc import Mapping

import msgspec

from conference.models import Conference, Meanings
from scheduling.programme import Embedding


def read_embeddings(conference: Conference, model: str | None = None) -> tuple[Embedding, ...]:
    """Return the stored embeddings. If a `model` is named, they must be its own."""
    rows = Meanings.objects.filter(conference=conference, **({} if model is None else {"model": model}))
    vectors = rows.values_list("vectors", flat=True).first()
    return msgspec.msgpack.decode(vectors, type=tuple[Embedding, ...]) if vectors else ()


def write_embeddings(conference: Conference, model: str, vectors: Mapping[str, bytes], problem: str) -> None:
    """Replace the stored embeddings. Call it inside `conference_write`."""
    packed = msgspec.msgpack.encode(sorted(vectors.items()))
    fields = {"model": model, "vectors": packed, "stamp": hashlib.sha256(packed).hexdigest()[:32], "problem": problem}
    Meanings.objects.update_or_create(conference=conference, defaults=fields)


def embeddings_stamp(conference: Conference) -> str:
    """Return a text that changes whenever the conference's embeddings do."""
    return Meanings.objects.filter(conference=conference).values_list("stamp", flat=True).first() or ""
