"""PubMed XML: articles, books and deletions, under the present root or the old one."""

from collections.abc import Iterator

from termkit.core.document import Record
from termkit.core.source import Source
from termkit.formats import xml
from termkit.formats.xml import Element

ROOTS = ("PubmedArticleSet", "PubmedBookArticleSet", "MedlineCitationSet", "PubmedArticle", "MedlineCitation")
RECORDS = ("MedlineCitation", "BookDocument", "DeleteCitation", "DeleteDocument")
WRAPPERS = ("PubmedArticle", "PubmedBookArticle")


def read(source: Source) -> Iterator[Record]:
    if xml.root_name(source.head()) not in ROOTS:
        raise source.error("this is not PubMed XML; name another format with --from", 1)
    for element in xml.elements(source, RECORDS + WRAPPERS, cleaned=True):
        if element.tag in RECORDS[2:]:
            yield from (Record(_id(source, pmid), deleted=True) for pmid in element.iterchildren("PMID"))
        elif element.tag in RECORDS:
            yield _record(source, element)


def _id(source: Source, pmid: Element) -> str:
    """A later version is written as PubMed writes it: 8.2 is version 2 of record 8."""
    number, version = (pmid.text or "").strip(), pmid.get("Version", "1").strip()
    if not number:
        raise source.error("a PMID is empty", xml.line_of(pmid))
    return number if version == "1" else f"{number}.{version}"


def _record(source: Source, citation: Element) -> Record:
    # Only direct children count: other papers' PMIDs and translated abstracts lie deeper or elsewhere.
    pmid, article = _child(citation, "PMID"), _child(citation, "Article")
    if pmid is None:
        raise source.error("a record has no PMID", xml.line_of(citation))
    if article is None:
        article = citation
    title = _text(source, _child(article, "ArticleTitle"))
    title = title or _text(source, article.find("VernacularTitle")) or _text(source, article.find("Book/BookTitle"))
    sections = [
        (part.get("Label", ""), text)
        for abstract in article.iterchildren("Abstract")
        for part in abstract.iterchildren("AbstractText")
        if (text := _text(source, part))
    ]
    record = Record.article(_id(source, pmid), title, sections, xml.line_of(citation))
    record.keywords = [_text(source, word) for words in citation.iterchildren("KeywordList") for word in words]
    return record


def _child(element: Element, tag: str) -> "Element | None":
    return next(element.iterchildren(tag), None)


def _text(source: Source, element: "Element | None") -> str:
    if element is None:
        return ""
    return ("".join(_pieces(source, element, False)) if len(element) else element.text or "").strip()


def _pieces(source: Source, element: Element, in_math: bool) -> Iterator[str]:
    """All the text below an element, but not MathML's indentation or its repeat of the formula in TeX."""
    xml.refuse_entity(source, element)
    name = element.tag.rpartition("}")[2]
    in_math = in_math or name == "math"
    if in_math and name.startswith("annotation"):
        return
    text = element.text or ""
    yield text.strip() if in_math and (len(element) or "\n" in text) else text
    for child in element:
        yield from _pieces(source, child, in_math)
        yield (child.tail or "").strip() if in_math else child.tail or ""
