"""MEDLINE text, which PubMed saves as .nbib."""

import re
from collections.abc import Iterator

from termkit.core.document import Record
from termkit.core.errors import quoted
from termkit.core.source import Source

FIELD = re.compile(r"(?=.{4}-)([A-Z][A-Z0-9]*) *-(?: (.*))?")
INDENT = " " * 6


def read(source: Source) -> Iterator[Record]:
    fields: dict[str, list[list[str]]] = {}
    value: list[str] | None = None
    start, size = 1, 0
    for number, line in source.lines():
        size = source.check_record(size + len(line) + 1, start)
        if line.startswith(INDENT) and value is not None:
            value.append(line.strip())
        elif match := FIELD.fullmatch(line.rstrip()):
            if match[1] == "PMID":
                if fields:
                    yield _record(source, fields, start)
                fields, start, size = {}, number, 0
            value = [(match[2] or "").strip()]
            fields.setdefault(match[1], []).append(value)
        elif line.strip():
            raise source.error(f"{quoted(line)} is neither a MEDLINE field nor a line indented by six spaces", number)
    if fields:
        yield _record(source, fields, start)


def _record(source: Source, fields: dict[str, list[list[str]]], line: int) -> Record:
    def values(tag: str) -> list[str]:
        return [text for parts in fields.get(tag, []) if (text := " ".join(filter(None, parts)))]

    if not values("PMID"):
        raise source.error("a record does not start with its PMID", line)
    title = " ".join(values("TI") or values("TT") or values("BTI"))
    record = Record.article(values("PMID")[0], title, [("", text) for text in values("AB")], line)
    record.keywords = [keyword.lstrip("*") for keyword in values("OT")]
    return record
