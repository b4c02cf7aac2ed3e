"""The product's settings, on a data folder of this test process's own."""

import atexit
import os
import shutil
import tempfile
from pathlib import Path

_data = tempfile.mkdtemp(prefix="slotwise-test-")
atexit.register(shutil.rmtree, _data, ignore_errors=True)
for _name in ("DATABASE_URL", "REDIS_URL", "EMAIL_URL", "SLOTWISE_URL", "PORT"):
    os.environ.pop(_name, None)
os.environ["SLOTWISE_DATA"] = _data
os.environ["SLOTWISE_SENTENCE_MODEL"] = "off"
os.environ.setdefault("NUMBA_CACHE_DIR", str(Path(__file__).resolve().parents[1] / "data" / "compiled"))
# Playwright keeps an event loop on the test's thread, which Django would take for asynchronous code.
os.environ["DJANGO_ALLOW_ASYNC_UNSAFE"] = "1"
if _url := os.environ.get("TEST_DATABASE_URL"):
    os.environ["DATABASE_URL"] = _url

from conference.settings import *  # noqa: E402, F403
from conference.settings import DATABASES  # noqa: E402

DATABASES["default"]["CONN_MAX_AGE"] = 0
if not _url:
    # A file, not memory, so that real workers and the live server's threads can share it.
    DATABASES["default"]["TEST"] = {"NAME": f"{_data}/test.sqlite3"}
    DATABASES["default"]["OPTIONS"]["init_command"] += "; PRAGMA synchronous=OFF"
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
WHITENOISE_AUTOREFRESH = True
