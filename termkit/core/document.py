"""Documents and the terms in them, by character offsets."""

from dataclasses import dataclass, field
from typing import NamedTuple

TITLE = "title"
ABSTRACT = "abstract"


class Term(NamedTuple):
    """`text` is the document's text from `start` to `end`; `name` and `ids` come from `normalize`."""

    start: int
    end: int
    text: str
    type: str
    name: str | None = None
    ids: tuple[str, ...] = ()


class Paragraph(NamedTuple):
    start: int
    end: int
    section: str | None = ""
    """Its label. None marks the rest of a paragraph that began in an earlier part of the document."""


@dataclass
class Record:
    """A document as an outside format holds it, before it is cut into tokens."""

    id: str
    text: str = ""
    paragraphs: list[Paragraph] = field(default_factory=list)
    terms: list[Term] = field(default_factory=list)
    keywords: list[str] = field(default_factory=list)
    deleted: bool = False
    """A notice that withdraws the document with this id. It has no text."""
    line: int | None = None
    offset: int = 0
    """Above 0, this is a further part of a long document, and starts at that character."""

    @classmethod
    def article(cls, id: str, title: str, sections: list[tuple[str, str]], line: int | None = None) -> "Record":
        """A title and labelled sections, with one space between neighbours as in PubTator."""
        paragraphs, start = [Paragraph(0, len(title), TITLE)], len(title) + 1
        for label, text in sections:
            paragraphs.append(Paragraph(start, start + len(text), label or ABSTRACT))
            start += len(text) + 1
        return cls(id, " ".join([title, *(text for _, text in sections)]), paragraphs, line=line)

    @classmethod
    def plain(cls, id: str, text: str, line: int | None = None) -> "Record":
        return cls(id, text, [Paragraph(0, len(text))], line=line)

    def title_and_abstract(self) -> tuple[str, str]:
        """The text around its one separator. With no title, the first paragraph stands in."""
        if not self.paragraphs:
            return self.text, ""
        first = self.paragraphs[0]
        if first.section not in ("", TITLE) and first.start > 0:
            cut = first.start - 1
        elif len(self.paragraphs) > 1:
            cut = self.paragraphs[1].start - 1
        else:
            return self.text, ""
        if cut < 0 or not self.text[cut : cut + 1].isspace():
            return self.text, ""
        return self.text[:cut], self.text[cut + 1 :]
