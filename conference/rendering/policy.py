"""What a page with a grid or a conference's look needs from the content security policy, beyond the site's own."""

from base64 import b64encode
from hashlib import sha256


def extra_sources(*styles: str, linked_images: bool = False) -> dict[str, list[str]]:
    """Return the sources that pass `<style>` elements with exactly these texts, and no others.

    With `linked_images`, the browser may also load pictures from other sites.
    """
    hashes = [f"'sha256-{b64encode(sha256(text.encode()).digest()).decode()}'" for text in dict.fromkeys(styles)]
    return {"style-src": hashes, "img-src": ["https:", "http:"] if linked_images else []}
