"""Reads the setting that says where the sentence model comes from."""

from pathlib import Path
from typing import Final

DOWNLOAD: Final = "download"
OFF: Final = "off"
DEFAULT: str | Path = DOWNLOAD
TOKENIZER = "tokenizer.json"
WEIGHTS = ("onnx/model_quantized.onnx", "model_quantized.onnx", "onnx/model.onnx", "model.onnx")
"""Where a model's folder may have its ONNX file, the most wanted first."""


def source(text: str) -> str | Path:
    """Parse `download`, `off` or a folder. Only the workers need the folder, so it is not looked at here."""
    word = text.lower()
    return DOWNLOAD if word == DOWNLOAD else OFF if word == OFF else Path(text).expanduser().absolute()


def weights_in(folder: Path) -> Path | None:
    """Return the ONNX file in a model's folder, if it has one."""
    return next((folder / name for name in WEIGHTS if (folder / name).is_file()), None)
