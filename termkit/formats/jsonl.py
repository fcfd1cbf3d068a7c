"""JSON lines: a document a line, with `text` and `terms`, or with `title`, `abstract` and `index_terms`."""

import json
from collections.abc import Iterable, Iterator
from typing import Any

from termkit.core.block import Block
from termkit.core.document import Record, Term
from termkit.core.excerpt import documents
from termkit.core.source import Source
from termkit.formats.text import paragraphs


def read(source: Source) -> Iterator[Record]:
    for number, line in source.lines(cleaned=False):
        if line.strip():
            try:
                record = _record(json.loads(line), number)
            except (ValueError, RecursionError) as error:
                raise source.error(f"not a line of JSON with text in it ({error})", number) from None
            except (TypeError, LookupError, AttributeError):
                cause = 'expected an object with "text", or "title" and "abstract", and well-formed "terms"'
                raise source.error(cause, number) from None
            yield record


def _record(item: dict[str, Any], line: int) -> Record:
    id = str(item.get("id", item.get("pmid", line)))
    if "text" in item:
        record = Record(id, item["text"], paragraphs(item["text"]), line=line)
    elif "title" in item or "abstract" in item:
        record = Record.article(id, item.get("title") or "", [("", item.get("abstract") or "")], line)
    else:
        raise KeyError("text")
    record.keywords = [keyword.strip() for keyword in item.get("index_terms") or item.get("keywords") or []]
    for term in item.get("terms", []):
        start, end, kind = (term["start"], term["end"], term["type"]) if isinstance(term, dict) else term
        if not 0 <= start < end <= len(record.text):
            raise ValueError(f"offsets {start} to {end} lie outside the text")
        record.terms.append(Term(start, end, record.text[start:end], kind.strip()))
    # Encoding refuses the lone surrogates that JSON allows.
    if b"\0" in "".join([id, record.text, *(term.type for term in record.terms)]).encode():
        raise ValueError("it holds a NUL character")
    return record


def write(blocks: Iterable[Block], column: str | None) -> Iterator[str]:
    for record, _ in documents(blocks, column):
        item = {"id": record.id, "text": record.text, "terms": [term._asdict() for term in record.terms]}
        # These three end a line for some readers, and JSON does not escape them.
        line = json.dumps(item, ensure_ascii=False)
        yield line.replace("\x85", "\\u0085").replace("\u2028", "\\u2028").replace("\u2029", "\\u2029") + "\n"
