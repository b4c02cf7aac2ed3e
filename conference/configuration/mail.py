"""Parses the mail server's address and the sender."""

from dataclasses import dataclass
from email.utils import formataddr, parseaddr
from typing import Literal
from urllib.parse import parse_qsl, unquote

from conference.configuration.addresses import ascii_domain, split_server_url
from conference.configuration.environment import yes_or_no

Encryption = Literal["none", "starttls", "tls"]

SMTP_BACKEND = "conference.domain.mail.smtp.Backend"
_EXAMPLE = "smtp+tls://user:password@host:587"
_PORTS: dict[Encryption, int] = {"none": 25, "starttls": 587, "tls": 465}
_SCHEMES: dict[str, Encryption] = {"smtp": "none", "smtp+tls": "starttls", "smtps": "tls", "smtp+ssl": "tls"}
_OPTIONS: dict[str, Encryption] = {"tls": "starttls", "starttls": "starttls", "ssl": "tls"}
_TEST_BACKENDS = {"consolemail": "console", "filemail": "filebased", "memorymail": "locmem", "dummymail": "dummy"}
_EXCHANGE_HOSTS, _EXCHANGE_MAILS_A_MINUTE = (".office365.com", ".outlook.com"), 30


@dataclass(frozen=True)
class MailServer:
    """Where mail is handed in."""

    backend: str = SMTP_BACKEND
    host: str = ""
    port: int = 25
    user: str = ""
    password: str = ""
    encryption: Encryption = "none"
    """`starttls` turns a plain connection into an encrypted one; `tls` encrypts from the first byte."""
    folder: str = ""
    """Where Django's file backend writes."""

    @property
    def usual_pace(self) -> int:
        """The messages a minute that the provider is known to allow, or 0."""
        return _EXCHANGE_MAILS_A_MINUTE if self.host.endswith(_EXCHANGE_HOSTS) else 0


def mail_server(text: str) -> MailServer:
    """Parse `EMAIL_URL`."""
    parts = split_server_url(text, _EXAMPLE)
    if parts.scheme in _TEST_BACKENDS:
        backend = f"django.core.mail.backends.{_TEST_BACKENDS[parts.scheme]}.EmailBackend"
        return MailServer(backend, folder=unquote(parts.path[1:]))
    if parts.scheme not in _SCHEMES or not parts.hostname:
        raise ValueError(f"must be smtp+tls://, smtps:// or smtp:// and a host's name, like {_EXAMPLE}.")
    encryption = _encryption(parts.scheme, parts.port, parts.query)
    user, password = unquote(parts.username or ""), unquote(parts.password or "")
    return MailServer(SMTP_BACKEND, parts.hostname, parts.port or _PORTS[encryption], user, password, encryption)


def _encryption(scheme: str, port: int | None, query: str) -> Encryption:
    """Work out the encryption from the scheme, the options, and what the standard ports speak."""
    encryption = _SCHEMES[scheme]
    # Release 1.0 took `smtps` for STARTTLS, so on ports other than 465 it keeps that meaning.
    if scheme == "smtps" and port is not None:
        encryption = "starttls"
    for name, value in parse_qsl(query):
        option = name.lower().removeprefix("email_").removeprefix("use_")
        if option not in _OPTIONS:
            raise ValueError("has an unknown option after its `?`. It knows tls=true and ssl=true.")
        try:
            encryption = _OPTIONS[option] if yes_or_no(value) else encryption
        except ValueError:
            raise ValueError(f"must have {option}=true or {option}=false.") from None
    if port == _PORTS["tls"]:
        return "tls"
    return "starttls" if port == _PORTS["starttls"] and encryption == "tls" else encryption


def sender(text: str) -> str:
    """Parse an address that may have a name before it, and return it as a header's value."""
    name, address = parseaddr(text)
    local, _, domain = address.rpartition("@")
    if not local or not domain or not local.isascii() or " " in address:
        raise ValueError(f'must be an address, like Otters 2027 <talks@example.org>, not "{text}".')
    return formataddr((name, f"{local}@{ascii_domain(domain)}"))


def own_address(server: MailServer) -> str:
    """Return the server's user as the sender if it is an address, as it is at most providers, or else ""."""
    try:
        return sender(f"Slotwise <{server.user}>")
    except ValueError:
        return ""
