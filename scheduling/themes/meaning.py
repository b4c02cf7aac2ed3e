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


def text_digest(talk: Talk) -> str:
    """Return the key of a talk's embedding, which changes with its text and with nothing else."""
    return hashlib.sha256("\0".join(passages(talk)).encode(errors="replace")).hexdigest()[:32]


def packed(vectors: Sequence[NDArray[np.float32]]) -> bytes:
    """Join the model's vectors for a talk's `passages` into the bytes of one `Embedding`."""
    units = [vector / max(float(np.linalg.norm(vector)), 1e-9) for vector in vectors]
    joined = _HEADING_WEIGHT * units[0] + sum(units[1:])
    return np.rint(joined * _LARGEST / max(float(np.abs(joined).max()), 1e-9)).astype(np.int8).tobytes()


def vectors_of(programme: Programme, talks: Sequence[Talk]) -> list[bytes]:
    """Return each talk's packed embedding, or no bytes for one whose present text has none."""
    known = dict(programme.embeddings)
    return [known.get(text_digest(talk), b"") if known else b"" for talk in talks]
