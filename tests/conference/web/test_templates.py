"""Faults in templates that only a rarely rendered branch would show."""

import re
from pathlib import Path

import pytest
from django.contrib.staticfiles import finders

import conference
from tests.routes import all_routes

TEMPLATES = Path(conference.__file__).parents[1] / "templates"


def named(pattern):
    return {name for path in TEMPLATES.rglob("*.*") for name in re.findall(pattern, path.read_text())}


@pytest.mark.parametrize("pattern", [r"""{% url ["'](.+?)["']""", r'tab\.html" with name="(.+?)"', r' also="(.+?)"'])
def test_every_route_named_in_a_template_exists(pattern):
    names = {name for listed in named(pattern) for name in listed.split()}
    assert names and names - {route.name for route in all_routes()} == set()


def test_every_file_named_in_a_template_exists():
    statics, parts = named(r"""{% static ["'](.+?)["']"""), named(r'{% (?:include|extends) "(?!django/)(.+?)"')
    assert statics and [name for name in statics if not finders.find(name)] == []
    assert parts and [name for name in parts if not (TEMPLATES / name).exists()] == []


def test_no_space_comes_before_punctuation():
    """The formatter may put an `{% if %}` on a new line, which the browser shows as a space."""
    assert named(r"\n *(?:{% (?:if|elif|else)[^%]*%})?[:,;.)](?:\s|{%).*") == set()
