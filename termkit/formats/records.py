"""The formats that hold raw text, and how each is recognised by its content."""

import re
from collections.abc import Callable, Iterator

from termkit.core.document import Record
from termkit.core.source import Source
from termkit.core.stream import HEADER
from termkit.formats import bioc, brat, irex, jsonl, knp, nbib, pubmed, pubtator, text, xml

READERS: dict[str, Callable[[Source], Iterator[Record]]] = {
    "pubmed": pubmed.read,
    "nbib": nbib.read,
    "pubtator": pubtator.read,
    "bioc": bioc.read,
    "brat": brat.read,
    "jsonl": jsonl.read,
    "irex": irex.read,
    "knp": knp.read,
    "tsv": text.read_tsv,
    "lines": text.read_lines,
    "text": text.read_text,
}
COLUMNS = "columns"
SPACED_COLUMNS = re.compile(r"(\s*\S+( \S+)* (O|[BIESLU](-\S+)?) *\n){2}")
"""Rows that end in chunk tags. To `recognise` they are text, so only readers of annotations ask."""
FOREIGN_XML = {
    **dict.fromkeys(["article", "pmc-articleset", "book-part-wrapper"], "PMC full-text XML (JATS)"),
    **dict.fromkeys(["html", "HTML"], "an HTML page"),
}
SIGNS = {
    COLUMNS: re.compile(re.escape(HEADER)),
    "nbib": re.compile(r"PMID- "),
    "pubtator": re.compile(r"[^\s|]+\|[ta]\|"),
    "jsonl": re.compile(r'\{\s*"'),
    "knp": re.compile(r"# S-ID:|\* (\d+ )?-?\d+[DPAI]\b"),
    "brat": re.compile(r"T\d+\t\S+ \d+ \d+"),
}


def recognise(source: Source) -> str:
    """A key of READERS, or COLUMNS for text that is already one token a line."""
    head = source.head().lstrip()
    root = xml.root_name(head)
    if root in pubmed.ROOTS:
        return "pubmed"
    if root == "collection":
        return "bioc"
    if root in FOREIGN_XML or head.startswith(("<?xml", "<!DOCTYPE")):
        kind = FOREIGN_XML.get(root or "", f"XML with the root <{root}>" if root else "truncated XML")
        raise source.error(f"this is {kind}, which termkit does not read; it reads PubMed XML and BioC", 1)
    if source.path.endswith(".ann"):
        return "brat"
    if re.match(r"TY  - ", head):
        raise source.error("this is an RIS export, which termkit does not read; save it in PubMed's format", 1)
    for name, sign in SIGNS.items():
        if sign.match(head):
            return name
    if re.search("[\u3041-\u9fff]", head) and irex.looks_like_irex(head):
        return "irex"
    if _looks_like_columns(head):
        return COLUMNS
    return "tsv" if text.looks_like_table(head) else "text"


def _looks_like_columns(head: str) -> bool:
    """Short rows of TAB-separated cells, whose first is no id."""
    rows = [line for line in head.split("\n")[:200] if line.strip() not in ("", "EOS") and not line.startswith("#")]
    tabbed = [row.split("\t") for row in rows if "\t" in row.strip()]
    if len(tabbed) < max(2, 0.9 * len(rows)):
        return False
    return sum(any(cell.strip().count(" ") for cell in cells[1:]) for cells in tabbed) < len(tabbed) / 4 and (
        len(tabbed[0]) > 3 or not all(re.search(r"\d", cells[0]) for cells in tabbed)
    )


def read_records(source: Source, format: str | None = None) -> Iterator[Record]:
    if not source.head().strip() and format in (None, "pubmed", "bioc") and not source.path.endswith(".ann"):
        format = "text"
    format = format or recognise(source)
    if format == COLUMNS:
        raise source.error("this is one token a line already; if it is not, name its format with --from", 1)
    return READERS[format](source)
