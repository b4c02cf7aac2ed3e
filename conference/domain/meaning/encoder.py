"""Runs a sentence model with ONNX Runtime. Only workers and the `solve` command import this, since it is large."""

import numpy as np
import onnxruntime
from numpy.typing import NDArray
from tokenizers import Tokenizer, Truncation

from conference.domain.meaning.model_files import ModelFiles

_MOST_TOKENS = 256
"""The rest of a longer text is not read. The default model was trained on no more."""
_MOST_CHARACTERS = 20 * _MOST_TOKENS
_MULTILINGUAL_VOCABULARY = 100_000
"""A model with more tokens than this was made for many languages. English ones have about 30,000."""
_ERRORS_ONLY = 3


class Encoder:
    """A loaded sentence model. Several threads may use it at once.

    Each text is run by itself. An 8-bit model rounds by the whole batch, so in a batch a text's embedding would depend
    on the others, and could not be cached.
    """

    def __init__(self, files: ModelFiles) -> None:
        tokenizer = Tokenizer.from_file(files.tokenizer)
        tokenizer.padding, tokenizer.truncation = None, Truncation(_MOST_TOKENS)
        self._tokenizer = tokenizer.compile()
        self.multilingual: bool = self._tokenizer.get_vocab_size() > _MULTILINGUAL_VOCABULARY
        onnxruntime.disable_telemetry_events()
        options = onnxruntime.SessionOptions()
        options.intra_op_num_threads, options.log_severity_level = 1, _ERRORS_ONLY
        self._session = onnxruntime.InferenceSession(files.weights, options, providers=["CPUExecutionProvider"])

    def encode(self, text: str) -> NDArray[np.float32]:
        """Return a text's embedding: the mean over its tokens, unless the model has pooled them itself."""
        readable = text[:_MOST_CHARACTERS].encode(errors="replace").decode()
        ids = np.array([self._tokenizer.encode(readable).ids], np.int64)
        given = {"input_ids": ids, "attention_mask": np.ones_like(ids), "token_type_ids": np.zeros_like(ids)}
        output = self._session.run(None, {each.name: given[each.name] for each in self._session.get_inputs()})[0][0]
        return np.asarray(output.mean(axis=0) if output.ndim > 1 else output, np.float32)
