import gzip
import re
from pathlib import Path

from conference.domain.publishing.versions import publish
from conference.rendering.assets import BUNDLES

STATIC = Path(__file__).parents[3] / "static"


def test_a_public_page_loads_one_stylesheet_and_one_script_compressed_and_for_good(client, conference):
    publish(conference)
    page = client.get("/p/otters/").text
    addresses = re.findall(r'(?:"stylesheet" href|<script src)="([^"]+)"', page)
    assert len(addresses) == 2
    for address in addresses:
        zipped = client.get(address, headers={"Accept-Encoding": "gzip"})
        assert gzip.decompress(zipped.content) == client.get(address).content
        assert "immutable" in zipped["Cache-Control"]


def test_an_address_of_other_contents_is_not_kept(client):
    assert client.get("/assets/site.css?v=earlier")["Cache-Control"] == "no-cache"
    assert client.get("/assets/other.css").status_code == 404


def test_no_part_of_a_stylesheet_is_left_out():
    parts = (*STATIC.glob("common/site/*"), *STATIC.glob("publishing/public/*"))
    assert {part.relative_to(STATIC).as_posix() for part in parts} <= set(BUNDLES["schedule.css"])
