"""The formats that `convert` writes."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

from termkit.core.block import Block
from termkit.core.excerpt import TERM_COLUMNS, checked_spans, term_column
from termkit.core.schemes import are_chunk_tags, write_tags
from termkit.formats import bioc, brat, conllu, irex, jsonl, pubtator, terms, yamcha

WRITERS: dict[str, tuple[str, Callable[[Iterable[Block], str | None], Iterator[str]]]] = {
    "terms": (".tsv", terms.write),
    "jsonl": (".jsonl", jsonl.write),
    "pubtator": (".pubtator", pubtator.write),
    "bioc": (".xml", bioc.write),
    "brat": (".ann", brat.write),
    "irex": (".txt", irex.write),
    "conllu": (".conllu", conllu.write),
    "yamcha": (".txt", yamcha.write),
    "deleted": (".txt", terms.write_deleted),
}
"""Each format's file suffix and writer."""


def rewrite(block: Block, column: str | None, scheme: str) -> Block:
    """Put the named column into another scheme, or else every column of chunk tags."""
    if not len(block):
        return block
    main = term_column(block, column)
    chosen = set() if main is None else {main}
    if not column:
        for index, cells in enumerate(block.columns):
            named = block.names and block.names[index] in TERM_COLUMNS
            if named or (index and are_chunk_tags(cells) and "_" not in cells):
                chosen.add(index)
    if not chosen:
        raise block.error("there is no column of chunk tags to convert", 0)
    columns = list(block.columns)
    for index in chosen:
        columns[index] = write_tags(checked_spans(block, columns[index]), block.bounds, scheme)
    return replace(block, columns=columns)
