"""Logo, colour, photos, bios and Markdown."""

import json
import re
from dataclasses import replace
from io import BytesIO
from zipfile import ZipFile

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from PIL import Image

from conference.domain.conferences.lifecycle import copy_conference
from conference.domain.privacy.erasure import erase_subject
from conference.domain.privacy.queries import find_subject
from conference.domain.publishing.appearance import save_appearance, save_profile
from conference.domain.publishing.versions import publish
from conference.rendering.brand import contrast, palette
from conference.rendering.markup import markdown, plain
from tests.conference.web.programmes import edit
from tests.support import small_programme

API = "/api/v1/conferences/otters/"


def picture(kind="JPEG", size=(1600, 1200), **options):
    file = BytesIO()
    Image.new("RGB", size, "teal").save(file, kind, **options)
    return SimpleUploadedFile(f"picture.{kind.lower()}", file.getvalue())


def images_in(page):
    return re.findall(r'src="(/p/otters/images/[^"]+)"', page.text)


@pytest.mark.parametrize("colour", ["#ffffff", "#000000", "#ffd400", "#777777", "#ff0000", "#0000ff", "#00ff88"])
@pytest.mark.parametrize("scheme", [0, 1])
def test_any_colour_keeps_its_contrast(colour, scheme):
    tokens = {name: values[scheme] for name, values in palette(colour).items()}
    pairs = [
        (text, ground)
        for text in ("accent", "text", "muted")
        for ground in ("page", "surface", "sunken", "accent-soft")
    ]
    for text, ground in (*pairs, ("on-band", "band"), ("on-accent", "accent")):
        assert contrast(tokens[text], tokens[ground]) >= 4.5, (text, ground)
    assert palette(colour)["band"][0] == colour


def test_markdown_is_sanitised():
    html = markdown(
        "# Big\n**b** <img src=x onerror=a> [x](javascript:a) [y](/c/) ![z](https://example.org/z.png) setup.py"
    )
    assert re.findall(r"<(\w+)", html) == ["p", "p", "strong", "a"]
    assert 'href="https://example.org/z.png"' in html
    assert "href=" in markdown("See https://example.org/code.")
    assert plain("A **bold** [link](https://example.org)\n\nmore words here", 20) == "A bold link more…"
    assert plain("A line that ends in spaces  \nand another") == "A line that ends in spaces and another"


def test_an_organiser_sets_the_look_and_it_shows_at_once(conference, web, client):
    publish(conference)
    assert "#5b2a86" not in client.get("/p/otters/").text
    form = {"colour": "#5B2A86", "introduction": "By the **river**", "links": "Tickets: https://example.org/t"}
    assert web.post("/c/otters/versions/appearance/", form | {"file": picture("PNG")}).status_code == 302
    page = client.get("/p/otters/")
    assert all(text in page.text for text in ("#5b2a86", "<strong>river</strong>", ">Tickets<"))
    assert Image.open(BytesIO(client.get(images_in(page)[0]).content)).size == (533, 400)
    assert Image.open(BytesIO(client.get("/p/otters/icon-512.png").content)).size == (512, 512)
    assert "unsafe" not in page["Content-Security-Policy"]

    web.post("/c/otters/versions/appearance/", form | {"logo": "", "initial-logo": ""})
    assert images_in(client.get("/p/otters/")) == images_in(page)
    web.post("/c/otters/versions/appearance/", form | {"remove": "on"})
    assert (images_in(client.get("/p/otters/")), conference.image_set.count()) == ([], 0)


@pytest.mark.parametrize(
    "body",
    [
        {"colour": "red;}"},
        {"logo": "javascript:alert(1)"},
        {"links": [{"label": "x", "url": "data:x"}]},
        {"website": "https://example.org/?page=1"},
        {"introduction": "x" * 5001},
    ],
)
def test_a_bad_setting_is_refused_by_name_and_nothing_is_saved(conference, api, body):
    answer = api.patch(f"{API}appearance/", {"hidden_tags": ["kept"], **body})
    assert (answer.status_code, set(answer.json())) == (400, set(body))
    assert api.get(f"{API}appearance/").json()["hidden_tags"] == []


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: b"<svg xmlns='http://www.w3.org/2000/svg'/>", "not a JPEG"),
        (lambda: picture().read()[:900], "damaged"),
        (lambda: picture("BMP", (9, 9)).read(), "not a JPEG"),
        (lambda: b"\xff\xd8" * 6_000_000, "larger than 10 MB"),
        (lambda: picture("PNG", (10_000, 5_001)).read(), "megapixels"),
    ],
)
def test_a_bad_image_is_refused(conference, api, make, words):
    answer = api.post(f"{API}appearance/logo/", {"file": SimpleUploadedFile("logo.png", make())}, format="multipart")
    assert (answer.status_code, conference.image_set.count()) == (400, 0)
    assert words in answer.json()["file"][0]


