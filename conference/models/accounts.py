"""Organisers' accounts and their API tokens."""

from typing import ClassVar

from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.db import models
from django.utils.translation import gettext_lazy as _


class OrganiserManager(BaseUserManager["Organiser"]):
    """Looks accounts up by address, whatever its letter case."""

    @classmethod
    def normalize_email(cls, email: str | None) -> str:
        return (email or "").strip().lower()

    def get_by_natural_key(self, username: str | None) -> "Organiser":
        return self.get(email=self.normalize_email(username))


class Organiser(AbstractBaseUser):
    """A user account, which signs in by email address. Delegates have none: they use personal links."""

    email = models.EmailField(_("email address"), unique=True)
    name = models.CharField(_("name"), max_length=200, blank=True)

    objects: ClassVar[OrganiserManager] = OrganiserManager()
    USERNAME_FIELD = EMAIL_FIELD = "email"

    def __str__(self) -> str:
        return self.name or self.email


class ApiToken(models.Model):
    """A bearer token of an organiser. Only the digest of its secret is stored."""

    organiser = models.ForeignKey(Organiser, models.CASCADE, related_name="tokens")
    name = models.CharField(_("name"), max_length=100, blank=True)
    digest = models.CharField(max_length=64, unique=True)
    created = models.DateTimeField(auto_now_add=True)


class Allowance(models.Model):
    """The counter of one rate limit: how much has been `used`, and `until` when that counts."""

    key = models.CharField(max_length=64, primary_key=True)
    used = models.PositiveIntegerField(default=0)
    until = models.DateTimeField(db_index=True)
