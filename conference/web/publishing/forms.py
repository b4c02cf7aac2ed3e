"""The forms for a conference's appearance and a speaker's profile."""

import re
from collections.abc import Callable
from typing import Any

from django import forms
from django.core.files.uploadedfile import UploadedFile
from django.utils.translation import gettext_lazy as _

from conference.domain.publishing.images import MAX_MEGABYTES, image_name
from conference.errors import Invalid
from conference.models import Appearance, Person
from conference.rendering.brand import DEFAULT_COLOUR
from conference.web.edits import edited, track_edits

_MARKDOWN = _("You can use Markdown: **bold**, *italic*, lists and [links](https://example.org).")
_PICTURE = _("JPEG, PNG, WebP or GIF, up to %d MB.")


def _text_area(label: Any, help_text: Any, rows: int) -> forms.CharField:
    return forms.CharField(label=label, help_text=help_text, required=False, widget=forms.Textarea({"rows": rows}))


def _picture_file(label: Any) -> forms.FileField:
    widget = forms.FileInput({"accept": "image/jpeg,image/png,image/webp,image/gif"})
    return forms.FileField(label=label, help_text=_PICTURE % MAX_MEGABYTES, required=False, widget=widget)


def _picture_link() -> forms.CharField:
    help_text = _("Visitors' browsers load it from there.")
    return forms.CharField(label=_("Or link to one"), help_text=help_text, required=False, widget=forms.URLInput)


class _PictureForm(forms.Form):
    """A form with a picture, which is uploaded as `file`, linked in the field named by `picture`, or removed."""

    picture: str

    def __init__(self, data: Any = None, files: Any = None, *, initial: dict[str, Any]) -> None:
        address = initial[self.picture]
        super().__init__(data, files, initial=initial | {self.picture: "" if image_name(address) else address})
        if not address:
            del self.fields["remove"]
        track_edits(self).fields["file"].show_hidden_initial = False

    def save(self, action: Callable[[dict[str, Any], UploadedFile | None], object]) -> bool:
        """Give the edited values and the upload to `action`. If either is refused, show why and return False."""
        if not self.is_valid():
            return False
        values = edited(self)
        if self.picture not in self.changed_data:
            values.pop(self.picture, None)
        if values.get("remove") and not values.get(self.picture):
            values[self.picture] = ""
        try:
            action(values, self.cleaned_data["file"])
        except Invalid as refusal:
            for name, sentence in refusal.errors.items():
                self.add_error(name, sentence)
        return not self.errors


class AppearanceForm(_PictureForm):
    picture = "logo"
    colour = forms.CharField(
        label=_("Colour"),
        help_text=_(
            "The header has exactly this colour. Links are made darker or lighter where they need it to be read."
        ),
        required=False,
        widget=forms.ColorInput,
    )
    file = _picture_file(_("Upload a logo"))
    logo = _picture_link()
    remove = forms.BooleanField(label=_("Remove the logo"), required=False)
    introduction = _text_area(_("Introduction"), _MARKDOWN, 5)
    links = _text_area(_("Links"), _("One on each line, after its label: Tickets https://example.org/tickets"), 3)
    hidden_tags = forms.CharField(
        label=_("Tags that the public does not see"),
        help_text=_("Separate them with semicolons. A name such as “priority” hides priority=high and priority=low."),
        required=False,
    )
    website = forms.CharField(
        label=_("Address of the static copy"),
        help_text=_(
            "If you put the downloaded pages on your own website: the folder's address, for feeds and previews."
        ),
        required=False,
        widget=forms.URLInput,
    )

    def __init__(self, appearance: Appearance, *arguments: Any) -> None:
        initial = {name: getattr(appearance, name) for name in ("logo", "introduction", "website")} | {
            "colour": appearance.colour or DEFAULT_COLOUR,
            "links": "\n".join(f"{label} {url}" for label, url in appearance.links),
            "hidden_tags": "; ".join(appearance.hidden_tags),
        }
        super().__init__(*arguments, initial=initial)

    def clean_links(self) -> list[tuple[str, str]]:
        """Split each line into a label and an address. An address by itself is labelled with its host."""
        lines = (line.split() for line in self.cleaned_data["links"].splitlines() if line.strip())
        return [(" ".join(words).rstrip(":|, ") or re.sub(r"^\w+://|/.*", "", url), url) for *words, url in lines]

    def clean_hidden_tags(self) -> list[str]:
        return [tag.strip() for tag in self.cleaned_data["hidden_tags"].split(";") if tag.strip()]


class ProfileForm(_PictureForm):
    picture = "photo"
    affiliation = forms.CharField(
        label=_("Affiliation"), help_text=_("A company, university or project."), required=False
    )
    bio = _text_area(_("Bio"), _MARKDOWN, 7)
    file = _picture_file(_("Upload a photo"))
    photo = _picture_link()
    remove = forms.BooleanField(label=_("Remove the photo"), required=False)
    links = _text_area(_("Web pages"), _("One address on each line."), 2)

    def __init__(self, person: Person, *arguments: Any) -> None:
        initial = {name: getattr(person, name) for name in ("affiliation", "bio", "photo")}
        super().__init__(*arguments, initial=initial | {"links": "\n".join(person.links)})

    def clean_links(self) -> list[str]:
        return list(self.cleaned_data["links"].split())
