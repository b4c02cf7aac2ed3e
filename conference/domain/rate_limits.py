"""Rate limits, counted in the database so that every process shares them."""

import hashlib
from datetime import timedelta

from django.db import transaction
from django.db.models import F
from django.utils import timezone

from conference.models import Allowance


def allow(what: str, *, limit: int, per: timedelta, amount: int = 1) -> bool:
    """Use up `amount` of an allowance and return True, or return False if that much is not left.

    `what` names the allowance, such as "reset:ada@example.org". It holds `limit`, and starts afresh after `per`.
    """
    key, now = hashlib.sha256(what.encode()).hexdigest(), timezone.now()
    # Only this row: the caller's transaction may be long, and others would wait for every row that it touched.
    own = Allowance.objects.filter(key=key)
    with transaction.atomic():
        own.filter(until__lte=now).update(used=0, until=now + per)
        Allowance.objects.get_or_create(key=key, defaults={"until": now + per})
        return bool(own.filter(used__lte=limit - amount).update(used=F("used") + amount))


def sweep_allowances() -> None:
    """Delete allowances that expired over an hour ago. The margin keeps a row from going while `allow` uses it."""
    expired = Allowance.objects.filter(until__lt=timezone.now() - timedelta(hours=1))
    if expired.exists():
        expired.delete()
