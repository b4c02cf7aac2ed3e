"""The embeddings of a conference's talks."""

from django.db import models

from conference.models.conferences import Conference


class Meanings(models.Model):
    """What the sentence model made of a conference's talks. It is a cache: any solve makes what is missing."""

    conference = models.OneToOneField(Conference, models.CASCADE, related_name="+")
    model = models.CharField(max_length=32, blank=True)
    """A digest of the model that made them all."""
    vectors = models.BinaryField()
    """The packed `Programme.embeddings`."""
    stamp = models.CharField(max_length=32)
    """A digest of `vectors`, for the caches of what depends on them."""
    problem = models.TextField(blank=True)
    """Why some talks got none the last time."""
