"""Turns the Markdown of abstracts, bios and introductions into safe HTML, or into plain text; and tidies HTML."""

import re
from textwrap import shorten

from django.utils.safestring import SafeString, mark_safe
from markdown_it import MarkdownIt

_SAFE_LINK = re.compile(r"https?://|mailto:", re.IGNORECASE)
_INDENTATION = re.compile(r"\n\s*")
_SPACE_AT_BLOCK = re.compile(r" ?(</?(?:div|p)\b[^>]*>) ?")


class _Parser(MarkdownIt):
    """Markdown in which HTML stays text, an image is a link, and a link leads only to the web or to mail."""

    def validateLink(self, url: str) -> bool:
        return bool(_SAFE_LINK.match(url))


# Indented code and underlined headings are off, since plain text that was never meant as Markdown is full of both.
_PARSER = _Parser("commonmark", {"html": False, "breaks": True, "linkify": True})
_PARSER.enable(["linkify", "strikethrough"]).disable(["image", "code", "lheading"])
if _PARSER.linkify:
    _PARSER.linkify.set({"fuzzy_link": False, "fuzzy_email": False})  # "setup.py" is not an address.


def markdown(text: str) -> SafeString:
    """Return the text as HTML. Its headings become bold paragraphs, so that they cannot upset the page's outline."""
    tokens = _PARSER.parse(text)
    for token in tokens:
        if token.type in ("heading_open", "heading_close"):
            token.tag = "p"
            if token.type == "heading_open":
                token.attrSet("class", "subheading")
        for child in token.children or ():
            if child.type == "link_open":
                child.attrSet("rel", "nofollow ugc noopener")
    return mark_safe(_PARSER.renderer.render(tokens, _PARSER.options, {}))


def plain(text: str, longest: int = 200) -> str:
    """Return the start of the text without its marks, on one line."""
    pieces = (
        "".join(" " if child.type in ("softbreak", "hardbreak") else child.content for child in token.children or ())
        for token in _PARSER.parse(text[: 4 * longest])
    )
    whole = " ".join(" ".join(pieces).split())
    # Chinese and Japanese have no spaces to cut at.
    return short if len(short := shorten(whole, longest, placeholder="…")) > 1 else whole[:longest]


def tightened(html: str) -> SafeString:
    """Return rendered cards without the white space that shows nothing, which is a third of their nodes."""
    return mark_safe(_SPACE_AT_BLOCK.sub(r"\1", _INDENTATION.sub(" ", html)))
