"""Builds XML from prefixed names. All text goes through here, and so stays text."""

from collections.abc import Iterable, Mapping
from typing import TypeAlias

from lxml import etree

from tocsin_standards.writing.values import xml_text

Node: TypeAlias = etree._Element
Content: TypeAlias = "Node | str | Mapping[str, str] | Iterable[Content] | None"


class Tags:
    """`tags("nc:Name", "text", {"attribute": "value"}, child, [more children], None)`."""

    def __init__(self, default: str | None = None, **namespaces: str) -> None:
        self._namespaces: dict[str | None, str] = {None: default} if default else {}
        self._namespaces.update(namespaces.items())

    def __call__(self, name: str, *content: Content) -> Node:
        node = etree.Element(self._qualified(name), nsmap=self._namespaces)
        self._fill(node, content)
        return node

    def path(self, names: str, text: str | None) -> Node | None:
        """Nested elements, as in "a/b/c", around the text. Without text there is nothing."""
        if not text:
            return None
        outer, _, inner = names.partition("/")
        return self(outer, self.path(inner, text) if inner else text)

    def _fill(self, node: Node, content: Content) -> None:
        if isinstance(content, str):
            node.text = xml_text(content)
        elif isinstance(content, etree._Element):
            node.append(content)
        elif isinstance(content, Mapping):
            for name, value in content.items():
                node.set(self._qualified(name) if ":" in name else name, xml_text(value))
        elif content is not None:
            for each in content:
                self._fill(node, each)

    def _qualified(self, name: str) -> str:
        prefix, _, local = name.rpartition(":")
        return f"{{{self._namespaces[prefix or None]}}}{local}"


def document(root: Node) -> bytes:
    return etree.tostring(root, encoding="UTF-8", xml_declaration=True, pretty_print=True)
