"""BioC XML: passages and annotations at offsets in their document."""

from collections.abc import Iterable, Iterator

from termkit.core import limits
from termkit.core.block import Block
from termkit.core.document import Paragraph, Record, Term
from termkit.core.excerpt import documents
from termkit.core.source import Source
from termkit.formats import xml
from termkit.formats.xml import Element, escape


def read(source: Source) -> Iterator[Record]:
    if xml.root_name(source.head()) != "collection":
        raise source.error("this is not BioC XML; name another format with --from", 1)
    for document in xml.elements(source, ("document",), cleaned=False):
        record = Record((document.findtext("id") or "").strip(), line=xml.line_of(document))
        if not record.id:
            raise source.error("a document has no id", record.line)
        texts, end = [], 0
        for passage in document.iterchildren("passage"):
            for part in [passage] if passage.findtext("text") else passage.iterchildren("sentence"):
                text, stated = _text(source, part), _number(source, part, part.findtext("offset"))
                # Some writers count bytes or leave out the separator; the text is moved, and its annotations too.
                start = max(stated, end)
                texts += [" " * (start - end), text]
                end = start + len(text)
                if end > limits.DOCUMENT_CHARACTERS:
                    raise source.error(
                        f"a document is longer than {limits.DOCUMENT_CHARACTERS:,} characters", record.line
                    )
                record.paragraphs.append(Paragraph(start, end, _infons(passage).get("type", "")))
                record.terms += [_term(source, a, start - stated) for a in part.iterchildren("annotation")]
            if not passage.findtext("text"):
                record.terms += [_term(source, a, 0) for a in passage.iterchildren("annotation")]
        record.terms += [_term(source, a, 0) for a in document.iterchildren("annotation")]
        record.text = "".join(texts)
        yield record


def _text(source: Source, parent: Element) -> str:
    element = parent.find("text")
    if element is None:
        return ""
    for inner in element.iter():
        xml.refuse_entity(source, inner)
    return "".join(map(str, element.itertext()))


def _infons(element: Element) -> dict[str, str]:
    return {infon.get("key", ""): (infon.text or "").strip() for infon in element.iterchildren("infon")}


def _number(source: Source, element: Element, text: str | None) -> int:
    text = (text or "").strip()
    if not (text.isascii() and text.isdigit() and len(text) < 12 and int(text) <= limits.DOCUMENT_CHARACTERS):
        raise source.error(f"a {element.tag} has a missing or impossible offset or length", xml.line_of(element))
    return int(text)


def _term(source: Source, annotation: Element, shift: int) -> Term:
    places = [
        (_number(source, place, place.get("offset")), _number(source, place, place.get("length")))
        for place in annotation.iterchildren("location")
    ]
    if not places:
        raise source.error("an annotation has no location", xml.line_of(annotation))
    start, end = min(offset for offset, _ in places), max(offset + length for offset, length in places)
    return Term(start + shift, end + shift, _text(source, annotation), _infons(annotation).get("type", ""))


def write(blocks: Iterable[Block], column: str | None) -> Iterator[str]:
    started = False
    for record, _ in documents(blocks, column):
        if not started:
            yield '<?xml version="1.0" encoding="UTF-8"?>\n<!DOCTYPE collection SYSTEM "BioC.dtd">\n'
            yield "<collection><source>termkit</source><date/><key/>\n"
            started = True
        lines = [f"<document><id>{escape(record.id)}</id>"]
        number = 0
        for start, end, section in record.paragraphs or [Paragraph(0, 0)]:
            text = escape(record.text[start:end])
            lines.append(f"<passage>{_infon('type', section)}<offset>{start}</offset><text>{text}</text>")
            while number < len(record.terms) and record.terms[number].start < end:
                number += 1
                lines.append(_annotation(record.terms[number - 1], number))
            lines.append("</passage>")
        yield "\n".join(lines) + "\n</document>\n"
    if started:
        yield "</collection>\n"


def _infon(key: str, value: str | None) -> str:
    return f'<infon key="{key}">{escape(value)}</infon>' if value else ""


def _annotation(term: Term, number: int) -> str:
    infons = _infon("type", term.type) + _infon("name", term.name) + _infon("identifier", "|".join(term.ids))
    place = f'<location offset="{term.start}" length="{term.end - term.start}"/>'
    return f'<annotation id="{number}">{infons}{place}<text>{escape(term.text)}</text></annotation>'
