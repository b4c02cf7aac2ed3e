"""What a sentence model is given of a talk, and the form in which its answer travels in a `Programme`.

The model itself runs outside this package, which touches no files.
"""

import hashlib
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from scheduling.programme import Programme, Talk

_HEADING_WEIGHT = 0.8
"""The weight of the title and keywords by themselves, beside the whole text. They say best what a talk is about."""
_LARGEST = 127
"""An embedding is stored as signed bytes, scaled so that its largest has this size."""


def passages(talk: Talk) -> list[str]:
    """Return the texts to embed for a talk: its title and keywords and, if it has an abstract, all three together."""
    heading = ". ".join(filter(None, (talk.title, ", ".join(talk.keywords))))
    return list(filter(None, (heading, talk.abstract and f"{heading}. {talk.abstract}")))


def digest(texts: Sequence[str]) -> str:
    """Return the key of the embedding that is made of these passages."""
    return hashlib.sha256("\0".join(texts).encode(errors="replace")).hexdigest()[:32]


def text_digest(talk: Talk) -> str:
    """Return the key of a talk's embedding, which changes with its text and with nothing else."""
    return digest(passages(talk))


def packed(vectors: Sequence[NDArray[np.float32]]) -> bytes:
    """Join the model's vectors for a talk's `passages`, or the one for a term, into the bytes of one `Embedding`."""
    units = [vector / max(float(np.linalg.norm(vector)), 1e-9) for vector in vectors]
    joined = _HEADING_WEIGHT * units[0] + sum(units[1:])
    return np.rint(joined * _LARGEST / max(float(np.abs(joined).max()), 1e-9)).astype(np.int8).tobytes()


def vectors_of(programme: Programme, talks: Sequence[Talk]) -> list[bytes]:
    """Return each talk's packed embedding, or no bytes for one whose present text has none."""
    known = dict(programme.embeddings)
    return [known.get(text_digest(talk), b"") if known else b"" for talk in talks]


def unit_vectors(vectors: Sequence[bytes], *, centred: bool = False) -> NDArray[np.float64]:
    """Unpack embeddings as rows of length 1. If `centred`, their mean is taken off, which is what all of them share."""
    points = _units(np.frombuffer(b"".join(vectors), np.int8).reshape(len(vectors), -1).astype(np.float64))
    return _units(points - points.mean(axis=0)) if centred else points


def _units(points: NDArray[np.float64]) -> NDArray[np.float64]:
    return points / np.maximum(np.sqrt(np.square(points).sum(axis=1, keepdims=True)), 1e-9)