def test_a_presenter_gives_a_bio_and_photo_for_the_next_version(conference, client, me):
    publish(conference)
    exif = Image.Exif()
    exif[0x010F] = "SECRET camera"
    form = {"bio": "Counts *otters*", "affiliation": "Weir Institute", "file": picture(exif=exif)}
    assert "Add your photo and bio" in client.get(me(conference, "lee")).text
    assert client.post(me(conference, "lee") + "profile/", form).status_code == 302
    assert client.post(me(conference, "ada") + "profile/", {"bio": "A delegate"}).status_code == 404
    assert "Weir Institute" not in client.get("/p/otters/talks/T1/").text

    publish(conference)
    page = client.get("/p/otters/talks/T1/")
    photo = images_in(page)[0]
    assert "Weir Institute" in page.text and "<em>otters</em>" in page.text
    assert re.search(rf'og:image" content="http[^"]+{photo}"', page.text)
    data = client.get(photo).content
    assert Image.open(BytesIO(data)).size == (400, 400) and b"SECRET" not in data

    for _ in range(2):
        client.post("/api/v1" + me(conference, "lee") + "photo/", {"file": picture()})
    assert (client.get(photo).status_code, conference.image_set.count()) == (200, 2)
    erase_subject(conference, find_subject(conference, "lee"))
    assert (client.get(photo).status_code, conference.image_set.count()) == (404, 0)


@pytest.mark.parametrize("slip", ["delete", "patch"])
def test_an_undo_brings_an_uploaded_photo_back(conference, api, client, slip):
    save_profile(conference.person_set.get(code="lee"), {}, picture())
    getattr(api, slip)(f"{API}people/lee/", {"photo": ""})
    save_profile(conference.person_set.get(code="kim"), {}, picture())
    api.post(f"{API}history/{conference.change_set.get().pk}/undo/")
    publish(conference)
    assert client.get(images_in(client.get("/p/otters/talks/T1/"))[0]).status_code == 200


def test_the_next_edition_has_its_own_images(conference, owner):
    save_appearance(conference, {"colour": "#123456"}, picture())
    save_profile(conference.person_set.get(code="lee"), {}, picture())
    copy = copy_conference(conference, owner, name="Next", slug="next", keep=["people", "talks"])
    addresses = copy.appearance_set.get().logo, copy.person_set.get(code="lee").photo
    assert {address.partition("/p/next/images/")[2] for address in addresses} == {i.name for i in copy.image_set.all()}


def test_tags_authors_and_materials_are_shown_and_hidden_tags_are_not(conference, client):
    base = small_programme()
    first = replace(
        base.talks[0], tags=("level=beginner", "risk=SECRET"), authors=("ben", "lee"), video="https://example.org/v"
    )
    edit(conference, talks=(first, replace(base.talks[1], tags=("level=expert",), type="Demo"), *base.talks[2:]))
    save_appearance(conference, {"hidden_tags": ["Risk"]})
    publish(conference)
    for query, title in (
        ("tag=level=beginner", "Counting otters"),
        ("type=Demo", "Dams"),
        ("q=sample", "Counting otters"),
    ):
        titles = re.findall(r'talk-title"[^>]*>([^<,]+)', client.get(f"/p/otters/?{query}").text)
        assert titles == [title]
    assert "Ben Sample, Lee Madeup" in client.get("/p/otters/").text
    assert 'href="https://example.org/v"' in client.get("/p/otters/talks/T1/").text
    for path in ("/p/otters/", "/p/otters/search.json", "/p/otters/offline.json", f"{API}schedule/"):
        assert "secret" not in client.get(path).text.lower()


@pytest.mark.parametrize("website", ["", "https://example.org/2027/schedule"])
def test_the_static_copy_is_whole_and_never_names_this_site(conference, api, settings, website):
    assert api.get(f"{API}website.zip").status_code == 400
    save_appearance(conference, {"website": website}, picture())
    save_profile(conference.person_set.get(code="lee"), {}, picture())
    publish(conference)
    archive = ZipFile(BytesIO(api.get(f"{API}website.zip").content))
    names = set(archive.namelist())
    texts = {name: archive.read(name).decode() for name in names if not name.endswith((".png", ".jpg"))}
    assert {"talks/T1/index.html", "embed/index.html", "feeds/schedule.xml", "feeds/talks/T1.ics"} <= names
    for name, text in texts.items():
        assert settings.SITE_URL not in text and "/p/otters" not in text, name
        for link in re.findall(r'(?:href|src)="(?!\w+:|#)([^"?#]+)', text) if name.endswith(".html") else ():
            assert link.count("../") == name.count("/") and link.replace("../", "") in names | {"feeds/stars.ics"}, link
    files = json.loads(texts["worker.js"].partition("=")[2].partition(";")[0])["files"]
    assert {file.removeprefix("./").partition("?")[0] for file in files} <= names
    assert ("URL:https://example.org/2027/schedule/talks/T1/" in texts["feeds/schedule.ics"]) == bool(website)
