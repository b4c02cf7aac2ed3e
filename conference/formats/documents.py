"""Reading XML, JSON and YAML within the size limits, and without entities."""

import json
import re
from typing import Any
from xml.etree.ElementTree import Element, ParseError, TreeBuilder

import yaml
from defusedxml import DefusedXmlException
from defusedxml.ElementTree import DefusedXMLParser

from conference.formats.cells.encodings import decode
from conference.formats.cells.files import File
from conference.formats.limits import MAX_ELEMENTS, MAX_NESTING
from conference.formats.problems import Problem, refusal
from conference.formats.reading import NO_OPTIONS, Options

YAML_ENDINGS = (".yml", ".yaml")
_YAML_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_DECLARED = re.compile(rb"""\s*<\?xml[^>]{0,100}encoding=["']([\w.-]{1,30})""")
_CONTROL = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_TOO_DEEP = f"It is nested more than {MAX_NESTING} levels deep."
_TOO_MANY = f"It has more than {MAX_ELEMENTS:,} elements."


def without_controls(text: str) -> str:
    """Remove the characters that XML and databases do not take."""
    return _CONTROL.sub("", text)


def opening(file: File) -> str:
    """Return the file's first characters, decoded well enough to tell formats apart in any encoding."""
    return file.data[:4000].replace(b"\0", b"").decode("ascii", "ignore").lstrip()


def load_json(file: File, options: Options = NO_OPTIONS) -> tuple[Any, tuple[Problem, ...]]:
    """Parse a JSON file, and return the document with any warning about its encoding."""
    text, warnings = decode(file.data, file.name, options.encoding)
    if sum(map(text.count, "[{")) > MAX_ELEMENTS:
        raise refusal(_TOO_MANY, file.name)
    try:
        document = json.loads(text.lstrip("\ufeff"), strict=False)
    except json.JSONDecodeError as error:
        raise refusal(f"This is not valid JSON: {error.msg}.", file.name, error.lineno) from None
    except RecursionError:
        raise refusal(_TOO_DEEP, file.name) from None
    except ValueError:
        raise refusal("It holds a number that is too long.", file.name) from None
    level = [document]
    for _ in range(MAX_NESTING + 1):
        level = [node for node in level if isinstance(node, dict | list)]
        if not level:
            return document, warnings
        level = [child for node in level for child in (node.values() if isinstance(node, dict) else node)]
    raise refusal(_TOO_DEEP, file.name)


def is_yaml(file: File) -> bool:
    """Say whether the file is YAML. Only its name can tell, since nearly any text is valid YAML."""
    return file.name.lower().endswith(YAML_ENDINGS)


def load_yaml(file: File, options: Options = NO_OPTIONS) -> tuple[Any, tuple[Problem, ...]]:
    """Parse a YAML file, and return the document with any warning about its encoding. Every value stays text."""
    text, warnings = decode(file.data, file.name, options.encoding)
    text, depth = without_controls(text), 0
    try:
        for count, event in enumerate(yaml.parse(text, _YAML_LOADER)):
            depth += isinstance(event, yaml.CollectionStartEvent) - isinstance(event, yaml.CollectionEndEvent)
            if depth > MAX_NESTING or count > MAX_ELEMENTS:
                raise refusal(_TOO_DEEP if depth > MAX_NESTING else _TOO_MANY, file.name)
            if isinstance(event, yaml.AliasEvent):
                # A few aliases of aliases can stand for any amount of text.
                message = f"It uses the alias *{event.anchor}, and aliases are not read. Write the value out."
                raise refusal(message, file.name, event.start_mark.line + 1 if event.start_mark else None)
        documents = [document for document in yaml.load_all(text, _YAML_LOADER) if document]
    except yaml.YAMLError as error:
        mark, cause = getattr(error, "problem_mark", None), getattr(error, "problem", "it has a control character")
        raise refusal(f"This is not valid YAML: {cause}.", file.name, mark.line + 1 if mark else None) from None
    return documents[0] if len(documents) == 1 else documents, warnings


def load_xml(file: File, options: Options = NO_OPTIONS) -> tuple[Element, tuple[Problem, ...]]:
    """Parse an XML file, and return its root, with tags free of namespaces, and any warning about its encoding."""
    declared = match[1].decode() if (match := _DECLARED.match(file.data)) else ""
    if declared.lower().startswith("utf"):
        declared = ""
    text, warnings = decode(file.data, file.name, options.encoding or declared)
    parser = DefusedXMLParser(target=_BoundedBuilder(file.name))
    try:
        parser.feed(without_controls(text).lstrip("\ufeff \t\r\n"))
        return parser.close(), warnings
    except DefusedXmlException:
        raise refusal("It declares XML entities, which are not read. Remove its DOCTYPE.", file.name) from None
    except ParseError as error:
        raise refusal(f"This is not valid XML: {error}.", file.name, error.position[0]) from None


class _BoundedBuilder(TreeBuilder):
    def __init__(self, file: str) -> None:
        super().__init__()
        self._file, self._depth, self._count = file, 0, 0

    def start(self, tag: Any, attrs: Any, /) -> Element:
        self._depth += 1
        self._count += 1
        if self._depth > MAX_NESTING or self._count > MAX_ELEMENTS:
            raise refusal(_TOO_DEEP if self._depth > MAX_NESTING else _TOO_MANY, self._file)
        return super().start(tag.rpartition("}")[2], attrs)

    def end(self, tag: str, /) -> Element:
        self._depth -= 1
        return super().end(tag.rpartition("}")[2])
