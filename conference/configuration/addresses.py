"""Parses the addresses of the site and of its servers. A fault never quotes an address that may hold a password."""

import re
from pathlib import Path
from typing import Any
from urllib.parse import SplitResult, parse_qs, quote, urlsplit

import environ
import idna

_BROKERS = ("redis", "rediss", "redis+socket", "sentinel", "amqp", "amqps", "pyamqp")
_HOST_AFTER_LOGIN = re.compile(r"(?P<scheme>[\w+]+://)(?P<login>.*)@(?P<rest>[\w.%:,\[\]-]*(?:[/?].*)?)")


def split_server_url(text: str, example: str) -> SplitResult:
    """Split a server's address, whose user and password may hold `/`, `#`, `?` or `@` without being escaped."""
    try:
        parts = urlsplit(_with_escaped_login(text))
        parts.port  # noqa: B018  Raises if it is no number.
    except ValueError:
        raise ValueError(f"has a host or port that cannot be read. Write it like {example}.") from None
    return parts


def _with_escaped_login(text: str) -> str:
    """Percent-encode all that stands before the last `@`. Escapes that are there already stay as they are."""
    match = _HOST_AFTER_LOGIN.fullmatch(text)
    # An `@` in an option's value, as in `host/name?user=a@b`, does not end a login.
    if match is None or re.fullmatch(r"([^@/]*@)?[\w.-]*(:\d+)?(/[^?]*)?\?\w+=.*", match["login"]):
        return text
    return f"{match['scheme']}{quote(match['login'], safe=':%')}@{match['rest']}"


def site_url(text: str) -> str:
    """Return the site's public address as a browser sends it: a scheme, a host in ASCII and perhaps a port."""
    example = "https://talks.example.org"
    parts = split_server_url(text, example)
    if parts.scheme not in ("http", "https") or not parts.hostname or parts.username:
        raise ValueError(f"must be http:// or https:// and a host's name, like {example}.")
    if parts.path.strip("/") or parts.query or parts.fragment:
        raise ValueError(f"must end after the host's name, like {example}: Slotwise cannot run below a path.")
    host = f"[{parts.hostname}]" if ":" in parts.hostname else ascii_domain(parts.hostname)
    usual_port = parts.port in (None, {"http": 80, "https": 443}[parts.scheme])
    return f"{parts.scheme}://{host}" + ("" if usual_port else f":{parts.port}")


def ascii_domain(domain: str) -> str:
    """Return a domain name in ASCII by IDNA 2008. Python's own codec would turn `straße` into another's `strasse`."""
    try:
        return domain if domain.isascii() else idna.encode(domain, uts46=True).decode()
    except idna.IDNAError:
        raise ValueError(f'has "{domain}", which is not a domain name.') from None


def database(text: str) -> dict[str, Any]:
    """Return Django's settings for a PostgreSQL or SQLite database."""
    example = "postgres://user:password@host/name"
    scheme = text.partition("://")[0]
    if not environ.Env.DB_SCHEMES.get(scheme, "").endswith((".postgresql", ".sqlite3")):
        raise ValueError(f"must name a PostgreSQL or SQLite database, like {example}.")
    try:
        return environ.Env.db_url_config(text if scheme == "sqlite" else _with_escaped_login(text))
    except ValueError:
        raise ValueError(f"has a host or port that cannot be read. Write it like {example}.") from None


def broker_url(text: str) -> str:
    """Return the queue's address. With `rediss://` it asks for a valid certificate, which Celery by itself does not."""
    example = "redis://host:6379/0"
    scheme = text.partition("://")[0]
    if scheme not in _BROKERS:
        raise ValueError(f"must start with redis:// or rediss://, like {example}.")
    if not scheme.startswith("redis") or scheme == "redis+socket" or re.search(r";\w+://", text):
        return text  # Celery's other brokers, and its lists of several, have a syntax of their own.
    parts = split_server_url(text, example)
    if not re.fullmatch(r"/?\d*", parts.path):
        raise ValueError(f"must end with the database's number, like {example}.")
    if scheme == "rediss" and "ssl_cert_reqs" not in parse_qs(parts.query):
        parts = parts._replace(query="&".join(filter(None, (parts.query, "ssl_cert_reqs=required"))))
    return parts.geturl()


def data_folder(text: str) -> Path:
    """Return the data folder, which is made if it is not there."""
    folder = Path(text).expanduser().resolve()
    try:
        folder.mkdir(parents=True, exist_ok=True, mode=0o700)
    except OSError as error:
        raise ValueError(f"names {folder}, which cannot be made a folder: {error.strerror}.") from None
    return folder
