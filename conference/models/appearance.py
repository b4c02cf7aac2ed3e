"""How a conference's public pages look, and the images that were uploaded for them."""

from django.db import models

from conference.models.base import ID_LENGTH, LINK_LENGTH, ConferenceRow


class Appearance(ConferenceRow):
    """A conference's logo, colour, introduction and links. It has at most one, which belongs to no version."""

    colour = models.CharField(max_length=7, blank=True)
    logo = models.CharField(max_length=LINK_LENGTH, blank=True)
    """The address of an `Image`, or of a picture on another site."""
    introduction = models.TextField(blank=True)
    links = models.JSONField(default=list, blank=True)
    """Pairs of a label and an address."""
    hidden_tags = models.JSONField(default=list, blank=True)
    """The tags, or names of tags, that only organisers see."""
    website = models.CharField(max_length=LINK_LENGTH, blank=True)
    """The address of the folder in which the static copy will be put."""

    class Meta:
        constraints = [models.UniqueConstraint(fields=["conference"], name="one_appearance")]


class Image(ConferenceRow):
    """An uploaded logo or photo, already resized. It is kept in the database, so that every backup includes it."""

    name = models.CharField(max_length=40)
    """A random file name. Only those who were shown the image know it."""
    person = models.CharField(max_length=ID_LENGTH, blank=True)
    """The id of the person whom it shows, by which erasing them finds it; empty for a logo."""
    data = models.BinaryField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["conference", "name"], name="one_image")]
