"""Makes a palette from a conference's one colour, in which all text keeps the contrast that WCAG asks for."""

from collections.abc import Sequence
from colorsys import hls_to_rgb, rgb_to_hls
from typing import NamedTuple

from django.urls import reverse
from django.utils.safestring import SafeString, mark_safe

from conference.domain.publishing.images import image_name
from conference.models import Appearance

DEFAULT_COLOUR = "#0b5552"
_TEXT_CONTRAST = 4.6
"""WCAG's 4.5, with a margin for rounding."""
_DARK_BAND_CONTRAST = 9
_WHITE, _BLACK = "#ffffff", "#000000"
_NEUTRALS = {
    "page": ("#f7f7f8", "#131417"),
    "surface": (_WHITE, "#1d1f23"),
    "sunken": ("#ececef", "#282b30"),
    "line": ("#dddee2", "#363a41"),
    "text": ("#191b1f", "#eaebee"),
    "muted": ("#52565f", "#b4b8c0"),
}
"""Greys that go with any colour, in place of the organisers' greenish ones: for the light scheme and for the dark."""


class Brand(NamedTuple):
    """What a page needs to look like its conference."""

    colour: str
    logo: str
    css: SafeString
    """Replaces the colour tokens of `tokens.css`, and adds `--brand`, `--band` and `--on-band` for the header."""


def brand_of(appearance: Appearance, slug: str) -> Brand:
    """Return the brand of the conference with this appearance."""
    colour = appearance.colour or DEFAULT_COLOUR
    tokens = "".join(f"--{name}:light-dark({light},{dark});" for name, (light, dark) in palette(colour).items())
    return Brand(colour, picture_url(appearance.logo, slug), mark_safe(f"@media screen{{:root{{{tokens}}}}}"))


def picture_url(address: str, slug: str) -> str:
    """Return the `src` of a logo or photo. An uploaded one gets a path, which holds even if the site has moved."""
    return reverse("public-image", args=[slug, name]) if (name := image_name(address)) else address


def palette(colour: str) -> dict[str, tuple[str, str]]:
    """Return the light and the dark value of each colour token.

    The light header has exactly this colour. Links and buttons have it darkened or lightened as little as is needed.
    """
    soft = _mixed(colour, _WHITE, 0.89), _mixed(colour, _NEUTRALS["surface"][1], 0.87)
    light, dark = ([_NEUTRALS["sunken"][scheme], soft[scheme]] for scheme in (0, 1))
    # A pale colour would glare in the dark, and turn muddy if it were darkened, so it is left to the header's edge.
    is_pale = text_on(colour) == _BLACK
    dark_band = _NEUTRALS["surface"][1] if is_pale else _shifted(colour, _BLACK, [_WHITE], _DARK_BAND_CONTRAST)
    return _NEUTRALS | {
        "brand": (colour, colour),
        "band": (colour, dark_band),
        "on-band": (text_on(colour), _WHITE),
        "accent": (_shifted(colour, _BLACK, light, _TEXT_CONTRAST), _shifted(colour, _WHITE, dark, _TEXT_CONTRAST + 1)),
        "accent-soft": soft,
        "on-accent": (_WHITE, _BLACK),
    }


def text_on(colour: str) -> str:
    """Return white or black, whichever reads better on the colour. One of them always has a contrast above 4.5."""
    return max(_WHITE, _BLACK, key=lambda text: contrast(text, colour))


def contrast(one: str, other: str) -> float:
    """Return WCAG's contrast ratio of two colours, from 1 to 21."""
    darker, lighter = sorted(map(_luminance, (one, other)))
    return (lighter + 0.05) / (darker + 0.05)


def _shifted(colour: str, towards: str, backgrounds: Sequence[str], least: float) -> str:
    """Change the colour's lightness towards black or white until it stands out from each background."""
    hue, lightness, saturation = rgb_to_hls(*(value / 255 for value in bytes.fromhex(colour[1:])))
    levels = (lightness + ((towards == _WHITE) - lightness) * percent / 100 for percent in range(100))
    steps = ("#" + bytes(round(255 * c) for c in hls_to_rgb(hue, level, saturation)).hex() for level in levels)
    return next((step for step in steps if all(contrast(step, each) >= least for each in backgrounds)), towards)


def _mixed(colour: str, other: str, share: float) -> str:
    pairs = zip(bytes.fromhex(colour[1:]), bytes.fromhex(other[1:]), strict=True)
    return "#" + bytes(round(own + (theirs - own) * share) for own, theirs in pairs).hex()


def _luminance(colour: str) -> float:
    channels = (value / 255 for value in bytes.fromhex(colour[1:]))
    red, green, blue = (c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in channels)
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue
