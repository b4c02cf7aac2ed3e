"""Tells from a mail server's refusal whether it is about one message, or about all that the sender would send."""

import re
import smtplib
from enum import Enum, auto

from conference.logs import without_secrets

SmtpRefusal = smtplib.SMTPResponseException | smtplib.SMTPRecipientsRefused

_CLOSING, _TOO_LARGE, _PERMANENT = 421, 552, 500
_LOGIN_CODES = (432, 454, 530, 534, 535)
_SENDER = re.compile(r"submission\W?exception|submissionquota|\bsender\b|\bsendas|\bsending\b", re.IGNORECASE)
# RFC 3463 gives x.1.x to the address and x.2.x to the mailbox. A full mailbox is "over quota" too.
_RECIPIENT = re.compile(r"\b[45]\.(1\.[1-6]|1\.10|2\.[1-4])\b|mailbox|inbox|receiving mail", re.IGNORECASE)
_QUOTA = re.compile(r"\b5\.4\.5\b|quota|\b(daily|monthly)\b|per day|24 hours|credits", re.IGNORECASE)
_THROTTLING = re.compile(
    r"throttl|\brate\b|ratelimit|too many (?!hops)|too (fast|quickly)|slow down|(sending|message|hourly) limit",
    re.IGNORECASE,
)


class Refusal(Enum):
    """What a refusal is about, which decides what waits and for how long."""

    QUOTA = auto()
    """The sender's allowance for the day or month is used up."""
    SENDER = auto()
    """The server wants fewer messages for now, or accepts none from this sender or login."""
    TEMPORARY = auto()
    """This message may be accepted later."""
    PERMANENT = auto()
    """This message will never be accepted."""


def classify(error: SmtpRefusal) -> Refusal:
    """Return what a refusal is about. Providers answer a used-up quota with a 5xx code, so the words count too."""
    code, text = _reply(error)
    text = re.sub(r"\S+@\S+", "", text)  # The reply may quote an address, whose words mean nothing.
    if _SENDER.search(text) or not _RECIPIENT.search(text):
        if _QUOTA.search(text):
            return Refusal.QUOTA
        if _THROTTLING.search(text) or "SendAsDenied" in text:
            return Refusal.SENDER
    if code in (_CLOSING, *_LOGIN_CODES) or (isinstance(error, smtplib.SMTPSenderRefused) and code != _TOO_LARGE):
        return Refusal.SENDER
    return Refusal.TEMPORARY if code < _PERMANENT else Refusal.PERMANENT


def describe(error: Exception) -> str:
    """Describe an error in a short text without secret links, for the outbox."""
    text = "{} {}".format(*_reply(error)) if isinstance(error, SmtpRefusal) else str(error) or type(error).__name__
    return without_secrets(text).replace("\0", "")[:300]


def _reply(error: SmtpRefusal) -> tuple[int, str]:
    """Return the SMTP code and text of a refusal."""
    if isinstance(error, smtplib.SMTPRecipientsRefused):
        code, text = next(iter(error.recipients.values()))
        return code, text.decode(errors="replace")
    words = error.smtp_error
    return error.smtp_code, words.decode(errors="replace") if isinstance(words, bytes) else words
