"""Streaming XML, with no DTD, no external entity and no network."""

import re
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any, TypeAlias

from termkit.core import limits
from termkit.core.source import Source, clean

if TYPE_CHECKING:
    from lxml.etree import _Element

Element: TypeAlias = "_Element"
PROLOGUE = r"\s*(?:<\?.*?\?>\s*|<!--.*?-->\s*|<!DOCTYPE[^\[>]*(?:\[.*?\])?\s*>\s*)*+"
ROOT = re.compile(PROLOGUE + r"<([\w:.-]+)[\s>/]", re.DOTALL)
ILLEGAL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def root_name(head: str) -> str | None:
    return match[1] if (match := ROOT.match(head)) else None


def elements(source: Source, tags: tuple[str, ...], cleaned: bool) -> Iterator[Element]:
    """Each element with one of these tags. It is freed when the next is asked for."""
    from lxml import etree

    head = source.head()
    if (root := ROOT.match(head)) is None:
        raise source.error("no XML root element was found; name another format with --from", 1)
    if (at := head.find("<!ENTITY", 0, root.start(1))) >= 0:
        raise source.error("the file declares XML entities, which termkit does not expand", head.count("\n", 0, at) + 1)
    # Leave collect_ids alone: turning it off makes libxml2 load the DTD after all.
    options: dict[str, Any] = {"load_dtd": False, "no_network": True, "resolve_entities": False}
    parser = etree.XMLPullParser(tag=tags, encoding="utf-8", remove_comments=True, remove_pis=True, **options)
    held, started = 0, False
    try:
        for text in source.pieces():
            if not started:
                text = text.lstrip()  # the declaration must come first
                started = bool(text)
            parser.feed((clean(text) if cleaned else text).encode(errors="replace"))
            held += len(text)
            for _, element in parser.read_events():
                assert isinstance(element, etree._Element)
                yield element
                element.clear()
                while element.getprevious() is not None and (parent := element.getparent()) is not None:
                    del parent[0]
                held = 0
            if held > limits.XML_RECORD_CHARACTERS:
                raise source.error(f"an XML record is longer than {limits.XML_RECORD_CHARACTERS:,} characters")
        parser.close()
    except etree.XMLSyntaxError as error:
        cause = re.sub(r",? (use|try) XML_PARSE_HUGE.*|, line \d+, column \d+$", "", error.msg, flags=re.DOTALL)
        raise source.error(f"the XML is truncated or malformed: {cause.strip()}", error.lineno) from None


def line_of(element: Element) -> int | None:
    line = element.sourceline
    return line if isinstance(line, int) else None


def refuse_entity(source: Source, element: Element) -> None:
    """An entity that only a DTD could define would otherwise vanish from the text."""
    if not isinstance(element.tag, str):
        raise source.error(f"the entity {element.text} needs a DTD, which termkit does not load", line_of(element))


def escape(text: str) -> str:
    """Text for an element or an attribute. What XML cannot hold becomes U+FFFD, so offsets stay."""
    text = text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;").replace('"', "&quot;")
    return ILLEGAL.sub("\ufffd", text)
