"""The bodies that the routes about accounts, tokens and invitations share."""

from typing import Any

from rest_framework import serializers

from conference.domain.accounts.account import MAX_PASSWORD
from conference.models import ApiToken


def password_field(**options: Any) -> serializers.CharField:
    return serializers.CharField(max_length=MAX_PASSWORD, trim_whitespace=False, **options)


class EmailSerializer(serializers.Serializer):
    email = serializers.EmailField(max_length=254)


class LinkSerializer(serializers.Serializer):
    link = serializers.CharField(max_length=2000, help_text="Whole, or its last part. In the body, no log sees it.")

    def validate_link(self, link: str) -> str:
        """Reduce the link to its secret, which is its last part."""
        return link.rstrip("/").rpartition("/")[2]


class AccountSerializer(serializers.Serializer):
    email = serializers.CharField(read_only=True)
    name = serializers.CharField(max_length=200, allow_blank=True)


class TokenSerializer(serializers.Serializer):
    id = serializers.IntegerField(read_only=True)
    name = serializers.CharField(max_length=100, help_text="What it is for.")
    created = serializers.DateTimeField(read_only=True)


class NewTokenSerializer(TokenSerializer):
    token = serializers.CharField(help_text="Shown only now.")


def new_token(token: ApiToken, secret: str) -> dict[str, Any]:
    """Return the body that `NewTokenSerializer` describes."""
    return {**TokenSerializer(token).data, "token": secret}
