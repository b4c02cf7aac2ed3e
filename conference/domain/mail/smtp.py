"""Django's SMTP backend, extended to log in with a user or password that is not ASCII."""

import smtplib
from base64 import b64encode

from django.core.mail.backends.smtp import EmailBackend

_CONTINUE, _ACCEPTED = 334, 235


class _Utf8Login(smtplib.SMTP):
    """An SMTP client that sends its login in UTF-8, as RFC 4616 asks. Python's own can only encode ASCII."""

    def login(self, user: str, password: str, *, initial_response_ok: bool = True) -> tuple[int, bytes]:
        if (user + password).isascii():
            return super().login(user, password, initial_response_ok=initial_response_ok)
        self.ehlo_or_helo_if_needed()
        if "PLAIN" in self.esmtp_features.get("auth", "").upper().split():
            code, reply = self.docmd("AUTH", "PLAIN " + _encoded(f"\0{user}\0{password}"))
        else:
            code, reply = self.docmd("AUTH", "LOGIN")
            for answer in (user, password):
                if code == _CONTINUE:
                    code, reply = self.docmd(_encoded(answer))
        if code != _ACCEPTED:
            raise smtplib.SMTPAuthenticationError(code, reply)
        return code, reply


class _Utf8LoginOverTls(_Utf8Login, smtplib.SMTP_SSL):
    """The same, on a connection that is encrypted from its first byte."""


class Backend(EmailBackend):
    """The mail backend for every SMTP server."""

    @property
    def connection_class(self) -> type[smtplib.SMTP]:
        return _Utf8LoginOverTls if self.use_ssl else _Utf8Login


def _encoded(text: str) -> str:
    return b64encode(text.encode()).decode()
