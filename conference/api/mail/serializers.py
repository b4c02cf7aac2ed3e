"""The bodies of the routes that send mail."""

from dataclasses import dataclass

from rest_framework import serializers


class NoteSerializer(serializers.Serializer):
    note = serializers.CharField(default="", allow_blank=True, max_length=5000, help_text="Opens each message.")


@dataclass
class Queued:
    queued: int
