"""Joins static files into bundles, so that each file can have one job while a page makes few requests.

It is also a library of template tags: `{% bundle 'site.css' %}` gives a bundle's address.
"""

import gzip
from functools import cache
from hashlib import blake2b
from pathlib import Path
from typing import NamedTuple

from django.conf import settings
from django.contrib.staticfiles import finders
from django.template import Library
from django.urls import reverse

_SITE = [
    f"common/site/{name}.css"
    for name in ("tokens", "elements", "frame", "layout", "status", "tables", "controls", "print")
]
_PUBLISHING = [
    f"publishing/public/{name}.css" for name in ("frame", "filters", "stars", "people", "talk", "lists", "print")
]
BUNDLES = {
    "site.css": _SITE,
    "publishing.css": _PUBLISHING,
    "schedule.css": [*_SITE, "common/grid.css", *_PUBLISHING],
    "schedule.js": [
        *("common/site.js", "common/grid.js"),
        *("publishing/public.js", "publishing/stars.js", "publishing/schedule.js"),
    ],
}
"""The static files of each bundle, in order. The scripts are plain ones, which share their global names anyway."""

register = Library()


class Bundle(NamedTuple):
    """The joined files, as they are and compressed, with a name that changes with their contents."""

    body: bytes
    zipped: bytes
    digest: str


def bundled(name: str) -> Bundle:
    """Return one of `BUNDLES`. In development its files are read afresh."""
    return _joined.__wrapped__(name) if settings.DEBUG else _joined(name)


@register.simple_tag(name="bundle")
def bundle_url(name: str) -> str:
    """Return the address of a bundle, which changes with its contents."""
    return f"{_path(name)}?v={bundled(name).digest}"


def static_bytes(name: str) -> bytes:
    """Return the contents of a static file."""
    return Path(str(finders.find(name))).read_bytes()


@cache
def _path(name: str) -> str:
    return reverse("asset", args=[name])


@cache
def _joined(name: str) -> Bundle:
    body = b"\n".join(map(static_bytes, BUNDLES[name]))
    return Bundle(body, gzip.compress(body, mtime=0), blake2b(body, digest_size=4).hexdigest())
